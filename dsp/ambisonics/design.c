#include "dsp/ambisonics/design.h"

#include <stdlib.h>

#include "dsp/ambisonics/allrad.h"

static const double dual_crossover_hz = 700;
/* Limits the power in any direction, because mode matching can be far louder in a hole in the
 * layout than where there are loudspeakers. */
static const double max_power = 4;
static const double peak_search_step_deg = 10;
/* Two harmonics count as orthogonal if their correlation over the loudspeakers is below this. */
static const double max_correlation = 0.01;

/* Returns true if the harmonics stay orthogonal when they are sampled at the loudspeakers. They do
 * on a regular ring or solid with enough loudspeakers, where sampling makes no errors. */
static bool harmonics_are_orthogonal(const Basis *basis, const Layout *layout)
{
    const Matrix values = basis_on_layout(basis, layout);
    const Matrix columns = matrix_transposed(values);
    const Matrix gram = matrix_product(columns, values);
    bool are_orthogonal = gram.at != NULL;
    for (size_t i = 0; are_orthogonal && i < gram.rows * gram.columns; i++) {
        const bool is_diagonal = i / gram.columns == i % gram.columns;
        are_orthogonal = is_diagonal || fabs(gram.at[i]) < max_correlation * gram.at[0];
    }
    free(values.at);
    free(columns.at);
    free(gram.at);
    return are_orthogonal;
}

static DecoderKind choose_kind(const DecoderChoice *choice, const Basis *basis,
                               const Layout *layout)
{
    if (choice->kind != DECODER_AUTO) {
        return choice->kind;
    }
    if (choice->stored != NULL) {
        return DECODER_FILE;
    }
    return harmonics_are_orthogonal(basis, layout) ? DECODER_MODE_MATCHING : DECODER_ALLRAD;
}

/* Limits the order for sampling and mode matching. With far more harmonics than loudspeakers, both
 * leave gaps between the loudspeakers. */
static unsigned highest_order_for(const Layout *layout)
{
    Loudspeaker speakers[MAX_OUTPUTS];
    const size_t count = layout_list_main(layout, speakers);
    return (unsigned)larger(1, layout_is_flat(layout) ? count / 2 : harmonic_order(count - 1));
}

static Matrix match_modes(const Basis *basis, const Layout *layout)
{
    const Matrix values = basis_on_layout(basis, layout);
    const Matrix inverse = matrix_inverse(values);
    const Matrix decoder = matrix_transposed(inverse);
    free(values.at);
    free(inverse.at);
    return decoder;
}

static Matrix design_band(DecoderKind kind, const Basis *basis, DecoderWeighting weights,
                          const Layout *layout, Error *error)
{
    const OrderGains gains = weights_of(weights, basis->order, basis->is_flat);
    Matrix decoder;
    if (kind == DECODER_ALLRAD) {
        decoder = allrad_design(basis, gains, layout, error);
    } else {
        decoder =
            kind == DECODER_SAMPLING ? basis_on_layout(basis, layout) : match_modes(basis, layout);
        matrix_weight_orders(decoder, gains);
    }
    for (size_t i = 0; decoder.at != NULL && i < decoder.rows * decoder.columns; i++) {
        decoder.at[i] *= basis->scales[i % decoder.columns];
    }
    return decoder;
}

/* Copies one band of a stored decoder. Subwoofers get zero rows, because bass management feeds
 * them. A disabled loudspeaker keeps its row, which dsp/speakers/fallbacks.h plays on other
 * loudspeakers. */
static Matrix copy_band(const StoredDecoder *stored, size_t band, unsigned order,
                        const Layout *layout)
{
    const unsigned used_order = order < stored->order ? order : stored->order;
    const Matrix decoder = matrix_of_zeros(layout->output_count, harmonic_count(order));
    for (size_t i = 0; decoder.at != NULL && i < layout->count; i++) {
        const Loudspeaker *speaker = &layout->speakers[i];
        for (size_t k = 0; k < harmonic_count(used_order) && !speaker->is_sub; k++) {
            matrix_row(decoder, speaker->output)[k] =
                (double)stored->rows[band][speaker->number][k];
        }
    }
    matrix_weight_orders(decoder, weights_of(stored->weights, used_order, false));
    return decoder;
}

void decoder_design_gains(const DecoderDesign *decoding, size_t band, Vector direction,
                          double *gains)
{
    const Matrix decoder = decoding->bands[band];
    double harmonics[MAX_HARMONICS];
    harmonics_at(direction, harmonic_order(decoder.columns - 1), harmonics);
    for (size_t output = 0; output < decoder.rows; output++) {
        gains[output] = dot_product(matrix_row(decoder, output), harmonics, decoder.columns);
    }
}

static double power_towards(const DecoderDesign *decoding, size_t band, Vector direction)
{
    double gains[MAX_OUTPUTS];
    decoder_design_gains(decoding, band, vector_direction(direction), gains);
    return dot_product(gains, gains, decoding->bands[band].rows);
}

/* Returns the power that the band is normalised by. This is the mean power of sources in the
 * loudspeakers' own directions, or more if the loudest direction would otherwise exceed
 * max_power. */
static double reference_power(const DecoderDesign *decoding, size_t band, const Layout *layout,
                              const Grid *sphere)
{
    Loudspeaker speakers[MAX_OUTPUTS];
    const size_t count = layout_list_main(layout, speakers);
    double power = 0;
    for (size_t i = 0; i < count; i++) {
        power += power_towards(decoding, band, speakers[i].position) / (double)count;
    }
    for (size_t i = 0; i < sphere->count; i++) {
        power = fmax(power, power_towards(decoding, band, sphere->points[i].direction) / max_power);
    }
    return power;
}

/* Scales each band to unit power. The bands of a decoder from a file are scaled together, so that
 * they keep their balance. */
static bool normalise(DecoderDesign *decoding, const Layout *layout, Error *error)
{
    const Grid sphere = grid_create(radians(peak_search_step_deg), false);
    if (sphere.points == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    double powers[MAX_DECODER_BANDS] = {0};
    for (size_t band = 0; band < decoding->band_count; band++) {
        powers[band] = reference_power(decoding, band, layout, &sphere);
    }
    free(sphere.points);
    for (size_t band = 0; band < decoding->band_count; band++) {
        const double power = decoding->kind == DECODER_FILE
                                 ? fmax(powers[UPPER_BAND], powers[LOWER_BAND])
                                 : powers[band];
        if (!(power > NEGLIGIBLE)) {
            return FAIL(error, "the decoder gives these loudspeakers no sound");
        }
        const Matrix decoder = decoding->bands[band];
        for (size_t i = 0; i < decoder.rows * decoder.columns; i++) {
            decoder.at[i] /= sqrt(power);
        }
    }
    return true;
}

static OrderGains powers_by_order(Matrix decoder, const Basis *basis)
{
    OrderGains powers = {{0}};
    for (size_t i = 0; i < decoder.rows * decoder.columns; i++) {
        const double scale = basis->scales[i % decoder.columns];
        powers.at[harmonic_order(i % decoder.columns)] +=
            scale > 0 ? pow(decoder.at[i] / scale, 2) : 0;
    }
    return powers;
}

bool decoder_design(DecoderDesign *decoding, const DecoderChoice *choice, const Layout *layout,
                    Error *error)
{
    Basis basis = basis_of(choice->order, layout_is_flat(layout));
    const bool is_dual = choice->weights == WEIGHTS_DUAL;
    const DecoderWeighting weights[] = {is_dual ? WEIGHTS_MAX_RE : choice->weights, WEIGHTS_BASIC};
    *decoding = (DecoderDesign){.kind = choose_kind(choice, &basis, layout)};
    if (decoding->kind == DECODER_SAMPLING || decoding->kind == DECODER_MODE_MATCHING) {
        basis.order = (unsigned)smaller(basis.order, highest_order_for(layout));
    }
    const StoredDecoder *stored = decoding->kind == DECODER_FILE ? choice->stored : NULL;
    decoding->crossover_hz = is_dual ? dual_crossover_hz : 0;
    decoding->crossover_hz = stored != NULL ? stored->crossover_hz : decoding->crossover_hz;
    decoding->band_count = decoding->crossover_hz > 0 ? MAX_DECODER_BANDS : 1;
    error_set(error, OUT_OF_MEMORY);
    for (size_t band = 0; band < decoding->band_count; band++) {
        decoding->bands[band] =
            stored != NULL ? copy_band(stored, band, choice->order, layout)
                           : design_band(decoding->kind, &basis, weights[band], layout, error);
        if (decoding->bands[band].at == NULL) {
            return false;
        }
    }
    decoding->powers = powers_by_order(decoding->bands[UPPER_BAND], &basis);
    return normalise(decoding, layout, error);
}

void decoder_design_release(DecoderDesign *decoding)
{
    free(decoding->bands[UPPER_BAND].at);
    free(decoding->bands[LOWER_BAND].at);
}
