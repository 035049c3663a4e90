#include "config/composition.h"

#include <stdio.h>
#include <string.h>

#include "config/value.h"
#include "osc/words.h"

/* All but the dials are empty or at the centre, and so all zeros. */
static void put_default(Composition *blank, const Parameter *row)
{
    char line[TEXT_SIZE];
    snprintf(line, sizeof line, "%s %s", row->address, row->initial);
    Message message;
    Value value;
    Error never;
    const size_t dials_end = offsetof(Composition, dials) + sizeof(Dials);
    if (row->offset < dials_end && words_to_message(line, &message, &never) &&
        value_parse(&value, row, &message, FROM_SHOW, &never)) {
        memcpy((char *)blank + row->offset, value.numbers,
               value_number_count(&value, row) * sizeof(double));
    }
}

void compositions_init(Compositions *all)
{
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        if (row->composes) {
            put_default(&all->blank, row);
        }
    }
}

Composition *composition_open(Compositions *all, size_t performer)
{
    if (!all->is_open[performer]) {
        all->each[performer] = all->blank;
        all->is_open[performer] = true;
    }
    return &all->each[performer];
}

void compositions_copy(Compositions *zeros, const Compositions *all)
{
    memcpy(zeros, all, offsetof(Compositions, each));
    for (size_t i = 0; i < MAX_PERFORMERS; i++) {
        if (all->is_open[i]) {
            zeros->each[i] = all->each[i];
        }
    }
}

void compositions_reset(Compositions *all)
{
    for (size_t i = 0; i < MAX_PERFORMERS; i++) {
        if (all->is_open[i]) {
            all->each[i] = all->blank;
        }
    }
}
