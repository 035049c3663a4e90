#include "config/show/workload.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/log.h"
#include "base/os/cores.h"

/* Reads an output number and advances `*text` past it. Returns 0 if there is no number. */
static unsigned long read_output(const char **text)
{
    char *end = (char *)*text;
    const unsigned long number = isdigit((unsigned char)**text) ? strtoul(*text, &end, 10) : 0;
    *text = end;
    return number;
}

static bool parse_outputs(Slice *outputs, const char *argument, Error *error)
{
    const char *text = argument;
    const unsigned long first = read_output(&text);
    unsigned long last = first;
    if (*text == '-') {
        text++;
        last = read_output(&text);
    }
    if (*text != '\0' || first < 1 || last < first || last > MAX_OUTPUTS) {
        return FAIL(error, "--outputs is '%s'; expected FIRST-LAST within 1 to %d, as in 33-64",
                    argument, MAX_OUTPUTS);
    }
    *outputs = (Slice){first - 1, last};
    return true;
}

bool workload_handle_option(Workload *workload, int option, const char *argument, Error *error)
{
    if (option == OPTION_OUTPUTS) {
        return parse_outputs(&workload->outputs, argument, error);
    }
    return option_to_integer("--threads", argument, 1, MAX_THREADS, &workload->thread_count, error);
}

void workload_check_cores(const Workload *workload)
{
    const CoreSet cores = os_cores_allowed();
    const size_t count = os_cores_count(&cores);
    if (count > 0 && workload->thread_count > count) {
        log_line(
            "--threads is %u, which is more than the cores (%zu); it will be faster with fewer",
            workload->thread_count, count);
    }
}
