#include "config/scene/position.h"

/* Rounds to 12 decimal places, so that the cosine of 90 degrees reads back as 0. */
static double without_rounding_noise(double value)
{
    const double steps_per_unit = 1e12;
    return round(value * steps_per_unit) / steps_per_unit;
}

static Polar as_polar(const double *coordinates)
{
    return (Polar){coordinates[0], coordinates[1], coordinates[2]};
}

Vector position_vector(const Position *position)
{
    const double *coordinates = position->coordinates;
    if (position->form == FORM_POLAR) {
        return vector_from_polar(as_polar(coordinates));
    }
    return (Vector){coordinates[0], coordinates[1], coordinates[2]};
}

Position position_in_form(const Position *position, CoordinateForm form)
{
    if (position->form == form) {
        return *position;
    }
    const Vector point = position_vector(position);
    Position result = {form, {point.x, point.y, point.z}, as_polar(position->coordinates)};
    if (form == FORM_POLAR) {
        const Polar polar = polar_from_vector(point, position->last_polar);
        result = (Position){form, {polar.azimuth_deg, polar.elevation_deg, polar.distance}, polar};
    }
    for (int i = 0; i < 3; i++) {
        result.coordinates[i] = without_rounding_noise(result.coordinates[i]);
    }
    return result;
}
