#include "tools/cli/watch/state_update.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/file_path.h"
#include "base/text.h"

typedef enum {
    FIELD_NUMBER,
    FIELD_COUNT,
    FIELD_SWITCH,
    FIELD_LABEL,
    FIELD_FILE_NAME,
} FieldType;

typedef struct {
    const char *name; /* NULL ends a table. */
    FieldType type;
    size_t offset;
} Field;

static const Field scene_fields[] = {
    {"/master/gain", FIELD_NUMBER, offsetof(DaemonState, master.gain_db)},
    {"/master/mute", FIELD_SWITCH, offsetof(DaemonState, master.is_muted)},
    {"/master/dim", FIELD_SWITCH, offsetof(DaemonState, is_dimmed)},
    {"/master/limiter", FIELD_SWITCH, offsetof(DaemonState, has_limiter)},
    {"/meter/limiter", FIELD_NUMBER, offsetof(DaemonState, limiting_db)},
    {"/cue/current", FIELD_COUNT, offsetof(DaemonState, cue)},
    {"/headphones/mode", FIELD_LABEL, offsetof(DaemonState, phones_mode)},
    {"/headphones/gain", FIELD_NUMBER, offsetof(DaemonState, phones_gain_db)},
    {0},
};

static const Field source_fields[] = {
    {"/name", FIELD_LABEL, offsetof(SourceState, name)},
    {"/method", FIELD_LABEL, offsetof(SourceState, method)},
    {"/ear", FIELD_LABEL, offsetof(SourceState, ear)},
    {"/gain", FIELD_NUMBER, offsetof(SourceState, strip.gain_db)},
    {"/mute", FIELD_SWITCH, offsetof(SourceState, strip.is_muted)},
    {"/solo", FIELD_SWITCH, offsetof(SourceState, strip.is_soloed)},
    {"/radius", FIELD_NUMBER, offsetof(SourceState, radius)},
    {"/rolloff", FIELD_NUMBER, offsetof(SourceState, rolloff)},
    {"/speaker", FIELD_COUNT, offsetof(SourceState, direct_output)},
    {"/input", FIELD_COUNT, offsetof(SourceState, input)},
    {"/lfe", FIELD_SWITCH, offsetof(SourceState, is_lfe)},
    {"/parked", FIELD_SWITCH, offsetof(SourceState, is_parked)},
    {"/file", FIELD_FILE_NAME, offsetof(SourceState, file)},
    {"/play", FIELD_SWITCH, offsetof(SourceState, is_playing)},
    {0},
};

static const Field speaker_fields[] = {
    {"/name", FIELD_LABEL, offsetof(SpeakerState, name)},
    {"/out", FIELD_COUNT, offsetof(SpeakerState, output)},
    {"/gain", FIELD_NUMBER, offsetof(SpeakerState, strip.gain_db)},
    {"/mute", FIELD_SWITCH, offsetof(SpeakerState, strip.is_muted)},
    {"/solo", FIELD_SWITCH, offsetof(SpeakerState, strip.is_soloed)},
    {"/enable", FIELD_SWITCH, offsetof(SpeakerState, is_enabled)},
    {"/imaginary", FIELD_SWITCH, offsetof(SpeakerState, is_imaginary)},
    {"/test", FIELD_SWITCH, offsetof(SpeakerState, is_testing)},
    {0},
};

static const Field status_fields[] = {
    {"layout", FIELD_FILE_NAME, offsetof(Status, layout)},
    {"score", FIELD_LABEL, offsetof(Status, score)},
    {"jack", FIELD_LABEL, offsetof(Status, jack)},
    {"sources", FIELD_COUNT, offsetof(Status, source_count)},
    {"outputs", FIELD_COUNT, offsetof(Status, output_count)},
    {"first", FIELD_COUNT, offsetof(Status, first_output)},
    {"last", FIELD_COUNT, offsetof(Status, last_output)},
    {"rate", FIELD_NUMBER, offsetof(Status, rate)},
    {"period", FIELD_NUMBER, offsetof(Status, period)},
    {"seconds", FIELD_NUMBER, offsetof(Status, seconds)},
    {"load", FIELD_NUMBER, offsetof(Status, load)},
    {"xruns", FIELD_NUMBER, offsetof(Status, xruns)},
    {"rejoins", FIELD_NUMBER, offsetof(Status, rejoins)},
    {"lost", FIELD_NUMBER, offsetof(Status, lost)},
    {"refused", FIELD_NUMBER, offsetof(Status, refused)},
    {"late", FIELD_NUMBER, offsetof(Status, late)},
    {"underruns", FIELD_NUMBER, offsetof(Status, underruns)},
    {"gaps", FIELD_NUMBER, offsetof(Status, gaps)},
    {"dropouts", FIELD_NUMBER, offsetof(Status, dropouts)},
    {"rejected", FIELD_NUMBER, offsetof(Status, rejected)},
    {"recording", FIELD_NUMBER, offsetof(Status, recordings)},
    {"loading", FIELD_SWITCH, offsetof(Status, is_loading)},
    {0},
};

static const struct {
    const char *name;
    CoordinateForm form;
    size_t first;
    size_t count;
} position_parts[] = {
    {"/aed", FORM_POLAR, 0, 3},   {"/azim", FORM_POLAR, 0, 1},    {"/elev", FORM_POLAR, 1, 1},
    {"/dist", FORM_POLAR, 2, 1},  {"/xyz", FORM_CARTESIAN, 0, 3}, {"/x", FORM_CARTESIAN, 0, 1},
    {"/y", FORM_CARTESIAN, 1, 1}, {"/z", FORM_CARTESIAN, 2, 1},
};

/* Returns the argument at `index`, clamped so that it is safe to convert to an integer. Returns 0
 * if the argument is missing or is not a finite number. */
static double number_at(const Message *message, size_t index)
{
    if (index >= message->count || !isfinite(message->arguments[index].number)) {
        return 0;
    }
    return clamp(message->arguments[index].number, INT32_MIN, INT32_MAX);
}

static const char *text_at(const Message *message, size_t index)
{
    const bool is_text = index < message->count && message->arguments[index].type == ARGUMENT_TEXT;
    return is_text ? message->arguments[index].text : "";
}

static void set_field(void *record, const Field *fields, const char *name, const Message *message,
                      size_t index)
{
    const Field *field = fields;
    while (field->name != NULL && strcmp(field->name, name) != 0) {
        field++;
    }
    if (field->name == NULL) {
        return;
    }
    void *value = (char *)record + field->offset;
    switch (field->type) {
    case FIELD_NUMBER:
        *(double *)value = number_at(message, index);
        break;
    case FIELD_COUNT:
        *(size_t *)value = (size_t)fmax(0, number_at(message, index));
        break;
    case FIELD_SWITCH:
        *(bool *)value = number_at(message, index) != 0;
        break;
    case FIELD_LABEL:
        text_copy(value, LABEL_SIZE, text_at(message, index));
        break;
    case FIELD_FILE_NAME:
        text_copy(value, LABEL_SIZE, file_name_of(text_at(message, index)));
        break;
    }
}

static void update_status(Status *status, const Message *message)
{
    for (size_t i = 0; i + 1 < message->count; i += 2) {
        set_field(status, status_fields, text_at(message, i), message, i + 1);
    }
    status->source_count = smaller(status->source_count, MAX_SOURCES);
    status->output_count = smaller(status->output_count, MAX_OUTPUTS);
}

static void add_rejection(DaemonState *state, const Message *message)
{
    RejectionText rejection;
    text_copy(rejection.address, LABEL_SIZE, text_at(message, 0));
    text_copy(rejection.reason, LABEL_SIZE, text_at(message, 1));
    text_copy(rejection.sender, LABEL_SIZE, text_at(message, 2));
    daemon_state_add_rejection(state, &rejection);
}

static void update_source(SourceState *source, const char *name, const Message *message)
{
    static const char now[] = "/now";
    const bool is_now = strncmp(name, now, strlen(now)) == 0;
    const char *part = name + (is_now ? strlen(now) : 0);
    source->has_live_position |= is_now;
    for (size_t i = 0; i < COUNT_OF(position_parts) && is_now == source->has_live_position; i++) {
        if (strcmp(part, position_parts[i].name) != 0) {
            continue;
        }
        source->position = position_in_form(&source->position, position_parts[i].form);
        for (size_t axis = 0; axis < position_parts[i].count; axis++) {
            source->position.coordinates[position_parts[i].first + axis] = number_at(message, axis);
        }
    }
    set_field(source, source_fields, name, message, 0);
}

static void update_speaker(SpeakerState *speaker, const char *name, const Message *message)
{
    speaker->exists = true;
    speaker->is_in_dump = true;
    set_field(speaker, speaker_fields, name, message, 0);
}

static void update_meter(Meter *meter, const Message *message, double now)
{
    meter_set(meter, number_at(message, 0), now);
    meter->is_connected = number_at(message, 1) != 0;
}

typedef struct {
    size_t index;
    const char *rest;
} Numbered;

/* Returns true if the address begins with `prefix` and a number from 1 to `count`. `numbered` then
 * has the index from 0, and the rest of the address. */
static bool is_numbered(const char *address, const char *prefix, size_t count, Numbered *numbered)
{
    const size_t length = strlen(prefix);
    if (strncmp(address, prefix, length) != 0 || !isdigit((unsigned char)address[length])) {
        return false;
    }
    char *rest = NULL;
    const size_t number = strtoul(address + length, &rest, 10);
    *numbered = (Numbered){number - 1, rest};
    return number >= 1 && number <= count;
}

void daemon_state_update(DaemonState *state, const Message *message)
{
    const char *address = message->address;
    Numbered found;
    if (is_numbered(address, "/source/", MAX_SOURCES, &found)) {
        update_source(&state->sources[found.index], found.rest, message);
    } else if (is_numbered(address, "/speaker/", MAX_OUTPUTS, &found)) {
        update_speaker(&state->speakers[found.index], found.rest, message);
    } else if (is_numbered(address, "/meter/source/", MAX_SOURCES, &found)) {
        update_meter(&state->sources[found.index].meter, message, state->now);
    } else if (is_numbered(address, "/meter/file/", MAX_SOURCES, &found)) {
        state->sources[found.index].file_seconds = number_at(message, 0);
    } else if (is_numbered(address, "/meter/out/", MAX_OUTPUTS, &found)) {
        update_meter(&state->outputs[found.index], message, state->now);
    } else if (is_numbered(address, "/meter/phones/", PHONES_COUNT, &found)) {
        update_meter(&state->phones[found.index], message, state->now);
    } else if (strcmp(address, "/listener/xyz") == 0) {
        state->listener =
            (Vector){number_at(message, 0), number_at(message, 1), number_at(message, 2)};
    } else if (strcmp(address, "/status") == 0) {
        update_status(&state->status, message);
    } else if (strcmp(address, "/rejected") == 0) {
        add_rejection(state, message);
    } else {
        set_field(state, scene_fields, address, message, 0);
    }
}
