/* Applies a message to the scene, whether its address is one of ours or belongs to a dialect. */
#pragma once

#include "config/dialects/dialect.h"
#include "config/params/settings.h"

/* Returns the dialect that an address belongs to, or NULL for our own addresses. */
Dialect *dialect_of(const char *address);

/* These work like settings_check() and settings_apply(), and translate the dialects first. */
bool dialects_check(const Scene *scene, const Message *message, const MessageContext *context,
                    Error *error);
bool dialects_apply(Scene *scene, const Message *message, const MessageContext *context,
                    Error *error);
