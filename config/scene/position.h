/* A position is stored in the form (polar or Cartesian) in which it was last given, so that it
 * reads back exactly. */
#pragma once

#include "config/scene/change.h"
#include "dsp/core/geometry.h"

typedef struct {
    CoordinateForm form;
    double coordinates[3];
    /* This is the last polar position. It supplies the angles that are undefined at the centre and
     * at the poles. */
    Polar last_polar;
} Position;

Vector position_vector(const Position *position);

/* Returns the same position in another form. This function is real-time safe. */
Position position_in_form(const Position *position, CoordinateForm form);
