/* A draft is the layout that the reader of a layout file fills in. Every value goes through the
 * parameter table, so it has the same limits as in a show. The functions return false and set the
 * draft's error if a value is bad. */
#pragma once

#include "config/scene/scene.h"
#include "dsp/ambisonics/design.h"

typedef struct {
    Scene *scene;
    StoredDecoder *decoder; /* Its order is 0 if the file has no decoder. */
    size_t number;          /* This is the number of the current loudspeaker, counted from 1. */
    size_t highest_number;
    Origin origin; /* The reader keeps `origin.line` up to date. */
    bool is_quiet;
    size_t warning_count;
    Error *error;
} LayoutDraft;

/* Returns whether the number is an integer from 1 to MAX_OUTPUTS. */
bool is_speaker_number(double number);

/* Adds the loudspeaker with that number, on the output with the same number, and makes it the
 * current loudspeaker. draft_add_next() takes the number after the highest so far. */
bool draft_add_speaker(LayoutDraft *draft, double number);
bool draft_add_next(LayoutDraft *draft);
bool draft_has_speaker(const LayoutDraft *draft, double number);

/* These set a parameter. `name` is either a whole address, or the last part of a /speaker/N/
 * address of the current loudspeaker. */
bool draft_set(LayoutDraft *draft, const char *name, double value);
bool draft_set_text(LayoutDraft *draft, const char *name, const char *text);
bool draft_set_aed(LayoutDraft *draft, Polar position);
bool draft_set_xyz(LayoutDraft *draft, Vector position);

/* Parses `text`, which is NULL if the number is missing. `what` names the number in the error. */
bool draft_read_number(LayoutDraft *draft, const char *what, const char *text, double *number);
/* Stores one coefficient of the decoder, converted to SN3D. The file's `gain` is meant for an input
 * that is `scale` times as large as SN3D. */
bool draft_store_gain(LayoutDraft *draft, size_t band, size_t row, size_t harmonic, double gain,
                      double scale);

PRINTF_LIKE(2) void draft_warn(LayoutDraft *draft, const char *format, ...);

typedef struct {
    bool (*recognises)(const char *text);
    /* This may modify the text. The caller adds the file and the line to an error. */
    bool (*read)(LayoutDraft *draft, char *text);
} LayoutFormat;

extern const LayoutFormat xml_format;
extern const LayoutFormat iem_format;
extern const LayoutFormat ambdec_format;
extern const LayoutFormat pd_format;
extern const LayoutFormat csv_format;
