#include "daemon/recording/transcript.h"

#include "base/text.h"
#include "engine/control/telemetry_reader.h"

typedef struct {
    ScoreOutput output;
    TranscriptEntry entry;
    size_t size;
} EntryBuilder;

static bool begin_entry(Transcript *transcript, EntryBuilder *builder)
{
    TranscriptEntry *entries = memory_grow(transcript->entries, &transcript->capacity,
                                           transcript->count, sizeof(TranscriptEntry));
    transcript->entries = entries != NULL ? entries : transcript->entries;
    *builder = (EntryBuilder){.output.folder = transcript->folder};
    builder->output.stream =
        entries != NULL ? open_memstream(&builder->entry.text, &builder->size) : NULL;
    transcript->is_out_of_memory |= builder->output.stream == NULL;
    return builder->output.stream != NULL;
}

static void end_entry(Transcript *transcript, EntryBuilder *builder)
{
    Session *session = transcript->session;
    transcript->is_out_of_memory |= fclose(builder->output.stream) != 0;
    builder->entry.serial = session_ask_receipt(session);
    builder->entry.frame =
        (double)session->scene->outbox->offset_ticks * (double)session->format.tick_frames;
    transcript->entries[transcript->count++] = builder->entry;
}

static bool is_of_unbuilt_rig_config(const Session *session, Target target)
{
    const Parameter *parameter = target.parameter;
    return parameter_has(parameter, REBUILDS) ||
           (parameter->scope == SCOPE_SPEAKER &&
            session->scene->rig_config.venue.speakers[target.index].identity !=
                session->good_rig_config.venue.speakers[target.index].identity);
}

static void on_setting(void *context, Target target, const Value *value)
{
    Transcript *transcript = context;
    const Parameter *parameter = target.parameter;
    const bool sets_others =
        parameter_has(parameter, RECALLS) || parameter_has(parameter, SETS_OTHERS);
    EntryBuilder builder;
    if (sets_others || is_of_unbuilt_rig_config(transcript->session, target) ||
        !begin_entry(transcript, &builder)) {
        return;
    }
    score_write_setting(builder.output, target, value);
    if (parameter->change == CHANGE_STREAM) {
        const Playback *playback = &transcript->session->scene->sources[target.index].playback;
        builder.entry.source = target.index;
        builder.entry.stream_id = playback->stream_id;
        builder.entry.file_stamp = playback->file.stamp;
    }
    end_entry(transcript, &builder);
}

bool transcript_open(Transcript *transcript, Session *session, const Scene *initial_scene,
                     const char *folder, Error *error)
{
    *transcript = (Transcript){
        .session = session,
        .observer = {on_setting, transcript},
        .built = session_last_good(session, error),
        .built_count = session->good_rig_config_count,
    };
    text_copy(transcript->folder, sizeof transcript->folder, folder);
    EntryBuilder builder;
    if (transcript->built == NULL || !begin_entry(transcript, &builder)) {
        transcript_close(transcript);
        return FAIL(error, OUT_OF_MEMORY);
    }
    score_write_initial_state(builder.output, transcript->built, initial_scene);
    outbox_post(session->scene->outbox, &(Change){.kind = CHANGE_MARK});
    end_entry(transcript, &builder);
    transcript->entries[0].frame = 0;
    transcript->start_serial = transcript->entries[0].serial;
    session->scene->observer = &transcript->observer;
    return true;
}

void transcript_stop(Transcript *transcript)
{
    if (transcript->session != NULL) {
        transcript->session->scene->observer = NULL;
    }
}

bool transcript_is_on(const Transcript *transcript)
{
    return transcript->session != NULL && transcript->session->scene->observer != NULL;
}

static void record_rig_config(Transcript *transcript)
{
    Error error;
    Scene *built = session_last_good(transcript->session, &error);
    EntryBuilder builder;
    if (built == NULL || !begin_entry(transcript, &builder)) {
        transcript->is_out_of_memory = true;
        free(built);
        return;
    }
    score_write_rig_config(builder.output, built, transcript->built);
    end_entry(transcript, &builder);
    free(transcript->built);
    transcript->built = built;
    transcript->built_count = transcript->session->good_rig_config_count;
}

/* Corrects the first entry, because trajectories and spins advanced while the start was on its way
 * to the audio thread. */
static void correct_initial_state(Transcript *transcript)
{
    EntryBuilder builder;
    if (!telemetry_update_scene(engine_telemetry(transcript->session->engine), true,
                                transcript->built) ||
        !begin_entry(transcript, &builder)) {
        return;
    }
    TranscriptEntry *first = &transcript->entries[0];
    fputs(first->text != NULL ? first->text : "", builder.output.stream);
    score_write_progress(builder.output, transcript->built);
    transcript->is_out_of_memory |= fclose(builder.output.stream) != 0;
    free(first->text);
    first->text = builder.entry.text;
}

/* Times never decrease, so that the lines are played in the order in which they were heard. */
static void take_receipt(Transcript *transcript, Receipt receipt)
{
    if (receipt.serial == transcript->start_serial) {
        transcript->start_serial = 0;
        transcript->start_frame = receipt.frame;
        correct_initial_state(transcript);
    }
    const uint64_t tick =
        transcript->start_serial == 0 ? receipt.frame - transcript->start_frame : 0;
    for (TranscriptEntry *entry = transcript->entries;
         entry < transcript->entries + transcript->count; entry++) {
        if (entry->serial == receipt.serial) {
            entry->serial = 0;
            entry->frame = fmax(transcript->last_frame, (double)tick + entry->frame);
            transcript->last_frame = entry->frame;
        }
    }
}

static bool waits_for_file(const Session *session, const TranscriptEntry *entry)
{
    return entry->stream_id > session->loader.good[entry->source].stream_id &&
           entry->stream_id <= session->scene->sources[entry->source].playback.stream_id;
}

static bool has_good_file(const Session *session, const TranscriptEntry *entry)
{
    return entry->stream_id == 0 ||
           entry->file_stamp == session->loader.good[entry->source].file.stamp;
}

static void write_entry(const Transcript *transcript, const TranscriptEntry *entry, FILE *stream)
{
    const uint64_t rendered = engine_report(transcript->session->engine).frames;
    const double now =
        transcript->start_serial == 0 ? (double)rendered - (double)transcript->start_frame : 0;
    const double frame = entry->serial == 0 ? entry->frame : fmax(now, transcript->last_frame);
    const double seconds = frame / transcript->session->format.sample_rate;
    for (const char *line = entry->text; line != NULL && *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        fprintf(stream, "%.6f %.*s\n", seconds, (int)length, line);
        line += length + (line[length] != '\0' ? 1 : 0);
    }
}

void transcript_write(Transcript *transcript, FILE *stream, bool is_last)
{
    const Session *session = transcript->session;
    if (transcript_is_on(transcript) && transcript->built_count != session->good_rig_config_count) {
        record_rig_config(transcript);
    }
    Receipt receipt;
    while (event_queues_take_receipt(engine_event_queues(session->engine), &receipt)) {
        take_receipt(transcript, receipt);
    }
    const size_t count = transcript->count;
    transcript->count = 0;
    for (const TranscriptEntry *entry = transcript->entries; entry < transcript->entries + count;
         entry++) {
        if (!is_last && (entry->serial != 0 || waits_for_file(session, entry))) {
            transcript->entries[transcript->count++] = *entry;
            continue;
        }
        if (has_good_file(session, entry)) {
            write_entry(transcript, entry, stream);
        }
        free(entry->text);
    }
}

void transcript_close(Transcript *transcript)
{
    transcript_stop(transcript);
    for (size_t i = 0; i < transcript->count; i++) {
        free(transcript->entries[i].text);
    }
    free(transcript->entries);
    free(transcript->built);
    *transcript = (Transcript){0};
}
