#include "tools/cli/plot.h"

#include "base/bounds.h"
#include "dsp/core/geometry.h"

static const double key_spacing = 125;
static const char grid_colour[] = "#dddddd";

static double fraction_of(const Axis *axis, double value)
{
    const double fraction = axis->step > 0 ? (value - axis->from) / (axis->to - axis->from)
                                           : log(value / axis->from) / log(axis->to / axis->from);
    return clamp(fraction, 0, 1);
}

double plot_x(const Plot *plot, double value)
{
    return plot->left + plot->width * fraction_of(&plot->x_axis, value);
}

double plot_y(const Plot *plot, double value)
{
    return plot->top + plot->height * (1 - fraction_of(&plot->y_axis, value));
}

/* Gives the value at the grid line with this number. Returns false after the last line. */
static bool grid_value(const Axis *axis, int number, double *value)
{
    *value = axis->step > 0 ? axis->from + number * axis->step : ldexp(axis->from, number);
    return *value < axis->to + NEGLIGIBLE;
}

void plot_axes(const Plot *plot, const char *title)
{
    const double bottom = plot->top + plot->height;
    double value = 0;
    svg_text(plot->stream, plot->left, plot->top - 16, "font-size=\"16\"", "%s", title);
    for (int i = 0; grid_value(&plot->x_axis, i, &value); i++) {
        const double x = plot_x(plot, value);
        svg_line(plot->stream, x, plot->top, x, bottom, grid_colour);
        svg_text(plot->stream, x, bottom + 20, "text-anchor=\"middle\"", "%g%s", value,
                 plot->x_axis.unit);
    }
    for (int i = 0; grid_value(&plot->y_axis, i, &value); i++) {
        const double y = plot_y(plot, value);
        svg_line(plot->stream, plot->left, y, plot->left + plot->width, y, grid_colour);
        svg_text(plot->stream, plot->left - 8, y + 4, "text-anchor=\"end\"", "%g%s", value,
                 plot->y_axis.unit);
    }
}

void plot_key(const Plot *plot, size_t index, const char *colour, const char *text)
{
    char attributes[TEXT_SIZE];
    snprintf(attributes, sizeof attributes, "text-anchor=\"end\" fill=\"%s\"", colour);
    svg_text(plot->stream, plot->left + plot->width - (double)index * key_spacing, plot->top - 16,
             attributes, "%s", text);
}

void plot_dot(const Plot *plot, double x, double y, double radius, const char *colour)
{
    fprintf(plot->stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"%s\"/>\n",
            plot_x(plot, x), plot_y(plot, y), radius, colour);
}

void plot_begin_curve(const Plot *plot, const char *colour)
{
    fprintf(plot->stream, "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\" points=\"",
            colour);
}

void plot_point(const Plot *plot, double x, double y)
{
    fprintf(plot->stream, "%.1f,%.1f ", plot_x(plot, x), plot_y(plot, y));
}

void plot_end_curve(const Plot *plot)
{
    fputs("\"/>\n", plot->stream);
}
