/* `recinto render`: renders offline with the daemon's engine, using sound files instead of JACK
 * ports. */
#include "base/memory.h"
#include "engine/control/offline.h"
#include "tools/cli/commands.h"
#include "tools/cli/progress.h"
#include "tools/cli/render/inputs.h"
#include "tools/cli/sound_writer.h"

/* The output has died away once it has stayed below -120 dBFS for `quiet_seconds`, and no delay
 * line holds any more sound. */
static const float quiet_level = 1e-6F;
static const double quiet_seconds = 0.25;
/* This covers the longest delay, followed by the longest reverb at the highest gain. */
static const double longest_tail_seconds = 300;

enum {
    /* Files are read and written in blocks of at least this many frames, whatever the period is. */
    MIN_BLOCK_FRAMES = 1024
};

typedef struct {
    RenderOptions options;
    InputFiles files;
    ShowSetup setup;
    Session *session;
    SoundWriter *writer;

    size_t block_frames;
    /* Each output buffer has this size, which fits the frames that are held back and one more
     * block. */
    size_t output_frames;
    float *outputs[MAX_OUTPUTS];
    size_t output_count;
    size_t frames_written;
} Render;

/* Returns the largest number of channels that the chosen bus will have at any time. */
static size_t count_outputs(const Render *render)
{
    const Score *score = render->setup.score;
    const DryRun *dry_run = score != NULL ? score_dry_run_result(score) : NULL;
    const size_t order = (size_t)render->setup.scene->rig_config.ambisonic.order;
    const size_t max_outputs =
        larger(render->session->output_count, dry_run != NULL ? dry_run->max_outputs : 0);
    switch (render->options.bus) {
    case BUS_HEADPHONES:
        return EAR_COUNT;
    case BUS_AMBISONIC:
        return harmonic_count(larger(order, dry_run != NULL ? dry_run->highest_order : 0));
    default:
        return slice_count(slice_within(render->options.workload.outputs, max_outputs));
    }
}

static bool check_bus(const Render *render, Error *error)
{
    const Score *score = render->setup.score;
    const bool has_headphone_output =
        rig_config_has_headphone_output(&render->setup.scene->rig_config) ||
        (score != NULL && score_dry_run_result(score)->has_headphone_output);
    if (render->options.bus == BUS_HEADPHONES && !has_headphone_output) {
        return FAIL(error, "--bus headphones would be silent; add --layout headphones, or --set "
                           "'/headphones/mode speakers'");
    }
    if (render->options.bus == BUS_AMBISONIC) {
        render_warn_if_not_on_bus(render->session, render->files.info.channel_count);
    }
    return true;
}

static bool start_session(Render *render, Error *error)
{
    const size_t channel_count = render->files.info.channel_count;
    if (!render_has_inputs(&render->options)) {
        input_files_use_silence(&render->files, score_seconds(render->setup.score));
    }
    Scene *scene = render->setup.scene;
    if (scene->source_count < channel_count) {
        return FAIL(error,
                    "the inputs have %zu channels, but the number of sources is %zu; raise it "
                    "with --sources",
                    channel_count, scene->source_count);
    }
    if (!render_open_bus(scene, &render->options, render->files.ambisonic_reader,
                         &render->files.ambisonic, error)) {
        return false;
    }
    const SessionOptions options = {render->files.info.sample_rate,
                                    .workload = render->options.workload};
    workload_check_cores(&options.workload);
    render->session = session_create(&render->setup, options, error);
    if (render->session == NULL || !session_check_outputs(render->session, error) ||
        !check_bus(render, error)) {
        return false;
    }
    render->output_count = count_outputs(render);
    return true;
}

/* Resizes the buffers and keeps their contents. Returns false when out of memory. */
static bool resize_channels(float **channels, size_t count, size_t frames)
{
    for (size_t i = 0; i < count; i++) {
        float *resized = memory_resize(channels[i], frames, sizeof(float));
        if (resized == NULL) {
            return false;
        }
        channels[i] = resized;
    }
    return true;
}

static bool open_output(Render *render, Error *error)
{
    const RenderOptions *options = &render->options;
    const unsigned sample_rate = render->files.info.sample_rate;
    render->block_frames = options->period * ((MIN_BLOCK_FRAMES - 1) / (size_t)options->period + 1);
    if (!input_files_allocate(&render->files, render->block_frames)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    const SoundInfo info = {render->output_count, sample_rate,
                            render->files.info.seconds + options->tail_seconds};
    const double unknown_seconds =
        setup_has_files(&render->setup) ? HUGE_VAL : longest_tail_seconds;
    render->writer =
        sound_writer_open(options->output, info, options->has_tail ? 0 : unknown_seconds, error);
    return render->writer != NULL;
}

/* Renders a block into the output buffers, after their first `held` frames. */
static bool process_block(Render *render, size_t held, Error *error)
{
    if (held + render->block_frames > render->output_frames) {
        render->output_frames = 2 * held + render->block_frames;
        if (!resize_channels(render->outputs, render->output_count, render->output_frames)) {
            return FAIL(error, OUT_OF_MEMORY);
        }
    }
    float *outputs[MAX_OUTPUTS] = {0};
    for (size_t i = 0; i < render->output_count; i++) {
        outputs[i] = render->outputs[i] + held;
    }
    Buffers buffers = {
        .inputs = (const float *const *)render->files.sources,
        .outputs = outputs,
        .output_count = render->options.bus == BUS_MAIN ? render->output_count : 0,
        .ambisonic_inputs = (const float *const *)render->files.harmonics,
        .ambisonic_input_count = render->files.ambisonic.channel_count,
        .ambisonic_outputs = outputs,
        .ambisonic_output_count = render->options.bus == BUS_AMBISONIC ? render->output_count : 0,
    };
    if (render->options.bus == BUS_HEADPHONES) {
        memcpy((void *)buffers.phones, (void *)outputs, sizeof buffers.phones);
    }
    return offline_process(render->session, &buffers, render->block_frames, render->options.period,
                           error);
}

/* Returns the length of the output buffers up to the last frame that is not quiet. Only their last
 * block is searched, and the result is 0 if all of that block is quiet. */
static size_t audible_frames(const Render *render, size_t frames)
{
    const size_t block_start = frames - render->block_frames;
    size_t audible = block_start;
    for (size_t channel = 0; channel < render->output_count; channel++) {
        size_t end = frames;
        while (end > audible && fabsf(render->outputs[channel][end - 1]) < quiet_level) {
            end--;
        }
        audible = end;
    }
    return audible > block_start ? audible : 0;
}

/* Writes the first `frames` of the `held` frames in the output buffers, and moves the rest to the
 * start. */
static bool write_frames(Render *render, size_t frames, size_t held, Error *error)
{
    if (!sound_writer_write(render->writer, render->outputs, frames, error)) {
        return false;
    }
    for (size_t i = 0; i < render->output_count && frames > 0; i++) {
        memmove(render->outputs[i], render->outputs[i] + frames, (held - frames) * sizeof(float));
    }
    render->frames_written += frames;
    return true;
}

static double seconds_written(const Render *render)
{
    return (double)render->frames_written / render->files.info.sample_rate;
}

/* Returns how many of the `held` frames belong in the file, whatever follows them. */
static size_t frames_to_keep(const Render *render, size_t input_frames, size_t held)
{
    const RenderOptions *options = &render->options;
    const size_t tail_frames =
        (size_t)llround(options->tail_seconds * render->files.info.sample_rate);
    const size_t played_frames = engine_report(render->session->engine).played_until;
    const size_t min_end =
        options->has_tail ? input_frames + tail_frames : larger(input_frames, played_frames);
    const size_t required = min_end - smaller(min_end, render->frames_written);
    if (options->has_tail || required >= held) {
        return smaller(required, held);
    }
    return larger(required, audible_frames(render, held));
}

/* Renders until the output has ended. Frames past the end are held back, and are dropped if nothing
 * audible follows them. */
static bool render_all(Render *render, Progress *progress, Error *error)
{
    const RenderOptions *options = &render->options;
    const size_t quiet_frames = (size_t)(quiet_seconds * render->files.info.sample_rate);
    size_t input_frames = 0;
    size_t held = 0;
    size_t empty_frames = 0; /* Counts the frames since a delay line last held sound. */
    while (smaller(held, empty_frames) < quiet_frames) {
        size_t sound_frames = 0;
        if (!input_files_read(&render->files, &sound_frames, error) ||
            !process_block(render, held, error)) {
            return false;
        }
        if (sound_frames == 0 && !options->has_tail) {
            setup_stop_endless_sound(&render->setup);
        }
        input_frames += sound_frames;
        held += render->block_frames;
        const bool awaits_sound = !options->has_tail && engine_holds_sound(render->session->engine);
        empty_frames = awaits_sound ? 0 : empty_frames + render->block_frames;

        const size_t kept = frames_to_keep(render, input_frames, held);
        if (!write_frames(render, kept, held, error)) {
            return false;
        }
        held -= kept;
        progress_update(progress, seconds_written(render),
                        render->files.info.seconds + options->tail_seconds);
    }
    return true;
}

static bool run(Render *render, Error *error)
{
    if (!start_session(render, error) || !open_output(render, error)) {
        return false;
    }
    Progress progress = progress_start();
    const bool is_complete = render_all(render, &progress, error);
    const double seconds = seconds_written(render);
    progress_end(&progress, seconds, is_complete ? seconds : render->files.info.seconds);
    return is_complete && sound_writer_commit(render->writer, error);
}

/* Returns the exit status. */
static int load_and_run(Render *render)
{
    Error error;
    if (!input_files_open(&render->files, &render->options, &error) ||
        !setup_load(&render->setup, &render->options.scene, render->files.info.channel_count,
                    &error)) {
        return exit_status(false, &error);
    }
    if (!render_has_inputs(&render->options) && !setup_has_files(&render->setup)) {
        return render_usage_error();
    }
    return exit_status(run(render, &error), &error);
}

static void release(Render *render)
{
    sound_writer_close(render->writer);
    session_destroy(render->session);
    setup_release(&render->setup);
    input_files_close(&render->files);
    for (size_t i = 0; i < MAX_OUTPUTS; i++) {
        free(render->outputs[i]);
    }
    free((void *)render->options.scene.settings);
}

int command_render(int count, char **arguments)
{
    Render render = {0};
    int status = EXIT_SUCCESS;
    if (render_options_read(&render.options, count, arguments, &status)) {
        status = load_and_run(&render);
    }
    release(&render);
    return status;
}
