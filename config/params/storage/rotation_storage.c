/* Defines the storage of the rotations of the listener, the Ambisonic bus and a head tracker. */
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

static void post_setting(Scene *scene, const Setting *setting)
{
    post_rotation(scene, storage_change_for(scene, setting));
}

_Static_assert(sizeof(Angles) == 3 * sizeof(double), "angles are stored as plain numbers");
const Storage as_angles = {.after_set = post_setting};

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

static void set_quaternion(Scene *scene, const Setting *setting)
{
    (void)scene;
    const double *numbers = setting->value.numbers;
    const Rotation rotation = {numbers[0], numbers[1], numbers[2], numbers[3]};
    *(Angles *)setting->field = angles_from_rotation(rotation);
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

const Storage as_quaternion = {.check = check_quaternion,
                               .set = set_quaternion,
                               .get = get_quaternion,
                               .after_set = post_setting};

static void recentre(Scene *scene, const Setting *setting)
{
    *(Angles *)setting->field = scene->listener.angles;
}

const Storage as_recentre = {.set = recentre, .after_set = post_setting};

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

static void follow_tracked_angles(Scene *scene, const Setting *setting)
{
    const double *numbers = setting->value.numbers;
    follow_tracker(scene, setting, (Angles){-numbers[0], -numbers[1], numbers[2]});
}

const Storage as_tracked_angles = {.after_set = follow_tracked_angles};

/* A quaternion that arrives one component at a time may pass through zero. The listener's rotation
 * then stays as it is. */
static void follow_tracked_quaternion(Scene *scene, const Setting *setting)
{
    const double *numbers = setting->value.numbers;
    const double length = quaternion_length(numbers);
    if (length >= min_quaternion_length) {
        const Rotation rotation = {numbers[0] / length, -numbers[2] / length, numbers[1] / length,
                                   numbers[3] / length};
        follow_tracker(scene, setting, angles_from_rotation(rotation));
    }
}

const Storage as_tracked_quaternion = {.after_set = follow_tracked_quaternion};
