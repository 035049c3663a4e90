#include "tools/cli/watch/rows.h"

#include <string.h>

#include "base/text.h"
#include "dsp/core/decibels.h"

enum {
    SECONDS_PER_MINUTE = 60
};

/* From this distance on, the cell has space only for whole metres. */
static const double far_metres = 100;

/* Adding zero turns -0 into 0. */
static double rounded(double number)
{
    return round(number) + 0.0;
}

static Row *add_row(Table *table, const Meter *meter, double now, Reasons reasons)
{
    Row *row = &table->rows[table->count++];
    *row = (Row){.level_db = meter->level_db, .reasons = reasons};
    snprintf(row->cells[COLUMN_NUMBER], LABEL_SIZE, "%zu", table->count);
    const double peak_db = meter_peak_db(meter, now);
    if (peak_db > SILENCE_DB) {
        snprintf(row->cells[COLUMN_PEAK], LABEL_SIZE, "%.0f", rounded(peak_db));
    }
    return row;
}

static void write_gain(Row *row, double gain_db)
{
    if (gain_db <= SILENCE_DB) {
        text_copy(row->cells[COLUMN_GAIN], LABEL_SIZE, "off");
    } else {
        snprintf(row->cells[COLUMN_GAIN], LABEL_SIZE, "%.1f", rounded(10 * gain_db) / 10);
    }
}

static void write_position(Row *row, const Position *position)
{
    const Position polar = position_in_form(position, FORM_POLAR);
    const double distance = polar.coordinates[2];
    snprintf(row->cells[COLUMN_POSITION], LABEL_SIZE, "%4.0f %4.0f %5.*f",
             rounded(polar.coordinates[0]), rounded(polar.coordinates[1]),
             distance < far_metres ? 1 : 0, distance);
}

static void write_method(Row *row, const DaemonState *state, size_t index)
{
    const SourceState *source = &state->sources[index];
    const size_t output = direct_output_of(state, index);
    char *cell = row->cells[COLUMN_METHOD];
    if (output != 0) {
        snprintf(cell, LABEL_SIZE, "direct %zu", output);
    } else if (source_is_for_one_ear(source)) {
        snprintf(cell, LABEL_SIZE, "%.*s ear", (int)strlen("right"), source->ear);
    } else {
        text_copy(cell, LABEL_SIZE, source->is_lfe ? "lfe" : source->method);
    }
}

static void write_file(Row *row, const SourceState *source)
{
    const long seconds = (long)fmax(0, source->file_seconds);
    text_copy(row->cells[COLUMN_FILE], LABEL_SIZE, source->file);
    snprintf(row->cells[COLUMN_TIME], LABEL_SIZE, "%ld:%02ld", seconds / SECONDS_PER_MINUTE,
             seconds % SECONDS_PER_MINUTE);
}

static void add_source(Table *table, const MixSummary *summary, size_t index)
{
    const DaemonState *state = summary->state;
    const SourceState *source = &state->sources[index];
    Row *row = add_row(table, &source->meter, state->now, reasons_for_source(summary, index));
    text_copy(row->cells[COLUMN_NAME], LABEL_SIZE, source->name);
    write_position(row, &source->position);
    write_method(row, state, index);
    write_gain(row, source->strip.gain_db);
    const bool has_file = source->file[0] != '\0';
    if (has_file) {
        write_file(row, source);
    }
    row->remark = source->strip.is_soloed ? "(soloed)" : NULL;
    row->is_unused = row->reasons.is_idle && !source->meter.is_connected && !has_file &&
                     source->name[0] == '\0' && !source->strip.is_soloed;
}

void rows_of_sources(Table *table, const MixSummary *summary)
{
    table->title = "source";
    table->count = 0;
    for (size_t i = 0; i < summary->state->status.source_count; i++) {
        add_source(table, summary, i);
    }
}

static void add_output(Table *table, const MixSummary *summary, size_t index)
{
    const DaemonState *state = summary->state;
    const SpeakerState *speaker = daemon_state_speaker_on(state, index);
    Row *row =
        add_row(table, &state->outputs[index], state->now, reasons_for_output(summary, index));
    if (speaker == NULL) {
        row->is_unused = true;
        return;
    }
    text_copy(row->cells[COLUMN_NAME], LABEL_SIZE, speaker->name);
    write_gain(row, daemon_state_is_for_headphones(state) ? state->phones_gain_db
                                                          : speaker->strip.gain_db);
    if (speaker->is_testing) {
        row->remark = "(test noise)";
    } else if (speaker->strip.is_soloed) {
        row->remark = "(soloed)";
    }
}

void rows_of_outputs(Table *table, const MixSummary *summary)
{
    const DaemonState *state = summary->state;
    table->title = "output";
    table->count = 0;
    for (size_t i = 0; i < state->status.output_count; i++) {
        add_output(table, summary, i);
    }
    for (size_t i = 0; i < PHONES_COUNT; i++) {
        if (daemon_state_has_monitor(state) || state->phones[i].is_connected) {
            Row *row =
                add_row(table, &state->phones[i], state->now, reasons_for_phones(summary, i));
            snprintf(row->cells[COLUMN_NUMBER], LABEL_SIZE, "phones %zu", i + 1);
            write_gain(row, state->phones_gain_db);
        }
    }
}
