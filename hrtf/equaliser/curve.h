/* An equaliser curve as AutoEQ writes it for Equalizer APO: a preamp gain, parametric filters and a
 * graphic EQ. */
#pragma once

#include "base/error.h"
#include "dsp/binaural/hrtf_set.h"

enum {
    MAX_EQ_FILTERS = 128,
    MAX_EQ_POINTS = 4096,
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

/* Holds the curve for one ear. A zeroed struct is flat. */
typedef struct {
    double gain_db;
    EqFilter filters[MAX_EQ_FILTERS];
    size_t filter_count;
    EqPoint points[MAX_EQ_POINTS]; /* The points are sorted by rising frequency. */
    size_t point_count;
} EqCurve;

/* Reads an AutoEQ file into `curves`, which must be zeroed first. An error names the file and the
 * line. */
bool autoeq_read(EqCurve curves[EAR_COUNT], const char *file_path, Error *error);

/* Returns the curve's power gain at a frequency. The filters are the biquads of Bristow-Johnson's
 * cookbook, evaluated at `sample_rate`. */
double eq_curve_power(const EqCurve *curve, double frequency_hz, double sample_rate);
