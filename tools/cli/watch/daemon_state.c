#include "tools/cli/watch/daemon_state.h"

#include <string.h>

void daemon_state_clear(DaemonState *state)
{
    const double now = state->now;
    memset(state, 0, sizeof *state);
    state->now = now;
    for (size_t i = 0; i < MAX_SOURCES; i++) {
        state->sources[i].meter = meter_silent();
    }
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        state->outputs[i] = meter_silent();
    }
    for (size_t i = 0; i < PHONES_COUNT; i++) {
        state->phones[i] = meter_silent();
    }
}

void daemon_state_begin_dump(DaemonState *state)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        state->speakers[i].is_in_dump = false;
    }
}

void daemon_state_end_dump(DaemonState *state)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        state->speakers[i].exists = state->speakers[i].is_in_dump;
    }
}

static bool are_equal(const RejectionText *first, const RejectionText *second)
{
    return strcmp(first->address, second->address) == 0 &&
           strcmp(first->reason, second->reason) == 0 && strcmp(first->sender, second->sender) == 0;
}

static void remove_rejection(DaemonState *state, size_t index)
{
    state->rejection_count--;
    memmove(&state->rejections[index], &state->rejections[index + 1],
            (state->rejection_count - index) * sizeof(RejectionText));
}

/* An equal rejection is removed first, so that a controller that repeats one mistake cannot push
 * the other rejections out of the list. */
void daemon_state_add_rejection(DaemonState *state, const RejectionText *rejection)
{
    for (size_t i = 0; i < state->rejection_count; i++) {
        if (are_equal(&state->rejections[i], rejection)) {
            remove_rejection(state, i);
            break;
        }
    }
    if (state->rejection_count == KEPT_REJECTIONS) {
        remove_rejection(state, 0);
    }
    state->rejections[state->rejection_count++] = *rejection;
}

const SpeakerState *daemon_state_speaker_on(const DaemonState *state, size_t output)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const SpeakerState *speaker = &state->speakers[i];
        if (speaker->exists && !speaker->is_imaginary && speaker->output == output + 1) {
            return speaker;
        }
    }
    return NULL;
}

bool daemon_state_is_for_headphones(const DaemonState *state)
{
    return strcmp(state->status.layout, "headphones") == 0;
}

bool daemon_state_has_monitor(const DaemonState *state)
{
    return !daemon_state_is_for_headphones(state) && strcmp(state->phones_mode, "off") != 0;
}

bool daemon_state_has_phones(const DaemonState *state)
{
    return daemon_state_is_for_headphones(state) || daemon_state_has_monitor(state);
}

bool source_is_for_one_ear(const SourceState *source)
{
    return strcmp(source->ear, "left") == 0 || strcmp(source->ear, "right") == 0;
}
