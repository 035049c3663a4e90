/* Paths, arms, groups, followers and grains: all that moves a source without being told where to.
 * It belongs to the audio thread. A source or group that nothing has been set of costs nothing. */
#pragma once

#include "dsp/graph/input_stage.h"
#include "engine/smoothing/source_smoothing.h"
#include "engine/telemetry/telemetry.h"

typedef struct Automation Automation;

/* The sources and the telemetry must outlive it. NULL when out of memory. */
Automation *automation_create(const Format *format, SourceSmoothing *sources,
                              const ObjectParams *defaults, Telemetry *telemetry);
void automation_destroy(Automation *automation);

/* For the controls from FIRST_OBJECT_CONTROL on, and the coordinates of sources and groups. */
REALTIME void automation_apply(Automation *automation, const Change *change, RampTime ramp_time);

/* For CONTROL_FINISH_JUMPS, and for CONTROL_MARK. */
REALTIME void automation_finish_jumps(Automation *automation, RampTime ramp_time);
REALTIME void automation_mark(const Automation *automation);

/* Moves on by a tick, once the sources' own controls have. It moves the emitters, gives the scenery
 * its treatments, and returns what the mappings make of the room's size. */
REALTIME Vector automation_advance(Automation *automation, const InputStage *input_stage,
                                   Emitter *emitters, Vector room_size, TickState *tick_state);

/* Whether that source is composed with. Then its place is told from here. */
REALTIME bool automation_moves(const Automation *automation, size_t source);
