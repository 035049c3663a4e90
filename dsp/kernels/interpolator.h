/* These are the coefficients of the fractional delay interpolator. Each tap is a polynomial in the
 * fraction (the Farrow structure; Farrow 1988).
 *
 * The fraction f goes from -0.5 at the newer of the two middle frames to 0.5 at the older. The
 * frames are taken in pairs that are symmetrical about the middle. Each pair contributes (older +
 * newer) even(f^2) + (older - newer) f odd(f^2). Integer delays are exact. At 44.1 kHz the error is
 * -85 dB at 1 kHz and -45 dB at 10 kHz. The numbers come from tools/design/coefficients.py. */
#pragma once

enum {
    INTERPOLATOR_PAIRS = 4,
    INTERPOLATOR_TAPS = 2 * INTERPOLATOR_PAIRS,
    /* The interpolator reads this many frames that are newer than the integer part of its delay. */
    INTERPOLATOR_LEAD = INTERPOLATOR_PAIRS - 1,
};

/* The rows go from the middle pair outwards. In each row the lowest power comes first. */
static const float interpolator_even[INTERPOLATOR_PAIRS][3] = {
    {0.616939029F, -0.499032584F, 0.125105863F},
    {-0.158050743F, 0.688778231F, -0.226301032F},
    {0.050868670F, -0.235583872F, 0.128436766F},
    {-0.009756956F, 0.045838225F, -0.027241596F},
};

static const float interpolator_odd[INTERPOLATOR_PAIRS][3] = {
    {1.229953840F, -0.978982035F, 0.236666691F},
    {-0.102431249F, 0.444942198F, -0.140868812F},
    {0.019091121F, -0.088140974F, 0.047105955F},
    {-0.002588665F, 0.012126254F, -0.007086371F},
};

/* Evaluates one row of either table. `squared` is the square of the fraction. */
static inline float interpolator_term(const float *row, float squared)
{
    return row[0] + squared * (row[1] + squared * row[2]);
}
