#include "config/parameters.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "config/table/rows.h"

static Parameter all_rows[MAX_PARAMETERS];
static const Parameter *by_address[MAX_PARAMETERS];

const Parameter *const parameters = all_rows;
size_t parameter_count;

static int compare_with_row(const void *address, const void *row)
{
    return strcmp(address, (*(const Parameter *const *)row)->address);
}

static int compare_rows(const void *first, const void *second)
{
    return compare_with_row((*(const Parameter *const *)first)->address, second);
}

/* Runs before main(), so the table never changes while there are threads. */
__attribute__((constructor)) static void join_table(void)
{
    const Rows *const parts[] = {&scene_table, &daemon_table, &motion_table, &effect_table};
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        for (size_t i = 0; i < parts[part]->count; i++) {
            assert(parameter_count < MAX_PARAMETERS);
            all_rows[parameter_count] = parts[part]->rows[i];
            by_address[parameter_count] = &all_rows[parameter_count];
            parameter_count++;
        }
    }
    qsort((void *)by_address, parameter_count, sizeof(const Parameter *), compare_rows);
}

const Parameter *parameter_named(const char *address)
{
    const Parameter *const *found = bsearch(address, (const void *)by_address, parameter_count,
                                            sizeof(const Parameter *), compare_with_row);
    return found != NULL ? *found : NULL;
}

size_t parameter_number_count(const Parameter *parameter)
{
    size_t count = 0;
    while (count < MAX_RANGES && parameter->ranges[count] != NULL) {
        count++;
    }
    return count;
}

bool parameter_has_default(const Parameter *parameter)
{
    return parameter->initial != NULL && parameter->storage != NULL &&
           parameter->scope != SCOPE_SPEAKER && (parameter->flags & IS_VIEW) == 0;
}
