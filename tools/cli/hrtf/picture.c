/* Draws the analysis of an HRTF set as an SVG picture: the measured directions, the interaural time
 * difference (ITD) and the spectra. */
#include "base/bounds.h"
#include "dsp/binaural/sphere.h"
#include "dsp/core/decibels.h"
#include "hrtf/files/load.h"
#include "tools/cli/hrtf/analysis.h"
#include "tools/cli/plot.h"

/* These are in pixels. */
enum {
    PLOT_LEFT = 80,
    PLOT_TOP = 85,
    PLOT_WIDTH = 480,
    PLOT_HEIGHT = 240,
    PANEL_WIDTH = 590,
    PANEL_HEIGHT = 320,
    KEY_STEP = 56,
};

/* The colours of the maps cover this range above and below the diffuse-field response. */
static const double map_range_db = 20;
static const Axis azimuths = {-180, 180, 45, "°"};
static const Axis elevations = {-90, 90, 30, "°"};
static const Axis frequencies = {0.125, 16, 0, " kHz"};

static Plot make_plot(FILE *stream, int row, int column, Axis x_axis, Axis y_axis)
{
    return (Plot){stream,
                  PLOT_LEFT + column * PANEL_WIDTH,
                  PLOT_TOP + row * PANEL_HEIGHT,
                  PLOT_WIDTH,
                  PLOT_HEIGHT,
                  x_axis,
                  y_axis};
}

static double kilohertz(double band)
{
    return band_frequency(band) / 1000;
}

static void draw_coverage(FILE *stream, const Shells *shells)
{
    const Plot plot = make_plot(stream, 0, 0, azimuths, elevations);
    plot_axes(&plot, "Directions, by azimuth and elevation");
    bool has_partial = false;
    for (size_t i = 0; i < shells->direction_count; i++) {
        bool is_complete = true;
        for (size_t shell = 0; shell < shells->count; shell++) {
            is_complete = is_complete && shells_at(shells, shell, i) != NULL;
        }
        const Polar polar = polar_from_vector(shells->directions[i], (Polar){0});
        plot_dot(&plot, polar.azimuth_deg, polar.elevation_deg,
                 shells->direction_count > 100 ? 1.5 : 3, is_complete ? PLOT_BLUE : PLOT_RED);
        has_partial = has_partial || !is_complete;
    }
    if (has_partial) {
        plot_key(&plot, 0, PLOT_RED, "not at every distance");
    }
}

/* Returns the ITD by Woodworth's formula, for a spherical head of typical size. */
static double woodworth_microseconds(double azimuth_deg)
{
    const double side = sin(radians(azimuth_deg));
    return 1e6 * TYPICAL_HEAD_RADIUS / MODEL_SOUND_SPEED * (asin(side) + side);
}

static void draw_delay(FILE *stream, const HrtfAnalysis *analysis)
{
    const Plot plot = make_plot(stream, 0, 1, azimuths, (Axis){-1000, 1000, 250, " µs"});
    plot_axes(&plot, "Left ear's delay on the horizon");
    plot_begin_curve(&plot, PLOT_GREEN);
    for (size_t i = 0; i < ANALYSIS_AZIMUTHS; i++) {
        const double azimuth_deg = (double)i * ANALYSIS_STEP_DEG - 180;
        plot_point(&plot, azimuth_deg, woodworth_microseconds(azimuth_deg));
    }
    plot_end_curve(&plot);
    plot_begin_curve(&plot, PLOT_BLACK);
    for (size_t i = 0; i < ANALYSIS_AZIMUTHS; i++) {
        plot_point(&plot, (double)i * ANALYSIS_STEP_DEG - 180, analysis->lag_microseconds[i]);
    }
    plot_end_curve(&plot);
    plot_key(&plot, 1, PLOT_BLACK, "this set");
    plot_key(&plot, 0, PLOT_GREEN, "Woodworth's rule");
}

/* Draws one cell of a map. It is blue below 0 dB, white at 0 dB, and red above. */
static void draw_cell(FILE *stream, double x, double y, double width, double height,
                      double level_db)
{
    const double depth = fmin(fabs(level_db) / map_range_db, 1);
    const double full[2][3] = {{5, 60, 120}, {180, 40, 0}};
    fprintf(stream, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"#", x, y,
            width, height);
    for (size_t i = 0; i < 3; i++) {
        fprintf(stream, "%02x", (unsigned)lround(255 + depth * (full[level_db > 0][i] - 255)));
    }
    fputs("\" shape-rendering=\"crispEdges\"/>\n", stream);
}

static void draw_map(const Plot *plot, const Spectrum *spectra, size_t count, const char *title)
{
    plot_axes(plot, title);
    for (size_t i = 0; i < count; i++) {
        const double angle_deg = plot->y_axis.from + (double)i * ANALYSIS_STEP_DEG;
        const double top = plot_y(plot, angle_deg + ANALYSIS_STEP_DEG / 2);
        const double bottom = plot_y(plot, angle_deg - ANALYSIS_STEP_DEG / 2);
        for (size_t band = 0; band < ANALYSIS_BANDS; band++) {
            const double left = plot_x(plot, kilohertz((double)band - 0.5));
            const double right = plot_x(plot, kilohertz((double)band + 0.5));
            draw_cell(plot->stream, left, top, right - left + 0.3, bottom - top + 0.3,
                      spectra[i].db[band]);
        }
    }
}

static void draw_map_key(FILE *stream)
{
    const double left = PLOT_LEFT + PANEL_WIDTH;
    const double top = PLOT_TOP + 2 * PANEL_HEIGHT;
    svg_text(stream, left, top - 16, "", "The maps are against the diffuse field:");
    for (int step = 0; step <= 4; step++) {
        const double level_db = map_range_db * (step - 2) / 2;
        draw_cell(stream, left + step * KEY_STEP, top, KEY_STEP, 20, level_db);
        svg_text(stream, left + (step + 0.5) * KEY_STEP, top + 38, "text-anchor=\"middle\"",
                 "%g dB", level_db);
    }
}

static void draw_spectrum(const Plot *plot, const Spectrum *spectrum, size_t key_index,
                          const char *colour, const char *name)
{
    plot_begin_curve(plot, colour);
    for (size_t band = 0; band < ANALYSIS_BANDS; band++) {
        plot_point(plot, kilohertz((double)band), spectrum->db[band]);
    }
    plot_end_curve(plot);
    plot_key(plot, key_index, colour, name);
}

static void draw_spectra(FILE *stream, const HrtfAnalysis *analysis)
{
    double highest_db = SILENCE_DB;
    for (size_t band = 0; band < ANALYSIS_BANDS; band++) {
        highest_db = fmax(highest_db, 10 * ceil(analysis->diffuse.db[band] / 10 + 0.5));
    }
    const Plot plot =
        make_plot(stream, 2, 0, frequencies, (Axis){highest_db - 50, highest_db, 10, " dB"});
    plot_axes(&plot, "Own colour");
    draw_spectrum(&plot, &analysis->front[RIGHT_EAR], 0, PLOT_RED, "front, right ear");
    draw_spectrum(&plot, &analysis->front[LEFT_EAR], 1, PLOT_BLUE, "front, left ear");
    draw_spectrum(&plot, &analysis->diffuse, 2, PLOT_BLACK, "diffuse field");
}

static void draw(FILE *stream, const void *data)
{
    const HrtfAnalysis *analysis = data;
    svg_text(stream, PLOT_LEFT, 32, "font-size=\"18\"", "%s: %s", analysis->name,
             analysis->measurements.format);
    draw_coverage(stream, &analysis->shells);
    draw_delay(stream, analysis);
    const Plot horizontal = make_plot(stream, 1, 0, frequencies, azimuths);
    draw_map(&horizontal, analysis->by_azimuth, ANALYSIS_AZIMUTHS,
             "Left ear, by azimuth on the horizon");
    const Plot vertical = make_plot(stream, 1, 1, frequencies, elevations);
    draw_map(&vertical, analysis->by_elevation, ANALYSIS_ELEVATIONS,
             "Left ear, by elevation in front");
    draw_map_key(stream);
    draw_spectra(stream, analysis);
}

bool hrtf_analysis_draw(const HrtfAnalysis *analysis, const char *file_path, Error *error)
{
    const Picture picture = {2 * PANEL_WIDTH + 20, 3 * PANEL_HEIGHT + 50, draw, analysis};
    return svg_write(file_path, picture, error);
}
