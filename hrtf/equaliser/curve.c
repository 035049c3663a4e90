#include "hrtf/equaliser/curve.h"

/* Returns the squared magnitude of constant + linear * s + square * s^2, at s = j * ratio. */
static double power_at(double constant, double linear, double square, double ratio)
{
    const double real = constant - square * ratio * ratio;
    return real * real + linear * linear * ratio * ratio;
}

static double warp(double frequency_hz, double sample_rate)
{
    return tan(M_PI * fmin(frequency_hz / sample_rate, 0.4999));
}

static double filter_power(const EqFilter *filter, double frequency_hz, double sample_rate)
{
    const double ratio = warp(frequency_hz, sample_rate) / warp(filter->frequency_hz, sample_rate);
    const double root = pow(10, filter->gain_db / 40);
    const double damping = 1 / filter->q;
    const double slope = sqrt(root) * damping;
    switch (filter->shape) {
    case SHAPE_PEAK:
        return power_at(1, damping * root, 1, ratio) / power_at(1, damping / root, 1, ratio);
    case SHAPE_LOW_SHELF:
        return root * root * power_at(root, slope, 1, ratio) / power_at(1, slope, root, ratio);
    case SHAPE_HIGH_SHELF:
        return root * root * power_at(1, slope, root, ratio) / power_at(root, slope, 1, ratio);
    case SHAPE_LOW_PASS:
        return 1 / power_at(1, damping, 1, ratio);
    default:
        return power_at(0, 0, 1, ratio) / power_at(1, damping, 1, ratio);
    }
}

/* Returns the gain of the graphic curve. It is interpolated linearly between the points on a scale
 * of octaves, and is flat beyond the ends. */
static double graphic_db(const EqCurve *curve, double frequency_hz)
{
    const EqPoint *below = curve->points;
    const EqPoint *above = curve->points + curve->point_count - 1;
    if (frequency_hz <= below->frequency_hz || frequency_hz >= above->frequency_hz) {
        return frequency_hz <= below->frequency_hz ? below->gain_db : above->gain_db;
    }
    while (above - below > 1) {
        const EqPoint *middle = below + (above - below) / 2;
        *(middle->frequency_hz <= frequency_hz ? &below : &above) = middle;
    }
    const double fraction =
        log(frequency_hz / below->frequency_hz) / log(above->frequency_hz / below->frequency_hz);
    return below->gain_db + fraction * (above->gain_db - below->gain_db);
}

double eq_curve_power(const EqCurve *curve, double frequency_hz, double sample_rate)
{
    const double gain_db =
        curve->gain_db + (curve->point_count > 0 ? graphic_db(curve, frequency_hz) : 0);
    double power = pow(10, gain_db / 10);
    for (size_t i = 0; i < curve->filter_count; i++) {
        power *= filter_power(&curve->filters[i], frequency_hz, sample_rate);
    }
    return power;
}
