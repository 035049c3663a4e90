/* Parses the command line of `recinto render`. */
#pragma once

#include "base/bounds.h"
#include "config/show/workload.h"

typedef enum {
    BUS_MAIN,
    BUS_HEADPHONES,
    BUS_AMBISONIC,
} BusChoice;

typedef struct {
    SceneOptions scene;
    Workload workload;
    const char *inputs[MAX_SOURCES];
    size_t input_count;
    const char *output;
    const char *ambisonic_input; /* This may be NULL. */
    BusChoice bus;
    bool has_tail;
    double tail_seconds;
    unsigned period;
    unsigned sample_rate; /* 0 means the rate of the first file. */
    bool is_listing_inputs;
} RenderOptions;

/* Works like command_line_read(). Call free(options->scene.settings) afterwards, whatever the
 * result. */
bool render_options_read(RenderOptions *options, int count, char **arguments, int *status);

/* Prints the usage error for a command line with no sound to render or no output file. Returns the
 * exit status. */
int render_usage_error(void);

static inline bool render_has_inputs(const RenderOptions *options)
{
    return options->input_count > 0 || options->ambisonic_input != NULL;
}
