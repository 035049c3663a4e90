#include "config/params/advice.h"

#include "base/text.h"
#include "config/params/settings.h"

static double value_of(const Scene *scene, const Parameter *parameter)
{
    return *(const double *)settings_field(scene, (Target){parameter, 0});
}

static void follow(Scene *scene, const Parameter *parameter)
{
    double wanted = scene->plan.venue.advice[parameter->advice];
    if (isnan(wanted)) {
        text_to_number(parameter->initial, &wanted);
    }
    if (wanted != value_of(scene, parameter)) {
        const Message message = {parameter->address, {number_argument(ARGUMENT_DOUBLE, wanted)}, 1};
        /* As from the network, any number is clamped and none refused. */
        const Context context = {.channel = FROM_NETWORK, .folder = "."};
        Error never;
        settings_apply_to(scene, (Target){parameter, 0}, &message, &context, &never);
        scene->is_chosen[parameter->advice] = false;
    }
}

void advice_take(Scene *scene)
{
    for (size_t i = 0; i < parameter_count; i++) {
        if (parameters[i].advice != ADVICE_NONE && !scene->is_chosen[parameters[i].advice]) {
            follow(scene, &parameters[i]);
        }
    }
}

void advice_give(Venue *venue, const Scene *scene)
{
    for (size_t i = 0; i < parameter_count; i++) {
        if (parameters[i].advice != ADVICE_NONE && scene->is_chosen[parameters[i].advice]) {
            venue->advice[parameters[i].advice] = value_of(scene, &parameters[i]);
        }
    }
}
