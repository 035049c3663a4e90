#include "dsp/room/decay.h"

/* The unit is seconds per metre. */
static const double sabine_constant = 0.161;

REALTIME double room_volume(const Room *room)
{
    return room->size.x * room->size.y * room->size.z;
}

REALTIME static double wall_area(const Room *room, size_t wall)
{
    const double sides[] = {room->size.x, room->size.y, room->size.z};
    return room_volume(room) / sides[wall / 2];
}

REALTIME double room_area(const Room *room)
{
    return 2 *
           (wall_area(room, WALL_LEFT) + wall_area(room, WALL_FRONT) + wall_area(room, WALL_FLOOR));
}

REALTIME static double mean_absorption(const Room *room, size_t band)
{
    double sum = 0;
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        sum += wall_area(room, wall) * room->absorption[wall].at[band];
    }
    return sum / room_area(room);
}

/* Returns -ln(1 - absorption). */
REALTIME static double exponent_of(double absorption)
{
    return fabs(log1p(-fmin(absorption, 1)));
}

REALTIME static double seconds_for(const Room *room, double absorbing_area)
{
    return absorbing_area > 0 ? sabine_constant * room_volume(room) / absorbing_area : HUGE_VAL;
}

REALTIME double decay_sabine(const Room *room, size_t band)
{
    return seconds_for(room, room_area(room) * mean_absorption(room, band));
}

REALTIME double decay_eyring(const Room *room, size_t band)
{
    return seconds_for(room, room_area(room) * exponent_of(mean_absorption(room, band)));
}

REALTIME double decay_with_air(const Room *room, size_t band)
{
    /* The factor is 8 because energy decays twice as fast as amplitude, and the mean free path is 4
     * V / S. */
    const double by_air =
        8 * air_absorption(room->climate, band_centres_hz[band]) * room_volume(room);
    return seconds_for(room, room_area(room) * exponent_of(mean_absorption(room, band)) + by_air);
}

REALTIME double decay_millington(const Room *room, size_t band)
{
    double sum = 0;
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        sum += wall_area(room, wall) * exponent_of(room->absorption[wall].at[band]);
    }
    return seconds_for(room, sum);
}

/* For each pair of opposite walls, this takes Eyring's time for a room whose walls all absorb like
 * that pair. It returns the mean of these times, weighted by area. */
REALTIME double decay_fitzroy(const Room *room, size_t band)
{
    const double area = room_area(room);
    double seconds = 0;
    for (size_t wall = 0; wall < WALL_COUNT; wall += 2) {
        const double pair = room->absorption[wall].at[band] + room->absorption[wall + 1].at[band];
        const double weight = 2 * wall_area(room, wall) / area;
        seconds += weight * seconds_for(room, area * exponent_of(pair / 2));
    }
    return seconds;
}

/* Kuttruff's correction allows for the fact that sound which leaves a wall cannot hit the same wall
 * next. Uneven absorption therefore absorbs more than its mean suggests. */
REALTIME double decay_kuttruff(const Room *room, size_t band)
{
    const double mean = 1 - mean_absorption(room, band);
    double unevenness = 0;
    double scale = pow(mean * room_area(room), 2);
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        const double reflected = 1 - room->absorption[wall].at[band];
        const double area = wall_area(room, wall);
        unevenness += reflected * (reflected - mean) * area * area;
        scale -= pow(reflected * area, 2);
    }
    if (!(scale > 0)) {
        return 0;
    }
    const double correction = log1p(fmax(unevenness / scale, -1));
    return seconds_for(room, room_area(room) * (exponent_of(1 - mean) + correction));
}
