/* What the steps of preparing a head have in common. */
#pragma once

#include "hrtf/analyser.h"
#include "hrtf/prepare.h"
#include "hrtf/shells.h"

typedef struct {
    const Measurements *measurements;
    const HrtfSetup *setup;
    Shells shells;
    HrtfSet *hrtf;
    size_t kept_frames;  /* of each response, at the running rate */
    size_t entry_frames; /* in the head's banks */
    Analyser measured;   /* at the file's rate; not for a room */
    Analyser running;    /* at the engine's */
    /* Of the measurement in hand. */
    Bin *spectra[EAR_COUNT];
    Bin *minimum_phase[EAR_COUNT];
    float *responses[EAR_COUNT];
    float *measured_power; /* at the bins of `measured` */
    float *power;
    /* Of the set. */
    float *diffuse_power;
    float *equaliser; /* power gains */
    double *area_weights;
} HrtfScratch;

/* Once it has its head and its lengths. scratch_release() is safe whatever the result. */
bool scratch_allocate(HrtfScratch *scratch, Error *error);
/* All but the head. */
void scratch_release(HrtfScratch *scratch);

/* Fills the ear's spectrum, and `power` with its power times `gain`. */
void scratch_analyse(HrtfScratch *scratch, const Measurement *measurement, size_t ear, float gain);

/* Fills `diffuse_power` from the furthest measurements. */
void scratch_measure_diffuse_field(HrtfScratch *scratch);

/* Then fills `equaliser`. */
bool scratch_design_equaliser(HrtfScratch *scratch, Error *error);

/* Fills the ear's minimum-phase spectrum and response from `power`. */
void scratch_design_response(HrtfScratch *scratch, size_t ear);

/* Gives each ear the other's spectra and response. */
void scratch_swap_ears(HrtfScratch *scratch);

/* Ends a response of `frames` where /binaural/taps says. False if that leaves it as it is. */
bool scratch_shorten(const HrtfScratch *scratch, float *response, size_t frames);

/* Gives an entry both responses. The left ear was measured `lag_seconds` behind the right, of which
 * the responses have `filter_lag_seconds` in them. */
bool scratch_store(HrtfScratch *scratch, uint32_t entry, double lag_seconds,
                   double filter_lag_seconds, Error *error);

/* The two ways to fill the measured entries. Each leaves `diffuse_power` and `equaliser` filled. */
bool minimum_phase_make_entries(HrtfScratch *scratch, Error *error);
bool original_phase_make_entries(HrtfScratch *scratch, Error *error);
