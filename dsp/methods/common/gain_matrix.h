/* The common part of the methods that give each path a plain gain for each output. Such a
 * method's state begins with a GainMatrix; it aims by filling `levels` and moving the path. */
#pragma once

#include "dsp/core/faders.h"
#include "dsp/methods/common/method.h"

typedef struct {
    Renderer renderer;
    const Kernels *kernels;
    size_t path_count;
    size_t output_count;
    Slice played;   /* all outputs, unless the method says otherwise */
    FeedKind feed;  /* the centred one, unless the method says otherwise */
    Faders *faders; /* for each path */
    IndexedFader *fader_storage;
    Levels levels;     /* by output */
    size_t open_count; /* of all paths' faders */
} GainMatrix;

/* `max_open` is how many outputs a path can use in three ticks. False when out of memory;
 * gain_matrix_release() is safe either way. */
bool gain_matrix_init(GainMatrix *matrix, const Method *method, const MethodSetup *setup,
                      size_t output_count, size_t max_open);
void gain_matrix_release(GainMatrix *matrix);

/* For a method that holds nothing else to release. Its state takes `size` bytes, and is zeros after
 * the matrix. NULL on failure. */
GainMatrix *gain_matrix_create(size_t size, const Method *method, const MethodSetup *setup,
                               size_t output_count, size_t max_open, Error *error);
void gain_matrix_destroy(Renderer *renderer);

REALTIME void gain_matrix_move(GainMatrix *matrix, const PathUpdate *update);
REALTIME void gain_matrix_hold(Renderer *renderer, size_t path);

/* Adds one span to any bus. */
REALTIME void gain_matrix_mix(const GainMatrix *matrix, const float *const *signals, const Bus *bus,
                              Span span);

/* Adds one span to its feed. */
REALTIME void gain_matrix_render(Renderer *renderer, const float *const *signals, const Mix *mix,
                                 Span span);
