/* Provides a JACK client with numbered ports, which the comparison's own programs share. */
#pragma once

#include <stddef.h>

enum {
    MAX_PORTS = 1024,
};

typedef void PortsProcess(const float *const *inputs, float *const *outputs, size_t frames);

/* Registers the ports in_1... and out_1..., and starts calling `process`. Ends the program on
 * failure. */
void ports_start(const char *name, size_t input_count, size_t output_count, PortsProcess *process);

/* These connect one of the client's own ports, numbered from 0. They end the program on failure. */
void ports_connect_input(size_t input, const char *source);
void ports_connect_output(size_t output, const char *destination);

void ports_stop(void);

/* Prints the reason and ends the program. */
__attribute__((noreturn)) void exit_with_error(const char *reason);
