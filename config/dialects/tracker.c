/* Translates the OSC messages that head trackers send to the IEM SceneRotator and to SPARTA's
 * plug-ins. Both have x to the front, y to the left and z up.
 * config/params/storage/rotation_storage.c applies the rotation to the listener. */
#include <strings.h>

#include "config/dialects/dialect.h"

#define IEM_PREFIX "/SceneRotator"
#define ANGLES "/tracker/ypr"
#define QUATERNION "/tracker/quat"

enum {
    POSITION_SIZE = 3
};

typedef struct {
    const char *address; /* The sender may put IEM_PREFIX in front of this address. */
    const char *expected;
    /* This is our address for the rotation, or NULL if the message has no rotation. */
    const char *native_address;
    /* The message sets `count` of the rotation's numbers, starting at `first`. */
    size_t first, count;
    bool has_position; /* If this is true, x, y and z come before the rotation. */
} TrackerMessage;

static const TrackerMessage messages[] = {
    {"/ypr", "yaw, pitch and roll", ANGLES, 0, 3, false},
    {"/yaw", "an angle", ANGLES, 0, 1, false},
    {"/pitch", "an angle", ANGLES, 1, 1, false},
    {"/roll", "an angle", ANGLES, 2, 1, false},
    {"/quaternions", "w x y z", QUATERNION, 0, 4, false},
    {"/quaternion", "w x y z", QUATERNION, 0, 4, false},
    {"/quat", "w x y z", QUATERNION, 0, 4, false},
    {"/qw", "a number", QUATERNION, 0, 1, false},
    {"/qx", "a number", QUATERNION, 1, 1, false},
    {"/qy", "a number", QUATERNION, 2, 1, false},
    {"/qz", "a number", QUATERNION, 3, 1, false},
    {"/xyz", "x y z", NULL, 0, 0, true},
    {"/xyzypr", "x y z, then yaw, pitch and roll", ANGLES, 0, 3, true},
    {"/xyzquat", "x y z, then w x y z", QUATERNION, 0, 4, true},
};

static const TrackerMessage *find(const char *address)
{
    if (strncasecmp(address, IEM_PREFIX, strlen(IEM_PREFIX)) == 0) {
        address += strlen(IEM_PREFIX);
    }
    for (size_t i = 0; i < COUNT_OF(messages); i++) {
        if (strcmp(address, messages[i].address) == 0) {
            return &messages[i];
        }
    }
    return NULL;
}

bool tracker_has_address(const char *address)
{
    return find(address) != NULL;
}

bool tracker_translate(const Translation *translation, Error *error)
{
    const TrackerMessage *kind = find(translation->message->address);
    const size_t position_size = kind->has_position ? POSITION_SIZE : 0;
    double given[POSITION_SIZE + MAX_RANGES] = {0};
    if (!dialect_read_numbers(translation->message, 0, given, position_size + kind->count,
                              kind->expected, error)) {
        return false;
    }
    const double position[] = {-given[1], given[0], given[2]};
    if (kind->has_position &&
        !dialect_set_numbers(translation, "/listener/xyz", 0, position, error)) {
        return false;
    }
    if (kind->native_address == NULL) {
        return true;
    }
    double rotation[MAX_RANGES];
    dialect_get_numbers(translation, kind->native_address, 0, rotation);
    memcpy(rotation + kind->first, given + position_size, kind->count * sizeof(double));
    return dialect_set_numbers(translation, kind->native_address, 0, rotation, error);
}
