/* Writes SVG files, and draws the lines and text that all pictures use. */
#pragma once

#include <stdio.h>

#include "base/error.h"

typedef struct {
    int width, height;
    void (*draw)(FILE *stream, const void *data);
    const void *data;
} Picture;

/* Writes the picture. An existing file is replaced only when the picture is complete, and never if
 * that file is not a picture (see output_file.h). Errors name the file. */
bool svg_write(const char *file_path, Picture picture, Error *error);

void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *colour);
/* Draws formatted text. The text is escaped, so it cannot become markup. */
PRINTF_LIKE(5)
void svg_text(FILE *stream, double x, double y, const char *attributes, const char *format, ...);
