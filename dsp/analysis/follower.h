/* A pitch tracker and envelope follower, which measures the pitch, level and tonalness of one
 * input. In each tick, level.h measures the level, and pitch_band.h, difference.h and period.h
 * estimate the pitch. Then pitch_validator.h decides whether to accept the estimate, and notes.h
 * decides whether a new note has begun. */
#pragma once

#include "dsp/analysis/features.h"
#include "dsp/core/format.h"

typedef struct Follower Follower;

/* Returns NULL when out of memory. */
Follower *follower_create(const EngineFormat *format);
void follower_destroy(Follower *follower);

/* Processes one span. Pass NULL as `samples` for silence. The features change only at the end of a
 * tick. */
REALTIME void follower_process(Follower *follower, const float *samples, Threshold threshold,
                               Span span);

REALTIME const SignalFeatures *follower_features(const Follower *follower);
