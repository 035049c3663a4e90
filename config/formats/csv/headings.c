#include "config/formats/csv/headings.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"

typedef enum {
    PLAIN,
    ANGLE,
    LENGTH,
    LEVEL,
    TIME,
    FREQUENCY,
} Quantity;

/* Each list has a space before and after every word. */
static const struct {
    const char *words;
    Quantity quantity;
} columns[COLUMN_COUNT] = {
    [COLUMN_AZIMUTH] = {" azimuth azimut azim azi az ", ANGLE},
    [COLUMN_ELEVATION] = {" elevation elev ele el ", ANGLE},
    [COLUMN_DISTANCE] = {" distance dist radius r d ", LENGTH},
    [COLUMN_X] = {" x ", LENGTH},
    [COLUMN_Y] = {" y ", LENGTH},
    [COLUMN_Z] = {" z ", LENGTH},
    [COLUMN_GAIN] = {" gain trim level ", LEVEL},
    [COLUMN_DELAY] = {" delay ", TIME},
    [COLUMN_HIGH_PASS] = {" highpass hpf ", FREQUENCY},
    [COLUMN_TIME] = {" time t seconds secs ", TIME},
    [COLUMN_NAME] = {" name label ", PLAIN},
    [COLUMN_PORT] = {" port connect destination ", PLAIN},
    [COLUMN_FIR] = {" fir ", PLAIN},
    [COLUMN_SUB] = {" sub subwoofer lfe ", PLAIN},
    [COLUMN_IMAGINARY] = {" imaginary ", PLAIN},
    [COLUMN_MUTE] = {" mute muted ", PLAIN},
    [COLUMN_TYPE] = {" type ", PLAIN},
    [COLUMN_OUTPUT] = {" out output channel chan ch ", PLAIN},
    [COLUMN_NUMBER] = {" speaker loudspeaker number no nr n id index ", PLAIN},
};

static const char fillers[] = " speaker loudspeaker number no position pos angle in is jack ";

static const struct {
    const char *words;
    Quantity quantity;
    double factor;
} units[] = {
    {" ° º deg degree degrees ", ANGLE, 1},
    {" rad radian radians ", ANGLE, 180 / M_PI},
    {" m metre metres meter meters ", LENGTH, 1},
    {" cm ", LENGTH, 0.01},
    {" mm ", LENGTH, 0.001},
    {" ft feet ", LENGTH, 0.3048},
    {" db ", LEVEL, 1},
    {" s sec seconds ", TIME, 1},
    {" ms ", TIME, 0.001},
    {" hz ", FREQUENCY, 1},
};

enum {
    MAX_WORDS = 6,
    HEADING_SIZE = 64,
};

static bool is_in_list(const char *word, const char *list)
{
    char spaced[HEADING_SIZE + 2];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(list, spaced) != NULL;
}

static double factor_of(const char *word, CsvColumn column)
{
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (units[i].quantity == columns[column].quantity && is_in_list(word, units[i].words)) {
            return units[i].factor;
        }
    }
    return is_in_list(word, columns[column].words) || is_in_list(word, fillers) ? 1 : 0;
}

typedef struct {
    char text[HEADING_SIZE];
    char *at[MAX_WORDS];
    size_t count;
} Words;

/* Splits a cell into lower-case words. A cell gives no words if it is too long, or if it has YAML's
 * : or {. */
static void split(Words *words, const char *cell)
{
    static const char marks[] = " _-./#?()[]\n";
    words->count = 0;
    if (!text_copy(words->text, sizeof words->text, cell) || strpbrk(cell, ":{") != NULL) {
        return;
    }
    text_lower(words->text);
    char *rest = NULL;
    for (char *word = strtok_r(words->text, marks, &rest); word != NULL && words->count < MAX_WORDS;
         word = strtok_r(NULL, marks, &rest)) {
        words->at[words->count++] = word;
    }
}

/* "in" is a filler word only before a unit. As the last word it means inches, which we refuse. */
double heading_unit(CsvColumn column, const char *unit)
{
    Words words;
    split(&words, unit);
    double factor = words.count > 0 && strcmp(words.at[words.count - 1], "in") != 0 ? 1 : 0;
    for (size_t i = 0; i < words.count; i++) {
        factor *= factor_of(words.at[i], column);
    }
    return columns[column].quantity == PLAIN ? 1 : factor;
}

Heading heading_read(const char *cell)
{
    if (strcmp(cell, "#") == 0) {
        return (Heading){COLUMN_NUMBER, 1};
    }
    Words words;
    split(&words, cell);
    /* The first word that is not a filler names the column, so that "Sub (y/n)" is not read as y.
     * The word after it counts only for a name or a port, as in "output port". */
    size_t first = 0;
    while (first + 1 < words.count && is_in_list(words.at[first], fillers)) {
        first++;
    }
    for (CsvColumn column = 0; column < COLUMN_COUNT && words.count > 0; column++) {
        const bool may_follow =
            (column == COLUMN_NAME || column == COLUMN_PORT) && first + 1 < words.count;
        if (is_in_list(words.at[first], columns[column].words) ||
            (may_follow && is_in_list(words.at[first + 1], columns[column].words))) {
            return (Heading){column, heading_unit(column, cell)};
        }
    }
    return (Heading){COLUMN_UNKNOWN, 1};
}
