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

/* Returns the largest value that a mapping can give to `output`, or 0 if none drives it. */
static float mapped_reach(const ObjectParams *params, MappingOutput output)
{
    double reach = 0;
    for (size_t i = 0; i < MAPPING_COUNT; i++) {
        if ((MappingOutput)params->mappings[i].output_kind == output) {
            reach = fmax(reach, largest_magnitude(params->mappings[i].scaling.output));
        }
    }
    return (float)reach;
}

/* The distances never shrink, because a glide may start from any earlier value. */
void capacity_request_post(Scene *scene, Change change)
{
    SceneObject *object = scene_object_open(&scene->objects, change.index);
    const ObjectParams *params = &object->params;
    const CapacityRequest last = object->last_request;
    const double extra = change.index >= FIRST_GROUP
                             ? params->group.size * (1 + params->group.swell_depth)
                             : source_extra(params);
    const double grain_distance = object_params_have_insert(params, INSERT_GRAINS)
                                      ? zone_reach(params->grain_zone, params->grain_form)
                                      : 0;
    change.kind = CHANGE_CAPACITY;
    change.capacity = (CapacityRequest){
        .distance = fmaxf(last.distance, (float)position_reach(object)),
        .extra = fmaxf(last.extra, (float)extra),
        .grain_distance = fmaxf(last.grain_distance, (float)grain_distance),
        .room_size = {mapped_reach(params, MAPPING_OUTPUT_ROOM_WIDTH),
                      mapped_reach(params, MAPPING_OUTPUT_ROOM_DEPTH),
                      mapped_reach(params, MAPPING_OUTPUT_ROOM_HEIGHT)},
        .room_scale = mapped_reach(params, MAPPING_OUTPUT_ROOM_SCALE),
        .needs_follower = object_params_need_follower(params),
        .needs_rack = params->rack.chain[0] != INSERT_NONE,
    };
    object->last_request = change.capacity;
    outbox_post(scene->outbox, &change);
}
