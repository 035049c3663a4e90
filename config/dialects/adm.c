/* Translates ADM-OSC 1.0. Its axes are the same as ours, but its azimuth and yaw are positive to
 * the left. Its distances are in units of `dmax`, which is a source's `scale`. The listener uses
 * the scale of the first source. */
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "config/dialects/dialect.h"
#include "config/params/settings.h"
#include "osc/pattern.h"

enum {
    /* The longest address, such as /adm/config/obj/1/cartesian, has this many parts. */
    MAX_PARTS = 5,
    DECIMAL = 10,
};

typedef enum {
    UNIT_PLAIN,
    UNIT_LEFTWARD,   /* This is in degrees, positive to the left. */
    UNIT_COORDINATE, /* This goes from -1 to 1. */
    UNIT_DISTANCE,   /* This goes from 0 to 1. */
    UNIT_RADIUS,     /* This goes from 0 to 1, where 0 means our smallest radius. */
    UNIT_WIDTH,      /* This goes from 0 to 1. */
    UNIT_AMPLITUDE,
} Unit;

typedef struct {
    const char *group, *name;
    const char *native_address;
    /* The message has this many numbers, which map to the first numbers of our parameter. If this
     * is 0, the arguments are passed on unchanged. */
    size_t count;
    Unit units[3];
} Property;

static const char object_group[] = "obj";
static const char scale_address[] = "/source/N/scale";
static const char radius_address[] = "/source/N/radius";
static const double full_spread = 100;

static const Property properties[] = {
    {object_group, "xyz", "/source/N/xyz", 3, {UNIT_COORDINATE, UNIT_COORDINATE, UNIT_COORDINATE}},
    {object_group, "xy", "/source/N/xyz", 2, {UNIT_COORDINATE, UNIT_COORDINATE}},
    {object_group, "x", "/source/N/x", 1, {UNIT_COORDINATE}},
    {object_group, "y", "/source/N/y", 1, {UNIT_COORDINATE}},
    {object_group, "z", "/source/N/z", 1, {UNIT_COORDINATE}},
    {object_group, "aed", "/source/N/aed", 3, {UNIT_LEFTWARD, UNIT_PLAIN, UNIT_DISTANCE}},
    {object_group, "azim", "/source/N/azim", 1, {UNIT_LEFTWARD}},
    {object_group, "elev", "/source/N/elev", 1, {UNIT_PLAIN}},
    {object_group, "dist", "/source/N/dist", 1, {UNIT_DISTANCE}},
    {object_group, "w", "/source/N/spread", 1, {UNIT_WIDTH}},
    {object_group, "gain", "/source/N/gain", 1, {UNIT_AMPLITUDE}},
    {object_group, "dref", radius_address, 1, {UNIT_RADIUS}},
    {object_group, "dmax", scale_address, 1, {UNIT_PLAIN}},
    {object_group, "mute", "/source/N/mute", 0, {UNIT_PLAIN}},
    {object_group, "name", "/source/N/name", 0, {UNIT_PLAIN}},
    {"lis", "xyz", "/listener/xyz", 3, {UNIT_COORDINATE, UNIT_COORDINATE, UNIT_COORDINATE}},
    {"lis", "ypr", "/listener/ypr", 3, {UNIT_LEFTWARD, UNIT_PLAIN, UNIT_PLAIN}},
    {"env", "change", "/scene/name", 0, {UNIT_PLAIN}},
};

static double from_adm(double number, Unit unit, double scale)
{
    switch (unit) {
    case UNIT_LEFTWARD:
        return -number;
    case UNIT_COORDINATE:
        return clamp(number, -1, 1) * scale;
    case UNIT_DISTANCE:
    case UNIT_RADIUS:
        return clamp(number, 0, 1) * scale;
    case UNIT_WIDTH:
        return number * full_spread;
    case UNIT_AMPLITUDE:
        return decibels_of(fmax(number, 0));
    default:
        return number;
    }
}

static double to_adm(double number, Unit unit, double scale)
{
    switch (unit) {
    case UNIT_LEFTWARD:
        return 0 - number;
    case UNIT_COORDINATE:
    case UNIT_DISTANCE:
        return clamp(number / scale, -1, 1);
    case UNIT_RADIUS:
        return number <= parameter_named(radius_address)->ranges[0]->lowest
                   ? 0
                   : fmin(number / scale, 1);
    case UNIT_WIDTH:
        return number / full_spread;
    case UNIT_AMPLITUDE:
        return amplitude_of(number);
    default:
        return number;
    }
}

static bool answer(const Translation *translation, const Property *property, size_t index,
                   Error *error)
{
    Value value;
    Message message;
    const Target target = {parameter_named(property->native_address), index};
    settings_read(translation->scene, target, &value, &message, error);
    for (size_t i = 0; i < property->count; i++) {
        message.arguments[i].number =
            to_adm(value.numbers[i], property->units[i], translation->scene->sources[index].scale);
    }
    message.count = property->count > 0 ? property->count : message.count;
    char address[ADDRESS_SIZE];
    if (property->group == object_group) {
        snprintf(address, sizeof address, "/adm/%s/%zu/%s", object_group, index + 1,
                 property->name);
    } else {
        snprintf(address, sizeof address, "/adm/%s/%s", property->group, property->name);
    }
    message.address = address;
    return translation->answer(&message, translation->context, error);
}

/* Sets a source's `dmax`. The normalised position and `dref` stay as they are, so their values in
 * metres change. */
static bool set_dmax(const Translation *translation, size_t index, double metres, Error *error)
{
    const Source *source = &translation->scene->sources[index];
    const Range *range = parameter_named(scale_address)->ranges[0];
    const double scale = clamp(metres, range->lowest, range->highest);
    if (scale == source->scale) {
        return true;
    }
    const bool is_polar = source->position.form == FORM_POLAR;
    double position[3];
    for (size_t i = 0; i < COUNT_OF(position); i++) {
        const bool is_angle = is_polar && i < 2;
        position[i] = source->position.coordinates[i] * (is_angle ? 1 : scale / source->scale);
    }
    const double radius = scale * (source->params.radius >= source->scale
                                       ? 1
                                       : to_adm(source->params.radius, UNIT_RADIUS, source->scale));
    return dialect_set_numbers(translation, is_polar ? "/source/N/aed" : "/source/N/xyz", index,
                               position, error) &&
           dialect_set_numbers(translation, radius_address, index, &radius, error) &&
           dialect_set_numbers(translation, scale_address, index, &scale, error);
}

static bool set(const Translation *translation, const Property *property, size_t index,
                Error *error)
{
    static const char *const expected[] = {"", "a number", "two numbers", "three numbers"};
    const Message *message = translation->message;
    const Target target = {parameter_named(property->native_address), index};
    if (property->count == 0) {
        return translation->set(target, message, translation->context, error);
    }
    double numbers[MAX_RANGES];
    if (property->count < parameter_number_count(target.parameter)) {
        dialect_get_numbers(translation, property->native_address, index, numbers);
    }
    if (!dialect_read_numbers(message, 0, numbers, property->count, expected[property->count],
                              error)) {
        return false;
    }
    if (property->native_address == scale_address) {
        return set_dmax(translation, index, numbers[0], error);
    }
    for (size_t i = 0; i < property->count; i++) {
        numbers[i] =
            from_adm(numbers[i], property->units[i], translation->scene->sources[index].scale);
    }
    return dialect_set_numbers(translation, property->native_address, index, numbers, error);
}

static bool handle(const Translation *translation, const Property *property, size_t index,
                   Error *error)
{
    const bool is_query = translation->message->count == 0 && translation->answer != NULL;
    return is_query ? answer(translation, property, index, error)
                    : set(translation, property, index, error);
}

static bool matches(AddressPart pattern, const char *name)
{
    return pattern_matches(pattern, (AddressPart){name, strlen(name)});
}

static bool handle_objects(const Translation *translation, const Property *property,
                           AddressPart pattern, Error *error)
{
    const size_t source_count = translation->scene->source_count;
    if (pattern.length > 0 && strspn(pattern.text, "0123456789") == pattern.length) {
        const size_t number = strtoul(pattern.text, NULL, DECIMAL);
        return number >= 1 && number <= source_count
                   ? handle(translation, property, number - 1, error)
                   : dialect_missing_source(translation, (double)number, error);
    }
    bool has_match = false;
    for (size_t index = 0; index < source_count; index++) {
        char number[NUMBER_TEXT_SIZE];
        snprintf(number, sizeof number, "%zu", index + 1);
        if (matches(pattern, number)) {
            has_match = true;
            if (!handle(translation, property, index, error)) {
                return false;
            }
        }
    }
    return has_match || translation->ignores_missing_source ||
           FAIL(error, "the pattern matches no source");
}

static bool fail_as_unknown(Error *error)
{
    error_set(error, "not an address of ADM-OSC 1.0; expected /adm/lis/xyz, /adm/lis/ypr, "
                     "/adm/env/change, or /adm/obj/N/ and one of");
    for (size_t i = 0; i < COUNT_OF(properties) && properties[i].group == object_group; i++) {
        error_append(error, " %s", properties[i].name);
    }
    return false;
}

bool adm_translate(const Translation *translation, Error *error)
{
    AddressPart parts[MAX_PARTS];
    const size_t count = address_split(translation->message->address, parts, MAX_PARTS);
    /* Senders of version 0.4 announce whether they will use polar or Cartesian coordinates. We
     * accept both at any time. */
    if (count == MAX_PARTS && matches(parts[1], "config") && matches(parts[4], "cartesian")) {
        return true;
    }
    bool is_known = false;
    for (const Property *property = properties; property < properties + COUNT_OF(properties);
         property++) {
        const bool is_object = property->group == object_group;
        if (count != (is_object ? 4 : 3) || !matches(parts[count - 1], property->name) ||
            !matches(parts[1], property->group)) {
            continue;
        }
        is_known = true;
        if (is_object ? !handle_objects(translation, property, parts[2], error)
                      : !handle(translation, property, 0, error)) {
            return false;
        }
    }
    return is_known || fail_as_unknown(error);
}
