#include "hrtf/diffuse.h"

static const float power_per_ear = 0.5F;
/* The equaliser boosts by at most 20 dB, relative to its gain for the set's typical level. */
static const double max_boost = 100;
static const double typical_from_hz = 200;
/* Above this frequency the boost stops growing, because the measurements there are mostly noise. */
static const double highest_boosted_hz = 17000;
/* A head does not colour the bass, so below this frequency a flat response is more accurate than
 * the measured one. */
static const double flat_below_hz = 100;
static const double measured_above_hz = 250;
/* A diffuse field is coherent between the two ears in the bass, and much less so above it. */
static const double coherent_below_hz = 200;
static const double incoherent_above_hz = 800;
static const float min_side_fraction = 0.001F;
static const float max_side_fraction = 0.33F;

/* Returns the solid angle of a triangle (Van Oosterom and Strackee 1983). */
static double solid_angle(const Mesh *mesh, const Triangle *triangle)
{
    const Vector a = vector_direction(mesh->vertices[triangle->corners[0]].position);
    const Vector b = vector_direction(mesh->vertices[triangle->corners[1]].position);
    const Vector c = vector_direction(mesh->vertices[triangle->corners[2]].position);
    const double volume = fabs(vector_dot(a, vector_cross(b, c)));
    return 2 * atan2(volume, 1 + vector_dot(a, b) + vector_dot(b, c) + vector_dot(c, a));
}

void diffuse_area_weights(const Mesh *mesh, double *weights)
{
    for (size_t i = 0; i < mesh->triangle_count; i++) {
        const Triangle *triangle = &mesh->triangles[i];
        const double weight = solid_angle(mesh, triangle) / (4 * M_PI) / 3;
        for (size_t corner = 0; corner < 3; corner++) {
            const Vertex *vertex = &mesh->vertices[triangle->corners[corner]];
            for (size_t member = 0; member < vertex->member_count; member++) {
                weights[vertex->members[member]] += weight / (double)vertex->member_count;
            }
        }
    }
}

/* Returns the mean power, with the same weight for each octave. */
static double typical_power(const Analyser *analyser, const float *power)
{
    double sum = 0;
    double total_weight = 0;
    for (size_t bin = 1; bin < analyser->bin_count; bin++) {
        const double frequency = analyser_frequency(analyser, bin);
        if (frequency >= typical_from_hz && frequency <= highest_boosted_hz) {
            sum += (double)power[bin] / frequency;
            total_weight += 1 / frequency;
        }
    }
    return sum / total_weight;
}

void diffuse_design_equaliser(const Analyser *analyser, const float *diffuse_power, float *gains)
{
    float weakest = (float)(typical_power(analyser, diffuse_power) / max_boost);
    bool is_held = false;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        if (!is_held && analyser_frequency(analyser, bin) > highest_boosted_hz) {
            weakest = fmaxf(weakest, diffuse_power[bin]);
            is_held = true;
        }
        gains[bin] = power_per_ear / fmaxf(diffuse_power[bin], weakest);
    }
}

void diffuse_equalise(const Analyser *analyser, const float *gains, float bass_gain, float *power)
{
    const float bass_power = power_per_ear * bass_gain;
    for (size_t bin = 0; bin < analyser->bin_count; bin++) {
        power[bin] *= gains[bin];
    }
    for (size_t bin = 0; analyser_frequency(analyser, bin) < measured_above_hz; bin++) {
        const float measured_weight =
            smooth_rise(analyser_frequency(analyser, bin), flat_below_hz, measured_above_hz);
        power[bin] = bass_power * powf(power[bin] / bass_power, measured_weight);
    }
}

float diffuse_side_fraction(double frequency_hz)
{
    return min_side_fraction +
           max_side_fraction * smooth_rise(frequency_hz, coherent_below_hz, incoherent_above_hz);
}
