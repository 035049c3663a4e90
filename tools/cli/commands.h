/* The subcommands of `recinto`. Each one gets its own name as the first argument, and returns the
 * exit status. */
#pragma once

typedef int Command(int count, char **arguments);

Command command_bench;
Command command_check;
Command command_echoes;
Command command_get;
Command command_hrtf;
Command command_layout;
Command command_reference;
Command command_render;
Command command_room;
Command command_send;
Command command_status;
Command command_watch;
