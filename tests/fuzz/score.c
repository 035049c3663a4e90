/* Fuzzes scores, whose lines are parsed like those of --set. Each score gets a dry run and is
 * played, and the resulting scene is saved. */
#include "config/show/setup.h"
#include "osc/words.h"
#include "tests/fuzz/support/random_message.h"
#include "tests/fuzz/support/scenes.h"

/* The score has passed its dry run, so no line may fail. */
static void play(Score *score, Scene *scene)
{
    double seconds = 0;
    while (isfinite(score_next_seconds(score))) {
        REQUIRE(score_next_seconds(score) >= seconds);
        seconds = score_next_seconds(score);
        Error error;
        REQUIRE(score_play_next(score, scene, &error));
    }
    REQUIRE(seconds == score_seconds(score));
}

bool fuzz(Input input)
{
    scenes_write_files();
    char file_path[TEXT_SIZE];
    fuzz_write_file("input.score", input, file_path);
    ShowSetup setup;
    Error error = {0};
    const SceneOptions options = {.score = file_path, .source_count = 4};
    if (is_accepted(setup_load(&setup, &options, 0, &error), &error)) {
        play(setup.score, setup.scene);
        scene_require_valid(setup.scene);
        scene_require_round_trip(setup.scene);
    }
    setup_release(&setup);
    return true;
}

static void print_line(FILE *stream, const Message *message, unsigned seed)
{
    fprintf(stream, "%u ", seed % 4);
    words_print(stream, message);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    return mutate_lines(data, size, most, seed, print_line);
}
