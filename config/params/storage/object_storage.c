/* Defines the storage of object parameters, and of the members of groups. */
#include <string.h>

#include "config/params/storage/storages.h"
#include "config/scene/capacity_request.h"

SceneObject *storage_scene_object(Scene *scene, const Setting *setting)
{
    return &scene->objects.each[target_object_index(setting->target)];
}

/* Returns true for a parameter that the audio thread changes by itself. */
static bool is_progress_param(size_t param)
{
    return param == OBJECT_PARAM_INDEX(trajectory.seek_seconds) ||
           param == OBJECT_PARAM_INDEX(trajectory.play) ||
           param == OBJECT_PARAM_INDEX(group.swell_phase_deg) ||
           (param >= OBJECT_PARAM_INDEX(angles_deg) && param < OBJECT_PARAM_INDEX(spin));
}

static void set_param(Scene *scene, const Setting *setting, size_t param, double number,
                      Transition transition)
{
    SceneObject *object = storage_scene_object(scene, setting);
    memcpy((char *)&object->params + param * sizeof(double), &number, sizeof number);
    Change change = storage_change_for(scene, setting);
    change.control = (ControlId)(CONTROL_FIRST_OBJECT_PARAM + param);
    change.values[0] = (float)number;
    change.transition = transition;
    change.identity = is_progress_param(param) ? ++object->stamp : 0;
    outbox_post(scene->outbox, &change);
}

void storage_set_param(Scene *scene, const Setting *setting, size_t param, double number)
{
    set_param(scene, setting, param, number, TRANSITION_STEP);
}

static Transition transition_of(const Parameter *parameter, size_t index)
{
    if (parameter->type != TYPE_NUMBERS || (parameter->flags & (GLIDES | STEPS)) != GLIDES) {
        return TRANSITION_STEP;
    }
    return parameter->ranges[index]->wraps ? TRANSITION_ANGLE : TRANSITION_RAMP;
}

/* A list is padded with zeros after its last item. */
static void set_params(Scene *scene, void *field, const Setting *setting)
{
    (void)field;
    const Parameter *parameter = setting->target.parameter;
    const size_t first = (parameter->offset - offsetof(SceneObject, params)) / sizeof(double);
    const size_t count = value_number_count(&setting->value, parameter);
    for (size_t i = 0; i < larger(count, parameter->max_items); i++) {
        set_param(scene, setting, first + i, i < count ? setting->value.numbers[i] : 0,
                  transition_of(parameter, i));
    }
    capacity_request_post(scene, storage_change_for(scene, setting));
}

static void get_params(const void *field, const Parameter *parameter, Value *value)
{
    const double *numbers = field;
    value->count = 0;
    while (value->count < parameter->max_items && numbers[value->count] != 0) {
        value->count++;
    }
    memcpy(value->numbers, numbers, value_number_count(value, parameter) * sizeof(double));
}

const Storage as_object_params = {.set = set_params, .get = get_params};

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

const Storage as_chain = {check_chain, set_params, get_params};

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
    size_t count = 0;
    while (count < MAX_MEMBERS && members[count] != 0) {
        count++;
    }
    change.control = CONTROL_MEMBERSHIP;
    for (size_t index = 0; index < count; index++) {
        change.index = (uint32_t)members[index] - 1;
        change.values[0] = (float)group;
        change.values[1] = (float)index;
        change.values[2] = (float)count;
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

static void set_members(Scene *scene, void *field, const Setting *setting)
{
    const Change change = storage_change_for(scene, setting);
    double *members = field;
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

const Storage as_members = {check_members, set_members, get_params};
