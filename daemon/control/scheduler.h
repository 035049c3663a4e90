/* Plays the score and the bundles that have waited for their timetags. Both are set in the scene a
 * little early, and go to the audio thread with the frame that they are meant for. */
#pragma once

#include "daemon/control/control_state.h"

/* How early: a period, and some milliseconds for the control thread to be late by. */
double scheduler_lead_seconds(const ControlState *control);

/* The first frame that what is set now is sure to be in time for. */
uint64_t scheduler_earliest_frame(const ControlState *control, double lead_seconds);

/* Does what is due. Returns the seconds until more is; infinity if nothing waits. */
double scheduler_play(ControlState *control, double lead_seconds);
