#include "dsp/wfs/array.h"

#include <stdlib.h>

#include "base/numbers.h"
#include "dsp/panning/triangulate.h"

/* A loudspeaker belongs to a tier if their heights differ by at most this fraction of its
 * distance. */
static const double tier_tolerance = 0.1;
/* The outline of the array breaks at a gap of more than this many median spacings. */
static const double widest_gap = 4;
/* This fraction of an open section of the array is tapered at each end. */
static const double tapered_fraction = 0.15;
static const double min_spacing = 0.01;

static double azimuth_of(const SecondarySource *element)
{
    return atan2(element->position.x, element->position.y);
}

static int compare_azimuths(const void *first, const void *second)
{
    const double azimuths[] = {azimuth_of(first), azimuth_of(second)};
    return compare_numbers(&azimuths[0], &azimuths[1]);
}

/* Selects the tier of loudspeakers that is nearest to ear height, and sorts it by azimuth. If two
 * tiers are equally near, the upper tier is chosen. */
static void choose_tier(WaveArray *array, const Layout *layout)
{
    Loudspeaker speakers[MAX_OUTPUTS];
    const size_t count = layout_list_main(layout, speakers);
    double height = HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        const double own = speakers[i].position.z;
        height = fabs(own - min_spacing) < fabs(height - min_spacing) ? own : height;
    }
    for (size_t i = 0; i < count; i++) {
        const Vector position = {speakers[i].position.x, speakers[i].position.y, 0};
        const double distance = vector_length(position);
        if (fabs(speakers[i].position.z - height) <= tier_tolerance * distance &&
            is_off_centre(distance)) {
            array->elements[array->count++] =
                (SecondarySource){position, .distance = distance, .output = speakers[i].output};
        }
    }
    qsort(array->elements, array->count, sizeof(SecondarySource), compare_azimuths);
}

/* Returns the distance in metres to the next element clockwise, or infinity if their azimuths are
 * more than WIDEST_GAP_DEG apart. */
static double gap_after(const WaveArray *array, size_t index)
{
    const SecondarySource *own = &array->elements[index];
    const SecondarySource *next = &array->elements[(index + 1) % array->count];
    const double angle = azimuth_of(next) - azimuth_of(own) + (next <= own ? 2 * M_PI : 0);
    return degrees(angle) > WIDEST_GAP_DEG
               ? HUGE_VAL
               : vector_length(vector_subtract(next->position, own->position));
}

static double median_spacing(const WaveArray *array)
{
    double gaps[MAX_OUTPUTS];
    size_t count = 0;
    for (size_t i = 0; i < array->count; i++) {
        gaps[count] = gap_after(array, i);
        count += isfinite(gaps[count]) && gaps[count] >= min_spacing ? 1 : 0;
    }
    qsort(gaps, count, sizeof(double), compare_numbers);
    return count > 0 ? gaps[(count - 1) / 2] : 1;
}

/* Returns how many elements follow element `index`, in the given direction, before the outline
 * breaks. */
static size_t count_to_end(const bool *is_joined, size_t count, size_t index, bool is_clockwise)
{
    size_t steps = 0;
    while (steps < count &&
           is_joined[(is_clockwise ? index + steps : index + count - 1 - steps) % count]) {
        steps++;
    }
    return steps;
}

static void shape_element(WaveArray *array, const bool *is_joined, size_t index)
{
    const size_t count = array->count;
    const size_t after = count_to_end(is_joined, count, index, true);
    const size_t before = count_to_end(is_joined, count, index, false);
    const Vector next = array->elements[(index + smaller(after, 1)) % count].position;
    const Vector previous = array->elements[(index + count - smaller(before, 1)) % count].position;
    const Vector along = vector_subtract(next, previous);
    SecondarySource *element = &array->elements[index];
    element->normal = vector_direction(vector_cross(along, UP));
    element->width = vector_length(along) / (after > 0 && before > 0 ? 2 : 1);
    const double tapered = tapered_fraction * (double)(before + 1 + after);
    const double inward = ((double)smaller(before, after) + 1) / (tapered + 1);
    element->taper = pow(sin(M_PI_2 * fmin(1, inward)), 2);
}

void wave_array_build(WaveArray *array, const Layout *layout)
{
    *array = (WaveArray){.nearest = HUGE_VAL};
    choose_tier(array, layout);
    array->spacing = median_spacing(array);
    bool is_joined[MAX_OUTPUTS];
    for (size_t i = 0; i < array->count; i++) {
        is_joined[i] = gap_after(array, i) <= widest_gap * array->spacing;
    }
    for (size_t i = 0; i < array->count; i++) {
        shape_element(array, is_joined, i);
        array->length += array->elements[i].width;
        array->nearest = fmin(array->nearest, array->elements[i].distance);
    }
}
