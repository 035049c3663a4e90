#include "config/scene/capacity_request.h"

static double largest_magnitude(Extent extent)
{
    return fmax(fabs(extent.from), fabs(extent.to));
}

static double length_of(const double numbers[3])
{
    return vector_length((Vector){numbers[0], numbers[1], numbers[2]});
}

static double zone_reach(const Extent zone[3], double form)
{
    const double largest[3] = {largest_magnitude(zone[0]), largest_magnitude(zone[1]),
                               largest_magnitude(zone[2])};
    return form == FORM_POLAR ? largest[2] : length_of(largest);
}

static double shape_reach(const SceneObject *object)
{
    const TrajectoryParams *trajectory = &object->params.trajectory;
    switch ((TrajectoryShape)trajectory->shape) {
    case SHAPE_POINTS:
        return object->keyframes_reach[(CoordinateForm)trajectory->form];
    case SHAPE_SPIRAL:
        return hypot(largest_magnitude(trajectory->spiral_radius),
                     largest_magnitude(trajectory->spiral_height));
    case SHAPE_RANDOM:
        return zone_reach(trajectory->zone, trajectory->form);
    case SHAPE_LISSAJOUS:
        return sqrt(3);
    default:
        return 1;
    }
}

static double position_reach(const SceneObject *object)
{
    const TrajectoryParams *trajectory = &object->params.trajectory;
    const PitchSpiralParams *spiral = &object->params.spiral;
    const double scale = fmax(fabs(trajectory->scale[0]),
                              fmax(fabs(trajectory->scale[1]), fabs(trajectory->scale[2])));
    const double on_trajectory = scale * shape_reach(object) + length_of(trajectory->shift);
    const double on_spiral = largest_magnitude(spiral->distance.output) + length_of(spiral->shift);
    return fmax(on_trajectory, on_spiral);
}

static double source_extra(const ObjectParams *params)
{
    double metres = length_of(params->arm);
    for (const MappingParams *mapping = params->mappings;
         mapping < params->mappings + MAPPING_COUNT; mapping++) {
        if (mapping->output_kind >= MAPPING_OUTPUT_DISTANCE &&
            mapping->output_kind <= MAPPING_OUTPUT_Z) {
            metres += largest_magnitude(mapping->scaling.output);
        }
    }
    return metres;
}

static void post_room_request(Scene *scene, Change change, const ObjectParams *params)
{
    change.control = CONTROL_ROOM_CAPACITY_REQUEST;
    bool has_any = false;
    for (const MappingParams *mapping = params->mappings;
         mapping < params->mappings + MAPPING_COUNT; mapping++) {
        if (mapping->output_kind >= MAPPING_OUTPUT_ROOM_WIDTH &&
            mapping->output_kind <= MAPPING_OUTPUT_ROOM_SCALE) {
            float *largest =
                &change.values[(size_t)mapping->output_kind - MAPPING_OUTPUT_ROOM_WIDTH];
            *largest = fmaxf(*largest, (float)largest_magnitude(mapping->scaling.output));
            has_any = true;
        }
    }
    if (has_any) {
        outbox_post(scene->outbox, &change);
    }
}

void capacity_request_post(Scene *scene, Change change)
{
    SceneObject *object = scene_object_open(&scene->objects, change.index);
    const ObjectParams *params = &object->params;
    post_room_request(scene, change, params);

    const double size = params->group.size * (1 + params->group.swell_depth);
    const bool has_grains = object_params_have_insert(params, INSERT_GRAINS);
    const int components = (object_params_need_follower(params) ? REQUESTS_FOLLOWER : 0) +
                           (params->rack.chain[0] != INSERT_NONE ? REQUESTS_RACK : 0);
    change.control = CONTROL_CAPACITY_REQUEST;
    change.values[CAPACITY_REQUEST_DISTANCE] = (float)position_reach(object);
    change.values[CAPACITY_REQUEST_EXTRA] =
        (float)(change.index >= FIRST_GROUP ? size : source_extra(params));
    change.values[CAPACITY_REQUEST_GRAINS] =
        (float)(has_grains ? zone_reach(params->grain_zone, params->grain_form) : 0);
    change.values[CAPACITY_REQUEST_COMPONENTS] = (float)components;
    for (size_t i = 0; i < COUNT_OF(object->requested_capacity); i++) {
        object->requested_capacity[i] = fmaxf(object->requested_capacity[i], change.values[i]);
        change.values[i] = object->requested_capacity[i];
    }
    outbox_post(scene->outbox, &change);
}
