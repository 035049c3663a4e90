/* The common part of the methods that give each source a plain gain for each output. Such a
 * method's state begins with a GainMatrix; it aims by filling `levels` and moving the source. */
#pragma once

#include "dsp/faders.h"
#include "dsp/methods/method.h"

typedef struct {
    Renderer renderer;
    const Kernels *kernels;
    size_t source_count;
    size_t output_count;
    Faders *faders; /* for each source */
    IndexedFader *fader_storage;
    Levels levels; /* by output */
} GainMatrix;

/* `most_open` is how many outputs a source can use in three ticks. False when out of memory;
 * gain_matrix_release() is safe either way. */
bool gain_matrix_init(GainMatrix *matrix, const Method *method, const MethodSetup *setup,
                      size_t most_open);
void gain_matrix_release(GainMatrix *matrix);

REALTIME void gain_matrix_move(GainMatrix *matrix, const Aim *aim);
REALTIME void gain_matrix_hold(Renderer *renderer, size_t source);
REALTIME void gain_matrix_render(Renderer *renderer, const Sources *sources, const Bus *outputs,
                                 Span span);
