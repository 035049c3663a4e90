/* Fuzzes show files and their cues. Each show is opened, written out, and loaded on top of a
 * playing scene. */
#include "base/text.h"
#include "config/show/cues.h"
#include "config/show/recall.h"
#include "config/show/setup.h"
#include "tests/fuzz/support/random_message.h"
#include "tests/fuzz/support/scenes.h"

static void reload(Scene *scene, const char *file_path)
{
    Error error = {0};
    Scene *wanted = recall_load(scene, file_path, &error);
    if (is_accepted(wanted != NULL, &error)) {
        scene_recall(scene, wanted, RECALL_RELOAD,
                     &(MessageContext){.provenance = FROM_SHOW, .folder = "."});
    }
    free(wanted);
}

bool fuzz(Input input)
{
    scenes_write_files();
    char file_path[TEXT_SIZE];
    fuzz_write_file("input.yaml", input, file_path);
    ShowSetup setup;
    Error error = {0};
    if (is_accepted(setup_load(&setup, &(SceneOptions){.show = file_path}, 0, &error), &error)) {
        Scene *scene = setup.scene;
        scene_require_round_trip(scene);
        /* The cues have passed their dry run, so none may fail. */
        for (size_t i = 0; scene->cues != NULL && i < scene->cues->count; i++) {
            REQUIRE(cue_run(scene, i + 1, &error));
        }
        reload(scene, file_path);
        scene_require_valid(scene);
    }
    setup_release(&setup);
    return true;
}

/* Prints a message as a YAML key, which may be a whole address. With a dash in front, the line is a
 * cue if the show ends with its cue list. */
static void print_key(FILE *stream, const Message *message, unsigned seed)
{
    fprintf(stream, "%s\"%s\": [", seed % 4 == 0 ? "  - " : "", message->address);
    for (size_t i = 0; i < message->count; i++) {
        char number[NUMBER_TEXT_SIZE];
        fprintf(stream, "%s\"%s\"", i > 0 ? ", " : "",
                argument_as_text(&message->arguments[i], number));
    }
    fputs("]\n", stream);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    return mutate_lines(data, size, most, seed, print_key);
}
