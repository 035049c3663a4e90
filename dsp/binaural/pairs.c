#include "dsp/binaural/pairs.h"

/* A loudspeaker that is nearer to the median plane than this is on neither side. */
static const double min_side_deg = 2;
/* The tier of loudspeakers nearest to the horizon covers this range of elevations. */
static const double tier_deg = 20;
/* Pairs that are closer together than this would make a moving source jump between them. */
static const double min_apart_deg = 20;
/* A loudspeaker and the mirror image of its partner may be this far apart. */
static const double max_asymmetry_deg = 45;

typedef struct {
    Loudspeaker speakers[MAX_OUTPUTS];
    size_t count;
} Candidates;

static double lateral_deg(const Loudspeaker *speaker)
{
    return 90 - vector_angle_deg(speaker->position, (Vector){1, 0, 0});
}

static double height_deg(const Loudspeaker *speaker)
{
    return fabs(90 - vector_angle_deg(speaker->position, UP));
}

static SpeakerPair pair_of(const Loudspeaker *left, const Loudspeaker *right)
{
    return (SpeakerPair){
        {vector_direction(left->position), vector_direction(right->position)},
        {left->output, right->output},
        (vector_angle_deg(left->position, FRONT) + vector_angle_deg(right->position, FRONT)) / 2,
    };
}

/* Keeps only the loudspeakers that are off the median plane and in the tier nearest the horizon. */
static void keep_side_tier(Candidates *candidates)
{
    double lowest = 90;
    for (size_t i = 0; i < candidates->count; i++) {
        if (fabs(lateral_deg(&candidates->speakers[i])) >= min_side_deg) {
            lowest = fmin(lowest, height_deg(&candidates->speakers[i]));
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const Loudspeaker speaker = candidates->speakers[i];
        if (fabs(lateral_deg(&speaker)) >= min_side_deg &&
            height_deg(&speaker) < lowest + tier_deg) {
            candidates->speakers[kept++] = speaker;
        }
    }
    candidates->count = kept;
}

/* Returns the loudspeaker whose angle from the front is nearest to `angle_deg`, or NULL if its side
 * has none. `sign` is 1 for the right side and -1 for the left. If two are equally near, as in a
 * cube, the first is chosen on both sides. */
static const Loudspeaker *nearest_to(const Candidates *candidates, double sign, double angle_deg)
{
    const Loudspeaker *nearest = NULL;
    double min_error = HUGE_VAL;
    for (size_t i = 0; i < candidates->count; i++) {
        const Loudspeaker *speaker = &candidates->speakers[i];
        const double error = fabs(vector_angle_deg(speaker->position, FRONT) - angle_deg);
        if (sign * lateral_deg(speaker) > 0 && error < min_error - 1e-3) {
            nearest = speaker;
            min_error = error;
        }
    }
    return nearest;
}

static void add_pair_near(SpeakerPairs *pairs, const Candidates *candidates, double angle_deg)
{
    const Loudspeaker *left = nearest_to(candidates, -1, angle_deg);
    const Loudspeaker *right = nearest_to(candidates, 1, angle_deg);
    if (left == NULL || right == NULL) {
        return;
    }
    const SpeakerPair pair = pair_of(left, right);
    const double asymmetry_deg = 2 * fabs(vector_angle_deg(left->position, FRONT) - pair.angle_deg);
    const bool is_apart = pairs->count == 0 ||
                          pair.angle_deg > pairs->all[pairs->count - 1].angle_deg + min_apart_deg;
    if (is_apart && asymmetry_deg <= max_asymmetry_deg) {
        pairs->all[pairs->count++] = pair;
    }
}

/* Returns the leftmost and the rightmost loudspeaker. This is the fallback for a layout that has no
 * roughly symmetrical pair. */
static SpeakerPair widest_pair(const Candidates *candidates)
{
    const Loudspeaker *left = &candidates->speakers[0];
    const Loudspeaker *right = &candidates->speakers[candidates->count - 1];
    for (size_t i = 0; i < candidates->count; i++) {
        const Loudspeaker *speaker = &candidates->speakers[i];
        left = lateral_deg(speaker) < lateral_deg(left) ? speaker : left;
        right = lateral_deg(speaker) > lateral_deg(right) ? speaker : right;
    }
    return pair_of(left, right);
}

/* Chooses the pairs that are nearest to the four pairs of a regular octagon. */
SpeakerPairs pairs_choose(const Layout *layout)
{
    SpeakerPairs pairs = {0};
    Candidates candidates;
    candidates.count = layout_list_main(layout, candidates.speakers);
    if (candidates.count < 2) {
        return pairs;
    }
    const SpeakerPair widest = widest_pair(&candidates);
    keep_side_tier(&candidates);
    for (size_t i = 0; i < MAX_PAIRS; i++) {
        add_pair_near(&pairs, &candidates, 180 * ((double)i + 0.5) / MAX_PAIRS);
    }
    if (pairs.count == 0) {
        pairs.all[pairs.count++] = widest;
    }
    return pairs;
}

/* Returns the fraction of a source's power that goes to the pair `first` and all pairs behind it.
 * The source is `angle_deg` from the front. */
REALTIME static double power_from(const SpeakerPairs *pairs, size_t first, double angle_deg)
{
    if (first == 0 || first == pairs->count) {
        return first == 0 ? 1 : 0;
    }
    const double before_deg = pairs->all[first - 1].angle_deg;
    const double fraction = (angle_deg - before_deg) / (pairs->all[first].angle_deg - before_deg);
    return (1 - cos(M_PI * clamp(fraction, 0, 1))) / 2;
}

/* On the horizon, the angle from the front equals the azimuth. Unlike the azimuth, it does not jump
 * when a source passes overhead. */
REALTIME void pairs_pan(const SpeakerPairs *pairs, Vector direction, float focus, float *gains)
{
    const double angle_deg = vector_angle_deg(direction, FRONT);
    const double even_power = (double)(1 - focus) / (double)pairs->count;
    for (size_t i = 0; i < pairs->count; i++) {
        const double pair_power =
            power_from(pairs, i, angle_deg) - power_from(pairs, i + 1, angle_deg);
        const double power = (double)focus * pair_power + even_power;
        gains[i] = power > NEGLIGIBLE ? (float)sqrt(power) : 0;
    }
}
