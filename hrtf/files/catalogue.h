/* The files in a folder whose names tell where they were measured. */
#pragma once

#include "base/error.h"
#include "dsp/core/geometry.h"

typedef enum {
    NAMING_MIT_COMPACT, /* H10e025a.wav: both ears, on the right side only */
    NAMING_MIT_FULL,    /* L10e025a.wav and R10e025a.wav */
    NAMING_PKU,         /* azi25_elev10_dist20.dat */
} Naming;

typedef struct {
    char *file_path;
    Polar position;
    bool is_right_ear; /* of the full set */
} CatalogueEntry;

typedef struct {
    Naming naming;
    CatalogueEntry *files; /* in the order of their places, left ears first */
    size_t count;
    size_t capacity;
} Catalogue;

const char *naming_description(Naming naming);

/* Looks in its folders too, but follows no link, which could lead out of the show's folder. It
 * fails unless it finds files, all of one naming; the error names the folder. catalogue_release()
 * is safe whatever the result. */
bool catalogue_list(Catalogue *catalogue, const char *folder, Error *error);
void catalogue_release(Catalogue *catalogue);
