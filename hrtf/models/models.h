/* Synthetic HRIRs, computed from models of the head. The ears are at the two ends of the x axis. */
#pragma once

#include "hrtf/measurements.h"

/* This is in metres, and matches the default in the parameter table. */
#define TYPICAL_HEAD_RADIUS 0.0875

typedef struct {
    unsigned sample_rate;
    double radius;
} ModelSetup;

/* Makes the structural model: head shadow, shoulder echo and pinna echoes (Brown and Duda 1998). */
bool structural_model_make(Measurements *measurements, ModelSetup setup, Error *error);

/* Makes the model of a rigid sphere, at seven distances (Duda and Martens 1998). */
bool sphere_model_make(Measurements *measurements, ModelSetup setup, Error *error);
