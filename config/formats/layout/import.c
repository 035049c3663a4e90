#include "config/formats/layout/import.h"

#include <string.h>

#include "base/text.h"
#include "base/text_file.h"
#include "config/formats/layout/draft.h"
#include "config/formats/show.h"
#include "config/formats/yaml/file_limits.h"
#include "config/params/layout_defaults.h"

static const LayoutFormat *const formats[] = {&xml_format, &iem_format, &ambdec_format, &pd_format,
                                              &csv_format};

/* Returns NULL if the text is not in the format of any other system. */
static const LayoutFormat *recognise(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i]->recognises(text)) {
            return formats[i];
        }
    }
    return NULL;
}

/* The caller must release the draft's scene and decoder, even after a failure. */
static bool read_draft(LayoutDraft *draft, const LayoutFormat *format, char *text)
{
    /* The scene is only there so that the parameter table can check and store the loudspeakers.
     * Most of its memory is never touched, whereas ALLOCATE() would touch all of it. */
    draft->scene = calloc(1, sizeof(Scene));
    draft->decoder = ALLOCATE(StoredDecoder, 1);
    if (draft->scene == NULL || draft->decoder == NULL) {
        return FAIL(draft->error, OUT_OF_MEMORY);
    }
    venue_clear(&draft->scene->rig_config.venue, CUSTOM_NAME);
    draft->scene->rig_config.venue.origin = draft->origin;
    return format->read(draft, text) || fail_from(&draft->origin, draft->error);
}

static bool finish_venue(Venue *venue, const LayoutDraft *draft)
{
    const char *file_path = draft->origin.file;
    const bool has_decoder = draft->decoder->order > 0;
    if (draft->highest_number == 0 && has_decoder) {
        return FAIL(draft->error,
                    "%s: it has a decoder but no loudspeaker positions; name a layout that has "
                    "them, and give this file to /ambisonic/file",
                    file_path);
    }
    if (draft->highest_number == 0) {
        return FAIL(draft->error, "%s: it has no loudspeakers", file_path);
    }
    *venue = draft->scene->rig_config.venue;
    layout_defaults_record(venue, draft->scene);
    if (has_decoder) {
        text_copy(venue->decoder_file, sizeof venue->decoder_file, file_path);
        venue->layout_default[LAYOUT_DEFAULT_ORDER] = draft->decoder->order;
    }
    Layout layout;
    return venue_to_layout(venue, &layout, draft->error);
}

static bool load_yaml(Venue *venue, const char *file_path, Error *error)
{
    if (show_load_venue(venue, file_path, error)) {
        return true;
    }
    if (!text_contains(file_path, ".yaml") && !text_contains(file_path, ".yml")) {
        error_append(error,
                     " (it was read as Recinto's YAML, since it is not an IEM, SpatGRIS, SSR, "
                     "AmbDec, TASCAR or Pd layout, or a table with a header that has "
                     "azimuth, or x and y)");
    }
    return false;
}

bool import_layout(Venue *venue, const char *file_path, Error *error)
{
    char *text = text_file_read(file_path, MAX_FILE_MEBIBYTES, error);
    if (text == NULL) {
        return false;
    }
    const LayoutFormat *format = recognise(text);
    LayoutDraft draft = {.origin.file = file_path, .error = error};
    const bool is_loaded = format != NULL
                               ? read_draft(&draft, format, text) && finish_venue(venue, &draft)
                               : load_yaml(venue, file_path, error);
    scene_destroy(draft.scene);
    free(draft.decoder);
    free(text);
    return is_loaded;
}

StoredDecoder *import_decoder(const char *file_path, Error *error)
{
    char *text = text_file_read(file_path, MAX_FILE_MEBIBYTES, error);
    if (text == NULL) {
        return NULL;
    }
    const LayoutFormat *format = recognise(text);
    LayoutDraft draft = {.origin.file = file_path, .error = error, .is_quiet = true};
    const bool is_read = format == NULL || read_draft(&draft, format, text);
    const bool has_decoder = is_read && format != NULL && draft.decoder->order > 0;
    if (is_read && !has_decoder) {
        error_set(error, "%s: it has no decoder; expected an AmbDec or IEM file with a matrix",
                  file_path);
    }
    scene_destroy(draft.scene);
    free(text);
    if (!has_decoder) {
        free(draft.decoder);
        return NULL;
    }
    return draft.decoder;
}
