#include "dsp/methods/common/delay_matrix.h"

enum {
    MAX_MEBIBYTES = 1024
};

static bool has_capacity(const MethodSetup *setup, MethodNumber method, size_t path)
{
    const size_t source =
        paths_source_of(path, setup->format.source_count, setup->rig_capacity->order);
    return setup->rig_capacity
        ->is_used_by[source_partition_source(setup->source_partition, source)][method];
}

bool delay_matrix_check_size(const MethodSetup *setup, DelayMatrixSetup shape, Error *error)
{
    const size_t branch_bytes = sizeof(Tap) + sizeof(Fader);
    const size_t path_bytes =
        shape.branch_count * branch_bytes + shape.longest_frames * sizeof(float);
    size_t bytes = 0;
    for (size_t source = 0; source < MAX_SOURCES; source++) {
        if (setup->rig_capacity->is_used_by[source][shape.method]) {
            bytes += path_bytes * shoebox_image_count(setup->rig_capacity->order);
        }
    }
    return bytes / MEBIBYTE <= MAX_MEBIBYTES ||
           FAIL(error,
                "the delays of so many sources and reflections for each loudspeaker would take %zu "
                "MiB; the limit is %d",
                bytes / MEBIBYTE, MAX_MEBIBYTES);
}

bool delay_matrix_build(DelayMatrix *matrix, const MethodSetup *setup, DelayMatrixSetup shape,
                        Error *error)
{
    *matrix = (DelayMatrix){setup->format, ALLOCATE(DelayMatrixRow, setup->path_count), 0,
                            shape.branch_count, shape.longest_frames + INTERPOLATOR_LEAD};
    if (matrix->rows == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    if (!delay_matrix_check_size(setup, shape, error)) {
        return false;
    }
    while (matrix->count < setup->path_count) {
        DelayMatrixRow *row = &matrix->rows[matrix->count];
        if (has_capacity(setup, shape.method, matrix->count++)) {
            row->source_signal.propagation =
                propagation_delay_create(&setup->format, matrix->longest_frames);
            row->taps = ALLOCATE(Tap, shape.branch_count);
            row->gains = ALLOCATE(Fader, shape.branch_count);
            row->still = ALLOCATE(StillBranch, shape.branch_count);
            if (row->source_signal.propagation == NULL || row->taps == NULL || row->gains == NULL ||
                row->still == NULL) {
                return FAIL(error, OUT_OF_MEMORY);
            }
        }
    }
    return true;
}

void delay_matrix_release(DelayMatrix *matrix)
{
    for (size_t path = 0; path < matrix->count; path++) {
        propagation_delay_destroy(matrix->rows[path].source_signal.propagation);
        free(matrix->rows[path].taps);
        free(matrix->rows[path].gains);
        free(matrix->rows[path].still);
    }
    free(matrix->rows);
}

REALTIME static void move_tap(const DelayMatrix *matrix, Tap *tap, double frames, bool jumps,
                              bool opens)
{
    const TapGoal goal = {
        .frames = frames,
        .filled_frames = (double)matrix->longest_frames,
        .motion_flags = {.is_jumping = jumps},
        .tick_frames = (double)matrix->format.tick_frames,
    };
    if (opens) {
        tap_open(tap, &goal, TAP_SILENT);
    } else {
        tap_move(tap, &goal);
    }
}

REALTIME void delay_matrix_move_branch(const DelayMatrix *matrix, size_t path, size_t branch,
                                       double frames, float gain, bool jumps, bool at_once)
{
    Fader *fader = &matrix->rows[path].gains[branch];
    Tap *tap = &matrix->rows[path].taps[branch];
    const bool opens = fader_is_closed(*fader);
    fader_move(fader, gain, at_once);
    if (fader_is_closed(*fader)) {
        return;
    }
    const double wanted =
        clamp(frames + INTERPOLATOR_LEAD, INTERPOLATOR_LEAD, (double)matrix->longest_frames);
    move_tap(matrix, tap, gain > 0 ? wanted : tap->wanted_frames, jumps, opens);
}

REALTIME static void list_still_branches(const DelayMatrix *matrix, DelayMatrixRow *row)
{
    row->still_count = 0;
    for (uint32_t i = 0; i < matrix->branch_count; i++) {
        if (!fader_is_closed(row->gains[i])) {
            const FixedTap tap = fixed_tap_at(row->taps[i].wanted_frames, row->gains[i].newest);
            row->still[row->still_count++] = (StillBranch){tap, i};
        }
    }
}

REALTIME static void hold_branches(const DelayMatrix *matrix, DelayMatrixRow *row)
{
    if (row->is_still) {
        return;
    }
    row->is_still = true;
    for (size_t i = 0; i < matrix->branch_count; i++) {
        Fader *gain = &row->gains[i];
        fader_move(gain, gain->newest, false);
        if (!fader_is_closed(*gain)) {
            move_tap(matrix, &row->taps[i], row->taps[i].wanted_frames, false, false);
            row->is_still &= fader_is_flat(*gain) && tap_is_still(&row->taps[i]);
        }
    }
    if (row->is_still) {
        list_still_branches(matrix, row);
    }
}

REALTIME bool delay_matrix_update(const DelayMatrix *matrix, size_t path, float gain, bool at_once)
{
    DelayMatrixRow *row = &matrix->rows[path];
    if (row->taps == NULL) {
        return false;
    }
    const bool wakes = gain > 0 && fader_is_closed(row->input_gain) &&
                       delay_line_is_empty(&row->source_signal.propagation->sound);
    if (wakes) {
        memset(row->gains, 0, matrix->branch_count * sizeof(Fader));
    }
    fader_move(&row->input_gain, gain, at_once);
    if (gain > 0) {
        row->is_still = false;
    } else {
        hold_branches(matrix, row);
    }
    return gain > 0;
}

REALTIME void delay_matrix_hold(const DelayMatrix *matrix, size_t path)
{
    DelayMatrixRow *row = &matrix->rows[path];
    if (row->taps != NULL) {
        fader_move(&row->input_gain, row->input_gain.newest, false);
        hold_branches(matrix, row);
    }
}

REALTIME bool delay_matrix_write(const DelayMatrix *matrix, size_t path, const float *signal,
                                 Span span)
{
    const DelayMatrixRow *row = &matrix->rows[path];
    if (row->taps == NULL) {
        return false;
    }
    float samples[MAX_TICK_FRAMES];
    const bool has_sound = signal != NULL && !fader_is_closed(row->input_gain);
    if (has_sound) {
        copy_at_gain(matrix->format.kernels, samples, signal, fader_curve(row->input_gain), span);
    }
    delay_line_write(&row->source_signal.propagation->sound, has_sound ? samples : NULL,
                     span.frames);
    return !delay_line_is_empty(&row->source_signal.propagation->sound);
}

REALTIME void delay_matrix_read(const DelayMatrix *matrix, size_t path, float *const *outputs,
                                Span span)
{
    const Kernels *kernels = matrix->format.kernels;
    const DelayMatrixRow *row = &matrix->rows[path];
    for (size_t i = 0; row->is_still && i < row->still_count; i++) {
        const StillBranch *still = &row->still[i];
        fixed_tap_add(&still->tap, row->source_signal.propagation, kernels, outputs[still->branch],
                      span);
    }
    for (size_t i = 0; !row->is_still && i < matrix->branch_count; i++) {
        if (fader_is_closed(row->gains[i])) {
            continue;
        }
        float buffer[MAX_TICK_FRAMES];
        const float *samples = tap_read(&row->taps[i], &row->source_signal, kernels, buffer, span);
        if (samples != NULL) {
            kernels->mix(outputs[i], samples, fader_curve(row->gains[i]), span);
        }
    }
}
