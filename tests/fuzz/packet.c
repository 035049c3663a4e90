/* Fuzzes OSC packets and bundles, through the dialects and the settings into a scene. */
#include <endian.h>
#include <string.h>

#include "config/dialects/dispatch.h"
#include "config/params/defaults.h"
#include "osc/packet.h"
#include "tests/fuzz/support/random_message.h"
#include "tests/fuzz/support/scenes.h"

static bool take_answer(const Message *answer, void *context, Error *error)
{
    (void)context;
    (void)error;
    static unsigned char packet[MAX_PACKET_SIZE];
    REQUIRE(packet_encode(answer, packet) > 0);
    return true;
}

static bool answer_target(Target target, void *scene, Error *error)
{
    Value value;
    char address[ADDRESS_SIZE];
    address_of(target, address);
    Message answer = {.address = address};
    return !parameter_is_in_scene(target.parameter) ||
           (settings_read(scene, target, &value, &answer, error) &&
            take_answer(&answer, NULL, error));
}

static void ask(Scene *scene, const Message *message)
{
    Error error = {0};
    const Translation translation = {scene, message, .answer = take_answer};
    is_accepted(
        dialect_of(message->address) == adm_translate
            ? adm_translate(&translation, &error)
            : address_visit(scene, message->address, REACH_READINGS, answer_target, scene, &error),
        &error);
}

/* A bundle can be applied as a whole only if the check predicts the result of applying a
 * message. */
static void set(Scene *scene, const Message *message)
{
    const MessageContext context = {.provenance = FROM_NETWORK, .folder = fuzz_folder()};
    const unsigned long revision = scene->revision;
    Error error = {0};
    const bool is_good = is_accepted(dialects_check(scene, message, &context, &error), &error);
    REQUIRE(scene->revision == revision);
    const bool is_set = dialects_apply(scene, message, &context, &error);
    REQUIRE(is_set == is_good || (is_good && dialect_of(message->address) != NULL));
    REQUIRE(is_set || scene->revision == revision);
}

/* The scene is created only for a packet that needs it, because that takes far longer than the
 * rest. */
static bool take_element(const BundleElement *element, void *context, Error *error)
{
    Scene **scene = context;
    Message message;
    if (!packet_decode(element, &message, error)) {
        return false;
    }
    *scene = *scene != NULL ? *scene : scene_create(error);
    REQUIRE(*scene != NULL);
    if (message.count == 0) {
        ask(*scene, &message);
    }
    if (message.count > 0 || dialect_of(message.address) != adm_translate) {
        set(*scene, &message);
    }
    return true;
}

bool fuzz(Input input)
{
    scenes_write_files();
    /* This copy has no terminator, so that a read of even one byte too many is detected. */
    unsigned char *packet = malloc(input.size);
    REQUIRE(packet != NULL);
    memcpy(packet, input.bytes, input.size);
    Scene *scene = NULL;
    Error error = {0};
    is_accepted(packet_visit(packet, input.size, take_element, (void *)&scene, &error), &error);
    if (scene != NULL) {
        scene_require_valid(scene);
    }
    scene_destroy(scene);
    free(packet);
    return true;
}

/* Sometimes appends a random message to the bundle, instead of libFuzzer's own mutation. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    if (!random_message_is_due(seed)) {
        return LLVMFuzzerMutate(data, size, most);
    }
    static unsigned char added[MAX_PACKET_SIZE];
    RandomMessage generated;
    random_message_generate(&generated, seed);
    const size_t added_size = packet_encode(&generated.message, added);
    const uint32_t length = htobe32((uint32_t)added_size);
    if (size + BUNDLE_OVERHEAD + sizeof length + added_size > most) {
        return LLVMFuzzerMutate(data, size, most);
    }
    size = size > 0 && data[0] == '#' ? size : packet_wrap(data, size, TIMETAG_IMMEDIATELY);
    memcpy(data + size, &length, sizeof length);
    memcpy(data + size + sizeof length, added, added_size);
    return size + sizeof length + added_size;
}
