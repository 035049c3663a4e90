/* Joins the rows into the one table that parameters.h declares, and finds a row by its address. */
#include <assert.h>
#include <string.h>

#include "config/params/table/rows.h"

enum {
    SLOT_COUNT = 4 * MAX_PARAMETERS
};

static Parameter all_rows[MAX_PARAMETERS];
/* This is a hash table with linear probing, because every message needs a lookup by address. */
static const Parameter *by_address[SLOT_COUNT];

const Parameter *const parameters = all_rows;
size_t parameter_count;

/* Returns the slot that holds the address, or the empty slot where it belongs. */
static const Parameter **slot_of(const char *address)
{
    size_t slot = 0;
    for (const char *letter = address; *letter != '\0'; letter++) {
        slot = 31 * slot + (unsigned char)*letter;
    }
    slot %= SLOT_COUNT;
    while (by_address[slot] != NULL && strcmp(by_address[slot]->address, address) != 0) {
        slot = (slot + 1) % SLOT_COUNT;
    }
    return &by_address[slot];
}

/* Runs before main(), so the table never changes while there are threads. */
__attribute__((constructor)) static void join_tables(void)
{
    const Rows *const tables[] = {
        &scene_table,    &source_table,     &source_param_table, &playback_table,
        &listener_table, &rig_table,        &room_table,         &output_table,
        &daemon_table,   &automation_table, &effect_table,
    };
    for (size_t table = 0; table < COUNT_OF(tables); table++) {
        for (size_t i = 0; i < tables[table]->count; i++) {
            assert(parameter_count < MAX_PARAMETERS);
            Parameter *row = &all_rows[parameter_count++];
            *row = tables[table]->rows[i];
            *slot_of(row->address) = row;
        }
    }
}

const Parameter *parameter_named(const char *address)
{
    return *slot_of(address);
}
