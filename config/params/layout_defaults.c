#include "config/params/layout_defaults.h"

#include "base/text.h"
#include "config/params/settings.h"

static double value_of(const Scene *scene, const Parameter *parameter)
{
    return *(const double *)settings_field(scene, (Target){parameter, 0});
}

static void apply_default(Scene *scene, const Parameter *parameter)
{
    double wanted = scene->rig_config.venue.layout_default[parameter->layout_default];
    if (isnan(wanted)) {
        text_to_number(parameter->initial, &wanted);
    }
    if (wanted != value_of(scene, parameter)) {
        const Message message = {parameter->address, {number_argument(ARGUMENT_DOUBLE, wanted)}, 1};
        /* With FROM_NETWORK, a number that is out of range is clamped instead of rejected. */
        const MessageContext context = {.provenance = FROM_NETWORK, .folder = "."};
        Error ignored;
        settings_apply_to(scene, (Target){parameter, 0}, &message, &context, &ignored);
        scene->is_set_by_user[parameter->layout_default] = false;
    }
}

void layout_defaults_apply(Scene *scene)
{
    for (size_t i = 0; i < parameter_count; i++) {
        if (parameters[i].layout_default != LAYOUT_DEFAULT_NONE &&
            !scene->is_set_by_user[parameters[i].layout_default]) {
            apply_default(scene, &parameters[i]);
        }
    }
}

void layout_defaults_record(Venue *venue, const Scene *scene)
{
    for (size_t i = 0; i < parameter_count; i++) {
        if (parameters[i].layout_default != LAYOUT_DEFAULT_NONE &&
            scene->is_set_by_user[parameters[i].layout_default]) {
            venue->layout_default[parameters[i].layout_default] = value_of(scene, &parameters[i]);
        }
    }
}
