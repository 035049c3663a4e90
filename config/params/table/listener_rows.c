/* These rows cover the listener and a head tracker. */
#include "config/params/table/rows.h"

static const Range quaternion[] = {
    {"w", "", -1, 1, false},
    {"x", "", -1, 1, false},
    {"y", "", -1, 1, false},
    {"z", "", -1, 1, false},
};

static const char *const tracker_modes[] = {"scene", "head", NULL};

#define QUATERNION NUMBERS(&quaternion[0], &quaternion[1], &quaternion[2], &quaternion[3])
#define FLIP(axis) "0", SWITCH, IN_SCENE(tracker.flips[axis], as_plain)

/* clang-format off */
static const Parameter rows[] = {
    {"/tracker/mode", "What a tracker's messages turn: the scene, as IEM's do, or the head.",
     "scene", CHOICE(tracker_modes),
     IN_SCENE(tracker.describes_head, as_plain)},
    {"/tracker/flip/yaw", "Reverses the tracker's yaw.", FLIP(0)},
    {"/tracker/flip/pitch", "Reverses its pitch.", FLIP(1)},
    {"/tracker/flip/roll", "Reverses its roll.", FLIP(2)},
    {"/tracker/ypr", "Turns the listener by those rules: left, then front down, then left side up.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = IS_VIEW,
     IN_SCENE(tracker.angles_deg, as_tracked_angles), .change = CHANGE_LISTENER_ROTATION},
    {"/tracker/quat", "The same as a quaternion, with x to the front, y left and z up.",
     "1 0 0 0", QUATERNION, .flags = IS_VIEW,
     IN_SCENE(tracker.quaternion, as_tracked_quaternion), .change = CHANGE_LISTENER_ROTATION},

    {"/listener/xyz", "Where the scene is heard from.",
     "0 0 0", NUMBERS(&x, &y, &z), .flags = GLIDES, POSITION(FORM_CARTESIAN),
     IN_SCENE(listener.position, as_position), .change = CHANGE_LISTENER_POSITION},
    {"/listener/now/xyz", "Where that is at this moment of a glide.",
     NULL, NUMBERS(&x, &y, &z), .reading = READING_LISTENER},
    {"/listener/ypr", "Turn right, then nose up, then right ear down.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(listener.angles, as_angles), .change = CHANGE_LISTENER_ROTATION},
    {"/listener/quat", "The same rotation as a quaternion, right-handed about x, y and z.",
     "1 0 0 0", QUATERNION, .flags = GLIDES | IS_VIEW,
     IN_SCENE(listener.angles, as_quaternion), .change = CHANGE_LISTENER_ROTATION},
    {"/listener/centre", "The rotation that counts as straight ahead.",
     "0 0 0", NUMBERS(&yaw, &pitch, &roll), .flags = GLIDES,
     IN_SCENE(listener.centre, as_angles), .change = CHANGE_LISTENER_ROTATION},
    {"/listener/recentre", "Makes the present rotation the centre.",
     NULL, COMMAND,
     IN_SCENE(listener.centre, as_recentre), .change = CHANGE_LISTENER_ROTATION},
};
/* clang-format on */

const Rows listener_table = {rows, COUNT_OF(rows)};
