#include "tools/cli/room/report.h"

#include <stdio.h>

#include "dsp/room/decay.h"

static const struct {
    const char *name;
    DecayFormula *formula;
} formulas[] = {
    {"Sabine", decay_sabine},         {"Eyring", decay_eyring},
    {"Millington", decay_millington}, {"Fitzroy", decay_fitzroy},
    {"Kuttruff", decay_kuttruff},     {"Eyring with air (follow)", decay_with_air},
};

static const char *const wall_names[WALL_COUNT] = {"left", "right", "front",
                                                   "back", "floor", "ceiling"};

/* The early reflections are assumed to end at this time. */
static const double early_seconds = 0.1;

static void print_times(const char *name, Bands seconds)
{
    printf("  %-26s", name);
    for (size_t band = 0; band < BAND_COUNT; band++) {
        if (isfinite(seconds.at[band])) {
            printf(" %9.3f", seconds.at[band]);
        } else {
            printf(" %9s", isnan(seconds.at[band]) ? "none" : "endless");
        }
    }
    putchar('\n');
}

static void print_decay(const Room *room, const Decay *decay, const char *reverb)
{
    printf("\n%-28s %9s %9s %9s\n", "Reverberation time, s", band_names[BAND_LOW],
           band_names[BAND_MID], band_names[BAND_HIGH]);
    for (size_t i = 0; i < COUNT_OF(formulas); i++) {
        Bands seconds;
        for (size_t band = 0; band < BAND_COUNT; band++) {
            seconds.at[band] = formulas[i].formula(room, band);
        }
        print_times(formulas[i].name, seconds);
    }
    if (reverb == NULL) {
        puts("  The reverb is off; /reverb/type fdn and /reverb/follow 1 give the room its tail.");
        return;
    }
    char name[TEXT_SIZE];
    snprintf(name, sizeof name, "measured, with %s", reverb);
    print_times(name, decay->t60_seconds);
}

static void print_modes(const RoomAnalysis *analysis)
{
    /* The index is the number of axes along which the mode has a standing wave. */
    static const char *const kinds[] = {"", "axial", "tangential", "oblique"};
    printf("\nLowest modes\n%10s %3s %3s %3s\n", "Hz", "x", "y", "z");
    for (size_t i = 0; i < LISTED_MODES; i++) {
        const int *waves = analysis->modes[i].half_waves;
        printf("%10.2f %3d %3d %3d  %s\n", analysis->modes[i].hertz, waves[0], waves[1], waves[2],
               kinds[(waves[0] > 0) + (waves[1] > 0) + (waves[2] > 0)]);
    }
}

static void print_arrival(const Arrival *arrival, double direct_seconds)
{
    /* Adding zero turns -0 into 0. */
    printf("%10.2f %9.2f %9.2f %9.1f %9.1f %9.1f ", 1000 * arrival->seconds,
           1000 * (arrival->seconds - direct_seconds), arrival->polar.distance,
           decibels_of(arrival->gain), arrival->polar.azimuth_deg + 0.0,
           arrival->polar.elevation_deg + 0.0);
    for (size_t wall = 0; wall < WALL_COUNT; wall++) {
        for (unsigned bounce = 0; bounce < arrival->image.bounces[wall]; bounce++) {
            printf(" %s", wall_names[wall]);
        }
    }
    puts(arrival->image.order == 0 ? " direct" : "");
}

static void print_arrivals(const RoomAnalysis *analysis)
{
    printf("\nEarly arrivals from source %zu\n%10s %9s %9s %9s %9s %9s  %s\n", analysis->source + 1,
           "ms", "ms later", "m", "dB, 1 kHz", "azimuth", "elevation", "walls");
    for (size_t i = 0; i < analysis->arrival_count; i++) {
        print_arrival(&analysis->arrivals[i], analysis->arrivals[0].seconds);
    }
    if (!analysis->is_inside) {
        puts("  The source or the listener is outside the room, so there are no reflections.");
    } else if (analysis->order == 0) {
        puts("  /room/order is 0, so these reflections are not played.");
    }
}

void report_print(const RoomAnalysis *analysis, const Decay *decay, const char *reverb)
{
    const Room *room = &analysis->room;
    const double speed = analysis->speed_of_sound;
    printf("Room of %g x %g x %g m: volume %.1f m3, surface %.1f m2\n", room->size.x, room->size.y,
           room->size.z, room_volume(room), room_area(room));
    printf("Sound travels at %.1f m/s; after %.0f ms, %.0f echoes come in a second\n", speed,
           1000 * early_seconds,
           4 * M_PI * pow(speed, 3) * pow(early_seconds, 2) / room_volume(room));
    print_decay(room, decay, reverb);
    print_modes(analysis);
    print_arrivals(analysis);
}
