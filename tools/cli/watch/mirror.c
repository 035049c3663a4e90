#include "tools/cli/watch/mirror.h"

#include <string.h>

void mirror_clear(Mirror *mirror)
{
    const double now = mirror->now;
    memset(mirror, 0, sizeof *mirror);
    mirror->now = now;
    for (size_t i = 0; i < MAX_SOURCES; i++) {
        mirror->sources[i].meter = meter_at_rest();
    }
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        mirror->outputs[i] = meter_at_rest();
    }
    for (size_t i = 0; i < PHONES_COUNT; i++) {
        mirror->phones[i] = meter_at_rest();
    }
}

void mirror_begin_dump(Mirror *mirror)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        mirror->speakers[i].is_in_dump = false;
    }
}

void mirror_end_dump(Mirror *mirror)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        mirror->speakers[i].exists = mirror->speakers[i].is_in_dump;
    }
}

static bool are_alike(const Rejection *first, const Rejection *second)
{
    return strcmp(first->address, second->address) == 0 &&
           strcmp(first->reason, second->reason) == 0 && strcmp(first->sender, second->sender) == 0;
}

static void remove_rejection(Mirror *mirror, size_t index)
{
    mirror->rejection_count--;
    memmove(&mirror->rejections[index], &mirror->rejections[index + 1],
            (mirror->rejection_count - index) * sizeof(Rejection));
}

/* A controller that repeats one mistake must not push the others out. */
void mirror_add_rejection(Mirror *mirror, const Rejection *rejection)
{
    for (size_t i = 0; i < mirror->rejection_count; i++) {
        if (are_alike(&mirror->rejections[i], rejection)) {
            remove_rejection(mirror, i);
            break;
        }
    }
    if (mirror->rejection_count == KEPT_REJECTIONS) {
        remove_rejection(mirror, 0);
    }
    mirror->rejections[mirror->rejection_count++] = *rejection;
}

const SpeakerState *mirror_speaker_on(const Mirror *mirror, size_t output)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        const SpeakerState *speaker = &mirror->speakers[i];
        if (speaker->exists && !speaker->is_imaginary && speaker->output == output + 1) {
            return speaker;
        }
    }
    return NULL;
}

bool mirror_is_for_headphones(const Mirror *mirror)
{
    return strcmp(mirror->status.layout, "headphones") == 0;
}

bool mirror_has_monitor(const Mirror *mirror)
{
    return !mirror_is_for_headphones(mirror) && strcmp(mirror->phones_mode, "off") != 0;
}

bool mirror_has_phones(const Mirror *mirror)
{
    return mirror_is_for_headphones(mirror) || mirror_has_monitor(mirror);
}

bool source_is_for_one_ear(const SourceState *source)
{
    return strcmp(source->ear, "left") == 0 || strcmp(source->ear, "right") == 0;
}
