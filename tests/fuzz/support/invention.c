#include "tests/fuzz/support/invention.h"

#include <string.h>

#include "base/random.h"
#include "config/params/parameters.h"

static const char *const numbers[] = {"1", "1", "2", "3", "*", "[1-3]", "{2,4}"};
static const char *const texts[] = {
    "rig.csv", "path.csv", "ears.txt", "saved",  "input.yaml", "quad", "headphones",
    "custom",  "5.1",      "ring:7",   "sphere", "#ff8000",    "3-11", "system:playback_1",
    "none",    "",
};

static size_t draw(uint64_t *chance, size_t count)
{
    *chance = random_mix(*chance);
    return *chance % count;
}

static Argument draw_number(uint64_t *chance, const Range *range)
{
    const double lowest = range != NULL && !range->wraps ? range->lowest : -720;
    const double highest = range != NULL && !range->wraps ? range->highest : 720;
    const double share = (double)draw(chance, 1000) / 1000;
    const double choices[] = {lowest, highest, 0, 1, 2, share, lowest + share * (highest - lowest)};
    const double number = choices[draw(chance, COUNT_OF(choices))];
    return number_argument(ARGUMENT_DOUBLE, clamp(number, lowest, highest));
}

static Argument draw_choice(uint64_t *chance, const char *const *choices)
{
    size_t count = 1;
    while (choices[count] != NULL) {
        count++;
    }
    return text_argument(choices[draw(chance, count)]);
}

static void add_item(Message *message, const Parameter *row, uint64_t *chance)
{
    if (row->choices != NULL) {
        message_add(message, draw_choice(chance, row->choices));
    } else if (row->type == TYPE_SWITCH) {
        message_add(message, whole_argument((double)draw(chance, 2)));
    } else {
        for (size_t i = 0; i < MAX_RANGES && row->ranges[i] != NULL; i++) {
            const Argument number = draw_number(chance, row->ranges[i]);
            message_add(message,
                        row->type == TYPE_NUMBERS ? number : whole_argument(round(number.number)));
        }
    }
    if (row->type == TYPE_TEXT) {
        message_add(message, text_argument(texts[draw(chance, COUNT_OF(texts))]));
    }
}

bool invention_is_due(unsigned seed)
{
    return seed % 3 == 0;
}

void invent(Invention *invention, unsigned seed)
{
    uint64_t chance = seed;
    const Parameter *row = &parameters[draw(&chance, parameter_count)];
    const int before = (int)strcspn(row->address, "N");
    const bool is_numbered = row->address[before] != '\0';
    snprintf(invention->address, sizeof invention->address, "%.*s%s%s", before, row->address,
             is_numbered ? numbers[draw(&chance, COUNT_OF(numbers))] : "",
             is_numbered ? row->address + before + 1 : "");
    Message *message = &invention->message;
    *message = (Message){.address = invention->address};
    for (size_t left = row->most_items > 0 ? draw(&chance, 4) : 1; left > 0; left--) {
        add_item(message, row, &chance);
    }
    if ((row->flags & GLIDES) != 0 && draw(&chance, 3) == 0) {
        message_add(message, draw_number(&chance, &(Range){.highest = 10}));
    }
}

size_t mutate_lines(uint8_t *data, size_t size, size_t most, unsigned seed, LinePrinter *print)
{
    if (!invention_is_due(seed) || size >= most) {
        return LLVMFuzzerMutate(data, size, most);
    }
    Invention invention;
    invent(&invention, seed);
    FILE *stream = fmemopen(data + size, most - size, "w");
    REQUIRE(stream != NULL);
    print(stream, &invention.message, seed);
    const size_t added = (size_t)ftell(stream);
    fclose(stream);
    return size + added < most ? size + added : size;
}
