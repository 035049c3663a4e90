/* Writes an echo rhythm as a Standard MIDI File of format 0, at 120 beats per minute. */

#include <arpa/inet.h>

#include "tools/cli/echoes/rhythm.h"

enum {
    TICKS_PER_BEAT = 4800,
    TICKS_PER_SECOND = 2 * TICKS_PER_BEAT,
    NOTE_TICKS = TICKS_PER_SECOND / 16,
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    HIGHEST_VELOCITY = 127,
    BITS_PER_DIGIT = 7,
    MORE_DIGITS = 0x80,
    /* An event has a delta time of up to four 7-bit digits, and then three bytes. */
    MAX_EVENT_BYTES = 7,
};

/* These are the white keys upward from middle C. The first is for the direct sound, and the others
 * are for the walls. */
static const uint8_t keys[ARRIVAL_COUNT] = {60, 62, 64, 65, 67, 69, 71};
static const uint8_t tempo[] = {0, 0xFF, 0x51, 3, 0x07, 0xA1, 0x20};
static const uint8_t end_of_track[] = {0, 0xFF, 0x2F, 0};

typedef struct {
    uint32_t tick;
    uint8_t status, key, velocity;
} Event;

/* Sorts events by time. At the same time, a note-off comes before a note-on. */
static int compare_events(const void *first, const void *second)
{
    const Event *a = first;
    const Event *b = second;
    if (a->tick != b->tick) {
        return a->tick < b->tick ? -1 : 1;
    }
    return a->status != b->status ? a->status - b->status : a->key - b->key;
}

static uint32_t onset_of(const Rhythm *rhythm, size_t step, size_t arrival)
{
    const double seconds = (double)step * rhythm->step_seconds +
                           rhythm->stretch * rhythm->steps[step].seconds[arrival];
    return (uint32_t)round(seconds * TICKS_PER_SECOND);
}

/* A synthesiser's amplitude is proportional to the square of the velocity, so the square root makes
 * the notes follow the distance law. */
static uint8_t velocity_of(const Arrivals *step, size_t arrival)
{
    const double amplitude = distance_gain(step->metres[arrival], fmax(step->metres[0], 1), 1);
    return (uint8_t)fmax(1, round(HIGHEST_VELOCITY * sqrt(amplitude)));
}

static void list_events(const Rhythm *rhythm, Event *events)
{
    for (size_t step = 0; step < rhythm->count; step++) {
        for (size_t arrival = 0; arrival < ARRIVAL_COUNT; arrival++) {
            const uint32_t onset = onset_of(rhythm, step, arrival);
            const uint32_t next =
                step + 1 < rhythm->count ? onset_of(rhythm, step + 1, arrival) : 0;
            const uint32_t end =
                next > onset && next < onset + NOTE_TICKS ? next : onset + NOTE_TICKS;
            *events++ =
                (Event){onset, NOTE_ON, keys[arrival], velocity_of(&rhythm->steps[step], arrival)};
            *events++ = (Event){end, NOTE_OFF, keys[arrival], 0};
        }
    }
}

/* Encodes the event at `bytes`, and returns a pointer to the byte after it. */
static uint8_t *put_event(uint8_t *bytes, Event event, uint32_t last_tick)
{
    const uint32_t ticks = event.tick - last_tick;
    for (unsigned shift = 3 * BITS_PER_DIGIT; shift > 0; shift -= BITS_PER_DIGIT) {
        if (ticks >> shift != 0) {
            *bytes++ = (uint8_t)(ticks >> shift | MORE_DIGITS);
        }
    }
    *bytes++ = (uint8_t)(ticks % MORE_DIGITS);
    *bytes++ = event.status;
    *bytes++ = event.key;
    *bytes++ = event.velocity;
    return bytes;
}

static void write_file(FILE *stream, const uint8_t *events, size_t size)
{
    const uint16_t header[] = {0, htons(6), 0, htons(1), htons(TICKS_PER_BEAT)};
    const uint32_t track_size = htonl((uint32_t)(sizeof tempo + size + sizeof end_of_track));
    fputs("MThd", stream);
    fwrite(header, sizeof header, 1, stream);
    fputs("MTrk", stream);
    fwrite(&track_size, sizeof track_size, 1, stream);
    fwrite(tempo, sizeof tempo, 1, stream);
    fwrite(events, 1, size, stream);
    fwrite(end_of_track, sizeof end_of_track, 1, stream);
}

bool rhythm_write_midi(FILE *stream, const void *data, Error *error)
{
    const Rhythm *rhythm = data;
    const size_t count = 2 * rhythm->count * ARRIVAL_COUNT;
    Event *events = ALLOCATE(Event, count);
    uint8_t *bytes = ALLOCATE(uint8_t, count * MAX_EVENT_BYTES);
    const bool has_memory = events != NULL && bytes != NULL;
    if (has_memory) {
        list_events(rhythm, events);
        qsort(events, count, sizeof(Event), compare_events);
        uint8_t *end = bytes;
        for (size_t i = 0; i < count; i++) {
            end = put_event(end, events[i], i > 0 ? events[i - 1].tick : 0);
        }
        write_file(stream, bytes, (size_t)(end - bytes));
    }
    free(events);
    free(bytes);
    return has_memory || FAIL(error, OUT_OF_MEMORY);
}
