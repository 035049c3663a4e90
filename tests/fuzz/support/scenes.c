#include "tests/fuzz/support/scenes.h"

#include <string.h>

#include "base/text.h"
#include "config/params/defaults.h"
#include "config/params/parameter_iterator.h"
#include "config/params/settings.h"
#include "config/show/cues.h"

static const struct {
    const char *name;
    const char *text;
} files[] = {
    {"rig.csv", "azimuth,elevation\n-30,0\n30,0\n180,45\n"},
    {"path.csv", "time,x,y,z\n0,0,1,0\n2,1,0,0\n"},
    {"ears.txt", "Preamp: -3 dB\n"},
    {"saved.yaml", "sources: 2\nlayout: quad\nsource: {1: {xyz: [1, 2, 0], gain: -6}}\n"},
};

void scenes_write_files(void)
{
    static bool is_done = false;
    for (size_t i = 0; i < COUNT_OF(files) && !is_done; i++) {
        char file_path[TEXT_SIZE];
        fuzz_write_file(files[i].name, (Input){files[i].text, strlen(files[i].text)}, file_path);
    }
    is_done = true;
}

static void require_valid_value(const Scene *scene, Target target)
{
    Value value;
    Message message;
    Error error;
    REQUIRE(settings_read(scene, target, &value, &message, &error));
    for (size_t i = 0; i < message.count; i++) {
        const Argument *argument = &message.arguments[i];
        if (argument->type == ARGUMENT_TEXT ? !text_is_utf8(argument->text)
                                            : !isfinite(argument->number)) {
            fuzz_fail("%s holds a bad value", target.parameter->address);
        }
    }
}

void scene_require_valid(const Scene *scene)
{
    for (Target target = {0}; parameter_iterator_next(scene, &target);) {
        require_valid_value(scene, target);
    }
}

/* Returns the scene as the text of a show file. Release the text with free(). */
static char *as_show(const Scene *scene)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    Error error;
    REQUIRE(stream != NULL && show_write(scene, stream, &error));
    fclose(stream);
    return text;
}

static void require_same_text(const char *first, const char *second)
{
    size_t line = 0;
    for (size_t i = 0; first[i] == second[i]; i++) {
        if (first[i] == '\0') {
            return;
        }
        line = first[i] == '\n' ? i + 1 : line;
    }
    fuzz_fail("written:\n%.200s\nand read back:\n%.200s", first + line, second + line);
}

void scene_require_round_trip(const Scene *scene)
{
    char *first = as_show(scene);
    char file_path[TEXT_SIZE];
    fuzz_write_file("written.yaml", (Input){first, strlen(first)}, file_path);
    Error error;
    ShowFile file;
    Scene *copy = scene_create(&error);
    if (copy == NULL || !show_file_open(&file, file_path, &error) ||
        !show_apply(copy, &file, 0, &error) || !cue_list_take(&copy->cues, &file, &error)) {
        fuzz_fail("what was written cannot be read: %s", error.text);
    }
    char *second = as_show(copy);
    require_same_text(first, second);
    cue_list_destroy(copy->cues);
    scene_destroy(copy);
    free(first);
    free(second);
}
