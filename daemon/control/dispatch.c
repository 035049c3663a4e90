#include "daemon/control/dispatch.h"

#include "daemon/control/requests.h"

enum {
    /* This is enough to query every parameter of the largest scene. */
    MAX_ANSWERS_PER_PACKET = 50000,
    MAX_RECALLS_PER_PACKET = 16,
};

/* A timetag that is further ahead than this shows that the sender's clock is wrong. */
static const double furthest_timetag_seconds = 24 * 60 * 60;

typedef struct {
    ControlState *control;
    const Peer *sender;
    Timetag now;
    double lead_seconds;
    Message *message; /* This is the current message. An error names its address. */
    size_t deferred_count;
    size_t deferred_bytes;
} Delivery;

static bool check_element(const BundleElement *element, void *context, Error *error)
{
    Delivery *delivery = context;
    ControlState *control = delivery->control;
    if (!packet_decode(element, delivery->message, error) ||
        !request_check(control, delivery->message, error)) {
        return false;
    }
    if (element->time <= delivery->now) {
        return true;
    }
    if (timetag_seconds_until(element->time, delivery->now) > furthest_timetag_seconds) {
        return FAIL(error, "the timetag is more than a day ahead; check the sender's clock");
    }
    delivery->deferred_bytes += element->size;
    return schedule_has_room(&control->schedule, ++delivery->deferred_count,
                             delivery->deferred_bytes) ||
           FAIL(error, "too many messages are waiting for their time");
}

static void reject(const Delivery *delivery, const Error *error)
{
    replies_reject(&delivery->control->replies, delivery->sender, delivery->message->address,
                   error->text);
}

static bool defer(const Delivery *delivery, BundleElement element, Error *error)
{
    if (request_is_read_only(delivery->message)) {
        element.time = timetag_after(element.time, delivery->lead_seconds);
    }
    return schedule_add(&delivery->control->schedule, &element, delivery->sender) ||
           FAIL(error, OUT_OF_MEMORY);
}

/* A message can fail in spite of the check, for example when a console addresses an object that the
 * scene does not have. The other messages are still carried out. */
static bool deliver_element(const BundleElement *element, void *context, Error *error)
{
    Delivery *delivery = context;
    const bool is_done =
        packet_decode(element, delivery->message, error) &&
        (element->time > delivery->now
             ? defer(delivery, *element, error)
             : request_perform(delivery->control, delivery->message, delivery->sender, error));
    if (!is_done) {
        reject(delivery, error);
    }
    return true;
}

void dispatch_reset_limits(ControlState *control)
{
    control->answers_left = MAX_ANSWERS_PER_PACKET;
    control->recalls_left = MAX_RECALLS_PER_PACKET;
}

void dispatch_packet(ControlState *control, const unsigned char *data, size_t size,
                     const Peer *sender, double lead_seconds)
{
    /* The message is not zeroed, because it is large and decoding fills in all that is used. */
    Message message;
    message.address = "";
    Delivery delivery = {control, sender, timetag_now(), lead_seconds, .message = &message};
    Error error;
    const bool is_bundle = size > 0 && data[0] == '#';
    dispatch_reset_limits(control);
    if (is_bundle && !packet_visit(data, size, check_element, &delivery, &error)) {
        error_append(&error, " (the whole bundle is dropped)");
        reject(&delivery, &error);
        return;
    }
    dispatch_reset_limits(control);
    packet_visit(data, size, deliver_element, &delivery, &error);
}

void dispatch_next_scheduled(ControlState *control)
{
    const ScheduledMessage *next = schedule_next(&control->schedule);
    Delivery delivery = {control, &next->sender, next->element.time,
                         .message = &(Message){.address = ""}};
    Error error;
    deliver_element(&next->element, &delivery, &error);
    schedule_drop_next(&control->schedule);
}
