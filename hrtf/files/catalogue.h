/* Lists the HRIR files in a MIT KEMAR or PKU folder. Each file's name gives the position at which
 * it was measured. */
#pragma once

#include "base/error.h"
#include "dsp/core/geometry.h"

typedef enum {
    /* A file such as H10e025a.wav has both ears. Only the right side was measured. */
    NAMING_MIT_COMPACT,
    NAMING_MIT_FULL, /* Files such as L10e025a.wav and R10e025a.wav have one ear each. */
    NAMING_PKU,      /* A file such as azi25_elev10_dist20.dat has both ears. */
} Naming;

typedef struct {
    char *file_path;
    Polar position;
    bool is_right_ear; /* Only NAMING_MIT_FULL uses this. */
} CatalogueEntry;

typedef struct {
    Naming naming;
    CatalogueEntry *files; /* These are sorted by position, with the left ear first. */
    size_t count;
    size_t capacity;
} Catalogue;

const char *naming_description(Naming naming);

/* Searches `folder` and its sub-folders. It follows no symbolic link, because a link could lead out
 * of the show's folder. Fails if it finds no files, or files of more than one naming scheme. An
 * error names the folder. Call catalogue_release() whether it succeeds or not. */
bool catalogue_list(Catalogue *catalogue, const char *folder, Error *error);
void catalogue_release(Catalogue *catalogue);
