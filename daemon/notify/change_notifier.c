#include "daemon/notify/change_notifier.h"

#include "config/params/parameter_iterator.h"

/* Returns true if the value has changed since it was last sent. */
static bool check_target(ChangeNotifier *changes, const Readings *readings, Target target,
                         Notification *notification)
{
    const size_t row = (size_t)(target.parameter - parameters);
    return notification_if_changed(notification, readings, target,
                                   &changes->fingerprints[row * MAX_SOURCES + target.index]);
}

bool change_notifier_start(ChangeNotifier *changes, const Readings *readings)
{
    const Scene *scene = readings->session->scene;
    _Static_assert(MAX_SOURCES >= MAX_OUTPUTS, "a row has room for every loudspeaker");
    if (changes->fingerprints == NULL) {
        changes->fingerprints = calloc(parameter_count * MAX_SOURCES, sizeof(uint64_t));
    }
    if (changes->fingerprints == NULL) {
        return false;
    }
    for (Target target = {0}; parameter_iterator_next(scene, &target);) {
        Notification unsent;
        check_target(changes, readings, target, &unsent);
    }
    changes->revision = scene->revision;
    changes->is_in_round = false;
    return true;
}

void change_notifier_begin_round(ChangeNotifier *changes, const Scene *scene)
{
    changes->is_in_round = changes->revision != scene->revision;
    changes->revision = scene->revision;
    changes->cursor = (Target){0};
}

bool change_notifier_next(ChangeNotifier *changes, const Readings *readings,
                          Notification *notification)
{
    while (changes->is_in_round &&
           parameter_iterator_next(readings->session->scene, &changes->cursor)) {
        if (check_target(changes, readings, changes->cursor, notification)) {
            return true;
        }
    }
    changes->is_in_round = false;
    return false;
}
