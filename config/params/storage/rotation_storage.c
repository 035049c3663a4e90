/* Defines the storage of the rotations of the listener, the Ambisonic bus and a head tracker. */
#include <string.h>

#include "config/params/storage/storages.h"

static const double min_quaternion_length = 1e-3;

static Rotation listener_rotation(const Listener *listener)
{
    return rotation_after(rotation_inverse(rotation_from_angles(listener->centre)),
                          rotation_from_angles(listener->angles));
}

static void post_rotation(Scene *scene, Change change)
{
    const Rotation rotation = change.kind == CHANGE_LISTENER_ROTATION
                                  ? listener_rotation(&scene->listener)
                                  : rotation_from_angles(scene->hoa_angles);
    change.rotation = (RotationChange){(float)rotation.w, (float)rotation.x, (float)rotation.y,
                                       (float)rotation.z};
    outbox_post(scene->outbox, &change);
}

static void set_angles(Scene *scene, void *field, const Setting *setting)
{
    const double *numbers = setting->value.numbers;
    *(Angles *)field = (Angles){numbers[0], numbers[1], numbers[2]};
    post_rotation(scene, storage_change_for(scene, setting));
}

static void get_angles(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    const Angles *angles = field;
    value->numbers[0] = angles->yaw_deg;
    value->numbers[1] = angles->pitch_deg;
    value->numbers[2] = angles->roll_deg;
}

const Storage as_angles = {.set = set_angles, .get = get_angles};

static double quaternion_length(const double *numbers)
{
    return hypot(hypot(numbers[0], numbers[1]), hypot(numbers[2], numbers[3]));
}

static bool check_quaternion(Setting *setting, Error *error)
{
    double *numbers = setting->value.numbers;
    const double length = quaternion_length(numbers);
    if (length < min_quaternion_length) {
        return FAIL(error, "a quaternion of zeros is no rotation; straight ahead is 1 0 0 0");
    }
    for (size_t i = 0; i < 4; i++) {
        numbers[i] /= length;
    }
    return true;
}

static void set_quaternion(Scene *scene, void *field, const Setting *setting)
{
    const double *numbers = setting->value.numbers;
    const Rotation rotation = {numbers[0], numbers[1], numbers[2], numbers[3]};
    *(Angles *)field = angles_from_rotation(rotation);
    post_rotation(scene, storage_change_for(scene, setting));
}

static void get_quaternion(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    const Rotation rotation = rotation_from_angles(*(const Angles *)field);
    value->numbers[0] = rotation.w;
    value->numbers[1] = rotation.x;
    value->numbers[2] = rotation.y;
    value->numbers[3] = rotation.z;
}

const Storage as_quaternion = {check_quaternion, set_quaternion, get_quaternion};

static void recentre(Scene *scene, void *field, const Setting *setting)
{
    *(Angles *)field = scene->listener.angles;
    post_rotation(scene, storage_change_for(scene, setting));
}

const Storage as_recentre = {.set = recentre};

/* `angles` are the tracker's angles, already converted to Recinto's convention. */
static void follow_tracker(Scene *scene, const Setting *setting, Angles angles)
{
    const Tracker *tracker = &scene->tracker;
    angles.yaw_deg *= tracker->flips[0] != 0 ? -1 : 1;
    angles.pitch_deg *= tracker->flips[1] != 0 ? -1 : 1;
    angles.roll_deg *= tracker->flips[2] != 0 ? -1 : 1;
    if (tracker->describes_head == 0) {
        angles = angles_from_rotation(rotation_inverse(rotation_from_angles(angles)));
    }
    scene->listener.angles = angles;
    Change change = storage_change_for(scene, setting);
    change.seconds = (float)scene->smoothing_seconds;
    post_rotation(scene, change);
}

static void set_tracked_angles(Scene *scene, void *field, const Setting *setting)
{
    const double *numbers = setting->value.numbers;
    memcpy(field, numbers, sizeof scene->tracker.angles_deg);
    follow_tracker(scene, setting, (Angles){-numbers[0], -numbers[1], numbers[2]});
}

const Storage as_tracked_angles = {.set = set_tracked_angles, .get = storage_get_numbers};

/* A quaternion that arrives one component at a time may pass through zero. The listener's rotation
 * then stays as it is. */
static void set_tracked_quaternion(Scene *scene, void *field, const Setting *setting)
{
    const double *numbers = setting->value.numbers;
    memcpy(field, numbers, sizeof scene->tracker.quaternion);
    const double length = quaternion_length(numbers);
    if (length >= min_quaternion_length) {
        const Rotation rotation = {numbers[0] / length, -numbers[2] / length, numbers[1] / length,
                                   numbers[3] / length};
        follow_tracker(scene, setting, angles_from_rotation(rotation));
    }
}

const Storage as_tracked_quaternion = {.set = set_tracked_quaternion, .get = storage_get_numbers};
