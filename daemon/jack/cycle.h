/* Holds JACK's process callback, through which the audio thread enters the engine. */
#pragma once

#include "daemon/jack/callbacks.h"

/* `argument` points to the JackShared. */
REALTIME int cycle_run(jack_nframes_t frames, void *argument);
