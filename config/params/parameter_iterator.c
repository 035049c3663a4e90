#include "config/params/parameter_iterator.h"

#include "config/params/settings.h"

typedef struct {
    Scope scope;
    size_t index;
} Owner;

static bool exists(const Scene *scene, Owner owner)
{
    if (owner.scope == SCOPE_GROUP) {
        return scene->objects.is_open[FIRST_GROUP + owner.index];
    }
    return owner.scope != SCOPE_SPEAKER || scene->rig_config.venue.speakers[owner.index].exists;
}

static Owner owner_after(Owner owner)
{
    if (owner.scope == SCOPE_SCENE) {
        return (Owner){SCOPE_SPEAKER, 0};
    }
    if (owner.scope == SCOPE_SPEAKER && owner.index + 1 == MAX_OUTPUTS) {
        return (Owner){SCOPE_GROUP, 0};
    }
    if (owner.scope == SCOPE_GROUP && owner.index + 1 == MAX_GROUPS) {
        return (Owner){SCOPE_SOURCE, 0};
    }
    return (Owner){owner.scope, owner.index + 1};
}

static bool has_value(const Scene *scene, Target target)
{
    const Parameter *parameter = target.parameter;
    if (parameter->is_in_object && !parameter_has(parameter, ALWAYS_DUMPED)) {
        return scene->objects.is_open[target_object_index(target)];
    }
    return parameter_is_in_scene(parameter);
}

bool parameter_iterator_next(const Scene *scene, Target *target)
{
    const bool has_begun = target->parameter != NULL;
    Owner owner = {has_begun ? target->parameter->scope : SCOPE_SCENE, target->index};
    const Parameter *row = has_begun ? target->parameter + 1 : parameters;
    while (owner.scope != SCOPE_SOURCE || owner.index < scene->source_count) {
        for (; exists(scene, owner) && row < parameters + parameter_count; row++) {
            if (row->scope == owner.scope && has_value(scene, (Target){row, owner.index})) {
                *target = (Target){row, owner.index};
                return true;
            }
        }
        owner = owner_after(owner);
        row = parameters;
    }
    return false;
}

static bool is_saved(const Scene *scene, Target target)
{
    const Parameter *parameter = target.parameter;
    if (parameter_has(parameter, IS_LAYOUT)) {
        return strcmp(scene->rig_config.venue.name, CUSTOM_NAME) != 0;
    }
    if (parameter->is_position) {
        const Position *position = settings_field(scene, target);
        return parameter_number_count(parameter) == 3 && parameter->form == position->form;
    }
    return !parameter_has(parameter, IS_VIEW);
}

bool parameter_iterator_next_saved(const Scene *scene, Target *target)
{
    while (parameter_iterator_next(scene, target)) {
        if (is_saved(scene, *target)) {
            return true;
        }
    }
    return false;
}
