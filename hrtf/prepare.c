#include "hrtf/prepare.h"

#include "dsp/convolution/late_convolver.h"
#include "dsp/panning/triangulate.h"
#include "hrtf/diffuse.h"
#include "hrtf/gaps.h"
#include "hrtf/scratch.h"

/* An equalised response must be at least this long to reach down to the bass. */
static const double shortest_response_seconds = 0.005;
static const double side_delay_seconds = 0.005;

static void design_diffuse_part(HrtfScratch *scratch, bool is_side, size_t ear)
{
    for (size_t bin = 0; bin < scratch->running.bin_count; bin++) {
        const float side = diffuse_side_fraction(analyser_frequency(&scratch->running, bin));
        scratch->power[bin] = scratch->diffuse_power[bin] * (is_side ? side : 1 - side);
    }
    scratch_design_response(scratch, ear);
}

/* Builds the entry for sound from all sides. A delayed copy is added at one ear and subtracted at
 * the other (Lauridsen's pseudo-stereo). This decorrelates the ears and leaves their total power
 * flat. */
static void make_diffuse_entry(HrtfScratch *scratch)
{
    design_diffuse_part(scratch, false, LEFT_EAR);
    design_diffuse_part(scratch, true, RIGHT_EAR);
    float *left = scratch->responses[LEFT_EAR];
    float *right = scratch->responses[RIGHT_EAR];
    const size_t delay = (size_t)fmin(side_delay_seconds * scratch->running.sample_rate,
                                      (double)scratch->entry_frames / 2);
    for (size_t frame = scratch->entry_frames; frame-- > 0;) {
        const float middle = left[frame];
        const float side = frame >= delay ? right[frame - delay] : 0;
        left[frame] = middle + side;
        right[frame] = middle - side;
    }
    filter_bank_set(scratch->hrtf->ears[LEFT_EAR], hrtf_diffuse_entry(scratch->hrtf), left);
    filter_bank_set(scratch->hrtf->ears[RIGHT_EAR], hrtf_diffuse_entry(scratch->hrtf), right);
}

/* Builds the entry that has the diffuse-field power of both ears together. On this scale a
 * loudspeaker has a power of 1. */
static void make_colour_entry(HrtfScratch *scratch)
{
    for (size_t bin = 0; bin < scratch->running.bin_count; bin++) {
        scratch->power[bin] = EAR_COUNT * scratch->diffuse_power[bin];
    }
    scratch_design_response(scratch, LEFT_EAR);
    filter_bank_set(scratch->hrtf->ears[LEFT_EAR], hrtf_colour_entry(scratch->hrtf),
                    scratch->responses[LEFT_EAR]);
}

static bool make_entries(HrtfScratch *scratch, Error *error)
{
    const bool is_made = scratch->measurements->kind == SET_ANECHOIC
                             ? minimum_phase_make_entries(scratch, error)
                             : original_phase_make_entries(scratch, error);
    if (!is_made || !gaps_fill(scratch->hrtf, &scratch->shells, error)) {
        return false;
    }
    if (scratch->hrtf->is_equalised) {
        diffuse_equalise(&scratch->running, scratch->equaliser, 1, scratch->diffuse_power);
    }
    make_diffuse_entry(scratch);
    make_colour_entry(scratch);
    filter_bank_deduplicate(scratch->hrtf->ears[RIGHT_EAR], scratch->hrtf->ears[LEFT_EAR]);
    return true;
}

static void choose_lengths(HrtfScratch *scratch)
{
    const Measurements *measurements = scratch->measurements;
    const EngineFormat *format = scratch->setup->format;
    const double seconds = (double)measurements->response_frames / measurements->sample_rate;
    scratch->kept_frames =
        (size_t)round(fmax(seconds, shortest_response_seconds) * format->sample_rate);
    if (scratch->setup->taps > 0) {
        scratch->kept_frames = smaller(scratch->kept_frames, scratch->setup->taps);
    }
    scratch->entry_frames =
        ((scratch->kept_frames - 1) / format->tick_frames + 1) * format->tick_frames;
    if (measurements->kind == SET_ROOM) {
        scratch->entry_frames =
            smaller(scratch->entry_frames, late_convolver_first_frame(format->tick_frames));
    }
}

/* BRIRs get no near-field correction. They were measured at one distance, and the sphere model does
 * not describe a room's reflections. */
static bool has_near_field(const HrtfScratch *scratch)
{
    return scratch->setup->has_near_field && scratch->measurements->kind != SET_ROOM;
}

static bool make_silent_hrtf(HrtfScratch *scratch, Error *error)
{
    const Shells *shells = &scratch->shells;
    Mesh *mesh = triangulate_sphere(shells->directions, shells->direction_count, error);
    if (mesh == NULL) {
        return false;
    }
    choose_lengths(scratch);
    const size_t tick_frames = scratch->setup->format->tick_frames;
    const size_t partition_count = scratch->entry_frames / tick_frames;
    const size_t entry_floats = partition_count * tick_frames * FLOATS_PER_BIN * EAR_COUNT;
    const size_t mebibytes =
        shells->count * mesh->vertex_count * entry_floats * sizeof(float) / MEBIBYTE;
    if (mebibytes > MAX_HRTF_MEBIBYTES) {
        mesh_destroy(mesh);
        return FAIL(error,
                    "its filters would take %zu MiB; the limit is %d, so lower /binaural/taps",
                    mebibytes, MAX_HRTF_MEBIBYTES);
    }
    scratch->hrtf = hrtf_create(mesh, shells->count, partition_count, tick_frames);
    if (scratch->hrtf == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    memcpy(scratch->hrtf->distances, shells->distances, sizeof shells->distances);
    scratch->hrtf->is_equalised = scratch->setup->equalisation == EQUALISATION_DIFFUSE;
    scratch->hrtf->has_near_field = has_near_field(scratch);
    near_field_init(&scratch->hrtf->near_field, scratch->setup->radius,
                    scratch->setup->format->sample_rate);
    return true;
}

HrtfSet *hrtf_prepare(const Measurements *measurements, const HrtfSetup *setup, Error *error)
{
    HrtfScratch scratch = {.measurements = measurements, .setup = setup};
    const bool is_made = shells_sort(&scratch.shells, measurements,
                                     has_near_field(&scratch) ? MAX_SHELLS : 1, error) &&
                         make_silent_hrtf(&scratch, error) && scratch_allocate(&scratch, error) &&
                         make_entries(&scratch, error);
    scratch_release(&scratch);
    if (!is_made) {
        hrtf_release(scratch.hrtf);
        return NULL;
    }
    return scratch.hrtf;
}
