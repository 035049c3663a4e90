/* Diffuse-field equalisation of HRTFs. A diffuse field is sound that comes from all directions at
 * once. A set's response to it is common to every direction, so it is attributed to the measuring
 * equipment and not to the listener's head. */
#pragma once

#include "dsp/panning/mesh.h"
#include "hrtf/analyser.h"

/* Adds to `weights` the fraction of the sphere that each real vertex covers. The fractions sum to
 * 1. */
void diffuse_area_weights(const Mesh *mesh, double *weights);

/* Fills `gains` with the power gains that make `diffuse_power` flat, at 0.5 for each ear. Every
 * HRTF set is then equally loud, and as loud as a loudspeaker. */
void diffuse_design_equaliser(const Analyser *analyser, const float *diffuse_power, float *gains);

/* Applies `gains` to `power`, and restores the bass that the measuring loudspeaker could not play.
 * `bass_gain` is a power gain, and is 1 for a source outside the near field. */
void diffuse_equalise(const Analyser *analyser, const float *gains, float bass_gain, float *power);

/* Returns the fraction of a diffuse field's power that is in opposite phase at the two ears. */
float diffuse_side_fraction(double frequency_hz);
