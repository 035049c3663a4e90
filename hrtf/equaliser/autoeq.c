/* Parses a headphone equaliser file from AutoEQ, in Equalizer APO's format. It has lines like:
 *
 *   Preamp: -6.4 dB
 *   Filter 1: ON PK Fc 105 Hz Gain 5.5 dB Q 0.7
 *   GraphicEQ: 20 -0.3; 21 -0.4
 *   Channel: L
 */
#include "hrtf/equaliser/curve.h"

#include <ctype.h>
#include <strings.h>

#include "base/bounds.h"
#include "base/text.h"
#include "base/text_file.h"

#define SPACES " \t"

enum {
    MAX_MEBIBYTES = 1
};

typedef struct {
    const char *name;
    double lowest, highest;
} Quantity;

static const double max_kilohertz = 24;
static const Quantity frequency = {"a frequency", 1, 96000};
static const Quantity gain = {"a gain", -100, 60};
static const Quantity quality = {"a Q", 0.01, 100};
static const Quantity octaves = {"a bandwidth", 0.01, 10};

static const struct {
    const char *name;
    EqShape shape;
} shapes[] = {
    {"PK", SHAPE_PEAK},       {"PEQ", SHAPE_PEAK},       {"LSC", SHAPE_LOW_SHELF},
    {"LS", SHAPE_LOW_SHELF},  {"HSC", SHAPE_HIGH_SHELF}, {"HS", SHAPE_HIGH_SHELF},
    {"LP", SHAPE_LOW_PASS},   {"LPQ", SHAPE_LOW_PASS},   {"HP", SHAPE_HIGH_PASS},
    {"HPQ", SHAPE_HIGH_PASS},
};

typedef struct {
    EqCurve *curves;
    size_t first_ear, end_ear; /* The lines that follow apply to this range of ears. */
    bool has_settings;
    char *rest; /* Points to the unread part of the line. */
    Error *error;
} Reader;

/* Returns the next word, or "" at the end of the line. */
static char *next_word(Reader *reader)
{
    char *word = reader->rest + strspn(reader->rest, SPACES ";");
    char *end = word + strcspn(word, SPACES ";");
    reader->rest = *end != '\0' ? end + 1 : end;
    *end = '\0';
    return word;
}

static bool is_word(const char *word, const char *wanted)
{
    return strcasecmp(word, wanted) == 0;
}

/* Parses a number and checks its range. The number may have a decimal comma, and its unit may
 * follow without a space. */
static bool to_number(Reader *reader, char *word, const Quantity *quantity, double *number)
{
    if (text_has_ending(word, "dB") || text_has_ending(word, "Hz")) {
        word[strlen(word) - strlen("dB")] = '\0';
    }
    char *comma = strchr(word, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    return (text_to_number(word, number) && *number >= quantity->lowest &&
            *number <= quantity->highest) ||
           FAIL(reader->error, "'%.40s'; expected %s from %g to %g", word, quantity->name,
                quantity->lowest, quantity->highest);
}

static bool to_frequency(Reader *reader, char *word, double *hertz)
{
    if (!to_number(reader, word, &frequency, hertz)) {
        return false;
    }
    const char *point = strchr(word, '.');
    const bool may_be_thousands = *hertz < max_kilohertz && point != NULL && strlen(point + 1) == 3;
    return !may_be_thousands ||
           FAIL(reader->error, "%s Hz may mean %g; write it with no separator, or two decimals",
                word, 1000 * *hertz);
}

static bool read_preamp(Reader *reader)
{
    double gain_db = 0;
    if (!to_number(reader, next_word(reader), &gain, &gain_db)) {
        return false;
    }
    for (size_t ear = reader->first_ear; ear < reader->end_ear; ear++) {
        reader->curves[ear].gain_db += gain_db;
    }
    const char *unit = next_word(reader);
    return ((unit[0] == '\0' || is_word(unit, "dB")) && next_word(reader)[0] == '\0') ||
           FAIL(reader->error, "expected a line like 'Preamp: -6.4 dB'");
}

static bool read_setting(Reader *reader, const char *name, EqFilter *filter)
{
    if (is_word(name, "Fc")) {
        return to_frequency(reader, next_word(reader), &filter->frequency_hz);
    }
    if (is_word(name, "Gain")) {
        return to_number(reader, next_word(reader), &gain, &filter->gain_db);
    }
    if (is_word(name, "Q")) {
        return to_number(reader, next_word(reader), &quality, &filter->q);
    }
    if (is_word(name, "Oct")) {
        double width = 1;
        const bool is_read = to_number(reader, next_word(reader), &octaves, &width);
        filter->q = 1 / (2 * sinh(M_LN2 / 2 * width));
        return is_read;
    }
    return is_word(name, "Hz") || is_word(name, "dB") || is_word(name, "BW") ||
           FAIL(reader->error, "'%.40s'; expected Fc, Gain, Q or BW Oct", name);
}

static bool add_filter(Reader *reader, EqShape shape)
{
    const bool needs_gain = shape != SHAPE_LOW_PASS && shape != SHAPE_HIGH_PASS;
    const double missing = (double)NAN;
    EqFilter filter = {shape, missing, needs_gain ? missing : 0,
                       shape == SHAPE_PEAK ? missing : M_SQRT1_2};
    for (const char *name = next_word(reader); name[0] != '\0'; name = next_word(reader)) {
        if (!read_setting(reader, name, &filter)) {
            return false;
        }
    }
    if (isnan(filter.frequency_hz + filter.gain_db + filter.q)) {
        return FAIL(reader->error, "it is not whole; expected one like 'Filter 1: ON PK Fc 105 Hz "
                                   "Gain 5.5 dB Q 0.7'");
    }
    for (size_t ear = reader->first_ear; ear < reader->end_ear; ear++) {
        EqCurve *curve = &reader->curves[ear];
        if (curve->filter_count == MAX_EQ_FILTERS) {
            return FAIL(reader->error, "more than %d filters", MAX_EQ_FILTERS);
        }
        curve->filters[curve->filter_count++] = filter;
    }
    return true;
}

static bool read_filter(Reader *reader)
{
    const char *state = next_word(reader);
    if (!is_word(state, "ON")) {
        return is_word(state, "OFF") || FAIL(reader->error, "'%.40s'; expected ON or OFF", state);
    }
    const char *type = next_word(reader);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if (is_word(type, shapes[i].name)) {
            return add_filter(reader, shapes[i].shape);
        }
    }
    return is_word(type, "None") ||
           FAIL(reader->error, "a filter of type '%.40s'; expected PK, LSC, HSC, LP or HP", type);
}

static bool add_point(EqCurve *curve, EqPoint point, Error *error)
{
    if (curve->point_count == MAX_EQ_POINTS) {
        return FAIL(error, "more than %d points", MAX_EQ_POINTS);
    }
    if (curve->point_count > 0 &&
        point.frequency_hz <= curve->points[curve->point_count - 1].frequency_hz) {
        return FAIL(error, "%g Hz is out of order; expected one curve, with rising frequencies",
                    point.frequency_hz);
    }
    curve->points[curve->point_count++] = point;
    return true;
}

static bool read_graphic(Reader *reader)
{
    char *word = next_word(reader);
    bool is_read = true;
    do {
        EqPoint point;
        is_read = to_frequency(reader, word, &point.frequency_hz) &&
                  to_number(reader, next_word(reader), &gain, &point.gain_db);
        for (size_t ear = reader->first_ear; ear < reader->end_ear && is_read; ear++) {
            is_read = add_point(&reader->curves[ear], point, reader->error);
        }
        word = next_word(reader);
    } while (word[0] != '\0' && is_read);
    return is_read;
}

static bool read_channel(Reader *reader)
{
    reader->first_ear = EAR_COUNT;
    reader->end_ear = 0;
    do {
        const char *word = next_word(reader);
        const bool is_left = is_word(word, "L") || is_word(word, "1") || is_word(word, "all");
        const bool is_right = is_word(word, "R") || is_word(word, "2") || is_word(word, "all");
        if (!is_left && !is_right) {
            return FAIL(reader->error, "channel '%.40s'; expected L, R or all", word);
        }
        reader->first_ear = smaller(reader->first_ear, is_left ? LEFT_EAR : RIGHT_EAR);
        reader->end_ear = larger(reader->end_ear, is_right ? EAR_COUNT : RIGHT_EAR);
    } while (reader->rest[strspn(reader->rest, SPACES)] != '\0');
    return true;
}

static bool read_line(Reader *reader, char *line)
{
    line[strcspn(line, "#")] = '\0';
    line += strspn(line, SPACES);
    if (line[0] == '\0') {
        return true;
    }
    size_t length = 0;
    while (isalpha((unsigned char)line[length])) {
        length++;
    }
    reader->rest = line + length + strspn(line + length, SPACES "0123456789");
    static const struct {
        const char *name;
        bool (*read)(Reader *reader);
    } commands[] = {{"Preamp", read_preamp},
                    {"Filter", read_filter},
                    {"GraphicEQ", read_graphic},
                    {"Channel", read_channel}};
    for (size_t i = 0; i < COUNT_OF(commands) && reader->rest[0] == ':'; i++) {
        if (length == strlen(commands[i].name) &&
            strncasecmp(line, commands[i].name, length) == 0) {
            reader->rest++;
            reader->has_settings |= commands[i].read != read_channel;
            return commands[i].read(reader);
        }
    }
    return FAIL(reader->error,
                "'%.40s'; expected Preamp:, Filter N:, GraphicEQ: or Channel:", line);
}

/* Replaces no-break spaces and Unicode minus signs, which text copied from a web page may have. */
static void replace_unicode(char *text)
{
    static const char *const replacements[][2] = {{NO_BREAK_SPACE, "  "}, {"\u2212", "  -"}};
    for (size_t i = 0; i < COUNT_OF(replacements); i++) {
        const char *odd = replacements[i][0];
        for (char *at = strstr(text, odd); at != NULL; at = strstr(at, odd)) {
            memmove(at, replacements[i][1], strlen(odd));
        }
    }
}

bool autoeq_read(EqCurve curves[EAR_COUNT], const char *file_path, Error *error)
{
    char *text = text_file_read(file_path, MAX_MEBIBYTES, error);
    if (text == NULL) {
        return false;
    }
    replace_unicode(text);
    Reader reader = {curves, LEFT_EAR, EAR_COUNT, .error = error};
    bool is_read = true;
    char *rest = text;
    for (size_t number = 1; rest != NULL && is_read; number++) {
        is_read = read_line(&reader, text_split(&rest, '\n')) ||
                  FAIL_AT(error, "%s:%zu", file_path, number);
    }
    free(text);
    return is_read && (reader.has_settings ||
                       FAIL(error, "%s: it holds no Preamp, Filter or GraphicEQ line", file_path));
}
