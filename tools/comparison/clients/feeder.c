/* This JACK client plays noise into a program under comparison, and measures what comes out.
 *
 * Usage: feeder LEVEL DESTINATION... -- SOURCE...
 *
 * Each destination port gets its own noise. The first destination's noise is much the loudest, so
 * that it can be followed in the mix. For each line on standard input, the client prints the number
 * of frames processed and the energy from each source port, both counted from the start. */
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/bounds.h"
#include "base/random.h"
#include "tools/comparison/clients/ports.h"

enum {
    NOISE_FRAMES = 1 << 15,
    /* Each destination reads the noise this many frames later than the one before. */
    STAGGER_FRAMES = 509,
    LEAD_GAIN = 32,
};

static float noise[NOISE_FRAMES + MAX_PERIOD];
static size_t destination_count;
static size_t source_count;
static atomic_ulong frames_done;
static _Atomic double energies[MAX_PORTS];

static void process(const float *const *heard, float *const *played, size_t frames)
{
    for (size_t i = 0; i < destination_count; i++) {
        const size_t first = (frames_done + i * STAGGER_FRAMES) % NOISE_FRAMES;
        memcpy(played[i], noise + first, frames * sizeof(float));
    }
    for (size_t frame = 0; frame < frames; frame++) {
        played[0][frame] *= LEAD_GAIN;
    }
    for (size_t i = 0; i < source_count; i++) {
        float energy = 0;
        for (size_t frame = 0; frame < frames; frame++) {
            energy += heard[i][frame] * heard[i][frame];
        }
        energies[i] = energies[i] + (double)energy;
    }
    frames_done += frames;
}

static void report(void)
{
    printf("%lu", (unsigned long)frames_done);
    for (size_t i = 0; i < source_count; i++) {
        printf(" %.17g", (double)energies[i]);
    }
    putchar('\n');
    fflush(stdout);
}

int main(int count, char **arguments)
{
    int divider = 2;
    while (divider < count && strcmp(arguments[divider], "--") != 0) {
        divider++;
    }
    if (divider >= count || divider == 2) {
        exit_with_error("expected LEVEL DESTINATION... -- SOURCE...");
    }
    const double level = strtod(arguments[1], NULL);
    for (size_t i = 0; i < COUNT_OF(noise); i++) {
        noise[i] = (float)(level * (2 * random_uniform(0, i % NOISE_FRAMES) - 1));
    }
    destination_count = (size_t)divider - 2;
    source_count = (size_t)(count - divider) - 1;
    ports_start("feeder", source_count, destination_count, process);
    for (size_t i = 0; i < destination_count; i++) {
        ports_connect_output(i, arguments[2 + i]);
    }
    for (size_t i = 0; i < source_count; i++) {
        ports_connect_input(i, arguments[(size_t)divider + 1 + i]);
    }
    for (int character = getchar(); character != EOF; character = getchar()) {
        if (character == '\n') {
            report();
        }
    }
    ports_stop();
    return EXIT_SUCCESS;
}
