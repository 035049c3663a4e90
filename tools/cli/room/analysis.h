/* Calculates the lowest room modes and the early arrivals (image sources) for `recinto room`. */
#pragma once

#include "config/scene/scene.h"
#include "dsp/room/shoebox.h"

enum {
    LISTED_MODES = 10
};

typedef struct {
    double hertz;
    int half_waves[3]; /* Counts the half wavelengths along x, y and z. */
} RoomMode;

typedef struct {
    ImageSource image;
    /* This is the position of the image source, relative to the listener's head. */
    Polar polar;
    double seconds;
    double gain; /* This is the linear gain at 1 kHz. */
} Arrival;

typedef struct {
    Room room;
    double speed_of_sound;
    RoomMode modes[LISTED_MODES];

    size_t source;
    /* This is the scene's reflection order. First-order reflections are listed even if it is 0. */
    unsigned order;
    /* This is true if both the source and the listener are inside the room. */
    bool is_inside;
    Arrival arrivals[MAX_IMAGES]; /* These are sorted by time. */
    size_t arrival_count;
} RoomAnalysis;

void room_analysis_run(RoomAnalysis *analysis, const Scene *scene, size_t source);
