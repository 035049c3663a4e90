#include "engine/control/telemetry_reader.h"

#include "dsp/room/shoebox.h"

Arrivals telemetry_arrivals(const Telemetry *telemetry, size_t source)
{
    const Room room = {.size = telemetry_vector(&telemetry->room_size),
                       .centre = telemetry_vector(&telemetry->room_centre),
                       .climate.temperature_celsius =
                           telemetry->params[SCENE_PARAM_ID(space.climate.temperature_celsius)]};
    const Vector listener = telemetry_vector(&telemetry->listener);
    const bool has_doppler = telemetry->sources[source].has_doppler;
    Arrivals arrivals = {.position = telemetry_vector(&telemetry->sources[source].position)};
    for (size_t i = 0; i < ARRIVAL_COUNT; i++) {
        const Vector image =
            i == 0 ? arrivals.position : shoebox_reflect(&room, (Wall)(i - 1), arrivals.position);
        arrivals.metres[i] = vector_length(vector_subtract(image, listener));
        const double travelled = arrivals.metres[i] - (has_doppler ? 0 : arrivals.metres[0]);
        arrivals.seconds[i] = fmax(0, travelled) / air_speed_of_sound(room.climate);
    }
    return arrivals;
}

/* Rounds to a millionth of the unit, which is easy to read and is finer than a frame. */
static double rounded(double number)
{
    return round(number * 1e6) / 1e6;
}

static void get_position(Vector point, CoordinateForm form, Value *value)
{
    const Position cartesian = {FORM_CARTESIAN, {point.x, point.y, point.z}, {0, 0, 0}};
    const Position position = position_in_form(&cartesian, form);
    for (size_t axis = 0; axis < 3; axis++) {
        value->numbers[axis] = rounded(position.coordinates[axis]);
    }
}

static double param_of(const Telemetry *telemetry, Target target)
{
    const size_t id = target.parameter->param;
    return target.parameter->scope == SCOPE_SOURCE ? telemetry->sources[target.index].params[id]
                                                   : telemetry->params[id];
}

static void get_echoes(Arrivals arrivals, Value *value)
{
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        value->numbers[wall] = rounded(arrivals.seconds[1 + wall]);
    }
}

static void get_reading(const Telemetry *telemetry, Target target, Value *value)
{
    const struct SourceTelemetry *source = &telemetry->sources[target.index];
    const ReadingKind kind = target.parameter->reading;
    const SharedVector *const vectors[READING_ROOM_OFFSET + 1] = {
        [READING_XYZ] = &source->position,
        [READING_AED] = &source->position,
        [READING_OWN_POSITION] = &source->own_position,
        [READING_LISTENER] = &telemetry->listener,
        [READING_ROOM_SIZE] = &telemetry->room_size,
        [READING_OWN_ROOM_SIZE] = &telemetry->own_room_size,
        [READING_ROOM_OFFSET] = &telemetry->room_centre,
    };
    switch (kind) {
    case READING_PITCH:
        value->numbers[0] = source->pitch_hz;
        break;
    case READING_LEVEL:
        value->numbers[0] = source->is_animated ? source->level_db : SILENCE_DB;
        break;
    case READING_TONALNESS:
        value->numbers[0] = source->tonalness;
        break;
    case READING_PARAM:
        value->numbers[0] = rounded(param_of(telemetry, target));
        break;
    case READING_ECHOES:
        get_echoes(telemetry_arrivals(telemetry, target.index), value);
        break;
    default:
        get_position(telemetry_vector(vectors[kind]),
                     kind == READING_AED ? FORM_POLAR : FORM_CARTESIAN, value);
    }
}

void telemetry_read(const Telemetry *telemetry, Target target, Value *value, Message *answer)
{
    get_reading(telemetry, target, value);
    answer->count = 0;
    value_to_message(value, target.parameter, answer);
}

/* Returns true if the value has moved. If it differs only by the rounding to a float, the field
 * keeps the value that the user wrote. */
static bool update_field(double *field, double value, double difference)
{
    const bool has_moved = fabs(difference) > 1e-6 * fmax(1, fabs(*field));
    *field = has_moved ? rounded(value) : *field;
    return has_moved;
}

static bool update_angle(double *field, double angle_deg)
{
    return update_field(field, angle_deg, wrap_degrees(angle_deg - *field));
}

static bool apply_progress(Scene *scene, ObjectParams *params, const ObjectProgress *progress)
{
    if (params->trajectory.play != 0 && !progress->plays) {
        params->trajectory.play = 0;
        scene->revision++;
    }
    const double seconds =
        clamp(progress->trajectory_seconds, -LATEST_KEYFRAME_SECONDS, LATEST_KEYFRAME_SECONDS);
    bool has_moved = update_field(&params->trajectory.seek_seconds, seconds,
                                  seconds - params->trajectory.seek_seconds);
    has_moved |= update_angle(&params->group.swell_phase_deg, progress->swell_phase_deg);
    for (size_t axis = 0; axis < 3; axis++) {
        has_moved |= update_angle(&params->angles_deg[axis], progress->angles_deg[axis]);
    }
    return has_moved;
}

bool telemetry_update_scene(const Telemetry *telemetry, bool uses_mark, Scene *scene)
{
    bool has_moved = false;
    for (size_t object_index = 0; object_index < MAX_OBJECTS; object_index++) {
        if (!scene->objects.is_open[object_index]) {
            continue;
        }
        SceneObject *object = &scene->objects.each[object_index];
        const ObjectProgress progress = uses_mark ? telemetry->marked_progress[object_index]
                                                  : telemetry_progress(telemetry, object_index);
        if (progress.stamp == object->stamp) {
            has_moved |= apply_progress(scene, &object->params, &progress);
        }
    }
    return has_moved;
}
