/* Heads from equations, with the ears at the two ends of the x axis. */
#pragma once

#include "hrtf/measurements.h"

/* In metres, and as the parameter table has it. */
#define TYPICAL_HEAD_RADIUS 0.0875

typedef struct {
    unsigned sample_rate;
    double radius;
} ModelSetup;

/* Head shadow, shoulder echo and pinna echoes (Brown and Duda 1998). */
bool structural_model_make(Measurements *measurements, ModelSetup setup, Error *error);

/* A rigid sphere, at seven distances (Duda and Martens 1998). */
bool sphere_model_make(Measurements *measurements, ModelSetup setup, Error *error);
