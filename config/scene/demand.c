#include "config/scene/demand.h"

static double most_of(Extent extent)
{
    return fmax(fabs(extent.from), fabs(extent.to));
}

static double length_of(const double numbers[3])
{
    return vector_length((Vector){numbers[0], numbers[1], numbers[2]});
}

static double zone_reach(const Extent zone[3], double form)
{
    const double most[3] = {most_of(zone[0]), most_of(zone[1]), most_of(zone[2])};
    return form == FORM_POLAR ? most[2] : length_of(most);
}

static double shape_reach(const Composition *composition)
{
    const TrajectoryDials *trajectory = &composition->dials.trajectory;
    switch ((TrajectoryShape)trajectory->shape) {
    case SHAPE_POINTS:
        return composition->keyframes_reach[(Form)trajectory->form];
    case SHAPE_SPIRAL:
        return hypot(most_of(trajectory->spiral_radius), most_of(trajectory->spiral_height));
    case SHAPE_RANDOM:
        return zone_reach(trajectory->zone, trajectory->form);
    case SHAPE_LISSAJOUS:
        return sqrt(3);
    default:
        return 1;
    }
}

static double place_reach(const Composition *composition)
{
    const TrajectoryDials *trajectory = &composition->dials.trajectory;
    const RegisterDials *spiral = &composition->dials.spiral;
    const double scale = fmax(fabs(trajectory->scale[0]),
                              fmax(fabs(trajectory->scale[1]), fabs(trajectory->scale[2])));
    const double on_trajectory = scale * shape_reach(composition) + length_of(trajectory->shift);
    const double on_spiral = most_of(spiral->distance.output) + length_of(spiral->shift);
    return fmax(on_trajectory, on_spiral);
}

static double source_addition(const Dials *dials)
{
    double metres = length_of(dials->arm);
    for (const MappingDials *mapping = dials->mappings; mapping < dials->mappings + MAPPING_COUNT;
         mapping++) {
        if (mapping->effect >= EFFECT_DISTANCE && mapping->effect <= EFFECT_Z) {
            metres += most_of(mapping->scaling.output);
        }
    }
    return metres;
}

static void post_room_demand(Scene *scene, Change change, const Dials *dials)
{
    change.control = CONTROL_ROOM_DEMAND;
    bool has_any = false;
    for (const MappingDials *mapping = dials->mappings; mapping < dials->mappings + MAPPING_COUNT;
         mapping++) {
        if (mapping->effect >= EFFECT_ROOM_WIDTH && mapping->effect <= EFFECT_ROOM_SCALE) {
            float *most = &change.values[(size_t)mapping->effect - EFFECT_ROOM_WIDTH];
            *most = fmaxf(*most, (float)most_of(mapping->scaling.output));
            has_any = true;
        }
    }
    if (has_any) {
        outbox_post(scene->outbox, &change);
    }
}

void demand_post(Scene *scene, Change change)
{
    Composition *composition = composition_open(&scene->compositions, change.index);
    const Dials *dials = &composition->dials;
    post_room_demand(scene, change, dials);

    const double size = dials->group.size * (1 + dials->group.swell_depth);
    const bool has_grains = dials_have_insert(dials, INSERT_GRAINS);
    const int parts = (dials_need_follower(dials) ? DEMANDS_FOLLOWER : 0) +
                      (dials->rack.chain[0] != INSERT_NONE ? DEMANDS_RACK : 0);
    change.control = CONTROL_DEMAND;
    change.values[DEMAND_PLACE] = (float)place_reach(composition);
    change.values[DEMAND_ADDITION] =
        (float)(change.index >= FIRST_GROUP ? size : source_addition(dials));
    change.values[DEMAND_GRAINS] =
        (float)(has_grains ? zone_reach(dials->grain_zone, dials->grain_form) : 0);
    change.values[DEMAND_PARTS] = (float)parts;
    for (size_t i = 0; i < COUNT_OF(composition->demanded); i++) {
        composition->demanded[i] = fmaxf(composition->demanded[i], change.values[i]);
        change.values[i] = composition->demanded[i];
    }
    outbox_post(scene->outbox, &change);
}
