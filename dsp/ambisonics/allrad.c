#include "dsp/ambisonics/allrad.h"

#include "base/memory.h"
#include "dsp/panning/panner.h"

static const double sphere_step_deg = 5;
static const double widest_ring_step_deg = 1;
/* One iteration corrects these fractions of the errors in direction and in level. */
static const double correction_step = 0.7;
static const double levelling_step = 0.8;

enum {
    ITERATIONS = 12
};

typedef struct {
    Vector direction; /* The virtual loudspeaker is panned to this direction. */
    double level;
    bool is_covered;
} VirtualSpeaker;

typedef struct {
    const Layout *layout;
    Panner *panner;
    Levels levels;
    uint32_t triangle;
    Grid grid;
    VirtualSpeaker *virtuals;
    Matrix harmonics; /* Has a row for each direction of the grid. */
    double max_shift;
} Scratch;

static void pan(Scratch *scratch, Vector direction)
{
    levels_clear(&scratch->levels);
    panner_pan(scratch->panner, &(Panning){direction, .focus = 1, .amplitude = 1},
               &scratch->triangle, &scratch->levels);
}

static Matrix mix_down(Scratch *scratch, OrderGains gains)
{
    const Matrix panned = matrix_of_zeros(scratch->layout->output_count, scratch->grid.count);
    for (size_t i = 0; panned.at != NULL && i < scratch->grid.count; i++) {
        const double weight = scratch->grid.points[i].weight * scratch->virtuals[i].level;
        pan(scratch, scratch->virtuals[i].direction);
        for (size_t k = 0; k < scratch->levels.used_count; k++) {
            const uint32_t output = scratch->levels.used[k];
            matrix_row(panned, output)[i] = weight * (double)scratch->levels.level[output];
        }
    }
    const Matrix decoder = matrix_product(panned, scratch->harmonics);
    matrix_weight_orders(decoder, gains);
    free(panned.at);
    return decoder;
}

static void adjust(const Scratch *scratch, VirtualSpeaker *speaker, Vector wanted,
                   GerzonMeasures measures)
{
    speaker->level *= pow(measures.power, -levelling_step / 2);
    if (!speaker->is_covered) {
        return;
    }
    const Vector deviation = vector_subtract(wanted, vector_direction(measures.energy));
    const Vector moved = vector_add(speaker->direction, vector_scale(deviation, correction_step));
    const Vector shift = vector_subtract(vector_direction(moved), wanted);
    const double allowed = scratch->max_shift / fmax(scratch->max_shift, vector_length(shift));
    speaker->direction = vector_direction(vector_add(wanted, vector_scale(shift, allowed)));
}

/* Adjusts every virtual loudspeaker for the errors of `decoder`, and frees `decoder`. Returns false
 * if decoder.at is NULL, or when out of memory. */
static bool adjust_all(Scratch *scratch, Matrix decoder)
{
    const Matrix transposed = matrix_transposed(decoder);
    const Matrix gains = matrix_product(scratch->harmonics, transposed);
    const bool has_gains = gains.at != NULL;
    for (size_t i = 0; has_gains && i < scratch->grid.count; i++) {
        adjust(scratch, &scratch->virtuals[i], scratch->grid.points[i].direction,
               layout_gerzon_measures(scratch->layout, matrix_row(gains, i)));
    }
    free(decoder.at);
    free(transposed.at);
    free(gains.at);
    return has_gains;
}

static Matrix design(Scratch *scratch, OrderGains gains)
{
    for (size_t i = 0; i < scratch->grid.count; i++) {
        const Vector direction = scratch->grid.points[i].direction;
        scratch->virtuals[i] =
            (VirtualSpeaker){direction, 1, panner_covers(scratch->panner, direction)};
    }
    for (int i = 0; i < ITERATIONS; i++) {
        if (!adjust_all(scratch, mix_down(scratch, gains))) {
            return (Matrix){0};
        }
    }
    return mix_down(scratch, gains);
}

Matrix allrad_design(const Basis *basis, OrderGains gains, const Layout *layout, Error *error)
{
    const double ring_step_deg = fmin(widest_ring_step_deg, 90 / (double)layout->count);
    Scratch scratch = {
        .layout = layout,
        .grid =
            grid_create(radians(basis->is_flat ? ring_step_deg : sphere_step_deg), basis->is_flat),
        /* This is about half the width of a source's main lobe. */
        .max_shift = 1.3 / (basis->order + 1.0),
    };
    scratch.virtuals = ALLOCATE(VirtualSpeaker, scratch.grid.count);
    scratch.harmonics = basis_on_grid(basis, &scratch.grid);
    Matrix decoder = {0};
    error_set(error, OUT_OF_MEMORY);
    if (levels_allocate(&scratch.levels, layout->output_count) && scratch.virtuals != NULL &&
        scratch.harmonics.at != NULL) {
        scratch.panner = panner_create(layout, PAIR_BY_VECTORS, error);
        decoder = scratch.panner != NULL ? design(&scratch, gains) : decoder;
    }
    panner_destroy(scratch.panner);
    levels_release(&scratch.levels);
    free(scratch.virtuals);
    free(scratch.harmonics.at);
    free(scratch.grid.points);
    return decoder;
}
