#include "tests/fuzz/support/layouts.h"

#include "base/text.h"
#include "config/formats/layout/import.h"

static void require_valid_speaker(const Loudspeaker *loudspeaker, const VenueSpeaker *speaker)
{
    REQUIRE(isfinite(vector_length(loudspeaker->position)));
    REQUIRE(loudspeaker->output < MAX_OUTPUTS);
    REQUIRE(loudspeaker->high_pass_hz >= 0 && isfinite(loudspeaker->high_pass_hz));
    for (size_t i = 0; i < TRIM_COUNT; i++) {
        REQUIRE(isfinite(loudspeaker->trims[i]));
    }
    REQUIRE(text_is_utf8(speaker->name) && text_is_utf8(speaker->port));
}

static void require_valid_venue(const Venue *venue)
{
    static Layout layout;
    Error error;
    REQUIRE(venue_to_layout(venue, &layout, &error));
    for (const Loudspeaker *each = layout.speakers; each < layout.speakers + layout.count; each++) {
        require_valid_speaker(each, &venue->speakers[each->number]);
    }
    for (size_t i = 0; i < layout.imaginary_count; i++) {
        REQUIRE(isfinite(vector_length(layout.imaginary[i])));
    }
}

static void require_valid_decoder(const char *file_path)
{
    Error error;
    StoredDecoder *decoder = import_decoder(file_path, &error);
    REQUIRE(decoder != NULL);
    REQUIRE(decoder->order >= 1 && decoder->order <= MAX_AMBISONIC_ORDER);
    REQUIRE(isfinite(decoder->crossover_hz));
    for (size_t band = 0; band < MAX_DECODER_BANDS; band++) {
        for (size_t row = 0; row < MAX_OUTPUTS; row++) {
            for (size_t k = 0; k < harmonic_count(decoder->order); k++) {
                REQUIRE(isfinite(decoder->rows[band][row][k]));
            }
        }
    }
    free(decoder);
}

bool fuzz_layout(Input input, const LayoutFormat *format)
{
    if (!format->recognises(input.bytes)) {
        return false;
    }
    static Venue venue;
    char file_path[TEXT_SIZE];
    fuzz_write_file("layout", input, file_path);
    Error error = {0};
    if (is_accepted(import_layout(&venue, file_path, &error), &error)) {
        require_valid_venue(&venue);
        if (venue.decoder_file[0] != '\0') {
            require_valid_decoder(file_path);
        }
    }
    return true;
}
