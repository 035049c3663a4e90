/* Fuzzes the framing of OSC packets in a stream, with SLIP or with a length prefix. */
#include <stddef.h>
#include <string.h>

#include "base/random.h"
#include "osc/framing.h"
#include "tests/fuzz/support/harness.h"

typedef struct {
    uint64_t digest; /* This is a hash of the packets and their sizes. */
    bool has_failed;
} Outcome;

static void start_stream(Deframer *deframer)
{
    memset(deframer, 0, offsetof(Deframer, packet));
}

static void require_round_trip(const Deframer *whole)
{
    static unsigned char framed[MAX_FRAMED_SIZE];
    static Deframer again;
    start_stream(&again);
    const size_t size = framing_wrap(whole->framing, whole->packet, whole->size, framed);
    Error error;
    REQUIRE(deframer_take(&again, framed, size, &error) == size);
    REQUIRE(again.is_complete && again.size == whole->size);
    REQUIRE(memcmp(again.packet, whole->packet, whole->size) == 0);
}

static void record_packet(Outcome *outcome, const Deframer *deframer)
{
    REQUIRE(deframer->size > 0 && deframer->size <= MAX_PACKET_SIZE);
    outcome->digest = random_mix(outcome->digest + deframer->size);
    for (size_t i = 0; i < deframer->size; i++) {
        outcome->digest = random_mix(outcome->digest + deframer->packet[i]);
    }
    require_round_trip(deframer);
}

static Outcome read_in_pieces(Input input, size_t longest_piece)
{
    static Deframer deframer;
    start_stream(&deframer);
    Outcome outcome = {0};
    for (size_t at = 0; at < input.size && !outcome.has_failed;) {
        const size_t count = smaller(input.size - at, 1 + random_mix(at) % longest_piece);
        Error error;
        error.text[0] = '\0';
        const size_t taken =
            deframer_take(&deframer, (const unsigned char *)input.bytes + at, count, &error);
        REQUIRE(taken <= count);
        outcome.has_failed = !is_accepted(taken > 0, &error);
        if (taken > 0 && deframer.is_complete) {
            record_packet(&outcome, &deframer);
        }
        at += taken;
    }
    return outcome;
}

/* A stream must give the same packets however the network splits it. */
bool fuzz(Input input)
{
    const Outcome whole = read_in_pieces(input, SIZE_MAX);
    const size_t longest_pieces[] = {1, 7};
    for (size_t i = 0; i < COUNT_OF(longest_pieces); i++) {
        const Outcome cut = read_in_pieces(input, longest_pieces[i]);
        REQUIRE(cut.digest == whole.digest && cut.has_failed == whole.has_failed);
    }
    return true;
}
