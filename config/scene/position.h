/* A place, kept in the form it was last given in, so that it reads back exactly. */
#pragma once

#include "config/scene/change.h"
#include "dsp/core/geometry.h"

typedef struct {
    Form form;
    double coordinates[3];
    /* The last polar position, for the angles that the centre and the poles do not have. */
    Polar last_polar;
} Position;

Vector position_vector(const Position *position);

/* The same place in another form. Real-time safe. */
Position position_in_form(const Position *position, Form form);
