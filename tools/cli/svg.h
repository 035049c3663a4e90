/* What the pictures have in common. */
#pragma once

#include <stdio.h>

#include "base/error.h"

typedef struct {
    int width, height;
    void (*draw)(FILE *stream, const void *data);
    const void *data;
} Picture;

/* Replaces the file only once the picture is whole, and never one that is no picture. Errors name
 * it. */
bool svg_write(const char *file_path, Picture picture, Error *error);

void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *colour);
/* Whatever the text holds, it stays text. */
PRINTF_LIKE(5)
void svg_text(FILE *stream, double x, double y, const char *attributes, const char *format, ...);
