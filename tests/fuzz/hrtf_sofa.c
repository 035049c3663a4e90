/* Fuzzes our code that checks and copies what libmysofa finds in a SOFA file. libmysofa's parser is
 * not our code and runs in a separate process, so this file replaces it with a mock.
 *
 * The input's first line is the DataType, then M, R, E and N. Each further line is one of the
 * arrays, in the order below: its Type, its size, and numbers that are repeated to fill it. */
#include <mysofa.h>
#include <string.h>

#include "hrtf/files/sofa_file.h"
#include "tests/fuzz/support/hrtf_sets.h"

enum {
    LARGEST_ARRAY = 1 << 16,
    ARRAY_COUNT = 8,
};

static struct MYSOFA_HRTF sofa;
static struct MYSOFA_ARRAY *const arrays[ARRAY_COUNT] = {
    &sofa.DataSamplingRate, &sofa.DataIR,       &sofa.SourcePosition,   &sofa.DataDelay,
    &sofa.ReceiverPosition, &sofa.ListenerView, &sofa.ListenerPosition, &sofa.EmitterPosition,
};

struct MYSOFA_HRTF *mysofa_load(const char *filename, int *err)
{
    (void)filename;
    *err = MYSOFA_OK;
    return &sofa;
}

void mysofa_free(struct MYSOFA_HRTF *hrtf)
{
    for (size_t i = 0; i < ARRAY_COUNT; i++) {
        free(arrays[i]->values);
    }
    *hrtf = (struct MYSOFA_HRTF){0};
}

static unsigned take_count(char **line)
{
    return *line != NULL ? (unsigned)strtoul(*line, line, 10) : 0;
}

static void fill_array(struct MYSOFA_ARRAY *array, char *line)
{
    array->elements = take_count(&line) % LARGEST_ARRAY;
    if (array->elements == 0) {
        return;
    }
    array->values = calloc(array->elements, sizeof(float));
    REQUIRE(array->values != NULL);
    size_t given = 0;
    for (char *end = NULL; given < array->elements; given++, line = end) {
        array->values[given] = strtof(line, &end);
        if (end == line) {
            break;
        }
    }
    for (size_t i = given; i < array->elements && given > 0; i++) {
        array->values[i] = array->values[i - given];
    }
}

static void fill_sofa(char *text)
{
    static char data_type_name[] = "DataType";
    static char type_name[] = "Type";
    static struct MYSOFA_ATTRIBUTE data_type = {.name = data_type_name};
    static struct MYSOFA_ATTRIBUTE types[ARRAY_COUNT];
    char *line = strsep(&text, "\n");
    data_type.value = strsep(&line, " ");
    sofa.attributes = &data_type;
    sofa.M = take_count(&line);
    sofa.R = take_count(&line);
    sofa.E = take_count(&line);
    sofa.N = take_count(&line);
    for (size_t i = 0; i < ARRAY_COUNT && text != NULL; i++) {
        line = strsep(&text, "\n");
        types[i] = (struct MYSOFA_ATTRIBUTE){.name = type_name, .value = strsep(&line, " ")};
        arrays[i]->attributes = &types[i];
        fill_array(arrays[i], line);
    }
}

bool fuzz(Input input)
{
    char *text = strdup(input.bytes);
    REQUIRE(text != NULL);
    fill_sofa(text);
    Measurements measurements = {0};
    Error error = {0};
    if (is_accepted(sofa_file_parse(&measurements, "head.sofa", &error), &error)) {
        fuzz_measurements(&measurements);
    }
    measurements_release(&measurements);
    free(text);
    return true;
}
