#include "tools/command/room/chart.h"

#include "tools/command/svg.h"

/* In pixels. */
enum {
    PAGE_WIDTH = 860,
    PANEL_HEIGHT = 330,
    PLOT_LEFT = 70,
    PLOT_WIDTH = 760,
    PLOT_TOP = 50,
    PLOT_HEIGHT = 220,
    KEY_SPACING = 125,

    RANGE_DB = 60,
    STEP_DB = 10,
    MOST_STEPS = 10,
};

/* They stay apart for the colour-blind (Okabe and Ito). */
static const char *const colours[MAX_ORDER + 1] = {"#000000", "#0072b2", "#d55e00", "#009e73"};

typedef struct {
    FILE *stream;
    double top; /* in pixels */
    double duration;
    double highest_db;
} Plot;

static double plot_x(const Plot *plot, double time)
{
    return PLOT_LEFT + PLOT_WIDTH * time / plot->duration;
}

static double plot_y(const Plot *plot, double level_db)
{
    return plot->top + PLOT_HEIGHT * clamp((plot->highest_db - level_db) / RANGE_DB, 0, 1);
}

/* 1, 2 or 5 times a power of ten. */
static double round_step(double duration)
{
    const double least = duration / MOST_STEPS;
    const double power = pow(10, floor(log10(least)));
    static const double multiples[] = {1, 2, 5};
    for (size_t i = 0; i < COUNT_OF(multiples); i++) {
        if (multiples[i] * power >= least) {
            return multiples[i] * power;
        }
    }
    return 10 * power;
}

/* Rounds the duration up to a whole step. */
static void draw_axes(Plot *plot, const char *title, const char *unit)
{
    const double step = round_step(plot->duration);
    const int steps = (int)ceil(plot->duration / step);
    const double bottom = plot->top + PLOT_HEIGHT;
    plot->duration = steps * step;
    svg_text(plot->stream, PLOT_LEFT, plot->top - 16, "font-size=\"16\"", "%s", title);
    for (int i = 0; i <= steps; i++) {
        const double x = plot_x(plot, i * step);
        svg_line(plot->stream, x, plot->top, x, bottom, "#dddddd");
        svg_text(plot->stream, x, bottom + 20, "text-anchor=\"middle\"", "%g %s", i * step, unit);
    }
    for (int below = 0; below <= RANGE_DB; below += STEP_DB) {
        const double y = plot_y(plot, plot->highest_db - below);
        svg_line(plot->stream, PLOT_LEFT, y, PLOT_LEFT + PLOT_WIDTH, y, "#dddddd");
        svg_text(plot->stream, PLOT_LEFT - 8, y + 4, "text-anchor=\"end\"", "%.0f dB",
                 plot->highest_db - below + 0.0);
    }
}

/* Places count from the right. */
static void draw_key(const Plot *plot, size_t place, const char *colour, const char *text)
{
    char attributes[TEXT_SIZE];
    snprintf(attributes, sizeof attributes, "text-anchor=\"end\" fill=\"%s\"", colour);
    svg_text(plot->stream, (double)(PLOT_LEFT + PLOT_WIDTH - place * KEY_SPACING), plot->top - 16,
             attributes, "%s", text);
}

static void draw_echogram(FILE *stream, const Survey *survey)
{
    static const char *const orders[MAX_ORDER + 1] = {"direct", "one wall", "two walls",
                                                      "three walls"};
    Plot plot = {stream, PLOT_TOP, 10, SILENCE_DB};
    size_t highest_order = 0;
    for (size_t i = 0; i < survey->arrival_count; i++) {
        const Arrival *arrival = &survey->arrivals[i];
        plot.duration = fmax(plot.duration, 1050 * arrival->seconds);
        plot.highest_db =
            fmax(plot.highest_db, STEP_DB * ceil(20 * log10(arrival->gain) / STEP_DB));
        highest_order = larger(highest_order, arrival->image.order);
    }
    char title[TEXT_SIZE];
    snprintf(title, sizeof title, "Echogram of source %zu, at 1 kHz%s", survey->source + 1,
             survey->order == 0 ? ", if /room/order were 1" : "");
    draw_axes(&plot, title, "ms");
    for (size_t i = 0; i < survey->arrival_count; i++) {
        const Arrival *arrival = &survey->arrivals[i];
        const char *colour = colours[arrival->image.order];
        const double x = plot_x(&plot, 1000 * arrival->seconds);
        const double y = plot_y(&plot, 20 * log10(arrival->gain));
        svg_line(stream, x, plot.top + PLOT_HEIGHT, x, y, colour);
        fprintf(stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>\n", x, y, colour);
    }
    for (size_t order = 0; order <= highest_order; order++) {
        draw_key(&plot, highest_order - order, colours[order], orders[order]);
    }
}

static void draw_curve(const Plot *plot, const double *levels_db, size_t count, const char *colour)
{
    fprintf(plot->stream, "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\" points=\"",
            colour);
    for (size_t i = 0; i < count; i += count / PLOT_WIDTH + 1) {
        fprintf(plot->stream, "%.1f,%.1f ", plot_x(plot, (double)i / DECAY_POINTS_PER_SECOND),
                plot_y(plot, levels_db[i]));
    }
    fputs("\"/>\n", plot->stream);
}

static void draw_decay(FILE *stream, const Decay *decay)
{
    Plot plot = {stream, PANEL_HEIGHT + PLOT_TOP, 0.1, 0};
    size_t counts[BAND_COUNT] = {0};
    for (size_t band = 0; band < BAND_COUNT; band++) {
        while (counts[band] < decay->count &&
               (counts[band] == 0 || decay->levels_db[band][counts[band] - 1] > -RANGE_DB)) {
            counts[band]++;
        }
        plot.duration = fmax(plot.duration, (double)counts[band] / DECAY_POINTS_PER_SECOND);
    }
    draw_axes(&plot,
              decay->count > 0 ? "Measured decay: the energy still to come"
                               : "The source is silent",
              "s");
    for (size_t band = 0; band < BAND_COUNT; band++) {
        char key[TEXT_SIZE];
        const double seconds = decay->t60_seconds.at[band];
        if (isnan(seconds)) {
            snprintf(key, sizeof key, "%s", band_names[band]);
        } else {
            snprintf(key, sizeof key, "%s: %.2f s", band_names[band], seconds);
        }
        draw_curve(&plot, decay->levels_db[band], counts[band], colours[band + 1]);
        draw_key(&plot, BAND_HIGH - band, colours[band + 1], key);
    }
}

typedef struct {
    const Survey *survey;
    const Decay *decay;
} Subject;

static void draw(FILE *stream, const void *data)
{
    const Subject *subject = data;
    draw_echogram(stream, subject->survey);
    draw_decay(stream, subject->decay);
}

bool chart_write(const char *path, const Survey *survey, const Decay *decay, Error *error)
{
    const Subject subject = {survey, decay};
    return svg_write(path, (Picture){PAGE_WIDTH, 2 * PANEL_HEIGHT, draw, &subject}, error);
}
