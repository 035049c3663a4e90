#include "daemon/notify/notification.h"

/* This is FNV-1a, the hash of Fowler, Noll and Vo. */
static uint64_t hash_more(uint64_t hash, const void *data, size_t size)
{
    const uint64_t prime = 0x100000001B3;
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const unsigned char *)data)[i]) * prime;
    }
    return hash;
}

static uint64_t fingerprint_of(const Message *message)
{
    uint64_t hash = 0xCBF29CE484222325;
    for (const Argument *each = message->arguments; each < message->arguments + message->count;
         each++) {
        const float number = (float)each->number;
        hash = each->type == ARGUMENT_TEXT ? hash_more(hash, each->text, strlen(each->text))
                                           : hash_more(hash, &number, sizeof number);
    }
    return hash != 0 ? hash : 1;
}

bool notification_if_changed(Notification *notification, const Readings *readings, Target target,
                             uint64_t *fingerprint)
{
    Error error;
    if (!readings_read(readings, target, &notification->value, &notification->message, &error)) {
        return false;
    }
    const uint64_t hash = fingerprint_of(&notification->message);
    if (hash == *fingerprint) {
        return false;
    }
    *fingerprint = hash;
    address_of(target, notification->address);
    notification->message.address = notification->address;
    return true;
}
