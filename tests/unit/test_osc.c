/* Tests OSC address patterns, damaged packets, the schedule and the framing of streams. */
#include "tests/unit/testing.h"

#include <fnmatch.h>
#include <string.h>

#include "osc/framing.h"
#include "osc/pattern.h"
#include "osc/schedule.h"

static bool matches(const char *pattern, const char *name)
{
    return pattern_matches((AddressPart){pattern, strlen(pattern)},
                           (AddressPart){name, strlen(name)});
}

TEST(patterns_agree_with_the_shell)
{
    static const char *const pieces[] = {"a", "b", "c", "*", "?", "[ab]", "[!a]", "[a-b]", "[c-]"};
    for (size_t trial = 0; trial < 50000; trial++) {
        char pattern[64] = "";
        char *end = pattern;
        for (size_t count = random_below(6); count > 0; count--) {
            end = stpcpy(end, pieces[random_below(sizeof pieces / sizeof pieces[0])]);
        }
        char name[8] = "";
        for (size_t i = random_below(6); i > 0; i--) {
            name[i - 1] = "abc-"[random_below(4)];
        }
        assert_int_equal(matches(pattern, name), fnmatch(pattern, name, 0) == 0);
    }
}

TEST(patterns_have_alternatives)
{
    assert_true(matches("{1,12}", "12"));
    assert_true(matches("{mu,so}{te,lo}", "solo"));
    assert_true(matches("1{,0}", "1"));
    assert_false(matches("{1,2}", "12"));
    assert_false(matches("{1,2", "1"));
    assert_false(matches("[1", "1"));
}

static bool decode_element(const BundleElement *element, void *context, Error *error)
{
    Message message;
    if (!packet_decode(element, &message, error)) {
        assert_true(strlen(error->text) > 0);
        return false;
    }
    /* Text must end inside the packet. */
    const char *end = (const char *)element->data + element->size;
    for (size_t i = 0; i < message.count; i++) {
        const char *text = message.arguments[i].text;
        assert_true(message.arguments[i].type != ARGUMENT_TEXT || text + strlen(text) < end);
    }
    *(size_t *)context += message.count;
    return true;
}

static const unsigned char bundle[] = "#bundle\0\0\0\0\0\0\0\0\1"
                                      "\0\0\0\x1c/a\0\0,sdTi\0\0\0hi\0\0\x40\0\0\0\0\0\0\0\0\0\0\7"
                                      "\0\0\0\x20#bundle\0\0\0\0\0\0\0\0\1"
                                      "\0\0\0\x0c/b\0\0,f\0\0\x3f\x80\0\0";

TEST(damaged_packets_are_refused_in_words)
{
    Error error;
    size_t argument_count = 0;
    assert_true(packet_visit(bundle, sizeof bundle - 1, decode_element, &argument_count, &error));
    assert_int_equal(argument_count, 5);

    for (size_t trial = 0; trial < 100000; trial++) {
        /* The buffer has exactly the packet's size, so that the sanitiser sees a read past the
         * end. */
        const size_t size =
            trial % 4 == 0 ? 1 + random_below(sizeof bundle - 1) : sizeof bundle - 1;
        unsigned char *packet = malloc(size);
        memcpy(packet, bundle, size);
        for (size_t count = random_below(4); count > 0; count--) {
            packet[random_below(size)] = (unsigned char)"\0\4\xff,sbhi/#["[random_below(11)];
        }
        error.text[0] = '\0';
        const bool is_good = packet_visit(packet, size, decode_element, &argument_count, &error);
        assert_true(is_good || error.text[0] != '\0');
        free(packet);
    }
}

TEST(the_schedule_is_ordered_and_bounded)
{
    static Schedule schedule;
    const Peer sender = {0};
    uint32_t count = 0;
    while (schedule_add(&schedule, &(BundleElement){(void *)&count, sizeof count, random_below(99)},
                        &sender)) {
        count++;
    }
    assert_int_equal(count, MAX_SCHEDULED_MESSAGES);

    uint64_t last = 0;
    for (; count > 0; count--) {
        const ScheduledMessage *next = schedule_next(&schedule);
        uint32_t arrival = 0;
        memcpy(&arrival, next->element.data, sizeof arrival);
        const uint64_t sort_key = next->element.time << 32U | arrival;
        assert_true(sort_key >= last);
        last = sort_key;
        schedule_drop_next(&schedule);
    }
    assert_null(schedule_next(&schedule));
    assert_int_equal(schedule.bytes, 0);
}

TEST(framed_packets_come_back_as_they_were)
{
    static Deframer deframer;
    static unsigned char framed[MAX_FRAMED_SIZE];
    for (Framing framing = FRAMING_LENGTH; framing <= FRAMING_SLIP; framing++) {
        deframer = (Deframer){0};
        for (size_t trial = 0; trial < 1000; trial++) {
            static unsigned char packet[MAX_PACKET_SIZE];
            const size_t size = trial == 0 ? MAX_PACKET_SIZE : 1 + random_below(300);
            for (size_t i = 0; i < size; i++) {
                packet[i] = (unsigned char)"\xc0\xdb\xdc\xdd\0/"[random_below(6)];
            }
            const size_t framed_size = framing_wrap(framing, packet, size, framed);
            for (size_t done = 0; done < framed_size;) {
                const size_t count = trial % 2 == 0 ? 1 + random_below(framed_size - done) : 1;
                assert_int_equal(deframer_take(&deframer, framed + done, count, &(Error){0}),
                                 count);
                done += count;
                assert_int_equal(deframer.is_complete, done == framed_size);
            }
            assert_int_equal(deframer.size, size);
            assert_memory_equal(deframer.packet, packet, size);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_agree_with_the_shell),
        cmocka_unit_test(patterns_have_alternatives),
        cmocka_unit_test(damaged_packets_are_refused_in_words),
        cmocka_unit_test(the_schedule_is_ordered_and_bounded),
        cmocka_unit_test(framed_packets_come_back_as_they_were),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
