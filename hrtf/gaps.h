/* Fills the entries of an HRTF set that were not measured. They are interpolated in advance from
 * the measured entries, so that a source never costs more than the corners of one tetrahedron. */
#pragma once

#include "hrtf/shells.h"

bool gaps_fill(HrtfSet *hrtf, const Shells *shells, Error *error);
