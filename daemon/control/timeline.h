/* Plays the score and the bundles that have waited for their timetags. Both are set in the scene a
 * little early, and go to the audio thread with the frame that they are meant for. */
#pragma once

#include "daemon/control/desk.h"

/* How early: a period, and some milliseconds for the control thread to be late by. */
double timeline_lead_seconds(const Desk *desk);

/* The first frame that what is set now is sure to be in time for. */
uint64_t timeline_earliest_frame(const Desk *desk, double lead_seconds);

/* Does what is due. Returns the seconds until more is; infinity if nothing waits. */
double timeline_play(Desk *desk, double lead_seconds);
