#include "daemon/notify/changes.h"

#include "config/params/parameter_iterator.h"

/* True if it is news. */
static bool look_at(ChangeNews *changes, const Gauges *gauges, Target target, NewsItem *item)
{
    const size_t row = (size_t)(target.parameter - parameters);
    return news_item_if_changed(item, gauges, target,
                                &changes->fingerprints[row * MAX_SOURCES + target.index]);
}

bool change_news_start(ChangeNews *changes, const Gauges *gauges)
{
    const Scene *scene = gauges->session->scene;
    _Static_assert(MAX_SOURCES >= MAX_OUTPUTS, "a row has room for every loudspeaker");
    if (changes->fingerprints == NULL) {
        changes->fingerprints = calloc(parameter_count * MAX_SOURCES, sizeof(uint64_t));
    }
    if (changes->fingerprints == NULL) {
        return false;
    }
    for (Target target = {0}; parameter_iterator_next(scene, &target);) {
        NewsItem unsent;
        look_at(changes, gauges, target, &unsent);
    }
    changes->revision = scene->revision;
    changes->is_in_round = false;
    return true;
}

void change_news_begin_round(ChangeNews *changes, const Scene *scene)
{
    changes->is_in_round = changes->revision != scene->revision;
    changes->revision = scene->revision;
    changes->place = (Target){0};
}

bool change_news_next(ChangeNews *changes, const Gauges *gauges, NewsItem *item)
{
    while (changes->is_in_round &&
           parameter_iterator_next(gauges->session->scene, &changes->place)) {
        if (look_at(changes, gauges, changes->place, item)) {
            return true;
        }
    }
    changes->is_in_round = false;
    return false;
}
