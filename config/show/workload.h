/* Handles --threads and --outputs, which divide the work among threads and among several
 * computers. */
#pragma once

#include "base/slice.h"
#include "config/show/command_line.h"

#define WORKLOAD_HELP                                                                              \
    "  --threads N             share the sources among so many threads (1)\n"                      \
    "  --outputs FIRST-LAST    play only these outputs of the layout, as in 33-64 (all)\n"

typedef struct {
    unsigned thread_count;
    Slice outputs;
} Workload;

#define DEFAULT_WORKLOAD ((Workload){1, ALL_OUTPUTS})

/* Handles OPTION_THREADS or OPTION_OUTPUTS. */
bool workload_handle_option(Workload *workload, int option, const char *argument, Error *error);

/* Logs a warning if there are more threads than this process has cores. */
void workload_check_cores(const Workload *workload);
