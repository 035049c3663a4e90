/* A graph in a picture. */
#pragma once

#include "tools/cli/svg.h"

/* They stay apart for the colour-blind (Okabe and Ito). */
#define PLOT_BLACK "#000000"
#define PLOT_BLUE "#0072b2"
#define PLOT_RED "#d55e00"
#define PLOT_GREEN "#009e73"

typedef struct {
    double from, to;
    double step; /* between the grid's lines; 0 for a scale of octaves, with a line at each */
    const char *unit;
} Axis;

typedef struct {
    FILE *stream;
    double left, top, width, height; /* in pixels */
    Axis x_axis, y_axis;
} Plot;

/* A value beyond an axis stays at its end. */
double plot_x(const Plot *plot, double value);
double plot_y(const Plot *plot, double value);

void plot_axes(const Plot *plot, const char *title);

/* Above it, in line with the title. Places count from the right. */
void plot_key(const Plot *plot, size_t index, const char *colour, const char *text);

void plot_dot(const Plot *plot, double x, double y, double radius, const char *colour);

/* A curve is its beginning, its points, and its end. */
void plot_begin_curve(const Plot *plot, const char *colour);
void plot_point(const Plot *plot, double x, double y);
void plot_end_curve(const Plot *plot);
