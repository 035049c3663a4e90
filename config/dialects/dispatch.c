#include "config/dialects/dispatch.h"

#include <string.h>

#include "osc/pattern.h"

Dialect *dialect_of(const char *address)
{
    if (strncmp(address, "/adm/", strlen("/adm/")) == 0) {
        return adm_translate;
    }
    if (strcmp(address, "/spat/serv") == 0) {
        return spatgris_translate;
    }
    return tracker_has_address(address) ? tracker_translate : NULL;
}

static bool translate(Dialect *dialect, SettingsRequest request, const Message *message,
                      Error *error)
{
    const Translation translation = {.scene = request.scene,
                                     .message = message,
                                     .set = settings_handle_target,
                                     .context = &request,
                                     .ignores_missing_source = request.changed_scene == NULL};
    return dialect(&translation, error);
}

bool dialects_check(const Scene *scene, const Message *message, const MessageContext *context,
                    Error *error)
{
    Dialect *dialect = dialect_of(message->address);
    return dialect == NULL
               ? settings_check(scene, message, context, error)
               : translate(dialect, (SettingsRequest){scene, NULL, context}, message, error);
}

bool dialects_apply(Scene *scene, const Message *message, const MessageContext *context,
                    Error *error)
{
    Dialect *dialect = dialect_of(message->address);
    if (dialect == NULL) {
        return settings_apply(scene, message, context, error);
    }
    const AddressPart address = {message->address, strlen(message->address)};
    if (pattern_has_wildcards(address) && !dialects_check(scene, message, context, error)) {
        return false;
    }
    return translate(dialect, (SettingsRequest){scene, scene, context}, message, error);
}
