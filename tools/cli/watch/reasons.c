#include "tools/cli/watch/reasons.h"

#include <stdio.h>
#include <string.h>

#include "dsp/core/decibels.h"

enum {
    REASON_SIZE = 64
};

/* So much attenuation in one place passes for silence. */
static const double faint_db = -60;

static void add_if(Reasons *reasons, bool applies, const char *reason)
{
    const size_t used = strlen(reasons->text);
    if (applies) {
        snprintf(reasons->text + used, LABEL_SIZE - used, "%s%s", used > 0 ? ", " : "", reason);
    }
}

Survey survey_of(const Mirror *mirror)
{
    Survey survey = {.mirror = mirror};
    for (size_t i = 0; i < mirror->status.source_count; i++) {
        survey.has_soloed_source |= mirror->sources[i].strip.is_soloed;
    }
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const SpeakerState *speaker = &mirror->speakers[i];
        survey.has_soloed_speaker |=
            speaker->exists && !speaker->is_imaginary && speaker->strip.is_soloed;
    }
    for (size_t i = 0; i < mirror->status.output_count; i++) {
        survey.has_connected_output |= mirror->outputs[i].is_connected;
    }
    for (size_t i = 0; i < PHONES_COUNT && mirror_has_phones(mirror); i++) {
        survey.has_connected_output |= mirror->phones[i].is_connected;
    }
    return survey;
}

static void add_gain(Reasons *reasons, double gain_db, const char *off, const char *low)
{
    add_if(reasons, gain_db <= faint_db, gain_db <= SILENCE_DB ? off : low);
}

static void add_master(Reasons *reasons, const Mirror *mirror)
{
    add_if(reasons, mirror->master.is_muted, "master muted");
    add_gain(reasons, mirror->master.gain_db, "master gain off", "master gain very low");
}

static void add_strip(Reasons *reasons, const Strip *strip, bool has_solo)
{
    add_if(reasons, strip->is_muted, "muted");
    add_if(reasons, has_solo && !strip->is_soloed, "another is soloed");
    add_gain(reasons, strip->gain_db, "gain off", "gain very low");
}

static void add_phones_gain(Reasons *reasons, const Mirror *mirror)
{
    add_gain(reasons, mirror->phones_gain_db, "headphone gain off", "headphone gain very low");
}

size_t direct_output_of(const Mirror *mirror, size_t source_index)
{
    const SourceState *source = &mirror->sources[source_index];
    if (strcmp(source->method, "direct") != 0 || source->is_lfe || source_is_for_one_ear(source) ||
        mirror_is_for_headphones(mirror)) {
        return 0;
    }
    return source->direct_output != 0 ? source->direct_output : source_index + 1;
}

/* NULL if nothing is. The neighbours of a disabled loudspeaker play its part. */
static const char *fault_of_output(const Survey *survey, size_t index)
{
    const SpeakerState *speaker = mirror_speaker_on(survey->mirror, index);
    if (speaker == NULL || index >= MAX_OUTPUTS) {
        return "missing";
    }
    if (!speaker->is_enabled) {
        return NULL;
    }
    Reasons own = {0};
    add_strip(&own, &speaker->strip, survey->has_soloed_speaker);
    if (own.text[0] != '\0') {
        return "silenced";
    }
    return survey->mirror->outputs[index].is_connected ? NULL : "unconnected";
}

static bool is_very_far(const Mirror *mirror, const SourceState *source)
{
    const Vector way = vector_subtract(position_vector(&source->position), mirror->listener);
    const double distance = vector_length(way);
    return distance > source->radius &&
           source->rolloff * decibels_of(source->radius / distance) <= faint_db;
}

static void add_route(Reasons *reasons, const Survey *survey, size_t index)
{
    const Mirror *mirror = survey->mirror;
    const SourceState *source = &mirror->sources[index];
    const size_t output = direct_output_of(mirror, index);
    if (output == 0) {
        const bool is_placed = !source->is_lfe && !source_is_for_one_ear(source);
        add_if(reasons, is_placed && is_very_far(mirror, source), "very far away");
        return;
    }
    const char *fault = fault_of_output(survey, output - 1);
    if (fault != NULL) {
        char reason[REASON_SIZE];
        snprintf(reason, sizeof reason, "output %zu %s", output, fault);
        add_if(reasons, true, reason);
    }
}

static const char *why_nothing_comes_in(const Mirror *mirror, const SourceState *source)
{
    if (source->input >= 1 && source->input <= MAX_SOURCES) {
        source = &mirror->sources[source->input - 1];
    }
    if (source->file[0] != '\0') {
        return source->is_playing ? "no signal" : "file paused";
    }
    return source->meter.is_connected ? "no signal" : "input not connected";
}

Reasons reasons_for_source(const Survey *survey, size_t index)
{
    const Mirror *mirror = survey->mirror;
    const SourceState *source = &mirror->sources[index];
    Reasons reasons = {.is_idle = !meter_has_signal(&source->meter, mirror->now)};
    add_master(&reasons, mirror);
    add_if(&reasons, reasons.is_idle, why_nothing_comes_in(mirror, source));
    add_strip(&reasons, &source->strip, survey->has_soloed_source);
    add_if(&reasons, source->is_parked, "parked");
    add_route(&reasons, survey, index);
    if (mirror_is_for_headphones(mirror)) {
        add_phones_gain(&reasons, mirror);
    }
    add_if(&reasons, !reasons.is_idle && !survey->has_connected_output, "no output connected");
    return reasons;
}

Reasons reasons_for_output(const Survey *survey, size_t index)
{
    const Mirror *mirror = survey->mirror;
    const SpeakerState *speaker = mirror_speaker_on(mirror, index);
    Reasons reasons = {.is_idle = speaker == NULL};
    if (speaker == NULL) {
        add_if(&reasons, true, "no loudspeaker");
        return reasons;
    }
    const Status *status = &mirror->status;
    if (status->first_output > 0 &&
        (index + 1 < status->first_output || index >= status->last_output)) {
        reasons.is_idle = true;
        add_if(&reasons, true, "on another node");
        return reasons;
    }
    add_master(&reasons, mirror);
    add_if(&reasons, !mirror->outputs[index].is_connected, "not connected");
    if (mirror_is_for_headphones(mirror)) {
        add_phones_gain(&reasons, mirror);
    } else {
        add_strip(&reasons, &speaker->strip, survey->has_soloed_speaker);
        add_if(&reasons, !speaker->is_enabled && !speaker->is_testing, "disabled");
    }
    return reasons;
}

Reasons reasons_for_phones(const Survey *survey, size_t index)
{
    Reasons reasons = {0};
    add_master(&reasons, survey->mirror);
    add_if(&reasons, !survey->mirror->phones[index].is_connected, "not connected");
    add_if(&reasons, !mirror_has_phones(survey->mirror), "headphone mode off");
    add_phones_gain(&reasons, survey->mirror);
    return reasons;
}
