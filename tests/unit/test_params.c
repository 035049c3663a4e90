/* Tests that every row of a param reaches its own field on the audio thread, with its own ramp. The
 * tests go through the table, so a new row is tested too. */
#include "tests/unit/testing.h"

#include "config/params/defaults.h"
#include "config/params/settings.h"
#include "engine/realtime/scene_smoothing.h"
#include "tests/unit/rows.h"

enum {
    SOURCES = 2,
    TICKS_PER_SECOND = 500,
    /* A switch fades in 20 ms, and that is also the default of /smoothing. */
    SMOOTHING_TICKS = 10,
    GLIDE_TICKS = 50,
};

/* Holds the two sides of an engine, without its sound. */
typedef struct {
    Scene *scene;
    Telemetry telemetry;
    SceneSmoothing *smoothing;
    Change changes[OUTBOX_CAPACITY(SOURCES)];
} Fixture;

typedef union {
    double number;
    FadingChoice choice;
} Field;

/* Holds the params of the scene and of each source in one tick. */
typedef struct {
    Field scene[SCENE_PARAM_COUNT];
    Field sources[SOURCES][SOURCE_PARAM_COUNT];
} Fields;

static Fields tick(Fixture *fixture)
{
    const size_t count = outbox_take(fixture->scene->outbox, SOURCES, fixture->changes);
    for (size_t i = 0; i < count; i++) {
        scene_smoothing_apply(fixture->smoothing, &fixture->changes[i]);
    }
    const TickState *tick_state = scene_smoothing_advance(fixture->smoothing, NULL);
    Fields fields;
    memcpy(fields.scene, &tick_state->params, sizeof fields.scene);
    for (size_t i = 0; i < SOURCES; i++) {
        memcpy(fields.sources[i], &tick_state->emitters[i].params, sizeof fields.sources[i]);
    }
    return fields;
}

static int set_up(void **state)
{
    static Fixture fixture;
    const EngineFormat format = {48000, 48000 / TICKS_PER_SECOND, .source_count = SOURCES};
    Error error;
    fixture.scene = scene_create(&error);
    assert_non_null(fixture.scene);
    scene_set_source_count(fixture.scene, SOURCES);
    fixture.smoothing =
        scene_smoothing_create(&format, &fixture.scene->objects.blank.params, &fixture.telemetry);
    assert_non_null(fixture.smoothing);
    tick(&fixture);
    *state = &fixture;
    return 0;
}

static int tear_down(void **state)
{
    Fixture *fixture = *state;
    scene_smoothing_destroy(fixture->smoothing);
    scene_destroy(fixture->scene);
    return 0;
}

/* Describes how a param goes from one value to another. */
typedef struct {
    const Parameter *row;
    double from, to;
    bool is_glide;
} Move;

static void send(Fixture *fixture, Move move)
{
    const Parameter *row = move.row;
    Value value = {.has_glide = move.is_glide,
                   .glide_seconds = (double)GLIDE_TICKS / TICKS_PER_SECOND};
    for (size_t i = 0; i < field_count(row); i++) {
        value.numbers[i] = move.to;
    }
    Message message = {.address = row->address};
    value_to_message(&value, row, &message);
    value_add_glide(&value, row, &message);
    Error error;
    assert_true(settings_apply_to(fixture->scene, (Target){row, 0}, &message,
                                  &(MessageContext){.provenance = FROM_NETWORK}, &error));
}

static void check_field(Move move, Field field, double done)
{
    const RampKind ramp = move.row->ramp;
    double expected = move.from + done * (move.to - move.from);
    double actual = field.number;
    if (ramp == RAMP_CROSSFADE) {
        assert_true(field.choice.from == move.from && field.choice.to == move.to);
        expected = done;
        actual = (double)field.choice.progress;
    } else if (ramp == RAMP_NONE || (ramp == RAMP_DELAY && !move.is_glide)) {
        expected = move.to;
    } else if (ramp == RAMP_LEVEL && !move.is_glide) {
        expected = 20 * log10((1 - done) * pow(10, move.from / 20) + done * pow(10, move.to / 20));
    } else if (ramp == RAMP_ANGLE) {
        const double arc = remainder(move.to - move.from, 360);
        expected = actual - remainder(actual - move.from - done * arc, 360);
    }
    if (!(fabs(actual - expected) <= 1e-5 * (1 + fabs(move.from) + fabs(move.to)))) {
        fail_msg("%s is %g after %g of its ramp; expected %g", move.row->address, actual, done,
                 expected);
    }
}

static void check_move(Fixture *fixture, Move move)
{
    send(fixture, (Move){move.row, .to = move.from});
    Fields before = tick(fixture);
    for (int i = 0; i < SMOOTHING_TICKS; i++) {
        before = tick(fixture);
    }
    send(fixture, move);
    const int ticks = move.is_glide ? GLIDE_TICKS : SMOOTHING_TICKS;
    for (int i = 1; i <= ticks + 1; i++) {
        Fields now = tick(fixture);
        const bool is_of_source = move.row->change == CHANGE_SOURCE_PARAM;
        for (size_t id = move.row->param; id < move.row->param + field_count(move.row); id++) {
            Field *field = is_of_source ? &now.sources[0][id] : &now.scene[id];
            check_field(move, *field, fmin(1, (double)i / ticks));
            *field = is_of_source ? before.sources[0][id] : before.scene[id];
        }
        /* No other param has moved. */
        assert_memory_equal(&now, &before, sizeof now);
    }
}

/* The two values of an angle are more than half a turn apart. */
TEST(each_row_moves_its_own_field_along_its_ramp)
{
    size_t checked = 0;
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        if (field_count(row) == 0 ||
            (row->change != CHANGE_SOURCE_PARAM && row->change != CHANGE_SCENE_PARAM)) {
            continue;
        }
        Move move = {row, .from = 0, .to = 1};
        if (row->type != TYPE_CHOICE) {
            const Range *range = row->ranges[0];
            const double margin =
                row->type == TYPE_NUMBERS ? (range->highest - range->lowest) / 8 : 0;
            move = (Move){row, .from = range->lowest + margin, .to = range->highest - margin};
        }
        check_move(*state, move);
        if (parameter_has(row, GLIDES)) {
            check_move(*state, (Move){row, move.to, move.from, .is_glide = true});
        }
        checked++;
    }
    assert_true(checked > SOURCE_PARAM_COUNT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(each_row_moves_its_own_field_along_its_ramp, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
