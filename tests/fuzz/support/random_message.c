#include "tests/fuzz/support/random_message.h"

#include <string.h>

#include "base/random.h"
#include "config/params/parameters.h"

static const char *const numbers[] = {"1", "1", "2", "3", "*", "[1-3]", "{2,4}"};
static const char *const texts[] = {
    "rig.csv", "path.csv", "ears.txt", "saved",  "input.yaml", "quad", "headphones",
    "custom",  "5.1",      "ring:7",   "sphere", "#ff8000",    "3-11", "system:playback_1",
    "none",    "",
};

static size_t draw(uint64_t *state, size_t count)
{
    *state = random_mix(*state);
    return *state % count;
}

static Argument draw_number(uint64_t *state, const Range *range)
{
    const double lowest = range != NULL && !range->wraps ? range->lowest : -720;
    const double highest = range != NULL && !range->wraps ? range->highest : 720;
    const double fraction = (double)draw(state, 1000) / 1000;
    const double choices[] = {
        lowest, highest, 0, 1, 2, fraction, lowest + fraction * (highest - lowest)};
    const double number = choices[draw(state, COUNT_OF(choices))];
    return number_argument(ARGUMENT_DOUBLE, clamp(number, lowest, highest));
}

static Argument draw_choice(uint64_t *state, const char *const *choices)
{
    size_t count = 1;
    while (choices[count] != NULL) {
        count++;
    }
    return text_argument(choices[draw(state, count)]);
}

static void add_item(Message *message, const Parameter *parameter, uint64_t *state)
{
    if (parameter->choices != NULL) {
        message_add(message, draw_choice(state, parameter->choices));
    } else if (parameter->type == TYPE_SWITCH) {
        message_add(message, integer_argument((double)draw(state, 2)));
    } else {
        for (size_t i = 0; i < MAX_RANGES && parameter->ranges[i] != NULL; i++) {
            const Argument number = draw_number(state, parameter->ranges[i]);
            message_add(message, parameter->type == TYPE_NUMBERS
                                     ? number
                                     : integer_argument(round(number.number)));
        }
    }
    if (parameter->type == TYPE_TEXT) {
        message_add(message, text_argument(texts[draw(state, COUNT_OF(texts))]));
    }
}

bool random_message_is_due(unsigned seed)
{
    return seed % 3 == 0;
}

void random_message_generate(RandomMessage *generated, unsigned seed)
{
    uint64_t state = seed;
    const Parameter *parameter = &parameters[draw(&state, parameter_count)];
    const int before = (int)strcspn(parameter->address, "N");
    const bool is_numbered = parameter->address[before] != '\0';
    snprintf(generated->address, sizeof generated->address, "%.*s%s%s", before, parameter->address,
             is_numbered ? numbers[draw(&state, COUNT_OF(numbers))] : "",
             is_numbered ? parameter->address + before + 1 : "");
    Message *message = &generated->message;
    *message = (Message){.address = generated->address};
    for (size_t left = parameter->max_items > 0 ? draw(&state, 4) : 1; left > 0; left--) {
        add_item(message, parameter, &state);
    }
    if (parameter_has(parameter, GLIDES) && draw(&state, 3) == 0) {
        message_add(message, draw_number(&state, &(Range){.highest = 10}));
    }
}

size_t mutate_lines(uint8_t *data, size_t size, size_t most, unsigned seed, LinePrinter *print)
{
    if (!random_message_is_due(seed) || size >= most) {
        return LLVMFuzzerMutate(data, size, most);
    }
    RandomMessage generated;
    random_message_generate(&generated, seed);
    FILE *stream = fmemopen(data + size, most - size, "w");
    REQUIRE(stream != NULL);
    print(stream, &generated.message, seed);
    const size_t added = (size_t)ftell(stream);
    fclose(stream);
    return size + added < most ? size + added : size;
}
