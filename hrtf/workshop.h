/* What the steps of preparing a head have in common. */
#pragma once

#include "hrtf/analyser.h"
#include "hrtf/prepare.h"
#include "hrtf/shells.h"

typedef struct {
    const Measurements *measurements;
    const HeadSetup *setup;
    Shells shells;
    Head *head;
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
    double *area_shares;
} Workshop;

/* Once it has its head and its lengths. workshop_clear_up() is safe whatever the result. */
bool workshop_equip(Workshop *shop, Error *error);
/* All but the head. */
void workshop_clear_up(Workshop *shop);

/* Fills the ear's spectrum, and `power` with its power times `gain`. */
void workshop_analyse(Workshop *shop, const Measurement *measurement, size_t ear, float gain);

/* Fills `diffuse_power` from the furthest measurements. */
void workshop_measure_diffuse_field(Workshop *shop);

/* Then fills `equaliser`. */
bool workshop_design_equaliser(Workshop *shop, Error *error);

/* Fills the ear's minimum-phase spectrum and response from `power`. */
void workshop_design_response(Workshop *shop, size_t ear);

/* Gives each ear the other's spectra and response. */
void workshop_swap_ears(Workshop *shop);

/* Ends a response of `frames` where /binaural/taps says. False if that leaves it as it is. */
bool workshop_shorten(const Workshop *shop, float *response, size_t frames);

/* Gives an entry both responses. The left ear was measured `lag_seconds` behind the right, of which
 * the responses have `own_seconds` in them. */
bool workshop_store(Workshop *shop, uint32_t entry, double lag_seconds, double own_seconds,
                    Error *error);

/* The two ways to fill the measured entries. Each leaves `diffuse_power` and `equaliser` filled. */
bool minimum_phase_make_entries(Workshop *shop, Error *error);
bool kept_phase_make_entries(Workshop *shop, Error *error);
