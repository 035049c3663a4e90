/* The entries of a head that nobody measured. They are mixed ahead of time from those that were, so
 * that a source never costs more than the corners of one tetrahedron. */
#pragma once

#include "hrtf/shells.h"

bool gaps_fill(HrtfSet *hrtf, const Shells *shells, Error *error);
