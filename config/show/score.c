#include "config/show/score.h"

#include <string.h>

#include "base/file_path.h"
#include "base/memory.h"
#include "base/text.h"
#include "base/text_file.h"
#include "config/dialects/dispatch.h"
#include "osc/words.h"

static const double latest_seconds = 1e6;

typedef struct {
    double seconds;
    size_t line;
    size_t first_word; /* This indexes the address in `words`. The arguments follow it. */
    size_t argument_count;
} Event;

struct Score {
    const char *file_path;
    char folder[TEXT_SIZE];
    char *text; /* This is the file's text, split in place into `words`. */
    const char **words;
    size_t word_count;
    size_t word_capacity;
    Event *events;
    size_t event_count;
    size_t event_capacity;
    size_t next;
    DryRun dry_run;
};

static bool add_word(Score *score, const char *word)
{
    const char **words = memory_grow((void *)score->words, &score->word_capacity, score->word_count,
                                     sizeof(const char *));
    if (words == NULL) {
        return false;
    }
    words[score->word_count++] = word;
    score->words = words;
    return true;
}

static bool add_event(Score *score, double seconds, size_t line, const Message *message)
{
    Event *events =
        memory_grow(score->events, &score->event_capacity, score->event_count, sizeof(Event));
    if (events == NULL) {
        return false;
    }
    events[score->event_count++] = (Event){seconds, line, score->word_count, message->count};
    score->events = events;
    bool is_added = add_word(score, message->address);
    for (size_t i = 0; i < message->count && is_added; i++) {
        is_added = add_word(score, message->arguments[i].text);
    }
    return is_added;
}

static bool read_line(Score *score, char *text, size_t line, Error *error)
{
    char *time = NULL;
    if (!words_next(&text, &time, error)) {
        return false;
    }
    if (time == NULL) {
        return true;
    }
    double seconds = 0;
    if (!text_to_number(time, &seconds) || !(seconds >= 0 && seconds <= latest_seconds)) {
        return FAIL(error, "expected a time from 0 to %.0f seconds, such as 1.5, not '%.60s'",
                    latest_seconds, time);
    }
    Message message;
    return words_to_message(text, &message, error) &&
           (add_event(score, seconds, line, &message) || FAIL(error, OUT_OF_MEMORY));
}

static int compare_events(const void *first, const void *second)
{
    const Event *a = first;
    const Event *b = second;
    if (a->seconds != b->seconds) {
        return a->seconds < b->seconds ? -1 : 1;
    }
    return (a->line > b->line) - (a->line < b->line);
}

static bool read_lines(Score *score, Error *error)
{
    char *rest = score->text;
    for (size_t line = 1; rest != NULL; line++) {
        if (!read_line(score, text_split(&rest, '\n'), line, error)) {
            return FAIL_AT(error, "%s:%zu", score->file_path, line);
        }
    }
    if (score->event_count > 0) {
        qsort(score->events, score->event_count, sizeof(Event), compare_events);
    }
    return true;
}

bool score_dry_run(Score *score, const Scene *scene, const Capacity *capacity, Error *error)
{
    score->dry_run.capacity = *capacity;
    DryRunScene *copy = dry_run_scene_create(scene);
    if (copy == NULL) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    bool is_good = true;
    while (is_good && score->next < score->event_count) {
        const double seconds = score_next_seconds(score);
        if (seconds > 0 && score->next == 0) {
            is_good = dry_run_check_step(&score->dry_run, copy, error);
        }
        is_good = is_good && score_play_next(score, &copy->scene, error);
        if (is_good && score_next_seconds(score) > seconds) {
            is_good = dry_run_check_step(&score->dry_run, copy, error);
        }
    }
    score->next = 0;
    dry_run_scene_destroy(copy);
    return is_good;
}

Score *score_read(const char *file_path, Error *error)
{
    Score *score = ALLOCATE(Score, 1);
    if (score == NULL) {
        error_set(error, OUT_OF_MEMORY);
        return NULL;
    }
    score->file_path = file_path;
    folder_of(file_path, score->folder);
    score->text = text_file_read(file_path, MAX_SCORE_MEBIBYTES, error);
    if (score->text == NULL || !read_lines(score, error)) {
        score_destroy(score);
        return NULL;
    }
    return score;
}

void score_destroy(Score *score)
{
    if (score != NULL) {
        free(score->text);
        free((void *)score->words);
        free(score->events);
        free(score);
    }
}

const DryRun *score_dry_run_result(const Score *score)
{
    return &score->dry_run;
}

double score_seconds(const Score *score)
{
    return score != NULL && score->event_count > 0 ? score->events[score->event_count - 1].seconds
                                                   : 0;
}

double score_next_seconds(const Score *score)
{
    if (score == NULL || score->next == score->event_count) {
        return HUGE_VAL;
    }
    return score->events[score->next].seconds;
}

bool score_play_next(Score *score, Scene *scene, Error *error)
{
    const Event *event = &score->events[score->next++];
    const char *const *words = score->words + event->first_word;
    Message message = {.address = words[0]};
    for (size_t i = 1; i <= event->argument_count; i++) {
        message_add(&message, text_argument(words[i]));
    }
    const MessageContext context = {FROM_SCORE, score->folder,
                                    .origin = {.file = score->file_path, .line = event->line}};
    if (!dialects_apply(scene, &message, &context, error)) {
        error_prefix(error, "%s", message.address);
        return fail_from(&context.origin, error);
    }
    return true;
}
