#include "hrtf/prepare.h"

#include <string.h>

#include "base/memory.h"
#include "dsp/panning/triangulate.h"
#include "dsp/tick.h"
#include "hrtf/analyser.h"
#include "hrtf/diffuse.h"

/* An equalised response needs this long to reach down to the bass. */
static const double shortest_response_seconds = 0.005;
static const double longest_lag_seconds = 0.002;
static const double side_delay_seconds = 0.005;
/* Outside +-120 dB a set is silent or damaged, and its numbers would not survive as floats. */
static const double least_mean_power = 1e-12;
static const double most_mean_power = 1e12;

enum {
    MOST_MEBIBYTES = 1024
};

typedef struct {
    const Measurements *measurements;
    Equalisation equalisation;
    Head *head;
    size_t response_frames;
    Analyser measured; /* at the file's rate */
    Analyser running;  /* at the engine's */
    Bin *spectra[EAR_COUNT];
    Bin *minimum_phase[EAR_COUNT];
    float *power;
    float *diffuse_power;
    float *equaliser;
    float *measured_equaliser; /* the same gains at the bins of `measured` */
    double *area_shares;
    float *responses[EAR_COUNT];
} Workshop;

static bool equip(Workshop *shop, unsigned sample_rate)
{
    const Measurements *measurements = shop->measurements;
    if (!analyser_init(&shop->measured, measurements->sample_rate, measurements->response_frames) ||
        !analyser_init(&shop->running, sample_rate, shop->response_frames)) {
        return false;
    }
    const size_t bin_count = shop->running.bin_count;
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        shop->spectra[ear] = ALLOCATE(Bin, shop->measured.bin_count);
        shop->minimum_phase[ear] = ALLOCATE(Bin, bin_count);
        shop->responses[ear] = ALLOCATE(float, shop->response_frames);
        if (shop->spectra[ear] == NULL || shop->minimum_phase[ear] == NULL ||
            shop->responses[ear] == NULL) {
            return false;
        }
    }
    shop->power = ALLOCATE(float, bin_count);
    shop->diffuse_power = ALLOCATE(float, bin_count);
    shop->equaliser = ALLOCATE(float, bin_count);
    shop->measured_equaliser = ALLOCATE(float, shop->measured.bin_count);
    shop->area_shares = ALLOCATE(double, measurements->count);
    return shop->power != NULL && shop->diffuse_power != NULL && shop->equaliser != NULL &&
           shop->measured_equaliser != NULL && shop->area_shares != NULL;
}

static void clear_up(Workshop *shop)
{
    analyser_release(&shop->measured);
    analyser_release(&shop->running);
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        free(shop->spectra[ear]);
        free(shop->minimum_phase[ear]);
        free(shop->responses[ear]);
    }
    free(shop->power);
    free(shop->diffuse_power);
    free(shop->equaliser);
    free(shop->measured_equaliser);
    free(shop->area_shares);
}

/* Fills the ear's spectrum and `power`. */
static void analyse(Workshop *shop, size_t index, size_t ear)
{
    analyser_transform(&shop->measured, shop->measurements->all[index].responses[ear],
                       shop->measurements->response_frames, shop->spectra[ear]);
    analyser_power(&shop->measured, shop->spectra[ear], &shop->running, shop->power);
}

static bool measure_diffuse_field(Workshop *shop, Error *error)
{
    const size_t bin_count = shop->running.bin_count;
    diffuse_area_shares(shop->head->mesh, shop->area_shares);
    for (size_t i = 0; i < shop->measurements->count * EAR_COUNT; i++) {
        const float share = (float)(shop->area_shares[i / EAR_COUNT] / EAR_COUNT);
        analyse(shop, i / EAR_COUNT, i % EAR_COUNT);
        for (size_t bin = 0; bin < bin_count; bin++) {
            shop->diffuse_power[bin] += share * shop->power[bin];
        }
    }
    double mean = 0;
    for (size_t bin = 0; bin < bin_count; bin++) {
        mean += (double)shop->diffuse_power[bin] / (double)bin_count;
    }
    if (!(mean > least_mean_power && mean < most_mean_power)) {
        return FAIL(error, "its responses are silent, or impossibly loud");
    }
    return true;
}

static void design_equaliser(Workshop *shop)
{
    diffuse_design_equaliser(&shop->running, shop->diffuse_power, shop->equaliser);
    const double step =
        analyser_frequency(&shop->measured, 1) / analyser_frequency(&shop->running, 1);
    for (size_t bin = 0; bin < shop->measured.bin_count; bin++) {
        const double nearest = fmin(round((double)bin * step), (double)shop->running.bin_count - 1);
        shop->measured_equaliser[bin] = shop->equaliser[(size_t)nearest];
    }
}

static void equalise(const Workshop *shop, float *power)
{
    if (shop->equalisation == EQUALISATION_DIFFUSE) {
        diffuse_equalise(&shop->running, shop->equaliser, power);
    }
}

/* Fills the ear's minimum-phase spectrum and response from `power`. */
static void design_response(Workshop *shop, size_t ear)
{
    analyser_minimum_phase(&shop->running, shop->power, shop->minimum_phase[ear]);
    memcpy(shop->responses[ear], analyser_response(&shop->running, shop->minimum_phase[ear]),
           shop->response_frames * sizeof(float));
}

static bool make_measured_entry(Workshop *shop, size_t index, Error *error)
{
    for (size_t ear = 0; ear < EAR_COUNT; ear++) {
        analyse(shop, index, ear);
        equalise(shop, shop->power);
        design_response(shop, ear);
        filter_bank_set(shop->head->ears[ear], index, shop->responses[ear]);
    }
    /* A head's lag varies with frequency, so both lags must be judged through the same colour. */
    const float *colour =
        shop->equalisation == EQUALISATION_DIFFUSE ? shop->measured_equaliser : NULL;
    const double measured_lag =
        shop->measurements->all[index].lag_seconds +
        analyser_lag(&shop->measured, shop->spectra[LEFT_EAR], shop->spectra[RIGHT_EAR], colour);
    if (!(fabs(measured_lag) <= 2 * longest_lag_seconds)) {
        return FAIL(error, "one ear is %.1f ms behind the other; expected a head",
                    1000 * measured_lag);
    }
    const double filters_lag = analyser_lag(&shop->running, shop->minimum_phase[LEFT_EAR],
                                            shop->minimum_phase[RIGHT_EAR], NULL);
    const double lag = clamp(measured_lag - filters_lag, -longest_lag_seconds, longest_lag_seconds);
    const float lag_frames = (float)(lag * shop->running.sample_rate);
    shop->head->lag_frames[index] = lag_frames;
    shop->head->longest_lag_frames = fmaxf(shop->head->longest_lag_frames, fabsf(lag_frames));
    return true;
}

/* Mixed ahead of time, so that a source never costs more than three filters. */
static void make_mean_entry(Head *head, size_t index)
{
    const Vertex *vertex = &head->mesh->vertices[index];
    for (size_t i = 0; i < vertex->member_count; i++) {
        const float share = 1 / (float)vertex->member_count;
        filter_bank_add(head->ears[LEFT_EAR], index, vertex->members[i], share);
        filter_bank_add(head->ears[RIGHT_EAR], index, vertex->members[i], share);
        head->lag_frames[index] += share * head->lag_frames[vertex->members[i]];
    }
}

static void design_diffuse_part(Workshop *shop, bool is_side, size_t ear)
{
    for (size_t bin = 0; bin < shop->running.bin_count; bin++) {
        const float side = diffuse_side_share(analyser_frequency(&shop->running, bin));
        shop->power[bin] = shop->diffuse_power[bin] * (is_side ? side : 1 - side);
    }
    design_response(shop, ear);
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
                                      (double)shop->response_frames / 2);
    for (size_t frame = shop->response_frames; frame-- > 0;) {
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
    design_response(shop, LEFT_EAR);
    filter_bank_set(shop->head->ears[LEFT_EAR], head_colour_entry(shop->head),
                    shop->responses[LEFT_EAR]);
    shop->head->is_equalised = shop->equalisation == EQUALISATION_DIFFUSE;
}

static bool make_entries(Workshop *shop, Error *error)
{
    if (!measure_diffuse_field(shop, error)) {
        return false;
    }
    design_equaliser(shop);
    for (size_t i = 0; i < shop->measurements->count; i++) {
        if (!make_measured_entry(shop, i, error)) {
            return false;
        }
    }
    for (size_t i = shop->measurements->count; i < shop->head->mesh->vertex_count; i++) {
        make_mean_entry(shop->head, i);
    }
    equalise(shop, shop->diffuse_power);
    make_diffuse_entry(shop);
    make_colour_entry(shop);
    return true;
}

static Mesh *triangulate(const Measurements *measurements, Error *error)
{
    Vector *directions = ALLOCATE(Vector, measurements->count);
    if (directions == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    for (size_t i = 0; i < measurements->count; i++) {
        directions[i] = measurements->all[i].direction;
    }
    Mesh *mesh = triangulate_sphere(directions, measurements->count, error);
    free(directions);
    return mesh;
}

static Head *make_silent_head(const Measurements *measurements, unsigned sample_rate, Error *error)
{
    Mesh *mesh = triangulate(measurements, error);
    if (mesh == NULL) {
        return NULL;
    }
    const size_t tick_frames = tick_frames_at(sample_rate);
    const double measured_seconds =
        (double)measurements->response_frames / measurements->sample_rate;
    const double frames = round(fmax(measured_seconds, shortest_response_seconds) * sample_rate);
    const size_t partition_count = (size_t)ceil(frames / (double)tick_frames);

    const size_t entry_floats = EAR_COUNT * partition_count * fft_spectrum_floats(2 * tick_frames);
    const size_t mebibytes = mesh->vertex_count * entry_floats * sizeof(float) / MEBIBYTE;
    if (mebibytes > MOST_MEBIBYTES) {
        error_set(error, "its filters would take %zu MiB; the limit is %d", mebibytes,
                  MOST_MEBIBYTES);
        mesh_destroy(mesh);
        return NULL;
    }
    error_set(error, OUT_OF_MEMORY);
    return head_create(mesh, partition_count, tick_frames);
}

Head *head_prepare(const Measurements *measurements, unsigned sample_rate,
                   Equalisation equalisation, Error *error)
{
    Head *head = make_silent_head(measurements, sample_rate, error);
    if (head == NULL) {
        return NULL;
    }
    const FilterBank *bank = head->ears[LEFT_EAR];
    Workshop shop = {
        .measurements = measurements,
        .equalisation = equalisation,
        .head = head,
        .response_frames = bank->partition_count * bank->tick_frames,
    };
    const bool made =
        equip(&shop, sample_rate) ? make_entries(&shop, error) : FAIL(error, OUT_OF_MEMORY);
    clear_up(&shop);
    if (!made) {
        head_destroy(head);
        return NULL;
    }
    return head;
}
