#include "daemon/oscquery/interests.h"

#include "config/show/cues.h"

_Static_assert(MAX_SOURCES >= MAX_OUTPUTS && (int)MAX_SOURCES >= (int)MAX_CUES,
               "an interest has room for every N");

typedef struct {
    Interests *interests;
    bool is_wanted;
} Wish;

void interests_release(Interests *interests)
{
    for (size_t row = 0; row < parameter_count; row++) {
        free(interests->rows[row]);
    }
}

static bool change_target(Target target, void *context, Error *error)
{
    const Wish *wish = context;
    Interest **interest = &wish->interests->rows[target.parameter - parameters];
    if (*interest == NULL && wish->is_wanted && parameter_is_readable(target.parameter)) {
        *interest = calloc(1, sizeof(Interest));
        if (*interest == NULL) {
            return FAIL(error, OUT_OF_MEMORY);
        }
    }
    if (*interest != NULL) {
        (*interest)->is_wanted[target.index] = wish->is_wanted;
        (*interest)->fingerprints[target.index] = 0;
    }
    return true;
}

bool interests_change(Interests *interests, const Scene *scene, const char *address, bool is_wanted,
                      Error *error)
{
    interests->has_untold = true;
    return address_visit(scene, address, REACH_FUTURE, change_target, &(Wish){interests, is_wanted},
                         error);
}

void interests_forget(Interests *interests, Scope scope)
{
    for (size_t row = 0; row < parameter_count; row++) {
        Interest *interest = interests->rows[row];
        if (interest != NULL && parameters[row].scope == scope) {
            memset(interest->fingerprints, 0, sizeof interest->fingerprints);
        }
    }
    interests->has_untold = true;
}

static const Parameter *row_in_hand(const Interests *interests)
{
    return &parameters[parameter_count - interests->rows_left];
}

static bool needs_look(const Interests *interests, const Parameter *row)
{
    const bool changes_by_itself = row->reading != READING_NONE || (row->flags & RUNS_ON) != 0;
    return interests->rows[row - parameters] != NULL &&
           (interests->looks_at_scene || changes_by_itself);
}

/* Goes to the first of so many last rows that needs a look. */
static void go_to_row(Interests *interests, const Scene *scene, size_t rows_left)
{
    interests->rows_left = rows_left;
    while (interests->rows_left > 0 && !needs_look(interests, row_in_hand(interests))) {
        interests->rows_left--;
    }
    interests->index = 0;
    if (interests->rows_left > 0) {
        interests->index_count = address_count(scene, row_in_hand(interests)->scope);
    }
}

void interests_begin_round(Interests *interests, const Scene *scene)
{
    interests->looks_at_scene = interests->has_untold || interests->revision != scene->revision;
    interests->has_untold = false;
    interests->revision = scene->revision;
    go_to_row(interests, scene, parameter_count);
}

bool interests_look(Interests *interests, const Gauges *gauges, NewsItem *item)
{
    const Scene *scene = gauges->session->scene;
    Target target = {row_in_hand(interests), interests->index};
    Interest *interest = interests->rows[target.parameter - parameters];
    while (target.index < interests->index_count &&
           (!interest->is_wanted[target.index] || target_is_gap(scene, target))) {
        target.index++;
    }
    if (target.index == interests->index_count) {
        go_to_row(interests, scene, interests->rows_left - 1);
        return false;
    }
    /* These are events: each is told, and not only the last. */
    if (target.parameter->reading == READING_REJECTION) {
        const bool has_one =
            rejections_next(gauges->rejections, &interests->rejections_told, &item->message);
        interests->index = has_one ? 0 : 1;
        return has_one;
    }
    interests->index = target.index + 1;
    return news_item_if_changed(item, gauges, target, &interest->fingerprints[target.index]);
}
