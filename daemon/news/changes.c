#include "daemon/news/changes.h"

#include "config/tour.h"

void news_item_of(NewsItem *item, const Scene *scene, Target target)
{
    settings_get(scene, target, &item->value);
    address_of(target, item->address);
    item->message.address = item->address;
    item->message.count = 0;
    value_to_message(&item->value, target.parameter, &item->message);
}

/* Fowler, Noll and Vo's hash, FNV-1a. */
static uint64_t hash_more(uint64_t hash, const void *data, size_t size)
{
    const uint64_t prime = 0x100000001B3;
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const unsigned char *)data)[i]) * prime;
    }
    return hash;
}

uint64_t news_fingerprint(const Message *message)
{
    uint64_t hash = 0xCBF29CE484222325;
    for (const Argument *part = message->arguments; part < message->arguments + message->count;
         part++) {
        const float number = (float)part->number;
        hash = part->type == ARGUMENT_TEXT ? hash_more(hash, part->text, strlen(part->text))
                                           : hash_more(hash, &number, sizeof number);
    }
    return hash;
}

/* True if it differs from the one that was there. */
static bool update_fingerprint(ChangeNews *changes, const Scene *scene, Target target)
{
    const size_t row = (size_t)(target.parameter - parameters);
    uint64_t *known = &changes->fingerprints[row * MAX_SOURCES + target.index];
    const uint64_t old = *known;
    Value value;
    Message message;
    Error never;
    settings_read(scene, target, &value, &message, &never);
    *known = news_fingerprint(&message);
    return *known != old;
}

bool change_news_start(ChangeNews *changes, const Scene *scene)
{
    _Static_assert(MAX_SOURCES >= MAX_OUTPUTS, "a row has room for every loudspeaker");
    if (changes->fingerprints == NULL) {
        changes->fingerprints = calloc(parameter_count * MAX_SOURCES, sizeof(uint64_t));
    }
    if (changes->fingerprints == NULL) {
        return false;
    }
    for (Target target = {0}; tour_next(scene, &target);) {
        update_fingerprint(changes, scene, target);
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

bool change_news_next(ChangeNews *changes, const Scene *scene, NewsItem *item)
{
    while (changes->is_in_round && tour_next(scene, &changes->place)) {
        if (update_fingerprint(changes, scene, changes->place)) {
            news_item_of(item, scene, changes->place);
            return true;
        }
    }
    changes->is_in_round = false;
    return false;
}
