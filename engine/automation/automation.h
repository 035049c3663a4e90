/* Automation is everything that moves a source without position messages: trajectories, arms,
 * groups, followers and grains. It belongs to the audio thread. A source or group costs nothing
 * until one of its automation settings is set. */
#pragma once

#include "dsp/graph/input_stage.h"
#include "engine/smoothing/source_smoothing.h"
#include "engine/telemetry/telemetry.h"

typedef struct Automation Automation;

/* The sources and the telemetry must outlive the automation. Returns NULL when out of memory. */
Automation *automation_create(const EngineFormat *format, SourceSmoothing *sources,
                              const ObjectParams *defaults, Telemetry *telemetry);
void automation_destroy(Automation *automation);

/* Applies a change of the position or the automation of a source or group. It ignores the other
 * kinds of change. */
REALTIME void automation_apply(Automation *automation, const Change *change, RampTime ramp_time);

/* Advances the automation by one tick. Advance the sources' own params first. It moves the
 * emitters and puts the source processors' settings into the tick state. Returns the room's size
 * after the mappings have changed it. */
REALTIME Vector automation_advance(Automation *automation, const InputStage *input_stage,
                                   Emitter *emitters, Vector room_size, TickState *tick_state);

/* Returns true if the source is animated. The automation then reports its position. */
REALTIME bool automation_moves(const Automation *automation, size_t source);
