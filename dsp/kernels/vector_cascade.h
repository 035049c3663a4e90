/* Implements the `cascade` and `hadamard` kernels for any vector width. See vector_loops.h for what
 * must be defined first. */
#pragma once

#include "dsp/kernels/vector_loops.h"

enum {
    CASCADE_FLOATS = sizeof(Cascade) / sizeof(float)
};

typedef struct {
    Lanes b0, b1, b2, a1, a2;
} BiquadLanes;

/* This is a Cascade with a vector in place of each float. */
typedef union {
    Lanes all[CASCADE_FLOATS];
    struct {
        Lanes state[CASCADE_BATCH];
        BiquadLanes from[MAX_SECTIONS];
        /* This holds `to` at first. find_change() turns it into `to` minus `from`. */
        BiquadLanes change[MAX_SECTIONS];
    };
} CascadeLanes;

/* Transposes a square matrix. Each round of lanes_zip() exchanges one bit of the row's index with
 * one bit of the column's. */
REALTIME ALWAYS_INLINE static void transpose(Lanes *rows)
{
    UNROLLED_FOR (size_t bit = LANE_COUNT / 2; bit > 0; bit /= 2) {
        UNROLLED_FOR (size_t row = 0; row < LANE_COUNT; row++) {
            if ((row & bit) == 0) {
                lanes_zip(rows[row], rows[row + bit], &rows[row], &rows[row + bit]);
            }
        }
    }
}

/* Fills columns[i] with the float at index `first` + i of each row. */
REALTIME static void load_columns(Lanes *columns, const float *const *rows, size_t first)
{
    Lanes block[LANE_COUNT];
    for (size_t i = 0; i < LANE_COUNT; i++) {
        block[i] = lanes_load(rows[i] + first);
    }
    transpose(block);
    for (size_t i = 0; i < LANE_COUNT; i++) {
        columns[i] = block[i];
    }
}

REALTIME static void store_columns(float *const *rows, size_t first, const Lanes *columns)
{
    Lanes block[LANE_COUNT];
    for (size_t i = 0; i < LANE_COUNT; i++) {
        block[i] = columns[i];
    }
    transpose(block);
    for (size_t i = 0; i < LANE_COUNT; i++) {
        lanes_store(rows[i] + first, block[i]);
    }
}

REALTIME static inline BiquadLanes biquad_lanes_add(BiquadLanes start, BiquadLanes step,
                                                    Lanes factor)
{
    return (BiquadLanes){
        lanes_multiply_add(factor, step.b0, start.b0),
        lanes_multiply_add(factor, step.b1, start.b1),
        lanes_multiply_add(factor, step.b2, start.b2),
        lanes_multiply_add(factor, step.a1, start.a1),
        lanes_multiply_add(factor, step.a2, start.a2),
    };
}

/* Runs one section over a block of frames. The loop is short enough for the processor to start on
 * the next section before this one has ended. */
REALTIME ALWAYS_INLINE static void filter_block(Lanes *block, CascadeLanes *lanes, size_t section,
                                                Span span, bool is_moving)
{
    const BiquadLanes from = lanes->from[section];
    const BiquadLanes change = lanes->change[section];
    const Lanes step = lanes_broadcast(1.0F / (float)(int)span.tick_frames);
    Lanes time = lanes_broadcast(span_time(span, 0));
    Lanes first = lanes->state[2 * section];
    Lanes second = lanes->state[2 * section + 1];
    for (size_t i = 0; i < span.frames; i++) {
        const BiquadLanes now = is_moving ? biquad_lanes_add(from, change, time) : from;
        const Lanes input = block[i];
        const Lanes output = lanes_multiply_add(now.b0, input, first);
        first = lanes_multiply_add(-now.a1, output, lanes_multiply_add(now.b1, input, second));
        second = lanes_multiply_add(-now.a2, output, now.b2 * input);
        block[i] = output;
        time += step;
    }
    lanes->state[2 * section] = first;
    lanes->state[2 * section + 1] = second;
}

/* Computes how much the section's coefficients change during the tick. Returns true if they change
 * in any lane. */
REALTIME static inline bool find_change(CascadeLanes *lanes, size_t section)
{
    const BiquadLanes change =
        biquad_lanes_add(lanes->change[section], lanes->from[section], lanes_broadcast(-1));
    lanes->change[section] = change;
    return lanes_largest(lanes_magnitude(change.b0) + lanes_magnitude(change.b1) +
                         lanes_magnitude(change.b2) + lanes_magnitude(change.a1) +
                         lanes_magnitude(change.a2)) > 0;
}

/* Lanes beyond `count` repeat the last job, and so store the same result again. */
REALTIME static void cascade_lanes(const CascadeJob *jobs, size_t count, size_t section_count,
                                   Span span)
{
    float *cascades[LANE_COUNT];
    const float *inputs[LANE_COUNT];
    float *outputs[LANE_COUNT];
    for (size_t i = 0; i < LANE_COUNT; i++) {
        const CascadeJob *job = &jobs[i < count ? i : count - 1];
        cascades[i] = (float *)job->cascade;
        inputs[i] = job->input;
        outputs[i] = job->output;
    }
    CascadeLanes lanes;
    for (size_t first = 0; first < CASCADE_FLOATS; first += LANE_COUNT) {
        load_columns(lanes.all + first, (const float *const *)cascades, first);
    }
    bool is_moving[MAX_SECTIONS];
    for (size_t section = 0; section < section_count; section++) {
        is_moving[section] = find_change(&lanes, section);
    }
    for (size_t done = 0; done < span.frames; done += LANE_COUNT) {
        Span chunk = span_after(span, done);
        chunk.frames = chunk.frames < LANE_COUNT ? chunk.frames : LANE_COUNT;
        Lanes block[LANE_COUNT];
        load_columns(block, inputs, done);
        for (size_t section = 0; section < section_count; section++) {
            if (is_moving[section]) {
                filter_block(block, &lanes, section, chunk, true);
            } else {
                filter_block(block, &lanes, section, chunk, false);
            }
        }
        store_columns(outputs, done, block);
    }
    for (size_t first = 0; first < CASCADE_BATCH; first += LANE_COUNT) {
        store_columns(cascades, first, lanes.state + first);
    }
}

REALTIME static void cascade(const CascadeJob *jobs, size_t count, size_t section_count, Span span)
{
    for (size_t first = 0; first < count; first += LANE_COUNT) {
        cascade_lanes(jobs + first, count - first, section_count, span);
    }
}

REALTIME static void hadamard(float *rows, size_t stride, size_t frames)
{
    size_t i = 0;
    for (; i + LANE_COUNT <= frames; i += LANE_COUNT) {
        Lanes column[HADAMARD_SIZE];
        for (size_t row = 0; row < HADAMARD_SIZE; row++) {
            column[row] = lanes_load(rows + row * stride + i) * lanes_broadcast(HADAMARD_GAIN);
        }
        UNROLLED_FOR (size_t bit = 1; bit < HADAMARD_SIZE; bit *= 2) {
            UNROLLED_FOR (size_t row = 0; row < HADAMARD_SIZE; row++) {
                if ((row & bit) == 0) {
                    const Lanes other = column[row + bit];
                    column[row + bit] = column[row] - other;
                    column[row] += other;
                }
            }
        }
        for (size_t row = 0; row < HADAMARD_SIZE; row++) {
            lanes_store(rows + row * stride + i, column[row]);
        }
    }
    if (i < frames) {
        scalar_kernels.hadamard(rows + i, stride, frames - i);
    }
}
