#include "hrtf/files/catalogue.h"

#include <dirent.h>
#include <errno.h>
#include <regex.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "base/numbers.h"

enum {
    MAX_DEPTH = 4,
    MAX_ENTRIES = 100000,
    MAX_REGEX_GROUPS = 5,
};

static const double mit_distance = 1.4;
static const double centimetre = 0.01;

/* `azimuth`, `elevation` and `distance` are the numbers of the pattern's groups that hold those
 * values. A `distance` of 0 means that the file name gives none. */
static const struct {
    const char *pattern;
    size_t azimuth, elevation, distance;
    const char *description;
} namings[] = {
    [NAMING_MIT_COMPACT] = {"^h(-?[0-9]{1,2})e([0-9]{1,3})a\\.(wav|dat)$", 2, 1, 0,
                            "MIT KEMAR compact folder"},
    [NAMING_MIT_FULL] = {"^[lr](-?[0-9]{1,2})e([0-9]{1,3})a\\.(wav|dat)$", 2, 1, 0,
                         "MIT KEMAR full folder"},
    [NAMING_PKU] = {"^azi(-?[0-9]{1,3})_elev(-?[0-9]{1,2})_dist([0-9]{1,4})\\.dat$", 1, 2, 3,
                    "PKU folder"},
};

typedef struct {
    Catalogue *catalogue;
    regex_t patterns[COUNT_OF(namings)];
    size_t entries_seen;
    Error *error;
} Scan;

const char *naming_description(Naming naming)
{
    return namings[naming].description;
}

/* Avoids strtod(), which would read the e in H10e025a as an exponent. */
static double number_at(const char *name, regmatch_t group)
{
    return (double)strtol(name + group.rm_so, NULL, 10);
}

static bool add_file(Scan *scan, Naming naming, const char *file_path, const char *name,
                     const regmatch_t *groups)
{
    Catalogue *catalogue = scan->catalogue;
    if (catalogue->count > 0 && catalogue->naming != naming) {
        return FAIL(scan->error, "it holds both a %s and a %s; name one of them",
                    namings[catalogue->naming].description, namings[naming].description);
    }
    CatalogueEntry *files = memory_grow(catalogue->files, &catalogue->capacity, catalogue->count,
                                        sizeof(CatalogueEntry));
    if (files == NULL) {
        return FAIL(scan->error, OUT_OF_MEMORY);
    }
    const size_t distance = namings[naming].distance;
    CatalogueEntry *file = &files[catalogue->count++];
    *file = (CatalogueEntry){
        .file_path = strdup(file_path),
        .position = {number_at(name, groups[namings[naming].azimuth]),
                     number_at(name, groups[namings[naming].elevation]),
                     distance > 0 ? centimetre * number_at(name, groups[distance]) : mit_distance},
        .is_right_ear = name[0] == 'R' || name[0] == 'r',
    };
    catalogue->files = files;
    catalogue->naming = naming;
    return file->file_path != NULL || FAIL(scan->error, OUT_OF_MEMORY);
}

static bool scan_folder(Scan *scan, const char *folder, size_t depth);

static bool scan_entry(Scan *scan, const char *folder, const char *name, size_t depth)
{
    if (++scan->entries_seen > MAX_ENTRIES) {
        return FAIL(scan->error, "it holds more than %d files and folders", MAX_ENTRIES);
    }
    char file_path[2 * TEXT_SIZE];
    struct stat status;
    if (snprintf(file_path, sizeof file_path, "%s/%s", folder, name) >= (int)sizeof file_path ||
        lstat(file_path, &status) != 0) {
        return FAIL(scan->error, "cannot look at %s in it", name);
    }
    if (S_ISDIR(status.st_mode)) {
        return name[0] == '.' || depth == MAX_DEPTH || scan_folder(scan, file_path, depth + 1);
    }
    for (size_t naming = 0; naming < COUNT_OF(namings); naming++) {
        regmatch_t groups[MAX_REGEX_GROUPS];
        if (regexec(&scan->patterns[naming], name, MAX_REGEX_GROUPS, groups, 0) == 0) {
            return S_ISREG(status.st_mode)
                       ? add_file(scan, (Naming)naming, file_path, name, groups)
                       : FAIL(scan->error, "%s in it is a link, or not a regular file", name);
        }
    }
    return true;
}

static bool scan_folder(Scan *scan, const char *folder, size_t depth)
{
    DIR *listing = opendir(folder);
    if (listing == NULL) {
        return FAIL(scan->error, "cannot open %s: %s", folder, strerror(errno));
    }
    bool is_good = true;
    for (struct dirent *entry = readdir(listing); entry != NULL && is_good;
         entry = readdir(listing)) {
        is_good = scan_entry(scan, folder, entry->d_name, depth);
    }
    closedir(listing);
    return is_good;
}

/* The files are sorted because a folder lists them in any order, and a render must give the same
 * bytes everywhere. */
static int compare_files(const void *first, const void *second)
{
    const CatalogueEntry *a = first;
    const CatalogueEntry *b = second;
    const double keys[][2] = {{a->position.distance, b->position.distance},
                              {a->position.elevation_deg, b->position.elevation_deg},
                              {a->position.azimuth_deg, b->position.azimuth_deg},
                              {a->is_right_ear, b->is_right_ear}};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (keys[i][0] != keys[i][1]) {
            return compare_numbers(&keys[i][0], &keys[i][1]);
        }
    }
    return strcmp(a->file_path, b->file_path);
}

bool catalogue_list(Catalogue *catalogue, const char *folder, Error *error)
{
    *catalogue = (Catalogue){0};
    Scan scan = {catalogue, .error = error};
    size_t ready = 0;
    while (ready < COUNT_OF(namings) &&
           regcomp(&scan.patterns[ready], namings[ready].pattern, REG_EXTENDED | REG_ICASE) == 0) {
        ready++;
    }
    const bool is_listed =
        ready == COUNT_OF(namings) ? scan_folder(&scan, folder, 0) : FAIL(error, OUT_OF_MEMORY);
    while (ready > 0) {
        regfree(&scan.patterns[--ready]);
    }
    if (!is_listed) {
        return FAIL_AT(error, "%s", folder);
    }
    if (catalogue->count == 0) {
        return FAIL(error,
                    "%s: it holds no responses; expected files like elev0/H0e090a.wav, "
                    "elev0/L0e090a.wav or dist20/elev0/azi90_elev0_dist20.dat",
                    folder);
    }
    qsort(catalogue->files, catalogue->count, sizeof(CatalogueEntry), compare_files);
    return true;
}

void catalogue_release(Catalogue *catalogue)
{
    for (size_t i = 0; i < catalogue->count; i++) {
        free(catalogue->files[i].file_path);
    }
    free(catalogue->files);
}
