/* The diffuse field: sound that comes from all directions at once. What a set does to it is
 * common to every direction, so it belongs to the measuring rig and not to the head. */
#pragma once

#include "dsp/panning/mesh.h"
#include "hrtf/analyser.h"

/* Adds to `shares` the part of the sphere that each real vertex stands for. They sum to 1. */
void diffuse_area_weights(const Mesh *mesh, double *weights);

/* Fills `gains` with the power gains that make `diffuse_power` flat at a half for each ear, so
 * that every set is equally loud, and as loud as a loudspeaker. */
void diffuse_design_equaliser(const Analyser *analyser, const float *diffuse_power, float *gains);

/* Applies those gains, and restores the bass that the measuring loudspeaker could not play.
 * `bass_gain` is of power, and 1 for a source that is not near. */
void diffuse_equalise(const Analyser *analyser, const float *gains, float bass_gain, float *power);

/* The share of a diffuse field's power that is in opposite phase at the two ears. */
float diffuse_side_fraction(double frequency_hz);
