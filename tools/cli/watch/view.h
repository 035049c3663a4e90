/* Lays out the screen of `recinto watch`: the header, the two tables and the rejected messages. */
#pragma once

#include "tools/cli/watch/table.h"
#include "tools/cli/watch/watch_client.h"

typedef struct {
    Table sources;
    Table outputs;
    /* This many rows are scrolled off the top. view_draw() limits it to fit the longer table. */
    size_t scroll;
    /* This many rows of the longer table were shown. */
    size_t screenful;
} View;

void view_draw(View *view, Canvas *canvas, const WatchClient *client);
