/* JACK's process callback: the audio thread's way into the engine. */
#pragma once

#include "daemon/jack/callbacks.h"

/* `argument` is the JackShared. */
REALTIME int cycle_run(jack_nframes_t frames, void *argument);
