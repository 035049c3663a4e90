#include "daemon/oscquery/listen_list.h"

#include "config/show/cues.h"

_Static_assert(MAX_SOURCES >= MAX_OUTPUTS && (int)MAX_SOURCES >= (int)MAX_CUES,
               "a ListenRow has room for every N");

typedef struct {
    ListenList *listen_list;
    bool is_wanted;
} Request;

void listen_list_release(ListenList *listen_list)
{
    for (size_t row = 0; row < parameter_count; row++) {
        free(listen_list->rows[row]);
    }
}

static bool change_target(Target target, void *context, Error *error)
{
    const Request *request = context;
    ListenRow **listen_row = &request->listen_list->rows[target.parameter - parameters];
    if (*listen_row == NULL && request->is_wanted && parameter_is_readable(target.parameter)) {
        *listen_row = calloc(1, sizeof(ListenRow));
        if (*listen_row == NULL) {
            return FAIL(error, OUT_OF_MEMORY);
        }
    }
    if (*listen_row != NULL) {
        (*listen_row)->is_wanted[target.index] = request->is_wanted;
        (*listen_row)->fingerprints[target.index] = 0;
    }
    return true;
}

bool listen_list_change(ListenList *listen_list, const Scene *scene, const char *address,
                        bool is_wanted, Error *error)
{
    listen_list->has_unsent = true;
    return address_visit(scene, address, REACH_FUTURE, change_target,
                         &(Request){listen_list, is_wanted}, error);
}

void listen_list_resend(ListenList *listen_list, Scope scope)
{
    for (size_t row = 0; row < parameter_count; row++) {
        ListenRow *listen_row = listen_list->rows[row];
        if (listen_row != NULL && parameters[row].scope == scope) {
            memset(listen_row->fingerprints, 0, sizeof listen_row->fingerprints);
        }
    }
    listen_list->has_unsent = true;
}

static const Parameter *current_row(const ListenList *listen_list)
{
    return &parameters[parameter_count - listen_list->rows_left];
}

static bool needs_check(const ListenList *listen_list, const Parameter *row)
{
    const bool changes_by_itself = row->reading != READING_NONE || parameter_has(row, ADVANCES);
    return listen_list->rows[row - parameters] != NULL &&
           (listen_list->checks_scene || changes_by_itself);
}

/* Goes to the first row that needs a check, among the last `rows_left` rows of the table. */
static void go_to_row(ListenList *listen_list, const Scene *scene, size_t rows_left)
{
    listen_list->rows_left = rows_left;
    while (listen_list->rows_left > 0 && !needs_check(listen_list, current_row(listen_list))) {
        listen_list->rows_left--;
    }
    listen_list->index = 0;
    if (listen_list->rows_left > 0) {
        listen_list->index_count = address_count(scene, current_row(listen_list)->scope);
    }
}

void listen_list_begin_round(ListenList *listen_list, const Scene *scene)
{
    listen_list->checks_scene = listen_list->has_unsent || listen_list->revision != scene->revision;
    listen_list->has_unsent = false;
    listen_list->revision = scene->revision;
    go_to_row(listen_list, scene, parameter_count);
}

bool listen_list_check_next(ListenList *listen_list, const Readings *readings,
                            Notification *notification)
{
    const Scene *scene = readings->session->scene;
    Target target = {current_row(listen_list), listen_list->index};
    ListenRow *listen_row = listen_list->rows[target.parameter - parameters];
    while (target.index < listen_list->index_count &&
           (!listen_row->is_wanted[target.index] || target_is_gap(scene, target))) {
        target.index++;
    }
    if (target.index == listen_list->index_count) {
        go_to_row(listen_list, scene, listen_list->rows_left - 1);
        return false;
    }
    /* Rejections are events, so each of them is sent, and not only the last. */
    if (target.parameter->reading == READING_REJECTION) {
        const bool has_one = rejections_next(readings->rejections, &listen_list->rejections_sent,
                                             &notification->message);
        listen_list->index = has_one ? 0 : 1;
        return has_one;
    }
    listen_list->index = target.index + 1;
    return notification_if_changed(notification, readings, target,
                                   &listen_row->fingerprints[target.index]);
}
