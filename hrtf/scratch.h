/* The working buffers and helper functions that the steps of hrtf_prepare() share. */
#pragma once

#include "hrtf/analyser.h"
#include "hrtf/prepare.h"
#include "hrtf/shells.h"

typedef struct {
    const Measurements *measurements;
    const HrtfSetup *setup;
    Shells shells;
    HrtfSet *hrtf;
    size_t kept_frames;  /* This much of each response is kept, at the running sample rate. */
    size_t entry_frames; /* This is the length of a filter in the HRTF set's filter banks. */
    Analyser measured;   /* Works at the file's sample rate. It is not used for BRIRs. */
    Analyser running;    /* Works at the engine's sample rate. */
    /* The next five fields describe the current measurement. */
    Bin *spectra[EAR_COUNT];
    Bin *minimum_phase[EAR_COUNT];
    float *responses[EAR_COUNT];
    float *measured_power; /* This is at the bins of `measured`. */
    float *power;
    /* The remaining fields describe the whole set. */
    float *diffuse_power;
    float *equaliser; /* Holds a power gain for each bin. */
    double *area_weights;
} HrtfScratch;

/* Allocates the buffers. Call this once `hrtf`, `kept_frames` and `entry_frames` are set. Call
 * scratch_release() whether it succeeds or not. */
bool scratch_allocate(HrtfScratch *scratch, Error *error);
/* Releases everything except the HRTF set. */
void scratch_release(HrtfScratch *scratch);

/* Fills spectra[ear], and fills `power` with the power of that spectrum times `gain`. */
void scratch_analyse(HrtfScratch *scratch, const Measurement *measurement, size_t ear, float gain);

/* Fills `diffuse_power` from the furthest measurements. */
void scratch_measure_diffuse_field(HrtfScratch *scratch);

/* Fills `equaliser` from `diffuse_power`. Fails if the responses are silent or far too loud. */
bool scratch_design_equaliser(HrtfScratch *scratch, Error *error);

/* Fills the ear's minimum-phase spectrum and response from `power`. */
void scratch_design_response(HrtfScratch *scratch, size_t ear);

/* Swaps the spectra and responses of the two ears. */
void scratch_swap_ears(HrtfScratch *scratch);

/* Fades out a response of `frames` frames at the length that /binaural/taps sets. Returns false if
 * it leaves the response unchanged. */
bool scratch_shorten(const HrtfScratch *scratch, float *response, size_t frames);

/* Stores both ears' responses and their lag in an entry of the HRTF set. The left ear was measured
 * `lag_seconds` behind the right ear, and the responses already hold `filter_lag_seconds` of that
 * lag. */
bool scratch_store(HrtfScratch *scratch, uint32_t entry, double lag_seconds,
                   double filter_lag_seconds, Error *error);

/* These are the two ways to fill the measured entries, in minimum_phase.c and original_phase.c.
 * Each also fills `diffuse_power` and `equaliser`. */
bool minimum_phase_make_entries(HrtfScratch *scratch, Error *error);
bool original_phase_make_entries(HrtfScratch *scratch, Error *error);
