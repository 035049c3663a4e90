/* Finds the slips in the parameter table that a compiler cannot find. */
#include "tests/unit/testing.h"

#include <stdio.h>

#include "config/params/defaults.h"
#include "config/params/settings.h"
#include "config/params/storage.h"
#include "osc/words.h"
#include "tests/unit/rows.h"

static void check(const Parameter *row, bool is_right, const char *need)
{
    if (!is_right) {
        fail_msg("%s needs %s", row->address, need);
    }
}

static Scene *create_scene(void)
{
    Error error;
    Scene *scene = scene_create(&error);
    if (scene == NULL) {
        fail_msg("%s", error.text);
    }
    return scene;
}

TEST(each_row_has_its_own_address)
{
    const char *const prefixes[] = {[SCOPE_SOURCE] = "/source/N/",
                                    [SCOPE_SPEAKER] = "/speaker/N/",
                                    [SCOPE_GROUP] = "/group/N/"};
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        check(row, parameter_named(row->address) == row, "an address of its own");
        if (row->storage != NULL) {
            const char *prefix = prefixes[row->scope];
            check(row,
                  prefix == NULL ? strstr(row->address, "/N/") == NULL
                                 : strstr(row->address, prefix) == row->address,
                  "an address that says who owns it");
        }
    }
}

/* The product has no way to report a bad default. A loudspeaker gets its defaults from
 * venue_speaker(), which has to agree with the rows. */
TEST(a_new_scene_has_the_default_of_each_row)
{
    Scene *scene = create_scene();
    venue_speaker(&scene->rig_config.venue, MAX_OUTPUTS - 1);
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        const bool is_of_speaker = row->scope == SCOPE_SPEAKER;
        if (!parameter_is_in_scene(row) || parameter_has(row, IS_VIEW) ||
            (is_of_speaker && (row->is_position || row == parameter_named("/speaker/N/out")))) {
            continue;
        }
        check(row, row->initial != NULL, "a default");
        char line[TEXT_SIZE];
        snprintf(line, sizeof line, "%s %s", row->address, row->initial);
        Message message;
        Value wanted;
        Value actual;
        Error error;
        check(row,
              words_to_message(line, &message, &error) &&
                  value_parse(&wanted, row, &message, FROM_SHOW, &error),
              "a default that is in its range");
        settings_get(scene, (Target){row, is_of_speaker ? MAX_OUTPUTS - 1 : 0}, &actual);
        check(row, row->is_position || value_equals(&actual, &wanted, row),
              is_of_speaker ? "its default in venue_speaker()" : "its default in a new scene");
    }
    scene_destroy(scene);
}

static size_t rows_that_store(ChangeKind kind, Scope scope, size_t id)
{
    size_t count = 0;
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        count += row->change == kind && row->scope == scope && id >= row->param &&
                 id < row->param + field_count(row);
    }
    return count;
}

/* A new scene posts the default of each row, which finds the params that follow from a row too. */
static bool has_default(const Outbox *outbox, ChangeKind kind, size_t id)
{
    bool is_found = false;
    for (size_t i = 0; i < outbox->count; i++) {
        const Change *change = &outbox->posted[i].change;
        is_found = is_found || (change->kind == kind && change->param.id == id);
    }
    return is_found;
}

static void require(bool is_true, const char *type, size_t id)
{
    if (!is_true) {
        fail_msg("field %zu of %s (from 0) needs exactly one row", id, type);
    }
}

TEST(each_field_has_exactly_one_row)
{
    Scene *scene = create_scene();
    for (size_t id = 0; id < SOURCE_PARAM_COUNT; id++) {
        require(has_default(scene->outbox, CHANGE_SOURCE_PARAM, id) &&
                    rows_that_store(CHANGE_SOURCE_PARAM, SCOPE_SOURCE, id) <= 1,
                "SourceParams", id);
    }
    for (size_t id = 0; id < SCENE_PARAM_COUNT; id++) {
        require(has_default(scene->outbox, CHANGE_SCENE_PARAM, id) &&
                    rows_that_store(CHANGE_SCENE_PARAM, SCOPE_SCENE, id) <= 1,
                "SceneParams", id);
    }
    for (size_t id = 0; id < OBJECT_PARAM_COUNT; id++) {
        const size_t of_sources = rows_that_store(CHANGE_OBJECT_PARAM, SCOPE_SOURCE, id);
        const size_t of_groups = rows_that_store(CHANGE_OBJECT_PARAM, SCOPE_GROUP, id);
        require(larger(of_sources, of_groups) == 1 && (id < GROUP_PARAM_COUNT || of_groups == 0),
                "ObjectParams", id);
    }
    for (size_t id = 0; id < TRIM_COUNT; id++) {
        require(rows_that_store(CHANGE_TRIM, SCOPE_SPEAKER, id) == 1, "the trims", id);
    }
    scene_destroy(scene);
}

/* The numbers of one row may lie in several fields of params, and then its size is that of the
 * first. */
TEST(each_number_is_stored_in_a_double)
{
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        const bool is_plain =
            row->storage != NULL && row->storage->set == NULL && row->type != TYPE_TEXT;
        const size_t size =
            value_number_count(&(Value){.count = row->max_items}, row) * sizeof(double);
        check(row, !is_plain || row->size == size, "a double for each of its numbers");
        check(row, !feeds_param(row) || row->size % sizeof(double) == 0,
              "a field that is a double");
    }
}

TEST(each_setting_of_a_rig_rebuilds_it)
{
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        const size_t first = offsetof(Scene, rig_config);
        const bool is_of_rig = row->scope == SCOPE_SCENE && row->offset >= first &&
                               row->offset < first + sizeof(RigConfig);
        check(row, !is_of_rig || parameter_has(row, REBUILDS), "the flag REBUILDS");
    }
}

static bool ramp_suits(const Parameter *row)
{
    const bool is_number = row->type == TYPE_NUMBERS;
    switch (row->ramp) {
    case RAMP_LINEAR:
        return row->type == TYPE_SWITCH || (is_number && !row->ranges[0]->wraps);
    case RAMP_LEVEL:
        return is_number && row->ranges[0]->lowest == SILENCE_DB;
    case RAMP_ANGLE:
        return is_number && row->ranges[0]->wraps;
    case RAMP_DELAY:
        return is_number && parameter_has(row, GLIDES);
    case RAMP_CROSSFADE:
        /* A FadingChoice cannot be read as a plain number. */
        return !is_number && row->storage->get != NULL;
    default:
        /* Only an object param can use a glide time without a ramp, to move its source. */
        return !parameter_has(row, GLIDES) || row->change == CHANGE_OBJECT_PARAM;
    }
}

TEST(each_ramp_suits_the_type_and_range_of_its_row)
{
    for (const Parameter *row = parameters; row < parameters + parameter_count; row++) {
        check(row, field_count(row) == 0 || ramp_suits(row), "another ramp");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_row_has_its_own_address),
        cmocka_unit_test(a_new_scene_has_the_default_of_each_row),
        cmocka_unit_test(each_field_has_exactly_one_row),
        cmocka_unit_test(each_number_is_stored_in_a_double),
        cmocka_unit_test(each_setting_of_a_rig_rebuilds_it),
        cmocka_unit_test(each_ramp_suits_the_type_and_range_of_its_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
