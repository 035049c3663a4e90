/* The `ambisonic` method is a higher-order Ambisonics (HOA) encoder. It adds each path to the rig's
 * HOA bus, weighted by the spherical harmonics of the path's direction. */
#include "dsp/methods/common/gain_matrix.h"

typedef struct {
    GainMatrix matrix;
    const HoaBus *hoa_bus;
    /* Has a bit for each harmonic that the decoder does not play. It is 0 if the bus also goes to
     * the host's Ambisonic outputs. */
    uint64_t unused;
} Encoder;

static Renderer *create(const MethodSetup *setup, Error *error)
{
    const size_t count = setup->hoa_bus->bus.channel_count;
    Encoder *encoder = (Encoder *)gain_matrix_create(sizeof(Encoder), &ambisonic_method, setup,
                                                     count, count, error);
    if (encoder == NULL) {
        return NULL;
    }
    encoder->hoa_bus = setup->hoa_bus;
    encoder->unused =
        setup->hoa_bus->outgoing.channel_count > 0 ? 0 : setup->hoa_bus->decoder->unused;
    return (Renderer *)encoder;
}

/* Returns the gain of each order. A wide source is blurred by a Gaussian, which attenuates each
 * order more steeply than the order before. The gains make up for the power that the decoder then
 * loses. */
REALTIME static OrderGains widen(const HoaBus *hoa_bus, const Placement *placement)
{
    const double sharpness = cos(M_PI_2 * placement_spread(placement)) * placement_focus(placement);
    const double *powers = hoa_bus->decoder->powers.at;
    OrderGains gains = {{1}};
    double step = 1;
    double full_power = powers[0];
    double kept_power = powers[0];
    for (unsigned order = 1; order <= hoa_bus->order; order++) {
        step *= sharpness;
        gains.at[order] = gains.at[order - 1] * step;
        full_power += powers[order];
        kept_power += powers[order] * gains.at[order] * gains.at[order];
    }
    const double boost = sqrt(full_power / fmax(kept_power, full_power / MAX_HARMONICS));
    for (unsigned order = 0; order <= hoa_bus->order; order++) {
        gains.at[order] *= boost;
    }
    return gains;
}

/* The sound field is rotated in the room first, and the listener's rotation is applied after
 * that. */
REALTIME static Vector rotated_direction(const TickState *tick_state, Vector direction)
{
    const Vector in_room = rotation_apply(tick_state->rotation, direction);
    return rotation_undo(tick_state->rotation, rotation_apply(tick_state->hoa_rotation, in_room));
}

REALTIME static void update_path(Renderer *renderer, const PathUpdate *update)
{
    Encoder *encoder = (Encoder *)renderer;
    const HoaBus *hoa_bus = encoder->hoa_bus;
    const double amplitude = (double)path_update_amplitude(update);
    if (amplitude > 0) {
        const TickState *tick_state = &update->render_context->acoustics.tick_state;
        const OrderGains gains = widen(hoa_bus, update->placement);
        double values[MAX_HARMONICS];
        harmonics_at(rotated_direction(tick_state, update->placement->direction), hoa_bus->order,
                     values);
        for (uint32_t order = 0; order <= hoa_bus->order; order++) {
            for (uint32_t k = order * order; k < harmonic_count(order); k++) {
                if ((encoder->unused >> k & 1U) == 0) {
                    levels_set(&encoder->matrix.levels, k,
                               (float)(amplitude * gains.at[order] * values[k]));
                }
            }
        }
    }
    gain_matrix_move(&encoder->matrix, update);
}

REALTIME static void render(Renderer *renderer, const float *const *signals, const Mix *mix,
                            Span span)
{
    gain_matrix_mix((GainMatrix *)renderer, signals, &mix->harmonics, span);
}

const Method ambisonic_method = {
    .paths = PATHS_ALL,
    .create = create,
    .destroy = gain_matrix_destroy,
    .update = update_path,
    .hold = gain_matrix_hold,
    .render = render,
};
