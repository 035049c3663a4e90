#include "tools/cli/room/chart.h"

#include "tools/cli/plot.h"

/* The positions and sizes are in pixels. */
enum {
    PICTURE_WIDTH = 860,
    PANEL_HEIGHT = 330,
    PLOT_LEFT = 70,
    PLOT_WIDTH = 760,
    PLOT_TOP = 50,
    PLOT_HEIGHT = 220,

    RANGE_DB = 60,
    STEP_DB = 10,
    MAX_GRID_STEPS = 10,
};

static const char *const colours[MAX_REFLECTION_ORDER + 1] = {PLOT_BLACK, PLOT_BLUE, PLOT_RED,
                                                              PLOT_GREEN};

/* Returns the grid step for this duration, which is 1, 2 or 5 times a power of ten. */
static double round_step(double duration)
{
    const double least = duration / MAX_GRID_STEPS;
    const double power = pow(10, floor(log10(least)));
    static const double multiples[] = {1, 2, 5};
    for (size_t i = 0; i < COUNT_OF(multiples); i++) {
        if (multiples[i] * power >= least) {
            return multiples[i] * power;
        }
    }
    return 10 * power;
}

/* Makes a plot of level against time. The duration is rounded up to a whole grid step. */
static Plot make_plot(FILE *stream, double top, double duration, const char *unit,
                      double highest_db)
{
    const double step = round_step(duration);
    return (Plot){stream,
                  PLOT_LEFT,
                  top,
                  PLOT_WIDTH,
                  PLOT_HEIGHT,
                  {0, ceil(duration / step) * step, step, unit},
                  {highest_db - RANGE_DB, highest_db, STEP_DB, " dB"}};
}

static void draw_echogram(FILE *stream, const RoomAnalysis *analysis)
{
    static const char *const orders[MAX_REFLECTION_ORDER + 1] = {"direct", "one wall", "two walls",
                                                                 "three walls"};
    const double margin = 1.05;
    double duration_ms = 10;
    double highest_db = SILENCE_DB;
    size_t highest_order = 0;
    for (size_t i = 0; i < analysis->arrival_count; i++) {
        const Arrival *arrival = &analysis->arrivals[i];
        duration_ms = fmax(duration_ms, margin * 1000 * arrival->seconds);
        highest_db = fmax(highest_db, STEP_DB * ceil(20 * log10(arrival->gain) / STEP_DB));
        highest_order = larger(highest_order, arrival->image.order);
    }
    char title[TEXT_SIZE];
    snprintf(title, sizeof title, "Echogram of source %zu, at 1 kHz%s", analysis->source + 1,
             analysis->order == 0 ? ", if /room/order were 1" : "");
    const Plot plot = make_plot(stream, PLOT_TOP, duration_ms, " ms", highest_db);
    plot_axes(&plot, title);
    for (size_t i = 0; i < analysis->arrival_count; i++) {
        const Arrival *arrival = &analysis->arrivals[i];
        const char *colour = colours[arrival->image.order];
        const double time = 1000 * arrival->seconds;
        const double level_db = 20 * log10(arrival->gain);
        svg_line(stream, plot_x(&plot, time), plot.top + PLOT_HEIGHT, plot_x(&plot, time),
                 plot_y(&plot, level_db), colour);
        plot_dot(&plot, time, level_db, 2.5, colour);
    }
    for (size_t order = 0; order <= highest_order; order++) {
        plot_key(&plot, highest_order - order, colours[order], orders[order]);
    }
}

static void draw_curve(const Plot *plot, const double *levels_db, size_t count, const char *colour)
{
    plot_begin_curve(plot, colour);
    for (size_t i = 0; i < count; i += count / PLOT_WIDTH + 1) {
        plot_point(plot, (double)i / DECAY_POINTS_PER_SECOND, levels_db[i]);
    }
    plot_end_curve(plot);
}

static void draw_decay(FILE *stream, const Decay *decay)
{
    double duration = 0.1;
    size_t counts[BAND_COUNT] = {0};
    for (size_t band = 0; band < BAND_COUNT; band++) {
        while (counts[band] < decay->count &&
               (counts[band] == 0 || decay->levels_db[band][counts[band] - 1] > -RANGE_DB)) {
            counts[band]++;
        }
        duration = fmax(duration, (double)counts[band] / DECAY_POINTS_PER_SECOND);
    }
    const Plot plot = make_plot(stream, PANEL_HEIGHT + PLOT_TOP, duration, " s", 0);
    plot_axes(&plot, decay->count > 0 ? "Measured decay: the energy still to come"
                                      : "The source is silent");
    for (size_t band = 0; band < BAND_COUNT; band++) {
        char key[TEXT_SIZE];
        const double seconds = decay->t60_seconds.at[band];
        if (isnan(seconds)) {
            snprintf(key, sizeof key, "%s", band_names[band]);
        } else {
            snprintf(key, sizeof key, "%s: %.2f s", band_names[band], seconds);
        }
        draw_curve(&plot, decay->levels_db[band], counts[band], colours[band + 1]);
        plot_key(&plot, BAND_HIGH - band, colours[band + 1], key);
    }
}

typedef struct {
    const RoomAnalysis *analysis;
    const Decay *decay;
} ChartData;

static void draw(FILE *stream, const void *data)
{
    const ChartData *chart = data;
    draw_echogram(stream, chart->analysis);
    draw_decay(stream, chart->decay);
}

bool chart_write(const char *file_path, const RoomAnalysis *analysis, const Decay *decay,
                 Error *error)
{
    const ChartData chart = {analysis, decay};
    return svg_write(file_path, (Picture){PICTURE_WIDTH, 2 * PANEL_HEIGHT, draw, &chart}, error);
}
