/* Draws a graph with axes, a key, dots and curves in an SVG picture. */
#pragma once

#include "tools/cli/svg.h"

/* Colour-blind people can tell these colours apart (Okabe and Ito). */
#define PLOT_BLACK "#000000"
#define PLOT_BLUE "#0072b2"
#define PLOT_RED "#d55e00"
#define PLOT_GREEN "#009e73"

typedef struct {
    double from, to;
    /* This is the step between grid lines. 0 gives a logarithmic scale with a line at each
     * octave. */
    double step;
    const char *unit;
} Axis;

typedef struct {
    FILE *stream;
    double left, top, width, height; /* These are in pixels. */
    Axis x_axis, y_axis;
} Plot;

/* These convert a value to a position in pixels. A value beyond an axis is clamped to its end. */
double plot_x(const Plot *plot, double value);
double plot_y(const Plot *plot, double value);

void plot_axes(const Plot *plot, const char *title);

/* Writes one entry of the key above the plot, in line with the title. `index` counts from the
 * right. */
void plot_key(const Plot *plot, size_t index, const char *colour, const char *text);

void plot_dot(const Plot *plot, double x, double y, double radius, const char *colour);

/* To draw a curve, call plot_begin_curve(), plot_point() for each point, and plot_end_curve(). */
void plot_begin_curve(const Plot *plot, const char *colour);
void plot_point(const Plot *plot, double x, double y);
void plot_end_curve(const Plot *plot);
