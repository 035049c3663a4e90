#include "dsp/ambisonics/allrad.h"

#include "base/memory.h"
#include "dsp/panning/panner.h"

static const double sphere_step_deg = 5;
static const double widest_ring_step_deg = 1;
/* The share of an error that one round makes up for. */
static const double aiming_step = 0.7;
static const double levelling_step = 0.8;

enum {
    ROUNDS = 12
};

typedef struct {
    Vector aim; /* where it is panned to */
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
    Matrix harmonics; /* of each direction of the grid */
    double furthest_shift;
} Workshop;

static void pan(Workshop *shop, Vector direction)
{
    levels_clear(&shop->levels);
    panner_pan(shop->panner, &(Panning){direction, .focus = 1, .amplitude = 1}, &shop->triangle,
               &shop->levels);
}

static Matrix mix_down(Workshop *shop, OrderGains gains)
{
    const Matrix panned = matrix_of_zeros(shop->layout->output_count, shop->grid.count);
    for (size_t i = 0; panned.at != NULL && i < shop->grid.count; i++) {
        const double weight = shop->grid.points[i].share * shop->virtuals[i].level;
        pan(shop, shop->virtuals[i].aim);
        for (size_t k = 0; k < shop->levels.used_count; k++) {
            const uint32_t output = shop->levels.used[k];
            matrix_row(panned, output)[i] = weight * (double)shop->levels.level[output];
        }
    }
    const Matrix decoder = matrix_product(panned, shop->harmonics);
    matrix_weigh_orders(decoder, gains);
    free(panned.at);
    return decoder;
}

static void adjust(const Workshop *shop, VirtualSpeaker *speaker, Vector wanted, Impression heard)
{
    speaker->level *= pow(heard.power, -levelling_step / 2);
    if (!speaker->is_covered) {
        return;
    }
    const Vector missing = vector_subtract(wanted, vector_direction(heard.energy));
    const Vector moved = vector_add(speaker->aim, vector_scale(missing, aiming_step));
    const Vector shift = vector_subtract(vector_direction(moved), wanted);
    const double allowed = shop->furthest_shift / fmax(shop->furthest_shift, vector_length(shift));
    speaker->aim = vector_direction(vector_add(wanted, vector_scale(shift, allowed)));
}

/* Takes the decoder. False if it has no values, or when out of memory. */
static bool adjust_all(Workshop *shop, Matrix decoder)
{
    const Matrix transposed = matrix_transposed(decoder);
    const Matrix gains = matrix_product(shop->harmonics, transposed);
    const bool has_gains = gains.at != NULL;
    for (size_t i = 0; has_gains && i < shop->grid.count; i++) {
        adjust(shop, &shop->virtuals[i], shop->grid.points[i].direction,
               layout_impression(shop->layout, matrix_row(gains, i)));
    }
    free(decoder.at);
    free(transposed.at);
    free(gains.at);
    return has_gains;
}

static Matrix design(Workshop *shop, OrderGains gains)
{
    for (size_t i = 0; i < shop->grid.count; i++) {
        const Vector direction = shop->grid.points[i].direction;
        shop->virtuals[i] = (VirtualSpeaker){direction, 1, panner_covers(shop->panner, direction)};
    }
    for (int round = 0; round < ROUNDS; round++) {
        if (!adjust_all(shop, mix_down(shop, gains))) {
            return (Matrix){0};
        }
    }
    return mix_down(shop, gains);
}

Matrix allrad_design(const Basis *basis, OrderGains gains, const Layout *layout, Error *error)
{
    const double ring_step_deg = fmin(widest_ring_step_deg, 90 / (double)layout->count);
    Workshop shop = {
        .layout = layout,
        .grid =
            grid_create(radians(basis->is_flat ? ring_step_deg : sphere_step_deg), basis->is_flat),
        /* About half the width of a source's lobe. */
        .furthest_shift = 1.3 / (basis->order + 1.0),
    };
    shop.virtuals = ALLOCATE(VirtualSpeaker, shop.grid.count);
    shop.harmonics = basis_on_grid(basis, &shop.grid);
    Matrix decoder = {0};
    error_set(error, OUT_OF_MEMORY);
    if (levels_allocate(&shop.levels, layout->output_count) && shop.virtuals != NULL &&
        shop.harmonics.at != NULL) {
        shop.panner = panner_create(layout, PAIR_BY_VECTORS, error);
        decoder = shop.panner != NULL ? design(&shop, gains) : decoder;
    }
    panner_destroy(shop.panner);
    levels_release(&shop.levels);
    free(shop.virtuals);
    free(shop.harmonics.at);
    free(shop.grid.points);
    return decoder;
}
