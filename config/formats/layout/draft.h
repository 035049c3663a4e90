/* What the readers of layout files fill in. Every value goes through the table of parameters, and
 * so has the limits that it has in a show. Each function is false, with an error, on a bad one. */
#pragma once

#include "config/scene/scene.h"
#include "dsp/ambisonics/design.h"

typedef struct {
    Scene *scene;
    StoredDecoder *decoder; /* of order 0 if the file has none */
    size_t number;          /* of the loudspeaker in hand, from 1 */
    size_t highest_number;
    Origin origin; /* the reader keeps its line up to date */
    bool is_quiet;
    size_t warning_count;
    Error *error;
} LayoutDraft;

/* Whole, and from 1 to MAX_OUTPUTS. */
bool is_speaker_number(double number);

/* Starts the loudspeaker of that number, which is its output too. */
bool draft_add_speaker(LayoutDraft *draft, double number);
bool draft_add_next(LayoutDraft *draft);
bool draft_has_speaker(const LayoutDraft *draft, double number);

/* `name` is the last part of a /speaker/N/ address, or a whole address. */
bool draft_set(LayoutDraft *draft, const char *name, double value);
bool draft_set_text(LayoutDraft *draft, const char *name, const char *text);
bool draft_set_aed(LayoutDraft *draft, Polar position);
bool draft_set_xyz(LayoutDraft *draft, Vector position);

/* `what` names the number in the error. */
bool draft_read_number(LayoutDraft *draft, const char *what, const char *text, double *number);
/* Stores one coefficient, which the file has for input of `scale` times SN3D. */
bool draft_store_gain(LayoutDraft *draft, size_t band, size_t row, size_t harmonic, double gain,
                      double scale);

PRINTF_LIKE(2) void draft_warn(LayoutDraft *draft, const char *format, ...);

typedef struct {
    bool (*recognises)(const char *text);
    /* May cut the text up. Errors leave the file and the line to the caller. */
    bool (*read)(LayoutDraft *draft, char *text);
} LayoutFormat;

extern const LayoutFormat xml_format;
extern const LayoutFormat iem_format;
extern const LayoutFormat ambdec_format;
extern const LayoutFormat pd_format;
extern const LayoutFormat csv_format;
