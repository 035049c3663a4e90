#include "hrtf/prepare.h"

#include "dsp/convolution/late_part.h"
#include "dsp/panning/triangulate.h"
#include "hrtf/diffuse.h"
#include "hrtf/gaps.h"
#include "hrtf/workshop.h"

/* An equalised response needs this long to reach down to the bass. */
static const double shortest_response_seconds = 0.005;
static const double side_delay_seconds = 0.005;

static void design_diffuse_part(Workshop *shop, bool is_side, size_t ear)
{
    for (size_t bin = 0; bin < shop->running.bin_count; bin++) {
        const float side = diffuse_side_share(analyser_frequency(&shop->running, bin));
        shop->power[bin] = shop->diffuse_power[bin] * (is_side ? side : 1 - side);
    }
    workshop_design_response(shop, ear);
}

/* One ear gets a late copy added and the other gets it subtracted (Lauridsen's pseudo-stereo),
 * which leaves the total power flat and the ears unlike. */
static void make_diffuse_entry(Workshop *shop)
{
    design_diffuse_part(shop, false, LEFT_EAR);
    design_diffuse_part(shop, true, RIGHT_EAR);
    float *left = shop->responses[LEFT_EAR];
    float *right = shop->responses[RIGHT_EAR];
    const size_t delay = (size_t)fmin(side_delay_seconds * shop->running.sample_rate,
                                      (double)shop->entry_frames / 2);
    for (size_t frame = shop->entry_frames; frame-- > 0;) {
        const float middle = left[frame];
        const float side = frame >= delay ? right[frame - delay] : 0;
        left[frame] = middle + side;
        right[frame] = middle - side;
    }
    filter_bank_set(shop->head->ears[LEFT_EAR], head_diffuse_entry(shop->head), left);
    filter_bank_set(shop->head->ears[RIGHT_EAR], head_diffuse_entry(shop->head), right);
}

/* The power of both ears together, which a loudspeaker has at 1. */
static void make_colour_entry(Workshop *shop)
{
    for (size_t bin = 0; bin < shop->running.bin_count; bin++) {
        shop->power[bin] = EAR_COUNT * shop->diffuse_power[bin];
    }
    workshop_design_response(shop, LEFT_EAR);
    filter_bank_set(shop->head->ears[LEFT_EAR], head_colour_entry(shop->head),
                    shop->responses[LEFT_EAR]);
}

static bool make_entries(Workshop *shop, Error *error)
{
    const bool is_made = shop->measurements->kind == SET_HEAD
                             ? minimum_phase_make_entries(shop, error)
                             : kept_phase_make_entries(shop, error);
    if (!is_made || !gaps_fill(shop->head, &shop->shells, error)) {
        return false;
    }
    if (shop->head->is_equalised) {
        diffuse_equalise(&shop->running, shop->equaliser, 1, shop->diffuse_power);
    }
    make_diffuse_entry(shop);
    make_colour_entry(shop);
    filter_bank_borrow(shop->head->ears[RIGHT_EAR], shop->head->ears[LEFT_EAR]);
    return true;
}

static void choose_lengths(Workshop *shop)
{
    const Measurements *measurements = shop->measurements;
    const Format *format = shop->setup->format;
    const double seconds = (double)measurements->response_frames / measurements->sample_rate;
    shop->kept_frames =
        (size_t)round(fmax(seconds, shortest_response_seconds) * format->sample_rate);
    if (shop->setup->taps > 0) {
        shop->kept_frames = smaller(shop->kept_frames, shop->setup->taps);
    }
    shop->entry_frames = ((shop->kept_frames - 1) / format->tick_frames + 1) * format->tick_frames;
    if (measurements->kind == SET_ROOM) {
        shop->entry_frames =
            smaller(shop->entry_frames, late_part_first_frame(format->tick_frames));
    }
}

/* A room was heard from one distance, and a sphere says nothing of its reflections. */
static bool has_near_field(const Workshop *shop)
{
    return shop->setup->has_near_field && shop->measurements->kind != SET_ROOM;
}

static bool make_silent_head(Workshop *shop, Error *error)
{
    const Shells *shells = &shop->shells;
    Mesh *mesh = triangulate_sphere(shells->directions, shells->direction_count, error);
    if (mesh == NULL) {
        return false;
    }
    choose_lengths(shop);
    const size_t tick_frames = shop->setup->format->tick_frames;
    const size_t partition_count = shop->entry_frames / tick_frames;
    const size_t entry_floats = partition_count * tick_frames * FLOATS_PER_BIN * EAR_COUNT;
    const size_t mebibytes =
        shells->count * mesh->vertex_count * entry_floats * sizeof(float) / MEBIBYTE;
    if (mebibytes > MOST_HRTF_MEBIBYTES) {
        mesh_destroy(mesh);
        return FAIL(error,
                    "its filters would take %zu MiB; the limit is %d, so lower /binaural/taps",
                    mebibytes, MOST_HRTF_MEBIBYTES);
    }
    shop->head = head_create(mesh, shells->count, partition_count, tick_frames);
    if (shop->head == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    memcpy(shop->head->distances, shells->distances, sizeof shells->distances);
    shop->head->is_equalised = shop->setup->equalisation == EQUALISATION_DIFFUSE;
    shop->head->has_near_field = has_near_field(shop);
    near_field_init(&shop->head->near_field, shop->setup->radius, shop->setup->format->sample_rate);
    return true;
}

Head *head_prepare(const Measurements *measurements, const HeadSetup *setup, Error *error)
{
    Workshop shop = {.measurements = measurements, .setup = setup};
    const bool is_made =
        shells_sort(&shop.shells, measurements, has_near_field(&shop) ? MAX_SHELLS : 1, error) &&
        make_silent_head(&shop, error) && workshop_equip(&shop, error) &&
        make_entries(&shop, error);
    workshop_clear_up(&shop);
    if (!is_made) {
        head_release(shop.head);
        return NULL;
    }
    return shop.head;
}
