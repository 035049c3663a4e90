/* A gain matrix is the common part of the methods that give each path a plain gain for each output.
 * The state of such a method begins with a GainMatrix. To update a path, the method fills `levels`
 * and calls gain_matrix_move(). */
#pragma once

#include "dsp/core/faders.h"
#include "dsp/methods/common/method.h"

typedef struct {
    Renderer renderer;
    const Kernels *kernels;
    size_t path_count;
    size_t output_count;
    Slice played;   /* This covers all outputs, unless the method changes it. */
    FeedKind feed;  /* This is FEED_CENTRED, unless the method changes it. */
    Faders *faders; /* There is one for each path. */
    IndexedFader *fader_storage;
    Levels levels;     /* These are indexed by output. */
    size_t open_count; /* Counts the open faders of all paths. */
} GainMatrix;

/* `max_open` is the most outputs that a path can use in three consecutive ticks. Returns false when
 * out of memory. Call gain_matrix_release() in either case. */
bool gain_matrix_init(GainMatrix *matrix, const Method *method, const MethodSetup *setup,
                      size_t output_count, size_t max_open);
void gain_matrix_release(GainMatrix *matrix);

/* Creates the state of a method that has nothing else to release. The state takes `size` bytes, and
 * everything after the matrix is zeroed. Returns NULL on failure. */
GainMatrix *gain_matrix_create(size_t size, const Method *method, const MethodSetup *setup,
                               size_t output_count, size_t max_open, Error *error);
void gain_matrix_destroy(Renderer *renderer);

REALTIME void gain_matrix_move(GainMatrix *matrix, const PathUpdate *update);
REALTIME void gain_matrix_hold(Renderer *renderer, size_t path);

/* Adds one span to the given bus. */
REALTIME void gain_matrix_mix(const GainMatrix *matrix, const float *const *signals, const Bus *bus,
                              Span span);

/* Adds one span to the feed that the matrix's `feed` selects. */
REALTIME void gain_matrix_render(Renderer *renderer, const float *const *signals, const Mix *mix,
                                 Span span);
