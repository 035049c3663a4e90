#include "tools/cli/layout/warnings.h"

#include "base/log.h"

static const double coincident_within_deg = 1;
static const double same_position_metres = 0.01;
/* These limits are a little above the gaps of `quad` and the holes of `cube`. Beyond them, a
 * phantom image is not stable. */
static const double widest_gap_deg = 100;
static const double widest_hole_deg = 60;

enum {
    MAX_HOLES = 4,
    SEARCH_STEP_DEG = 2,
};

static void warn_of_coincident(const Loudspeaker *speakers, size_t count)
{
    for (size_t second = 1; second < count; second++) {
        const Loudspeaker *speaker = &speakers[second];
        const Loudspeaker *other = speakers;
        while (other < speaker &&
               vector_angle_deg(other->position, speaker->position) > coincident_within_deg) {
            other++;
        }
        if (other < speaker) {
            const double metres =
                vector_length(vector_subtract(other->position, speaker->position));
            log_line("warning: speakers %u and %u are coincident: they stand in the same %s",
                     other->number + 1, speaker->number + 1,
                     metres < same_position_metres ? "place" : "direction");
        }
    }
}

static double azimuth_of(const Loudspeaker *speaker)
{
    return polar_from_vector(speaker->position, (Polar){0}).azimuth_deg;
}

/* Warns if the gap clockwise from the loudspeaker at `index` is too wide. If several loudspeakers
 * share a direction, the gap follows the last of them. */
static void warn_of_gap_after(const Loudspeaker *speakers, size_t count, size_t index)
{
    const Loudspeaker *next = &speakers[index];
    double gap_deg = 360;
    for (size_t i = 0; i < count; i++) {
        double apart_deg = azimuth_of(&speakers[i]) - azimuth_of(&speakers[index]);
        apart_deg += apart_deg < 0 || (apart_deg == 0 && i <= index) ? 360 : 0;
        next = apart_deg < gap_deg ? &speakers[i] : next;
        gap_deg = fmin(gap_deg, apart_deg);
    }
    if (gap_deg > widest_gap_deg) {
        log_line(
            "warning: there is a hole of %.0f degrees, clockwise from speaker %u to speaker %u",
            gap_deg, speakers[index].number + 1, next->number + 1);
    }
}

/* Returns the direction that is furthest from all the `directions`. The result's `distance` is that
 * angle in degrees. */
static Polar find_hole(const Vector *directions, size_t count)
{
    Polar hole = {0};
    for (int elevation = -90; elevation <= 90; elevation += SEARCH_STEP_DEG) {
        for (int azimuth = 0; azimuth < 360; azimuth += SEARCH_STEP_DEG) {
            const Vector direction = vector_from_polar((Polar){azimuth, elevation, 1});
            double cosine = -1;
            for (size_t i = 0; i < count; i++) {
                cosine = clamp(vector_dot(direction, directions[i]), cosine, 1);
            }
            const double angle_deg = degrees(acos(cosine));
            if (angle_deg > hole.distance + NEGLIGIBLE) {
                hole = (Polar){wrap_degrees(azimuth), elevation, angle_deg};
            }
        }
    }
    return hole;
}

/* Warns of the widest holes. A hole that has been reported counts as filled in the next search. */
static void warn_of_holes(const Loudspeaker *speakers, size_t count)
{
    Vector directions[MAX_OUTPUTS + MAX_HOLES];
    for (size_t i = 0; i < count; i++) {
        directions[i] = vector_direction(speakers[i].position);
    }
    for (size_t found = 0; found < MAX_HOLES; found++) {
        const Polar hole = find_hole(directions, count + found);
        if (hole.distance <= widest_hole_deg) {
            return;
        }
        log_line("warning: there is a hole at azimuth %.0f and elevation %.0f, with no speaker "
                 "within %.0f degrees",
                 hole.azimuth_deg, hole.elevation_deg, hole.distance);
        directions[count + found] = vector_direction(vector_from_polar(hole));
    }
}

void warnings_log(const Layout *layout)
{
    Loudspeaker speakers[MAX_OUTPUTS];
    const size_t count = layout_list_main(layout, speakers);
    warn_of_coincident(speakers, count);
    if (!layout_is_flat(layout)) {
        warn_of_holes(speakers, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        warn_of_gap_after(speakers, count, i);
    }
}
