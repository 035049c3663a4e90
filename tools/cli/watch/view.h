/* Shares a page out between the header, the tables and the rejected messages. */
#pragma once

#include "tools/cli/watch/table.h"
#include "tools/cli/watch/watch_client.h"

typedef struct {
    Table sources;
    Table outputs;
    /* How many rows are above the top. Drawing brings it back within the longer table. */
    size_t scroll;
    /* How many rows of that table were shown. */
    size_t screenful;
} View;

void view_draw(View *view, Canvas *canvas, const WatchClient *client);
