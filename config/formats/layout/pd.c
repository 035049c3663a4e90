/* Reads the loudspeaker list of the vbap object for Pd and Max, alone or inside a patch. The list
 * is `define_loudspeakers 2 AZIMUTH...`, or has `3` and then pairs of azimuth and elevation. Its
 * angles are the same as ours. */
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "config/formats/layout/draft.h"

#define SPACES " \t\n"

static const char *const keywords[] = {"define_loudspeakers", "ls-directions"};

/* Returns whether the line is a comment of Pd's, a # comment or YAML. A keyword on such a line does
 * not begin a list. */
static bool is_comment_or_yaml(const char *line)
{
    line += strspn(line, " \t");
    if (line[0] == '#') {
        return strncasecmp(line, "#X msg", strlen("#X msg")) != 0 &&
               strncasecmp(line, "#X obj", strlen("#X obj")) != 0;
    }
    return line[strcspn(line, ":\n")] == ':';
}

/* Finds the first keyword, from `line` onwards, that has a number after it. Returns the text after
 * that keyword, or NULL. */
static const char *find_list(const char *line)
{
    while (*line != '\0') {
        const char *end = line + strcspn(line, "\n");
        for (const char *word = is_comment_or_yaml(line) ? end : line; word < end; word++) {
            for (size_t i = 0; i < COUNT_OF(keywords); i++) {
                const size_t length = strlen(keywords[i]);
                if (strncasecmp(word, keywords[i], length) == 0 &&
                    strspn(word + length + strspn(word + length, SPACES), "0123456789") > 0) {
                    return word + length;
                }
            }
        }
        line = end + (*end == '\n' ? 1 : 0);
    }
    return NULL;
}

/* Terminates the list, and returns the text after it. The list ends at the end of its message, at
 * the width that Pd saves after a box, or at a comment. */
static char *cut_list(char *list)
{
    char *end = list;
    while (*end != '\0' && strchr(";\\#", *end) == NULL &&
           !(*end == ',' && end[1 + strspn(end + 1, SPACES)] == 'f')) {
        end++;
    }
    char *rest = end + (*end != '\0' ? 1 : 0);
    *end = '\0';
    return rest;
}

static bool read_angles(LayoutDraft *draft, char **rest, bool has_elevations)
{
    for (const char *word = strtok_r(NULL, SPACES, rest); word != NULL;
         word = strtok_r(NULL, SPACES, rest)) {
        Polar polar = {.distance = DEFAULT_SPEAKER_DISTANCE};
        if (!draft_read_number(draft, "an azimuth", word, &polar.azimuth_deg) ||
            (has_elevations &&
             !draft_read_number(draft, "an elevation", strtok_r(NULL, SPACES, rest),
                                &polar.elevation_deg)) ||
            !draft_add_next(draft) || !draft_set_aed(draft, polar)) {
            return false;
        }
    }
    return true;
}

static bool read_list(LayoutDraft *draft, char *text)
{
    const size_t offset = (size_t)(find_list(text) - text);
    draft->origin.line = text_line_at(text, offset);
    if (find_list(cut_list(text + offset)) != NULL) {
        draft_warn(draft, "there are several lists of loudspeakers; this first one is taken");
    }
    char *rest = NULL;
    double dimensions = 0;
    if (!draft_read_number(draft, "the first word", strtok_r(text + offset, SPACES, &rest),
                           &dimensions)) {
        return false;
    }
    if (dimensions != 2 && dimensions != 3) {
        return FAIL(draft->error, "the list begins with %g; expected 2 or 3 dimensions",
                    dimensions);
    }
    return read_angles(draft, &rest, dimensions == 3);
}

static bool recognises(const char *text)
{
    return find_list(text) != NULL;
}

const LayoutFormat pd_format = {recognises, read_list};
