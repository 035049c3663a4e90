#include "tools/cli/watch/reasons.h"

#include <stdio.h>
#include <string.h>

#include "dsp/core/decibels.h"

enum {
    REASON_SIZE = 64
};

/* A single gain at or below this level counts as silence. */
static const double faint_db = -60;

static void add_if(Reasons *reasons, bool applies, const char *reason)
{
    const size_t used = strlen(reasons->text);
    if (applies) {
        snprintf(reasons->text + used, LABEL_SIZE - used, "%s%s", used > 0 ? ", " : "", reason);
    }
}

MixSummary mix_summary_of(const DaemonState *state)
{
    MixSummary summary = {.state = state};
    for (size_t i = 0; i < state->status.source_count; i++) {
        summary.has_soloed_source |= state->sources[i].strip.is_soloed;
    }
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const SpeakerState *speaker = &state->speakers[i];
        summary.has_soloed_speaker |=
            speaker->exists && !speaker->is_imaginary && speaker->strip.is_soloed;
    }
    for (size_t i = 0; i < state->status.output_count; i++) {
        summary.has_connected_output |= state->outputs[i].is_connected;
    }
    for (size_t i = 0; i < PHONES_COUNT && daemon_state_has_phones(state); i++) {
        summary.has_connected_output |= state->phones[i].is_connected;
    }
    return summary;
}

static void add_gain(Reasons *reasons, double gain_db, const char *off, const char *low)
{
    add_if(reasons, gain_db <= faint_db, gain_db <= SILENCE_DB ? off : low);
}

static void add_master(Reasons *reasons, const DaemonState *state)
{
    add_if(reasons, state->master.is_muted, "master muted");
    add_gain(reasons, state->master.gain_db, "master gain off", "master gain very low");
}

static void add_strip(Reasons *reasons, const StripState *strip, bool has_solo)
{
    add_if(reasons, strip->is_muted, "muted");
    add_if(reasons, has_solo && !strip->is_soloed, "another is soloed");
    add_gain(reasons, strip->gain_db, "gain off", "gain very low");
}

static void add_phones_gain(Reasons *reasons, const DaemonState *state)
{
    add_gain(reasons, state->phones_gain_db, "headphone gain off", "headphone gain very low");
}

size_t direct_output_of(const DaemonState *state, size_t source_index)
{
    const SourceState *source = &state->sources[source_index];
    if (strcmp(source->method, "direct") != 0 || source->is_lfe || source_is_for_one_ear(source) ||
        daemon_state_is_for_headphones(state)) {
        return 0;
    }
    return source->direct_output != 0 ? source->direct_output : source_index + 1;
}

/* Returns a word for what is wrong with the output, or NULL if nothing is wrong. A disabled
 * loudspeaker is not a fault, because its neighbours play its signal. */
static const char *fault_of_output(const MixSummary *summary, size_t index)
{
    const SpeakerState *speaker = daemon_state_speaker_on(summary->state, index);
    if (speaker == NULL || index >= MAX_OUTPUTS) {
        return "missing";
    }
    if (!speaker->is_enabled) {
        return NULL;
    }
    Reasons own = {0};
    add_strip(&own, &speaker->strip, summary->has_soloed_speaker);
    if (own.text[0] != '\0') {
        return "silenced";
    }
    return summary->state->outputs[index].is_connected ? NULL : "unconnected";
}

static bool is_very_far(const DaemonState *state, const SourceState *source)
{
    const Vector offset = vector_subtract(position_vector(&source->position), state->listener);
    const double distance = vector_length(offset);
    return distance > source->radius &&
           source->rolloff * decibels_of(source->radius / distance) <= faint_db;
}

static void add_route(Reasons *reasons, const MixSummary *summary, size_t index)
{
    const DaemonState *state = summary->state;
    const SourceState *source = &state->sources[index];
    const size_t output = direct_output_of(state, index);
    if (output == 0) {
        const bool is_positioned = !source->is_lfe && !source_is_for_one_ear(source);
        add_if(reasons, is_positioned && is_very_far(state, source), "very far away");
        return;
    }
    const char *fault = fault_of_output(summary, output - 1);
    if (fault != NULL) {
        char reason[REASON_SIZE];
        snprintf(reason, sizeof reason, "output %zu %s", output, fault);
        add_if(reasons, true, reason);
    }
}

static const char *no_signal_reason(const DaemonState *state, const SourceState *source)
{
    if (source->input >= 1 && source->input <= MAX_SOURCES) {
        source = &state->sources[source->input - 1];
    }
    if (source->file[0] != '\0') {
        return source->is_playing ? "no signal" : "file paused";
    }
    return source->meter.is_connected ? "no signal" : "input not connected";
}

Reasons reasons_for_source(const MixSummary *summary, size_t index)
{
    const DaemonState *state = summary->state;
    const SourceState *source = &state->sources[index];
    Reasons reasons = {.is_idle = !meter_has_signal(&source->meter, state->now)};
    add_master(&reasons, state);
    add_if(&reasons, reasons.is_idle, no_signal_reason(state, source));
    add_strip(&reasons, &source->strip, summary->has_soloed_source);
    add_if(&reasons, source->is_parked, "parked");
    add_route(&reasons, summary, index);
    if (daemon_state_is_for_headphones(state)) {
        add_phones_gain(&reasons, state);
    }
    add_if(&reasons, !reasons.is_idle && !summary->has_connected_output, "no output connected");
    return reasons;
}

Reasons reasons_for_output(const MixSummary *summary, size_t index)
{
    const DaemonState *state = summary->state;
    const SpeakerState *speaker = daemon_state_speaker_on(state, index);
    Reasons reasons = {.is_idle = speaker == NULL};
    if (speaker == NULL) {
        add_if(&reasons, true, "no loudspeaker");
        return reasons;
    }
    const Status *status = &state->status;
    if (status->first_output > 0 &&
        (index + 1 < status->first_output || index >= status->last_output)) {
        reasons.is_idle = true;
        add_if(&reasons, true, "on another node");
        return reasons;
    }
    add_master(&reasons, state);
    add_if(&reasons, !state->outputs[index].is_connected, "not connected");
    if (daemon_state_is_for_headphones(state)) {
        add_phones_gain(&reasons, state);
    } else {
        add_strip(&reasons, &speaker->strip, summary->has_soloed_speaker);
        add_if(&reasons, !speaker->is_enabled && !speaker->is_testing, "disabled");
    }
    return reasons;
}

Reasons reasons_for_phones(const MixSummary *summary, size_t index)
{
    Reasons reasons = {0};
    add_master(&reasons, summary->state);
    add_if(&reasons, !summary->state->phones[index].is_connected, "not connected");
    add_if(&reasons, !daemon_state_has_phones(summary->state), "headphone mode off");
    add_phones_gain(&reasons, summary->state);
    return reasons;
}
