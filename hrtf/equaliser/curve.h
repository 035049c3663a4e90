/* An equaliser as AutoEQ writes it for Equalizer APO: a gain, filters, and graphic curves. */
#pragma once

#include "base/error.h"
#include "dsp/binaural/hrtf_set.h"

enum {
    MOST_EQ_FILTERS = 128,
    MOST_EQ_POINTS = 4096,
};

typedef enum {
    SHAPE_PEAK,
    SHAPE_LOW_SHELF,
    SHAPE_HIGH_SHELF,
    SHAPE_LOW_PASS,
    SHAPE_HIGH_PASS,
} EqShape;

typedef struct {
    EqShape shape;
    double frequency_hz, gain_db, q;
} EqFilter;

typedef struct {
    double frequency_hz, gain_db;
} EqPoint;

/* For one ear. All zeros is flat. */
typedef struct {
    double gain_db;
    EqFilter filters[MOST_EQ_FILTERS];
    size_t filter_count;
    EqPoint points[MOST_EQ_POINTS]; /* at rising frequencies */
    size_t point_count;
} EqCurve;

/* The curves must start as zeros. The error names the file and the line. */
bool autoeq_read(EqCurve curves[EAR_COUNT], const char *file_path, Error *error);

/* The filters are those of Bristow-Johnson's cookbook, as they are at that rate. */
double eq_curve_power(const EqCurve *curve, double frequency_hz, double sample_rate);
