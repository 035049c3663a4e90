/* A position is stored in the form (polar or Cartesian) in which it was last given, so that it
 * reads back exactly. */
#pragma once

#include "dsp/core/geometry.h"

typedef enum {
    FORM_POLAR,     /* The coordinates are azimuth, elevation and distance. */
    FORM_CARTESIAN, /* The coordinates are x, y and z. */
} CoordinateForm;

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
