/* Reads the loudspeakers and the Ambisonic decoder of an AmbDec file, version 3. Its azimuth is
 * positive to the left. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/formats/layout/draft.h"
#include "osc/words.h"

enum {
    MAX_WORDS = 1 + MAX_HARMONICS,
    HEXADECIMAL = 16,
    LOWEST_CROSSOVER_HZ = 50,
    HIGHEST_CROSSOVER_HZ = 3500,
};

typedef struct {
    LayoutDraft *draft;
    /* These are the words of the current line. NULL follows the last word. */
    char *words[MAX_WORDS + 1];
    size_t word_count;

    unsigned long long mask; /* Bit k is set if the decoder uses the harmonic with ACN k. */
    double band_count;
    double speaker_count;
    char scaling[sizeof "sn3d"];
    double crossover_hz;
    double ratio_db;
    unsigned compensations_off;

    size_t band;
    double order_gains[MAX_AMBISONIC_ORDER + 1];
    size_t row_counts[MAX_DECODER_BANDS];
} Reader;

static bool read_number(Reader *reader, size_t index, const char *what, double *number)
{
    return draft_read_number(reader->draft, what,
                             index < reader->word_count ? reader->words[index] : NULL, number);
}

static bool has_word(const Reader *reader, const char *word)
{
    return reader->word_count > 1 && strcasecmp(reader->words[1], word) == 0;
}

static bool read_version(Reader *reader)
{
    double version = 0;
    return read_number(reader, 1, "the version", &version) &&
           (version == 3 || FAIL(reader->draft->error,
                                 "it is of version %g; expected 3, as AmbDec now saves", version));
}

static bool read_mask(Reader *reader)
{
    char *end = NULL;
    reader->mask = reader->word_count > 1 ? strtoull(reader->words[1], &end, HEXADECIMAL) : 0;
    if (reader->mask <= 1 || *end != '\0') {
        return FAIL(reader->draft->error,
                    "expected a mask in hexadecimal, such as f for the first order");
    }
    for (size_t k = 0; k < MAX_HARMONICS; k++) {
        if ((reader->mask >> k & 1U) != 0) {
            reader->draft->decoder->order = harmonic_order(k);
        }
    }
    return true;
}

static bool read_scaling(Reader *reader)
{
    if (!has_word(reader, "fuma") && !has_word(reader, "sn3d") && !has_word(reader, "n3d")) {
        return FAIL(reader->draft->error, "expected fuma, sn3d or n3d");
    }
    text_copy(reader->scaling, sizeof reader->scaling, reader->words[1]);
    text_lower(reader->scaling);
    return true;
}

static bool read_compensation(Reader *reader)
{
    reader->compensations_off += has_word(reader, "off") ? 1 : 0;
    return reader->compensations_off < 2 || draft_set(reader->draft, "/speakers/align", 0);
}

static bool read_speaker(Reader *reader)
{
    LayoutDraft *draft = reader->draft;
    Polar position;
    if (!read_number(reader, 2, "the distance", &position.distance) ||
        !read_number(reader, 3, "the azimuth", &position.azimuth_deg) ||
        !read_number(reader, 4, "the elevation", &position.elevation_deg)) {
        return false;
    }
    position.azimuth_deg = -position.azimuth_deg;
    /* A port's name may hold spaces. */
    char port[TEXT_SIZE] = "";
    for (size_t i = 5; i < reader->word_count; i++) {
        const size_t length = strlen(port);
        snprintf(port + length, sizeof port - length, "%s%s", length > 0 ? " " : "",
                 reader->words[i]);
    }
    return draft_add_next(draft) && draft_set_text(draft, "name", reader->words[1]) &&
           draft_set_aed(draft, position) && draft_set_text(draft, "port", port);
}

static bool begin_matrix(Reader *reader)
{
    reader->band = strcasecmp(reader->words[0], "/lfmatrix/{") == 0 ? LOWER_BAND : UPPER_BAND;
    for (size_t order = 0; order <= MAX_AMBISONIC_ORDER; order++) {
        reader->order_gains[order] = 1;
    }
    return (reader->mask != 0 && reader->scaling[0] != '\0') ||
           FAIL(reader->draft->error,
                "expected /dec/chan_mask and /dec/coeff_scale before a matrix");
}

static bool read_order_gains(Reader *reader)
{
    bool is_read = true;
    for (size_t order = 0; order <= reader->draft->decoder->order && is_read; order++) {
        is_read =
            read_number(reader, 1 + order, "the gain of an order", &reader->order_gains[order]);
    }
    return is_read;
}

static double scale_of(const Reader *reader, size_t harmonic)
{
    if (strcmp(reader->scaling, "fuma") == 0) {
        return harmonic_slot(harmonic, FORMAT_FUMA).gain;
    }
    return strcmp(reader->scaling, "n3d") == 0 ? harmonic_scale(harmonic, false) : 1;
}

static bool read_row(Reader *reader)
{
    LayoutDraft *draft = reader->draft;
    if (reader->band == MAX_DECODER_BANDS ||
        reader->row_counts[reader->band] == draft->highest_number) {
        return FAIL(draft->error,
                    "expected one row for each of the %zu loudspeakers, inside a matrix",
                    draft->highest_number);
    }
    if (strcmp(reader->scaling, "fuma") == 0 && draft->decoder->order > MAX_FUMA_ORDER) {
        return FAIL(draft->error, "fuma goes up to order %d, and the mask beyond", MAX_FUMA_ORDER);
    }
    const size_t wanted = (size_t)__builtin_popcountll(reader->mask);
    if (reader->word_count - 1 != wanted) {
        return FAIL(draft->error, "the row has %zu numbers; expected %zu, as in the mask",
                    reader->word_count - 1, wanted);
    }
    const size_t row = reader->row_counts[reader->band]++;
    const bool is_upper_of_two = reader->band == UPPER_BAND && reader->band_count == 2;
    const double band_gain = is_upper_of_two ? amplitude_of(reader->ratio_db) : 1;
    for (size_t k = 0, word = 1; k < MAX_HARMONICS; k++) {
        double gain = 0;
        if ((reader->mask >> k & 1U) != 0 &&
            (!read_number(reader, word++, "a gain", &gain) ||
             !draft_store_gain(draft, reader->band, row, k,
                               gain * band_gain * reader->order_gains[harmonic_order(k)],
                               scale_of(reader, k)))) {
            return false;
        }
    }
    return true;
}

static bool end_block(Reader *reader)
{
    reader->band = MAX_DECODER_BANDS;
    return true;
}

/* Runs the command of the current line. A command with a `read` calls that function, and a command
 * with a `number` stores its argument there. The other commands are ignored. */
static bool run_command(Reader *reader)
{
    const struct {
        const char *name;
        bool (*read)(Reader *reader);
        double *number;
    } commands[] = {
        {"/version", .read = read_version},
        {"/dec/chan_mask", .read = read_mask},
        {"/dec/freq_bands", .number = &reader->band_count},
        {"/dec/speakers", .number = &reader->speaker_count},
        {"/dec/coeff_scale", .read = read_scaling},
        {"/opt/delay_comp", .read = read_compensation},
        {"/opt/level_comp", .read = read_compensation},
        {"/opt/xover_freq", .number = &reader->crossover_hz},
        {"/opt/xover_ratio", .number = &reader->ratio_db},
        {"add_spkr", .read = read_speaker},
        {"/matrix/{", .read = begin_matrix},
        {"/lfmatrix/{", .read = begin_matrix},
        {"/hfmatrix/{", .read = begin_matrix},
        {"order_gain", .read = read_order_gains},
        {"add_row", .read = read_row},
        {"/}", .read = end_block},
        {.name = "/opt/input_scale"},
        {.name = "/opt/nfeff_comp"},
        {.name = "/speakers/{"},
        {.name = "/end"},
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcasecmp(reader->words[0], commands[i].name) == 0) {
            return (commands[i].read == NULL || commands[i].read(reader)) &&
                   (commands[i].number == NULL ||
                    read_number(reader, 1, commands[i].name, commands[i].number));
        }
    }
    return FAIL(reader->draft->error, "'%.60s' is not an AmbDec command", reader->words[0]);
}

static bool starts_with(const char *line, const char *word)
{
    return strncasecmp(line + strspn(line, " \t"), word, strlen(word)) == 0;
}

static bool read_line(Reader *reader, char *line)
{
    if (starts_with(line, "/description")) {
        return true;
    }
    for (reader->word_count = 0; reader->word_count <= MAX_WORDS; reader->word_count++) {
        if (!words_next(&line, &reader->words[reader->word_count], reader->draft->error)) {
            return false;
        }
        if (reader->words[reader->word_count] == NULL) {
            return reader->word_count == 0 || run_command(reader);
        }
    }
    return FAIL(reader->draft->error, "more than %d words in a line", MAX_WORDS);
}

static bool check_complete(const Reader *reader)
{
    LayoutDraft *draft = reader->draft;
    const size_t count = draft->highest_number;
    const bool is_dual = reader->band_count == 2;
    if (reader->speaker_count != (double)count) {
        return FAIL(draft->error, "it lists %zu loudspeakers; /dec/speakers says %g", count,
                    reader->speaker_count);
    }
    if (reader->row_counts[UPPER_BAND] != count ||
        reader->row_counts[LOWER_BAND] != (is_dual ? count : 0)) {
        return FAIL(draft->error, "expected %zu rows in %s, as /dec/freq_bands is %g", count,
                    is_dual ? "/lfmatrix and in /hfmatrix" : "one /matrix", reader->band_count);
    }
    draft->decoder->weights = WEIGHTS_BASIC;
    draft->decoder->crossover_hz = is_dual ? reader->crossover_hz : 0;
    return !is_dual ||
           (reader->crossover_hz >= LOWEST_CROSSOVER_HZ &&
            reader->crossover_hz <= HIGHEST_CROSSOVER_HZ) ||
           FAIL(draft->error, "/opt/xover_freq is %g; expected %d to %d Hz", reader->crossover_hz,
                LOWEST_CROSSOVER_HZ, HIGHEST_CROSSOVER_HZ);
}

static bool read_ambdec(LayoutDraft *draft, char *text)
{
    Reader reader = {draft, .band_count = 1, .band = MAX_DECODER_BANDS};
    while (text != NULL) {
        draft->origin.line++;
        if (!read_line(&reader, text_split(&text, '\n'))) {
            return false;
        }
    }
    draft->origin.line = 0;
    return check_complete(&reader);
}

static bool recognises(const char *text)
{
    for (const char *line = text; line != NULL; line = strchr(line, '\n')) {
        line += line[0] == '\n' ? 1 : 0;
        if (starts_with(line, "/dec/") || starts_with(line, "add_spkr")) {
            return true;
        }
    }
    return false;
}

const LayoutFormat ambdec_format = {recognises, read_ambdec};
