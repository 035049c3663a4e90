/* Translates SpatGRIS's OSC message /spat/serv. Its axes and its azimuth are the same as ours, and
 * its distances are in units of a source's `scale`. */
#include <stdio.h>
#include <strings.h>

#include "base/text.h"
#include "config/dialects/dialect.h"

static const double max_radius = 3;
static const double max_coordinate = 1.6667;
static const double full_spread = 100;
static const double full_legacy_horizontal_span = 2;
static const double full_legacy_vertical_span = 0.5;

/* SpatGRIS has two panning modes, dome and cube. These are our nearest methods. */
static const char dome_method[] = "vbap";
static const char cube_method[] = "dbap";

enum {
    /* A message begins with two arguments: the command word and the source's number. */
    PREFIX_SIZE = 2,
    POSITION_SIZE = 5,
    LEGACY_SIZE = 7,
    ALPHA_BITS = 8,
};

typedef struct {
    const Translation *translation;
    const char *expected;
    size_t source;
} Call;

typedef bool Action(const Call *call, Error *error);

static double scale_of(const Call *call)
{
    return call->translation->scene->sources[call->source].scale;
}

static bool set_position(const Call *call, const char *address, const double *position,
                         double horizontal_span, double vertical_span, Error *error)
{
    const double spread = full_spread * fmax(horizontal_span, vertical_span);
    return dialect_set_numbers(call->translation, address, call->source, position, error) &&
           (spread == call->translation->scene->sources[call->source].params.spread_percent ||
            dialect_set_numbers(call->translation, "/source/N/spread", call->source, &spread,
                                error));
}

/* Writes azimuth, elevation and distance. An elevation past a pole, or a negative radius, gives a
 * position on the opposite side. */
static void to_aed(Polar polar, double *aed)
{
    if (polar.distance < 0) {
        polar = (Polar){polar.azimuth_deg + 180, -polar.elevation_deg, -polar.distance};
    }
    const double elevation_deg = wrap_degrees(polar.elevation_deg);
    const bool is_past_pole = fabs(elevation_deg) > 90;
    aed[0] = polar.azimuth_deg + (is_past_pole ? 180 : 0);
    aed[1] = is_past_pole ? copysign(180, elevation_deg) - elevation_deg : elevation_deg;
    aed[2] = polar.distance;
}

static bool read_position(const Call *call, double *numbers, Error *error)
{
    return dialect_read_numbers(call->translation->message, PREFIX_SIZE, numbers, POSITION_SIZE,
                                call->expected, error);
}

/* `full_turn` is the size of a full circle in the message's unit: 360 or 2 pi. */
static double to_degrees(double angle, double full_turn)
{
    return remainder(angle, full_turn) * (360 / full_turn);
}

static bool set_polar(const Call *call, double full_turn, Error *error)
{
    double given[POSITION_SIZE];
    if (!read_position(call, given, error)) {
        return false;
    }
    const double distance = clamp(given[2], -max_radius, max_radius) * scale_of(call);
    double aed[3];
    to_aed((Polar){to_degrees(given[0], full_turn), to_degrees(given[1], full_turn), distance},
           aed);
    return set_position(call, "/source/N/aed", aed, given[3], given[4], error);
}

static bool set_radians(const Call *call, Error *error)
{
    return set_polar(call, 2 * M_PI, error);
}

static bool set_degrees(const Call *call, Error *error)
{
    return set_polar(call, 360, error);
}

static bool set_in_cube(const Call *call, Vector point, double horizontal_span,
                        double vertical_span, Error *error)
{
    double xyz[] = {point.x, point.y, point.z};
    for (size_t i = 0; i < COUNT_OF(xyz); i++) {
        xyz[i] = clamp(xyz[i], -max_coordinate, max_coordinate) * scale_of(call);
    }
    return set_position(call, "/source/N/xyz", xyz, horizontal_span, vertical_span, error);
}

static bool set_cartesian(const Call *call, Error *error)
{
    double given[POSITION_SIZE];
    return read_position(call, given, error) &&
           set_in_cube(call, (Vector){given[0], given[1], given[2]}, given[3], given[4], error);
}

static bool is_in_cube(const Call *call)
{
    const char *const *methods = parameter_named("/source/N/method")->choices;
    const Source *source = &call->translation->scene->sources[call->source];
    return strcmp(methods[(size_t)source->method], cube_method) == 0;
}

/* Handles the legacy message, which has no command word. The gain at its end may be missing. We
 * never use the gain, because ControlGRIS always sends 0 there. */
static bool set_legacy(const Call *call, Error *error)
{
    const Message *message = call->translation->message;
    const size_t count = message->count == LEGACY_SIZE - 1 ? LEGACY_SIZE - 2 : LEGACY_SIZE - 1;
    double given[LEGACY_SIZE];
    if (!dialect_read_numbers(message, 1, given, count, call->expected, error)) {
        return false;
    }
    const double azimuth_deg = to_degrees(given[0], 2 * M_PI);
    const double zenith_deg = to_degrees(given[1], 2 * M_PI);
    const double horizontal_span = given[2] / full_legacy_horizontal_span;
    const double vertical_span = given[3] / full_legacy_vertical_span;
    if (is_in_cube(call)) {
        Vector point = vector_from_polar((Polar){azimuth_deg, 0, given[4]});
        point.z = 1 - zenith_deg / 90;
        return set_in_cube(call, point, horizontal_span, vertical_span, error);
    }
    double aed[3];
    to_aed((Polar){azimuth_deg, 90 - zenith_deg, scale_of(call)}, aed);
    return set_position(call, "/source/N/aed", aed, horizontal_span, vertical_span, error);
}

static bool park(const Call *call, Error *error)
{
    return dialect_read_numbers(call->translation->message, PREFIX_SIZE, NULL, 0, call->expected,
                                error) &&
           dialect_set_numbers(call->translation, "/source/N/parked", call->source, &(double){1},
                               error);
}

static bool set_method(const Call *call, Error *error)
{
    const Message *message = call->translation->message;
    char number[NUMBER_TEXT_SIZE];
    const char *name = message->count == PREFIX_SIZE + 1
                           ? argument_as_text(&message->arguments[PREFIX_SIZE], number)
                           : "";
    const bool is_dome = strcasecmp(name, "dome") == 0;
    if (!is_dome && strcasecmp(name, "cube") != 0) {
        return FAIL(error, "expected %s", call->expected);
    }
    return dialect_set_text(call->translation, "/source/N/method", call->source,
                            is_dome ? dome_method : cube_method, error);
}

static bool set_colour(const Call *call, Error *error)
{
    double rgba = 0;
    if (!dialect_read_numbers(call->translation->message, PREFIX_SIZE, &rgba, 1, call->expected,
                              error)) {
        return false;
    }
    const uint32_t bits = (uint32_t)(int64_t)clamp(rgba, INT32_MIN, UINT32_MAX);
    char colour[COLOUR_SIZE];
    snprintf(colour, sizeof colour, "#%06x", bits >> ALPHA_BITS);
    return dialect_set_text(call->translation, "/source/N/colour", call->source, colour, error);
}

typedef struct {
    const char *expected; /* This usage text begins with the command word. */
    Action *action;
    double first_number; /* The command gives this number to the first source. */
} Command;

static const Command commands[] = {
    {"pol ID AZIMUTH ELEVATION RADIUS HSPAN VSPAN", set_radians, 1},
    {"deg ID AZIMUTH ELEVATION RADIUS HSPAN VSPAN", set_degrees, 1},
    {"car ID X Y Z HSPAN VSPAN", set_cartesian, 1},
    {"clr ID", park, 1},
    {"alg ID dome, or alg ID cube", set_method, 1},
    {"colour ID RGBA", set_colour, 0},
    {"reset ID", park, 0},
};

static const Command legacy = {
    "pol, deg, car, clr, alg, colour or reset; or ID AZIMUTH ZENITH HSPAN VSPAN DISTANCE GAIN",
    set_legacy, 0};

static const Command *command_of(const Message *message)
{
    const Argument *first = &message->arguments[0];
    for (size_t i = 0; message->count > 0 && i < COUNT_OF(commands); i++) {
        const size_t length = strcspn(commands[i].expected, " ");
        if (first->type == ARGUMENT_TEXT && strlen(first->text) == length &&
            strncasecmp(first->text, commands[i].expected, length) == 0) {
            return &commands[i];
        }
    }
    return &legacy;
}

bool spatgris_translate(const Translation *translation, Error *error)
{
    const Message *message = translation->message;
    const Command *command = command_of(message);
    const size_t id_index = command == &legacy ? 0 : 1;
    double id = 0;
    if (message->count <= id_index ||
        !argument_as_number(&message->arguments[id_index], &id, error)) {
        return FAIL(error, "expected %s", command->expected);
    }
    const double source = round(id) - command->first_number;
    if (source < 0 || source >= (double)translation->scene->source_count) {
        return dialect_missing_source(translation, source + 1, error);
    }
    return command->action(&(Call){translation, command->expected, (size_t)source}, error);
}
