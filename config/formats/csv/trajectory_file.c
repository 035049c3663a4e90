#include "config/formats/csv/trajectory_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text_file.h"
#include "config/formats/csv/sheet.h"
#include "config/scene/object_params.h"

#define EXPECTED_HEADER                                                                            \
    "expected a header of time, x, y, z or of time, azimuth, elevation, distance"

static bool is_used(CsvColumn column)
{
    return column <= COLUMN_Z || column == COLUMN_TIME;
}

/* Call this when a coordinate has no column. Other columns are normally ignored as notes, but this
 * fails if one of them holds a number, because it may be the missing coordinate. */
static bool check_other_columns(const Sheet *sheet)
{
    for (size_t i = 0; i < sheet->headings.count; i++) {
        const char *heading = sheet->headings.cells[i];
        double number = 0;
        const CsvColumn column = heading_read(heading).column;
        const bool is_unused = column == COLUMN_UNKNOWN ||
                               (column == COLUMN_Z && !header_has(&sheet->header, COLUMN_Y));
        if (heading[0] != '\0' && is_unused && cell_to_number(sheet->row.cells[i], &number)) {
            return FAIL(sheet->error,
                        "a coordinate is missing, and '%.60s' is not understood; " EXPECTED_HEADER,
                        heading);
        }
    }
    return true;
}

static bool read_within(Sheet *sheet, CsvColumn column, Extent range, double *number)
{
    if (!header_has(&sheet->header, column)) {
        return sheet->row_count > 1 || check_other_columns(sheet);
    }
    return sheet_read_number(sheet, column, number) &&
           ((*number >= range.from && *number <= range.to) ||
            FAIL(sheet->error, "%.60s is %g; expected %g to %g",
                 sheet->headings.cells[sheet->header.indices[column]], *number, range.from,
                 range.to));
}

static bool read_keyframe(Sheet *sheet, CoordinateForm form, Keyframes **keyframes)
{
    const CsvColumn first = form == FORM_POLAR ? COLUMN_AZIMUTH : COLUMN_X;
    Keyframe keyframe = {.coordinates = {0, 0, form == FORM_POLAR ? 1 : 0}};
    bool is_read =
        sheet_check_width(sheet) &&
        read_within(sheet, COLUMN_TIME, (Extent){0, LATEST_KEYFRAME_SECONDS}, &keyframe.seconds);
    for (unsigned axis = 0; axis < 3 && is_read; axis++) {
        const CsvColumn column = first + axis;
        const Extent range = {column == COLUMN_DISTANCE ? 0 : -MAX_DISTANCE, MAX_DISTANCE};
        is_read = read_within(sheet, column, range, &keyframe.coordinates[axis]);
    }
    return is_read && keyframes_add(keyframes, keyframe, sheet->error);
}

static bool read_rows(Sheet *sheet, Keyframes **keyframes)
{
    const CsvHeader *header = &sheet->header;
    if (!header_has(header, COLUMN_TIME)) {
        return FAIL(sheet->error, "there is no column of times; " EXPECTED_HEADER);
    }
    const bool is_cartesian = header_has(header, COLUMN_X) && header_has(header, COLUMN_Y);
    const CoordinateForm form = is_cartesian ? FORM_CARTESIAN : FORM_POLAR;
    while (sheet_next(sheet)) {
        if (sheet->row.count == 0) {
            return *keyframes != NULL ||
                   FAIL(sheet->error, "there are no keyframes under the header");
        }
        if (!read_keyframe(sheet, form, keyframes)) {
            return false;
        }
        (*keyframes)->has_form = true;
        (*keyframes)->form = form;
    }
    return false;
}

bool trajectory_file_read(Keyframes **keyframes, const char *file_path, Error *error)
{
    char *text = text_file_read(file_path, MAX_TRAJECTORY_MEBIBYTES, error);
    if (text == NULL) {
        return false;
    }
    const CsvHeader header = header_find(text);
    Sheet sheet = {.line = 1};
    const bool is_read =
        (header.start != NULL || FAIL(error, EXPECTED_HEADER ", and then rows of numbers")) &&
        sheet_open(&sheet, text, header, is_used, error) && read_rows(&sheet, keyframes);
    free(text);
    return is_read || FAIL_AT(error, "%s:%zu", file_path, sheet.line);
}

bool trajectory_file_write(const Keyframes *keyframes, int descriptor, Error *error)
{
    FILE *stream = fdopen(descriptor, "w");
    if (stream == NULL) {
        close(descriptor);
        return FAIL(error, OUT_OF_MEMORY);
    }
    fputs("time,x,y,z\n", stream);
    for (const Keyframe *each = keyframes->items; each < keyframes->items + keyframes->count;
         each++) {
        fprintf(stream, "%.4f,%.4f,%.4f,%.4f\n", each->seconds, each->coordinates[0],
                each->coordinates[1], each->coordinates[2]);
    }
    const bool is_written = fflush(stream) == 0 && ferror(stream) == 0 && fsync(descriptor) == 0;
    const int error_number = errno;
    fclose(stream);
    return is_written || FAIL(error, "cannot write it: %s", strerror(error_number));
}
