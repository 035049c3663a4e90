#include "tools/cli/layout/picture.h"

#include <string.h>

#include "base/file_path.h"
#include "config/params/parameters.h"
#include "tools/cli/layout/coverage.h"
#include "tools/cli/svg.h"

/* The positions and sizes are in pixels. */
enum {
    MARGIN = 50,
    PANEL_SIZE = 360,
    PANEL_STEP = PANEL_SIZE + MARGIN,
    VIEWS_TOP = 80,
    MAPS_TOP = VIEWS_TOP + PANEL_SIZE + 85,
    MAP_HEIGHT = PANEL_SIZE / 2,
    MAP_STEP = MAP_HEIGHT + 65,
    KEY_TOP = MAPS_TOP + 2 * MAP_STEP - 25,
    CELL_SIZE = PANEL_SIZE / MAP_COLUMNS,
    SHADES = 7,
    /* With more loudspeakers than this, their numbers would overlap, so they are not drawn. */
    MAX_NUMBERED = 64,
};

#define CENTRED "text-anchor=\"middle\""
#define SMALL "font-size=\"10\" text-anchor=\"middle\""
#define HEADING "font-size=\"15\""

static const struct {
    const char *name;
    const char *unit;
    double edges[SHADES - 1];
    const char *colours[SHADES];
} scales[MEASURE_COUNT] = {
    {"level",
     " dB",
     {-6, -3, -1, 1, 3, 6},
     {"#2166ac", "#67a9cf", "#d1e5f0", "#f7f7f7", "#fddbc7", "#ef8a62", "#b2182b"}},
    {"direction error",
     "°",
     {2, 5, 10, 20, 40, 60},
     {"#f7f7f7", "#fee8c8", "#fdd49e", "#fdbb84", "#fc8d59", "#e34a33", "#b30000"}},
    {"width",
     "°",
     {20, 40, 60, 80, 100, 130},
     {"#f7f7f7", "#e0ecf4", "#bfd3e6", "#9ebcda", "#8c96c6", "#8856a7", "#810f7c"}},
};

static const struct {
    const char *title;
    Vector right, up;
} views[] = {
    {"From above, with the front at the top", {1, 0, 0}, {0, 1, 0}},
    {"From behind", {1, 0, 0}, {0, 0, 1}},
    {"From the right", {0, 1, 0}, {0, 0, 1}},
};

typedef struct {
    const Scene *scene;
    const Layout *layout;
    Coverage coverage;
} PictureData;

static void draw_frame(FILE *stream, double left, double top, int height)
{
    fprintf(stream,
            "<rect x=\"%.0f\" y=\"%.0f\" width=\"%d\" height=\"%d\" fill=\"none\" "
            "stroke=\"#999999\"/>\n",
            left, top, PANEL_SIZE, height);
}

static void draw_speaker(FILE *stream, const VenueSpeaker *speaker, double x, double y, int radius)
{
    const bool is_silent = speaker->is_enabled == 0 || speaker->trims[TRIM_MUTE] != 0;
    const char *colour = speaker->is_sub != 0 ? "#009e73" : "#0072b2";
    colour = is_silent ? "#d55e00" : colour;
    fprintf(stream, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" fill=\"%s\" stroke=\"%s\"/>\n", x, y,
            radius, speaker_is_real(speaker) ? colour : "none",
            speaker_is_real(speaker) ? "white" : "#555555");
}

/* Returns half the width that a view shows, in metres. */
static double half_extent_of(const Venue *venue)
{
    double extent = 0;
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const Vector position = position_vector(&venue->speakers[i].position);
        extent = fmax(extent, fmax(fabs(position.x), fmax(fabs(position.y), fabs(position.z))));
    }
    return 1.12 * extent;
}

static void draw_view(FILE *stream, const PictureData *data, size_t view)
{
    const Venue *venue = &data->scene->rig_config.venue;
    const double left = MARGIN + PANEL_STEP * (double)view;
    const double middle_x = left + PANEL_SIZE / 2.0;
    const double middle_y = VIEWS_TOP + PANEL_SIZE / 2.0;
    const double pixels_per_metre = PANEL_SIZE / 2.0 / half_extent_of(venue);
    const double bar_metres = pow(10, floor(log10(half_extent_of(venue))));
    const double bar_y = VIEWS_TOP + PANEL_SIZE + 14;
    svg_text(stream, left, VIEWS_TOP - 10, HEADING, "%s", views[view].title);
    draw_frame(stream, left, VIEWS_TOP, PANEL_SIZE);
    svg_line(stream, left, middle_y, left + PANEL_SIZE, middle_y, "#dddddd");
    svg_line(stream, middle_x, VIEWS_TOP, middle_x, VIEWS_TOP + PANEL_SIZE, "#dddddd");
    svg_line(stream, left, bar_y, left + bar_metres * pixels_per_metre, bar_y, "black");
    svg_text(stream, left + bar_metres * pixels_per_metre + 6, bar_y + 4, "", "%g m", bar_metres);
    const bool is_numbered = data->layout->count <= MAX_NUMBERED;
    for (size_t i = MAX_OUTPUTS; i-- > 0;) {
        const VenueSpeaker *speaker = &venue->speakers[i];
        const Vector position = vector_scale(position_vector(&speaker->position), pixels_per_metre);
        const double x = middle_x + vector_dot(position, views[view].right);
        const double y = middle_y - vector_dot(position, views[view].up);
        if (speaker->exists) {
            /* A subwoofer is drawn larger, so that it shows behind a loudspeaker that stands on
             * it. */
            draw_speaker(stream, speaker, x, y,
                         (is_numbered ? 9 : 4) + (speaker->is_sub != 0 ? 4 : 0));
        }
        if (speaker_is_real(speaker) && is_numbered) {
            svg_text(stream, x, y + 3.5, SMALL " fill=\"white\"", "%zu", i + 1);
        }
    }
}

static size_t shade_of(Measure measure, double value)
{
    size_t shade = 0;
    while (shade < SHADES - 1 && value > scales[measure].edges[shade]) {
        shade++;
    }
    return shade;
}

static void draw_box(FILE *stream, double left, double top, double width, double height,
                     const char *colour)
{
    fprintf(stream,
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
            "shape-rendering=\"crispEdges\"/>\n",
            left, top, width, height, colour);
}

/* Draws one row of a map. Neighbouring cells of the same shade become one rectangle. */
static void draw_row(FILE *stream, Measure measure, const double *values, double left, double top)
{
    for (size_t first = 0, end = 0; first < MAP_COLUMNS; first = end) {
        const size_t shade = shade_of(measure, values[first]);
        while (end < MAP_COLUMNS && shade_of(measure, values[end]) == shade) {
            end++;
        }
        draw_box(stream, left + (double)first * CELL_SIZE, top, (double)(end - first) * CELL_SIZE,
                 CELL_SIZE, scales[measure].colours[shade]);
    }
}

/* Draws one coverage map, at one pixel per degree. */
static void draw_map(FILE *stream, const Venue *venue, const Maps *maps, Measure measure,
                     double top)
{
    const double left = MARGIN + PANEL_STEP * (double)measure;
    for (size_t row = 0; row < MAP_ROWS; row++) {
        draw_row(stream, measure, maps->maps[measure][row], left, top + (double)row * CELL_SIZE);
    }
    draw_frame(stream, left, top, MAP_HEIGHT);
    for (int azimuth = -180; azimuth <= 180; azimuth += 90) {
        svg_text(stream, left + 180 + azimuth, top + MAP_HEIGHT + 14, SMALL, "%d°", azimuth);
    }
    for (int elevation = -90; elevation <= 90; elevation += 45) {
        svg_text(stream, left - 16, top + 94 - elevation, SMALL, "%d°", elevation);
    }
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const VenueSpeaker *speaker = &venue->speakers[i];
        const Position position = position_in_form(&speaker->position, FORM_POLAR);
        if (speaker->exists && speaker->is_sub == 0) {
            draw_speaker(stream, speaker, left + 180 + position.coordinates[0],
                         top + 90 - position.coordinates[1], 3);
        }
    }
}

static void draw_key(FILE *stream, const Layout *layout, Measure measure)
{
    const double left = MARGIN + PANEL_STEP * (double)measure;
    const double width = (double)PANEL_SIZE / SHADES;
    for (size_t shade = 0; shade < SHADES; shade++) {
        draw_box(stream, left + (double)shade * width, KEY_TOP, width, 12,
                 scales[measure].colours[shade]);
    }
    for (size_t edge = 0; edge < SHADES - 1; edge++) {
        svg_text(stream, left + (double)(edge + 1) * width, KEY_TOP + 26, SMALL, "%g%s",
                 scales[measure].edges[edge], scales[measure].unit);
    }
    draw_frame(stream, left, KEY_TOP, 12);
    svg_text(stream, left + PANEL_SIZE / 2.0, KEY_TOP + 46, CENTRED, "%s%s", scales[measure].name,
             measure == MEASURE_ERROR && layout_is_flat(layout) ? ", in azimuth" : "");
}

static void draw(FILE *stream, const void *context)
{
    const PictureData *data = context;
    const RigConfig *rig_config = &data->scene->rig_config;
    const DecoderKind kind = data->coverage.decoder_kind;
    const char *weights =
        parameter_named("/ambisonic/weights")->choices[(size_t)rig_config->ambisonic.weights];
    svg_text(stream, MARGIN, 34, "font-size=\"20\"", "%s", file_name_of(rig_config->venue.name));
    svg_text(stream, MARGIN + 2 * PANEL_STEP + PANEL_SIZE, 34, "text-anchor=\"end\"",
             "green: subwoofer; orange: muted or disabled; hollow: imaginary");
    for (size_t view = 0; view < COUNT_OF(views); view++) {
        draw_view(stream, data, view);
    }
    svg_text(stream, MARGIN, MAPS_TOP - 14, HEADING,
             "vbap, by the azimuth and elevation of the source");
    svg_text(stream, MARGIN, MAPS_TOP + MAP_STEP - 14, HEADING, "ambisonic: order %g, %s, %s",
             rig_config->ambisonic.order, parameter_named("/ambisonic/decoder")->choices[kind],
             kind == DECODER_FILE ? "its own weights" : weights);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        draw_map(stream, &rig_config->venue, &data->coverage.vbap, measure, MAPS_TOP);
        draw_map(stream, &rig_config->venue, &data->coverage.ambisonic, measure,
                 MAPS_TOP + MAP_STEP);
        draw_key(stream, data->layout, measure);
    }
}

bool picture_write(const char *file_path, const Scene *scene, const Layout *layout,
                   const DecoderChoice *decoder, Error *error)
{
    if (scene->rig_config.venue.is_headphones) {
        return FAIL(error, "headphones have no loudspeakers to draw");
    }
    PictureData *data = ALLOCATE(PictureData, 1);
    if (data == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    data->scene = scene;
    data->layout = layout;
    const Picture picture = {MARGIN + MEASURE_COUNT * PANEL_STEP, KEY_TOP + 70, draw, data};
    const bool is_written = coverage_compute(&data->coverage, layout, decoder, error) &&
                            svg_write(file_path, picture, error);
    free(data);
    return is_written;
}
