#include "dsp/ambisonics/weights.h"

enum {
    BISECTION_STEPS = 50
};

static double legendre(unsigned order, double x)
{
    double older = 0;
    double value = 1;
    for (unsigned l = 0; l < order; l++) {
        const double next = ((2 * l + 1) * x * value - l * older) / (l + 1);
        older = value;
        value = next;
    }
    return value;
}

/* Finds the largest root of a Legendre polynomial by bisection. It is the only root between cos(pi
 * / order) and 1. */
static double largest_root(unsigned order)
{
    double below = cos(M_PI / order);
    double above = 1;
    for (int i = 0; i < BISECTION_STEPS; i++) {
        const double middle = (below + above) / 2;
        if (legendre(order, middle) > 0) {
            above = middle;
        } else {
            below = middle;
        }
    }
    return above;
}

OrderGains weights_of(DecoderWeighting weights, unsigned order, bool is_flat)
{
    OrderGains gains = {{1}};
    for (unsigned l = 1; l <= order; l++) {
        if (weights == WEIGHTS_BASIC) {
            gains.at[l] = 1;
        } else if (weights == WEIGHTS_IN_PHASE) {
            gains.at[l] = gains.at[l - 1] * (order - l + 1) / (order + l + (is_flat ? 0 : 1));
        } else if (is_flat) {
            gains.at[l] = cos(l * M_PI / (2 * order + 2));
        } else {
            gains.at[l] = legendre(l, largest_root(order + 1));
        }
    }
    return gains;
}
