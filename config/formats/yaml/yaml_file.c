#include "config/formats/yaml/yaml_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/text_file.h"

enum {
    MAX_ANCHORS = 2048,
    MAX_ALIASES = 50000,
    MAX_TAG_DIRECTIVE_BYTES = 1024,
    TAB_WIDTH = 8,
};

typedef struct {
    size_t depth;
    size_t events;
    size_t anchors;
    size_t aliases;
    size_t documents;
} EventCounts;

/* Copies a line, and returns the end of the copy. Outside quotes, a no-break space after a colon or
 * a comma becomes a plain space. */
static char *copy_line(char *to, const char *line, size_t length)
{
    char open_quote = '\0';
    for (size_t i = 0; i < length; i++) {
        *to++ = line[i];
        if (open_quote == '"' && line[i] == '\\' && i + 1 < length) {
            *to++ = line[++i];
        } else if (line[i] == open_quote) {
            open_quote = '\0';
        } else if (open_quote == '\0' && (line[i] == '"' || line[i] == '\'')) {
            open_quote = line[i];
        }
        if (open_quote == '\0' && (line[i] == ':' || line[i] == ',') &&
            strncmp(line + i + 1, NO_BREAK_SPACE, 2) == 0) {
            *to++ = ' ';
            i += 2;
        }
    }
    return to;
}

/* Returns a copy of the text that is indented and separated with plain spaces, as YAML requires.
 * Editors and web pages leave tabs and no-break spaces there.
 *
 * `widens_dashes` affects list items that are indented with tabs. The text after the dash moves to
 * the next tab stop, so that it lines up with the item's later keys if they have one more tab. */
static char *with_plain_spaces(const char *text, bool widens_dashes)
{
    size_t size = strlen(text) + 1;
    for (const char *tab = strchr(text, '\t'); tab != NULL; tab = strchr(tab + 1, '\t')) {
        size += (size_t)2 * TAB_WIDTH;
    }
    char *result = malloc(size);
    if (result == NULL) {
        return NULL;
    }
    char *to = result;
    while (*text != '\0') {
        const bool has_tab = *text == '\t';
        size_t column = 0;
        while (*text == ' ' || *text == '\t' || strncmp(text, NO_BREAK_SPACE, 2) == 0) {
            column += *text == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
            text += *text == NO_BREAK_SPACE[0] ? 2 : 1;
        }
        memset(to, ' ', column);
        if (widens_dashes && has_tab && strncmp(text, "- ", 2) == 0) {
            column += (size_t)sprintf(to + column, "%-*s", TAB_WIDTH, "-");
            text += 2;
        }
        size_t length = strcspn(text, "\n");
        length += text[length] == '\n' ? 1 : 0;
        to = copy_line(to + column, text, length);
        text += length;
    }
    *to = '\0';
    return result;
}

static bool fail_with_parser_error(const yaml_parser_t *parser, const char *file_path,
                                   const char *text, Error *error)
{
    const size_t line = parser->error == YAML_READER_ERROR
                            ? text_line_at(text, parser->problem_offset)
                            : parser->problem_mark.line + 1;
    error_set(error, "%s:%zu: not valid YAML: %s", file_path, line,
              parser->problem != NULL ? parser->problem : OUT_OF_MEMORY);
    if (parser->context != NULL) {
        error_append(error, " (%s at line %zu)", parser->context, parser->context_mark.line + 1);
    }
    if (parser->context != NULL && strstr(parser->context, "alias") != NULL) {
        error_append(error, "; a * that means all must be in quotes");
    }
    return false;
}

static void count_event(EventCounts *counts, const yaml_event_t *event)
{
    const yaml_char_t *anchor = NULL;
    switch (event->type) {
    case YAML_MAPPING_START_EVENT:
        anchor = event->data.mapping_start.anchor;
        counts->depth++;
        break;
    case YAML_SEQUENCE_START_EVENT:
        anchor = event->data.sequence_start.anchor;
        counts->depth++;
        break;
    case YAML_MAPPING_END_EVENT:
    case YAML_SEQUENCE_END_EVENT:
        counts->depth--;
        break;
    case YAML_SCALAR_EVENT:
        anchor = event->data.scalar.anchor;
        break;
    case YAML_ALIAS_EVENT:
        counts->aliases++;
        break;
    case YAML_DOCUMENT_START_EVENT:
        counts->documents++;
        break;
    default:
        break;
    }
    counts->anchors += anchor != NULL ? 1 : 0;
    counts->events++;
}

static bool check_counts(const EventCounts *counts, Error *error)
{
    if (counts->depth > MAX_FILE_DEPTH) {
        return FAIL(error, "nested more than %d deep", MAX_FILE_DEPTH);
    }
    if (counts->events > MAX_FILE_ITEMS || counts->anchors > MAX_ANCHORS) {
        return FAIL(error, "more than %d items or %d anchors", MAX_FILE_ITEMS, MAX_ANCHORS);
    }
    if (counts->aliases > MAX_ALIASES) {
        return FAIL(error, "more than %d aliases", MAX_ALIASES);
    }
    return counts->documents <= 1 || FAIL(error, "a second document begins; expected one");
}

static bool open_parser(yaml_parser_t *parser, const char *text, Error *error)
{
    if (!yaml_parser_initialize(parser)) {
        return FAIL(error, OUT_OF_MEMORY);
    }
    yaml_parser_set_input_string(parser, (const unsigned char *)text, strlen(text));
    return true;
}

/* libyaml's loader has no limits of its own, and its time is quadratic in the depth and in the
 * number of aliases. */
static bool check_limits(const char *file_path, const char *text, Error *error)
{
    yaml_parser_t parser;
    if (!open_parser(&parser, text, error)) {
        return false;
    }
    EventCounts counts = {0};
    bool is_good = true;
    bool has_ended = false;
    while (is_good && !has_ended) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            is_good = fail_with_parser_error(&parser, file_path, text, error);
            break;
        }
        count_event(&counts, &event);
        is_good = check_counts(&counts, error) ||
                  FAIL_AT(error, "%s:%zu", file_path, event.start_mark.line + 1);
        has_ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return is_good;
}

/* Limits the %TAG directives. libyaml compares each directive with all earlier ones, and copies it
 * into every item that has its tag. It gives no event until it has read all the directives, so
 * check_limits() would be too late. */
static bool check_tag_directives(const char *file_path, const char *text, Error *error)
{
    /* These are the last bytes of the four characters that end a line in YAML. */
    static const char line_ends[] = "\n\x85\xA8\xA9";
    size_t bytes = 0;
    for (const char *at = strstr(text, "%TAG"); at != NULL; at = strstr(at + 1, "%TAG")) {
        bytes += at == text || strchr(line_ends, at[-1]) != NULL ? strcspn(at, "\n") : 0;
        if (bytes > MAX_TAG_DIRECTIVE_BYTES) {
            return FAIL(error, "%s:%zu: more than %d bytes of %%TAG directives", file_path,
                        text_line_at(text, (size_t)(at - text)), MAX_TAG_DIRECTIVE_BYTES);
        }
    }
    return true;
}

static bool load_text(yaml_document_t *document, const char *file_path, const char *text,
                      Error *error)
{
    yaml_parser_t parser;
    if (!check_tag_directives(file_path, text, error) || !check_limits(file_path, text, error) ||
        !open_parser(&parser, text, error)) {
        return false;
    }
    const bool is_loaded = yaml_parser_load(&parser, document) ||
                           fail_with_parser_error(&parser, file_path, text, error);
    yaml_parser_delete(&parser);
    return is_loaded;
}

/* An editor may show tabs and spaces as lined up when YAML does not see them so. */
static void append_indent_hint(const char *raw, Error *error)
{
    const char *tab = strstr(raw, "\n\t");
    if (tab != NULL && strstr(raw, "\n ") != NULL) {
        error_append(error, "; line %zu is indented with a tab, which counts as %d spaces",
                     text_line_at(raw, (size_t)(tab + 1 - raw)), TAB_WIDTH);
    }
}

static bool load_raw(yaml_document_t *document, const char *file_path, const char *raw,
                     bool widens_dashes, Error *error)
{
    char *text = with_plain_spaces(raw, widens_dashes);
    const bool is_loaded =
        text != NULL ? load_text(document, file_path, text, error) : FAIL(error, OUT_OF_MEMORY);
    free(text);
    return is_loaded;
}

bool yaml_file_load(yaml_document_t *document, const char *file_path, Error *error)
{
    char *raw = text_file_read(file_path, MAX_FILE_MEBIBYTES, error);
    if (raw == NULL) {
        return false;
    }
    Error second_error;
    const bool is_loaded =
        load_raw(document, file_path, raw, false, error) ||
        (strstr(raw, "\t- ") != NULL && load_raw(document, file_path, raw, true, &second_error));
    if (!is_loaded) {
        append_indent_hint(raw, error);
    }
    free(raw);
    return is_loaded;
}
