/* The storage of dials, and of the members of groups. */
#include <string.h>

#include "config/params/storage.h"
#include "config/scene/demand.h"

Composition *storage_composition(Scene *scene, const Setting *setting)
{
    return &scene->compositions.each[target_performer(setting->target)];
}

static bool runs_on(size_t dial)
{
    return dial == DIAL_NUMBER(trajectory.seek_seconds) || dial == DIAL_NUMBER(trajectory.play) ||
           dial == DIAL_NUMBER(group.swell_phase_deg) ||
           (dial >= DIAL_NUMBER(angles_deg) && dial < DIAL_NUMBER(spin));
}

static void set_dial(Scene *scene, const Setting *setting, size_t dial, double number, DialWay way)
{
    Composition *composition = storage_composition(scene, setting);
    memcpy((char *)&composition->dials + dial * sizeof(double), &number, sizeof number);
    Change change = storage_change_for(scene, setting);
    change.control = (Control)(CONTROL_FIRST_DIAL + dial);
    change.values[0] = (float)number;
    change.way = way;
    change.identity = runs_on(dial) ? ++composition->stamp : 0;
    outbox_post(scene->outbox, &change);
}

void storage_set_dial(Scene *scene, const Setting *setting, size_t dial, double number)
{
    set_dial(scene, setting, dial, number, DIAL_STEPS);
}

static DialWay way_of(const Parameter *parameter, size_t place)
{
    if (parameter->type != TYPE_NUMBERS || (parameter->flags & (GLIDES | STEPS)) != GLIDES) {
        return DIAL_STEPS;
    }
    return parameter->ranges[place]->wraps ? DIAL_TURNS : DIAL_RAMPS;
}

/* A list has zeros after its last item. */
static void set_dials(Scene *scene, void *field, const Setting *setting)
{
    (void)field;
    const Parameter *parameter = setting->target.parameter;
    const size_t first = (parameter->offset - offsetof(Composition, dials)) / sizeof(double);
    const size_t count = value_number_count(&setting->value, parameter);
    for (size_t i = 0; i < larger(count, parameter->most_items); i++) {
        set_dial(scene, setting, first + i, i < count ? setting->value.numbers[i] : 0,
                 way_of(parameter, i));
    }
    demand_post(scene, storage_change_for(scene, setting));
}

static void get_dials(const void *field, const Parameter *parameter, Value *value)
{
    const double *numbers = field;
    value->count = 0;
    while (value->count < parameter->most_items && numbers[value->count] != 0) {
        value->count++;
    }
    memcpy(value->numbers, numbers, value_number_count(value, parameter) * sizeof(double));
}

const Storage as_dials = {.set = set_dials, .get = get_dials};

static bool check_sources_exist(Setting *setting, Error *error)
{
    const Value *value = &setting->value;
    for (size_t i = 0; i < value_number_count(value, setting->target.parameter); i++) {
        if (value->numbers[i] > (double)setting->scene->source_count) {
            return FAIL(error, "there is no source %g; expected 1 to %zu, or more with --sources",
                        value->numbers[i], setting->scene->source_count);
        }
    }
    return true;
}

const Storage as_source_dials = {check_sources_exist, set_dials, get_dials};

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

const Storage as_chain = {check_chain, set_dials, get_dials};

static bool check_members(Setting *setting, Error *error)
{
    const Value *value = &setting->value;
    for (size_t i = 0; i < value->count; i++) {
        if (list_has(value->numbers, i, value->numbers[i])) {
            return FAIL(error, "source %g is there twice; expected each once", value->numbers[i]);
        }
    }
    return check_sources_exist(setting, error);
}

/* `group` is from 1, or 0 for none. */
static void post_memberships(Scene *scene, Change change, const double *members, size_t group)
{
    size_t count = 0;
    while (count < MAX_MEMBERS && members[count] != 0) {
        count++;
    }
    change.control = CONTROL_MEMBERSHIP;
    for (size_t place = 0; place < count; place++) {
        change.index = (uint32_t)members[place] - 1;
        change.values[0] = (float)group;
        change.values[1] = (float)place;
        change.values[2] = (float)count;
        outbox_post(scene->outbox, &change);
    }
}

/* False if none of them was a member. */
static bool take_out(double *members, const Value *taken)
{
    size_t kept = 0;
    size_t count = 0;
    for (; count < MAX_MEMBERS && members[count] != 0; count++) {
        const double member = members[count];
        members[count] = 0;
        if (!list_has(taken->numbers, taken->count, member)) {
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
        double *others = scene->compositions.each[FIRST_GROUP + group].members;
        if (scene->compositions.is_open[FIRST_GROUP + group] && take_out(others, &setting->value)) {
            post_memberships(scene, change, others, group + 1);
        }
    }
    memcpy(members, setting->value.numbers, setting->value.count * sizeof(double));
    post_memberships(scene, change, members, setting->target.index + 1);
    demand_post(scene, change);
}

const Storage as_members = {check_members, set_members, get_dials};
