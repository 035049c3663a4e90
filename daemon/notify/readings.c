#include "daemon/notify/readings.h"

#include "base/file_path.h"
#include "config/scene/cue_list.h"
#include "engine/control/telemetry_reader.h"

static void take_meters(float *peaks, _Atomic float *meters, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        peaks[i] = meter_take(&meters[i]);
    }
}

void readings_take_peaks(Readings *readings)
{
    const Session *session = readings->session;
    Meters *meters = engine_meters(session->engine);
    take_meters(readings->peaks[PORT_INPUT], meters->sources, session->format.source_count);
    take_meters(readings->peaks[PORT_OUTPUT], meters->outputs, MAX_OUTPUTS);
    take_meters(readings->peaks[PORT_PHONES], meters->phones, EAR_COUNT);
}

static void add_peak(const Readings *readings, PortKind kind, size_t index, Message *answer)
{
    const bool has_port = kind != PORT_OUTPUT || index < readings->session->output_count;
    const bool is_connected = has_port && jack_host_is_connected(readings->host, kind, index);
    message_add(answer, one_decimal_argument(decibels_of((double)readings->peaks[kind][index])));
    message_add(answer, integer_argument(is_connected ? 1 : 0));
}

/* The audio thread reports only the trims that have changed since their rig was built. */
static void add_trim(const Session *session, size_t index, Message *answer)
{
    const VenueSpeaker *speaker = &session->scene->rig_config.venue.speakers[index];
    const struct TrimTelemetry *trim = &engine_telemetry(session->engine)->trims[index];
    const double lag_db = trim->identity == speaker->identity ? trim->lag_db : 0;
    message_add(answer, number_argument(ARGUMENT_FLOAT, speaker->trims[TRIM_GAIN] + lag_db));
}

static void add_recording(const Readings *readings, CaptureBus bus, Message *answer)
{
    const Recording *recording = recorder_running(readings->recorder, bus);
    const Session *session = readings->session;
    if (recording == NULL) {
        message_add(answer, integer_argument(0));
        message_add(answer, text_argument(""));
        return;
    }
    const uint64_t frames = engine_report(session->engine).frames - recording->first_frame;
    message_add(answer, integer_argument(floor((double)frames / session->format.sample_rate)));
    message_add(answer, text_argument(file_name_of(recording->file_path)));
}

static void add_reading(const Readings *readings, Target target, Value *value, Message *answer)
{
    const Session *session = readings->session;
    const Scene *scene = session->scene;
    switch (target.parameter->reading) {
    case READING_SOURCE_PEAK:
        add_peak(readings, PORT_INPUT, target.index, answer);
        break;
    case READING_OUTPUT_PEAK:
        add_peak(readings, PORT_OUTPUT, target.index, answer);
        break;
    case READING_PHONES_PEAK:
        add_peak(readings, PORT_PHONES, target.index, answer);
        break;
    case READING_FILE_POSITION:
        message_add(answer,
                    one_decimal_argument(loader_seconds(&session->loader, scene, target.index)));
        break;
    case READING_LIMITER:
        message_add(answer, one_decimal_argument(
                                -decibels_of((double)engine_report(session->engine).limiter_gain)));
        break;
    case READING_CUE_COUNT:
        message_add(answer, integer_argument((double)address_count(scene, SCOPE_CUE)));
        break;
    case READING_CUE_NAME:
        message_add(answer, text_argument(scene->cues->cues[target.index].name));
        break;
    case READING_TRIM:
        add_trim(session, target.index, answer);
        break;
    case READING_RECORDING:
        add_recording(readings, (CaptureBus)target.parameter->first, answer);
        break;
    case READING_REJECTION:
        rejections_describe(readings->rejections, readings->rejections->kept_count, answer);
        break;
    default:
        telemetry_read(engine_telemetry(session->engine), target, value, answer);
    }
}

bool readings_read(const Readings *readings, Target target, Value *value, Message *answer,
                   Error *error)
{
    const Scene *scene = readings->session->scene;
    const Parameter *row = target.parameter;
    if (row->reading == READING_NONE || target_is_gap(scene, target)) {
        return settings_read(scene, target, value, answer, error);
    }
    if (row->scope == SCOPE_CUE && target.index >= address_count(scene, SCOPE_CUE)) {
        return FAIL(error, "the show has no cue %zu", target.index + 1);
    }
    /* While a new layout is being built, the outputs of both the old and the new layout are
     * valid. */
    if (row->scope == SCOPE_OUTPUT && target.index >= readings->session->output_count &&
        target.index >= address_count(scene, SCOPE_OUTPUT)) {
        return FAIL(error, "the layout has no output %zu", target.index + 1);
    }
    answer->count = 0;
    add_reading(readings, target, value, answer);
    return true;
}
