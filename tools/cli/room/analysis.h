/* What `recinto room` works out about a scene. */
#pragma once

#include "config/scene/scene.h"

enum {
    LISTED_MODES = 10
};

typedef struct {
    double hertz;
    int half_waves[3]; /* along x, y and z */
} Mode;

typedef struct {
    Image image;
    Polar polar; /* as the listener finds it */
    double seconds;
    double gain; /* at 1 kHz */
} Arrival;

typedef struct {
    Room room;
    double speed_of_sound;
    Mode modes[LISTED_MODES];

    size_t source;
    unsigned order;               /* the scene's; the first is listed even at 0 */
    bool is_inside;               /* the source and the listener both */
    Arrival arrivals[MAX_IMAGES]; /* by time */
    size_t arrival_count;
} RoomAnalysis;

void room_analysis_run(RoomAnalysis *analysis, const Scene *scene, size_t source);
