#include "dsp/methods/common/delay_matrix.h"

enum {
    MOST_MEBIBYTES = 1024
};

static bool has_room(const MethodSetup *setup, MethodNumber method, size_t path)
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
    return bytes / MEBIBYTE <= MOST_MEBIBYTES ||
           FAIL(error,
                "the delays of so many sources and reflections for each loudspeaker would take %zu "
                "MiB; the limit is %d",
                bytes / MEBIBYTE, MOST_MEBIBYTES);
}

bool delay_matrix_build(DelayMatrix *delay_matrix, const MethodSetup *setup, DelayMatrixSetup shape,
                        Error *error)
{
    *delay_matrix = (DelayMatrix){setup->format, ALLOCATE(DelayMatrixRow, setup->path_count), 0,
                                  shape.branch_count, shape.longest_frames + INTERPOLATOR_LEAD};
    if (delay_matrix->all == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    if (!delay_matrix_check_size(setup, shape, error)) {
        return false;
    }
    while (delay_matrix->count < setup->path_count) {
        DelayMatrixRow *row = &delay_matrix->all[delay_matrix->count];
        if (has_room(setup, shape.method, delay_matrix->count++)) {
            row->source_signal.propagation =
                propagation_delay_create(&setup->format, delay_matrix->longest_frames);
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

void delay_matrix_release(DelayMatrix *delay_matrix)
{
    for (size_t path = 0; path < delay_matrix->count; path++) {
        propagation_delay_destroy(delay_matrix->all[path].source_signal.propagation);
        free(delay_matrix->all[path].taps);
        free(delay_matrix->all[path].gains);
        free(delay_matrix->all[path].still);
    }
    free(delay_matrix->all);
}

REALTIME static void move_tap(const DelayMatrix *delay_matrix, Tap *tap, double frames, bool jumps,
                              bool opens)
{
    const TapGoal goal = {
        .frames = frames,
        .reach_frames = (double)delay_matrix->longest_frames,
        .motion_flags = {.is_jumping = jumps},
        .tick_frames = (double)delay_matrix->format.tick_frames,
    };
    if (opens) {
        tap_open(tap, &goal, TAP_SILENT);
    } else {
        tap_move(tap, &goal);
    }
}

REALTIME void delay_matrix_move_branch(const DelayMatrix *delay_matrix, size_t path, size_t branch,
                                       double frames, float gain, bool jumps, bool at_once)
{
    Fader *fader = &delay_matrix->all[path].gains[branch];
    Tap *tap = &delay_matrix->all[path].taps[branch];
    const bool opens = fader_is_closed(*fader);
    fader_move(fader, gain, at_once);
    if (fader_is_closed(*fader)) {
        return;
    }
    const double wanted =
        clamp(frames + INTERPOLATOR_LEAD, INTERPOLATOR_LEAD, (double)delay_matrix->longest_frames);
    move_tap(delay_matrix, tap, gain > 0 ? wanted : tap->wanted_frames, jumps, opens);
}

REALTIME static void list_still_branches(const DelayMatrix *delay_matrix, DelayMatrixRow *row)
{
    row->still_count = 0;
    for (uint32_t i = 0; i < delay_matrix->branch_count; i++) {
        if (!fader_is_closed(row->gains[i])) {
            const FixedTap tap = fixed_tap_at(row->taps[i].wanted_frames, row->gains[i].newest);
            row->still[row->still_count++] = (StillBranch){tap, i};
        }
    }
}

REALTIME static void hold_branches(const DelayMatrix *delay_matrix, DelayMatrixRow *row)
{
    if (row->is_still) {
        return;
    }
    row->is_still = true;
    for (size_t i = 0; i < delay_matrix->branch_count; i++) {
        Fader *gain = &row->gains[i];
        fader_move(gain, gain->newest, false);
        if (!fader_is_closed(*gain)) {
            move_tap(delay_matrix, &row->taps[i], row->taps[i].wanted_frames, false, false);
            row->is_still &= fader_is_flat(*gain) && tap_is_still(&row->taps[i]);
        }
    }
    if (row->is_still) {
        list_still_branches(delay_matrix, row);
    }
}

REALTIME bool delay_matrix_update(const DelayMatrix *delay_matrix, size_t path, float gain,
                                  bool at_once)
{
    DelayMatrixRow *row = &delay_matrix->all[path];
    if (row->taps == NULL) {
        return false;
    }
    const bool wakes = gain > 0 && fader_is_closed(row->input_gain) &&
                       delay_line_is_empty(&row->source_signal.propagation->sound);
    if (wakes) {
        memset(row->gains, 0, delay_matrix->branch_count * sizeof(Fader));
    }
    fader_move(&row->input_gain, gain, at_once);
    if (gain > 0) {
        row->is_still = false;
    } else {
        hold_branches(delay_matrix, row);
    }
    return gain > 0;
}

REALTIME void delay_matrix_hold(const DelayMatrix *delay_matrix, size_t path)
{
    DelayMatrixRow *row = &delay_matrix->all[path];
    if (row->taps != NULL) {
        fader_move(&row->input_gain, row->input_gain.newest, false);
        hold_branches(delay_matrix, row);
    }
}

REALTIME bool delay_matrix_write(const DelayMatrix *delay_matrix, size_t path, const float *signal,
                                 Span span)
{
    const DelayMatrixRow *row = &delay_matrix->all[path];
    if (row->taps == NULL) {
        return false;
    }
    float samples[MAX_TICK_FRAMES];
    const bool sounds = signal != NULL && !fader_is_closed(row->input_gain);
    if (sounds) {
        copy_at_gain(delay_matrix->format.kernels, samples, signal, fader_curve(row->input_gain),
                     span);
    }
    delay_line_write(&row->source_signal.propagation->sound, sounds ? samples : NULL, span.frames);
    return !delay_line_is_empty(&row->source_signal.propagation->sound);
}

REALTIME void delay_matrix_read(const DelayMatrix *delay_matrix, size_t path, float *const *outputs,
                                Span span)
{
    const Kernels *kernels = delay_matrix->format.kernels;
    const DelayMatrixRow *row = &delay_matrix->all[path];
    for (size_t i = 0; row->is_still && i < row->still_count; i++) {
        const StillBranch *still = &row->still[i];
        fixed_tap_add(&still->tap, row->source_signal.propagation, kernels, outputs[still->branch],
                      span);
    }
    for (size_t i = 0; !row->is_still && i < delay_matrix->branch_count; i++) {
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
