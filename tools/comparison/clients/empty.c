/* This JACK client only fetches its buffers and clears its outputs. It measures the cost that every
 * program in the comparison has to pay.
 *
 * Usage: empty INPUTS OUTPUTS
 *
 * It runs until its standard input ends. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tools/comparison/clients/ports.h"

static size_t output_count;

static void process(const float *const *inputs, float *const *outputs, size_t frames)
{
    (void)inputs;
    for (size_t i = 0; i < output_count; i++) {
        memset(outputs[i], 0, frames * sizeof(float));
    }
}

int main(int count, char **arguments)
{
    if (count != 3) {
        exit_with_error("expected INPUTS OUTPUTS");
    }
    output_count = strtoul(arguments[2], NULL, 10);
    ports_start("empty", strtoul(arguments[1], NULL, 10), output_count, process);
    while (getchar() != EOF) {
    }
    ports_stop();
    return EXIT_SUCCESS;
}
