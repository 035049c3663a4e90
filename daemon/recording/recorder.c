#include "daemon/recording/recorder.h"

#include <ctype.h>
#include <strings.h>

#include "base/text.h"
#include "config/params/settings.h"
#include "daemon/recording/exclusive_file.h"

#define BUS_NAMES "inputs, outputs, headphones or ambisonic"

static const char *const bus_names[CAPTURE_BUS_COUNT] = {
    [CAPTURE_INPUTS] = "inputs",
    [CAPTURE_OUTPUTS] = "outputs",
    [CAPTURE_HEADPHONES] = "headphones",
    [CAPTURE_AMBISONIC] = "ambisonic",
};
static const double poll_seconds = 0.02;

typedef struct {
    bool is_release;
    bool has_bus;
    CaptureBus bus;
    Value name; /* The text is empty if no name was given. */
} Request;

void recorder_release(Recorder *recorder)
{
    while (recorder->count > 0) {
        recording_destroy(recorder->recordings[--recorder->count]);
    }
}

const char *recorder_bus_name(CaptureBus bus)
{
    return bus_names[bus];
}

/* `main` is accepted too, because `recinto render` uses that name for the outputs. */
static bool read_bus(const Argument *argument, CaptureBus *bus)
{
    const char *word = argument->type == ARGUMENT_TEXT ? argument->text : "";
    word = strcasecmp(word, "main") == 0 ? bus_names[CAPTURE_OUTPUTS] : word;
    for (CaptureBus each = 0; each < CAPTURE_BUS_COUNT; each++) {
        if (strcasecmp(word, bus_names[each]) == 0) {
            *bus = each;
            return true;
        }
    }
    return false;
}

/* The bus may come before or after the file name. */
static bool read_request(Request *request, const Message *message, Error *error)
{
    *request = (Request){.bus = CAPTURE_OUTPUTS};
    Message rest = *message;
    if (message_is_button(message, &request->is_release)) {
        rest.count = 0;
    } else if (rest.count > 0 && read_bus(&rest.arguments[rest.count - 1], &request->bus)) {
        request->has_bus = true;
        rest.count--;
    } else if (rest.count > 0 && read_bus(&rest.arguments[0], &request->bus)) {
        request->has_bus = true;
        memmove(rest.arguments, rest.arguments + 1, --rest.count * sizeof(Argument));
    }
    return value_parse(&request->name, parameter_named(message->address), &rest, FROM_NETWORK,
                       error);
}

/* Ambisonics goes to a CAF file by default, because WAV would label four channels as quad. */
static bool complete_name(char *name, CaptureBus bus, Error *error)
{
    if (name[0] == '\0') {
        exclusive_file_name(bus_names[bus], name);
    }
    const char *dot = strrchr(name, '.');
    if (dot == NULL || !isalpha((unsigned char)dot[1]) || strchr(dot, '/') != NULL) {
        return text_end_with(name, TEXT_SIZE, bus == CAPTURE_AMBISONIC ? ".caf" : ".wav", error);
    }
    if (!live_writer_check_name(name, error)) {
        error_append(error, "; a bus is " BUS_NAMES);
        return false;
    }
    return true;
}

static size_t channel_count_of(const Session *session, CaptureBus bus)
{
    const size_t order = (size_t)session->scene->rig_config.ambisonic.order;
    const size_t counts[CAPTURE_BUS_COUNT] = {
        [CAPTURE_INPUTS] = session->format.source_count,
        [CAPTURE_OUTPUTS] = session_port_count(session),
        [CAPTURE_HEADPHONES] = EAR_COUNT,
        [CAPTURE_AMBISONIC] = harmonic_count(order),
    };
    return counts[bus];
}

static bool check_start(const Recorder *recorder, CaptureBus bus, Error *error)
{
    const Session *session = recorder->session;
    if (bus == CAPTURE_HEADPHONES &&
        !rig_config_has_headphone_output(&session->scene->rig_config)) {
        return FAIL(error, "the headphones are silent; set /headphones/mode first");
    }
    if (channel_count_of(session, bus) == 0) {
        return FAIL(error, "the layout has none of this daemon's --outputs");
    }
    return (recorder->count < MAX_RECORDINGS &&
            engine_captures(session->engine)->offered[bus] == NULL) ||
           FAIL(error, "earlier recordings are still being started or finished; try again");
}

static void post_capture_change(Recorder *recorder, const Recording *recording, bool is_on)
{
    const Change change = {CHANGE_CAPTURE, recording->bus,
                           .capture = {is_on, recording->capture.identity}};
    outbox_post(recorder->session->scene->outbox, &change);
}

static void stop(Recorder *recorder, Recording *recording)
{
    if (!recording->is_stopped) {
        recording->is_stopped = true;
        post_capture_change(recorder, recording, false);
    }
}

static void stop_matching(Recorder *recorder, bool is_for_all, CaptureBus bus)
{
    for (size_t i = 0; i < recorder->count; i++) {
        if (is_for_all || recorder->recordings[i]->bus == bus) {
            stop(recorder, recorder->recordings[i]);
        }
    }
}

static void open_ambisonic_bus(Scene *scene)
{
    const Message message = {"/ambisonic/ports", {number_argument(ARGUMENT_INTEGER, 1)}, 1};
    Error ignored;
    if (scene->rig_config.ambisonic.is_open == 0) {
        settings_apply(scene, &message, &(MessageContext){.provenance = FROM_NETWORK}, &ignored);
    }
}

bool recorder_start(Recorder *recorder, const Message *message, const Peer *sender, Error *error)
{
    Session *session = recorder->session;
    Request request;
    char file_path[TEXT_SIZE];
    if (!read_request(&request, message, error) || request.is_release) {
        return request.is_release;
    }
    if (!complete_name(request.name.text, request.bus, error) ||
        !exclusive_file_resolve(recorder->folder, request.name.text, file_path, error) ||
        !check_start(recorder, request.bus, error)) {
        return false;
    }
    if (sender == NULL) {
        return true;
    }
    Recording *recording = recording_create(file_path, channel_count_of(session, request.bus),
                                            session->format.sample_rate, error);
    if (recording == NULL) {
        return false;
    }
    if (request.bus == CAPTURE_AMBISONIC) {
        open_ambisonic_bus(session->scene);
    }
    stop_matching(recorder, false, request.bus);
    recording->bus = request.bus;
    recording->first_frame = engine_report(session->engine).frames;
    recording->requester = requester_of(sender, message->address);
    recording->capture.identity = ++recorder->last_identity;
    recorder->recordings[recorder->count++] = recording;
    engine_captures(session->engine)->offered[request.bus] = &recording->capture;
    post_capture_change(recorder, recording, true);
    return true;
}

bool recorder_stop(Recorder *recorder, const Message *message, const Peer *sender, Error *error)
{
    Request request;
    if (!read_request(&request, message, error)) {
        return false;
    }
    if (request.name.text[0] != '\0') {
        return FAIL(error, "there is no bus '%.60s'; expected " BUS_NAMES, request.name.text);
    }
    if (sender != NULL && !request.is_release) {
        stop_matching(recorder, !request.has_bus, request.bus);
    }
    return true;
}

double recorder_poll(Recorder *recorder, Replies *replies)
{
    for (size_t i = recorder->count; i-- > 0;) {
        Recording *recording = recorder->recordings[i];
        /* A recall may have closed the Ambisonic bus, so it is opened again. A bus that never
         * opened is not retried. */
        if (recording->bus == CAPTURE_AMBISONIC && !recording->is_stopped &&
            recorder->session->good_rig_config.ambisonic.is_open != 0) {
            open_ambisonic_bus(recorder->session->scene);
        }
        if (!recording->has_ended) {
            continue;
        }
        if (recording->has_failed) {
            recording->has_failed = false;
            replies_report(replies, &recording->requester, &recording->error);
            stop(recorder, recording);
        }
        if (recording->capture.is_finished) {
            recording_destroy(recording);
            recorder->recordings[i] = recorder->recordings[--recorder->count];
        }
    }
    return recorder->count > 0 ? poll_seconds : HUGE_VAL;
}

const Recording *recorder_running(const Recorder *recorder, CaptureBus bus)
{
    for (size_t i = 0; i < recorder->count; i++) {
        if (recorder->recordings[i]->bus == bus && !recorder->recordings[i]->is_stopped) {
            return recorder->recordings[i];
        }
    }
    return NULL;
}

size_t recorder_running_count(const Recorder *recorder)
{
    size_t count = 0;
    for (CaptureBus bus = 0; bus < CAPTURE_BUS_COUNT; bus++) {
        count += recorder_running(recorder, bus) != NULL ? 1 : 0;
    }
    return count;
}
