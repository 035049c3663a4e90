/* Defines the storage of a chain of inserts, and of the members of groups. */
#include <string.h>

#include "config/params/storage/storages.h"
#include "config/scene/capacity_request.h"

SceneObject *storage_scene_object(Scene *scene, const Setting *setting)
{
    return &scene->objects.each[target_object_index(setting->target)];
}

static bool list_has(const double *numbers, size_t count, double number)
{
    for (size_t i = 0; i < count; i++) {
        if (numbers[i] == number) {
            return true;
        }
    }
    return false;
}

static bool check_chain(Setting *setting, Error *error)
{
    const Value *value = &setting->value;
    for (size_t i = 0; i < value->count; i++) {
        if (value->numbers[i] == INSERT_NONE) {
            return FAIL(error, "'none' stands among inserts; expected it by itself");
        }
        if (list_has(value->numbers, i, value->numbers[i])) {
            return FAIL(error, "'%s' is there twice; a source has one of each insert",
                        setting->target.parameter->choices[(size_t)value->numbers[i]]);
        }
    }
    return true;
}

const Storage as_chain = {.check = check_chain, .set = storage_set_params};

static bool check_members(Setting *setting, Error *error)
{
    const Value *value = &setting->value;
    for (size_t i = 0; i < value->count; i++) {
        if (list_has(value->numbers, i, value->numbers[i])) {
            return FAIL(error, "source %g is there twice; expected each once", value->numbers[i]);
        }
    }
    return true;
}

/* `group` counts from 1, and is 0 for no group. */
static void post_memberships(Scene *scene, Change change, const double *members, size_t group)
{
    uint32_t count = 0;
    while (count < MAX_MEMBERS && members[count] != 0) {
        count++;
    }
    for (uint32_t place = 0; place < count; place++) {
        change.index = (uint32_t)members[place] - 1;
        change.membership = (MembershipChange){(uint32_t)group, place, count};
        outbox_post(scene->outbox, &change);
    }
}

/* Removes the sources in `removed` from `members`. Returns false if none of them was a member. */
static bool remove_members(double *members, const Value *removed)
{
    size_t kept = 0;
    size_t count = 0;
    for (; count < MAX_MEMBERS && members[count] != 0; count++) {
        const double member = members[count];
        members[count] = 0;
        if (!list_has(removed->numbers, removed->count, member)) {
            members[kept++] = member;
        }
    }
    return kept < count;
}

static void set_members(Scene *scene, const Setting *setting)
{
    const Change change = storage_change_for(scene, setting);
    double *members = setting->field;
    post_memberships(scene, change, members, 0);
    memset(members, 0, MAX_MEMBERS * sizeof(double));
    for (size_t group = 0; group < MAX_GROUPS; group++) {
        double *others = scene->objects.each[FIRST_GROUP + group].members;
        if (scene->objects.is_open[FIRST_GROUP + group] &&
            remove_members(others, &setting->value)) {
            post_memberships(scene, change, others, group + 1);
        }
    }
    memcpy(members, setting->value.numbers, setting->value.count * sizeof(double));
    post_memberships(scene, change, members, setting->target.index + 1);
    capacity_request_post(scene, change);
}

const Storage as_members = {.check = check_members, .set = set_members};
