#include "tools/cli/room/analysis.h"

#include "dsp/room/acoustics.h"

static void insert_mode(RoomAnalysis *analysis, int x, int y, int z)
{
    const Vector size = analysis->room.size;
    const Vector waves = {x / size.x, y / size.y, z / size.z};
    RoomMode mode = {analysis->speed_of_sound / 2 * vector_length(waves), {x, y, z}};
    for (size_t i = 0; i < LISTED_MODES && mode.hertz > 0; i++) {
        if (analysis->modes[i].hertz == 0 || mode.hertz < analysis->modes[i].hertz) {
            const RoomMode displaced = analysis->modes[i];
            analysis->modes[i] = mode;
            mode = displaced;
        }
    }
}

static void find_modes(RoomAnalysis *analysis)
{
    for (int x = 0; x <= LISTED_MODES; x++) {
        for (int y = 0; y <= LISTED_MODES; y++) {
            for (int z = 0; z <= LISTED_MODES; z++) {
                insert_mode(analysis, x, y, z);
            }
        }
    }
}

static Arrival arrival_of(const RoomAnalysis *analysis, const Scene *scene,
                          const ImageSource *image)
{
    const Room *room = &analysis->room;
    const Source *source = &scene->sources[analysis->source];
    const Emitter emitter = {.facing = vector_from_polar((Polar){source->params.yaw_deg, 0, 1}),
                             .params = source->params};
    const Vector position = shoebox_mirror(room, image, position_vector(&source->position));
    const Vector offset = vector_subtract(position, position_vector(&scene->listener.position));
    const Vector relative = rotation_undo(rotation_from_angles(scene->listener.angles), offset);
    const double metres = vector_length(offset);
    const double air_metres = source->params.air * fmax(0, metres - source->params.radius);
    const double air_gain =
        exp(-air_metres * air_absorption(room->climate, band_centres_hz[BAND_MID]));
    return (Arrival){
        .image = *image,
        .polar = polar_from_vector(relative, (Polar){0}),
        .seconds = metres / analysis->speed_of_sound,
        .gain = distance_gain(metres, source->params.radius, source->params.rolloff) * air_gain *
                radiation_gain(&emitter, image, offset) *
                shoebox_reflectance(room, image).at[BAND_MID],
    };
}

static int compare_arrivals(const void *first, const void *second)
{
    const Arrival *a = first;
    const Arrival *b = second;
    if (a->seconds != b->seconds) {
        return a->seconds < b->seconds ? -1 : 1;
    }
    return (int)a->image.order - (int)b->image.order;
}

static void find_arrivals(RoomAnalysis *analysis, const Scene *scene)
{
    const Vector source = position_vector(&scene->sources[analysis->source].position);
    const double presence =
        shoebox_presence(&analysis->room, source) *
        shoebox_presence(&analysis->room, position_vector(&scene->listener.position));
    ImageSource images[MAX_IMAGES];
    shoebox_list_images(images);
    analysis->is_inside = presence > 0;
    analysis->arrival_count =
        shoebox_image_count(analysis->is_inside ? larger(analysis->order, 1) : 0);
    for (size_t i = 0; i < analysis->arrival_count; i++) {
        analysis->arrivals[i] = arrival_of(analysis, scene, &images[i]);
        analysis->arrivals[i].gain *= i > 0 ? presence : 1;
    }
    qsort(analysis->arrivals + 1, analysis->arrival_count - 1, sizeof(Arrival), compare_arrivals);
}

void room_analysis_run(RoomAnalysis *analysis, const Scene *scene, size_t source)
{
    const RoomSection *section = &scene->room;
    const SpaceParams *space = &scene->params.space;
    *analysis = (RoomAnalysis){
        .room = {.size = position_vector(&section->size),
                 .centre = position_vector(&section->offset),
                 .climate = space->climate},
        .speed_of_sound = air_speed_of_sound(space->climate),
        .source = source,
        .order = (unsigned)section->order,
    };
    memcpy(analysis->room.absorption, space->absorption, sizeof space->absorption);
    find_modes(analysis);
    find_arrivals(analysis, scene);
}
