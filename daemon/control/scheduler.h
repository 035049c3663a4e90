/* Plays the score, and the OSC bundles that have waited for their timetags. Their messages are
 * applied to the scene a little early, and go to the audio thread with the frame at which they
 * should take effect. */
#pragma once

#include "daemon/control/control_state.h"

/* Returns how early the messages are applied. This is one period, plus a few milliseconds in case
 * the control thread is late. */
double scheduler_lead_seconds(const ControlState *control);

/* Returns the first frame for which a change that is made now is sure to arrive in time. */
uint64_t scheduler_earliest_frame(const ControlState *control, double lead_seconds);

/* Plays the messages that are due. Returns the seconds until more are due, or infinity if none is
 * waiting. */
double scheduler_play(ControlState *control, double lead_seconds);
