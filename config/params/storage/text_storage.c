/* Defines the storage of names, colours and the names of files. */
#include <string.h>

#include "base/text.h"
#include "config/params/storage/storages.h"
#include "hrtf/files/load.h"

static bool check_name(Setting *setting, Error *error)
{
    return text_character_count(setting->value.text) <= MAX_NAME_CHARACTERS ||
           FAIL(error, "the name is too long; expected up to %d characters", MAX_NAME_CHARACTERS);
}

const Storage as_name = {.check = check_name};

static bool check_colour(Setting *setting, Error *error)
{
    char *text = setting->value.text;
    text_lower(text);
    const size_t digit_count = COLOUR_SIZE - sizeof "#";
    return text[0] == '\0' ||
           (text[0] == '#' && strlen(text + 1) == digit_count &&
            strspn(text + 1, "0123456789abcdef") == digit_count) ||
           FAIL(error, "'%.60s' is no colour; expected one like \"#ff8800\"", text);
}

const Storage as_colour = {.check = check_colour};

/* Replaces the file name in the setting's text with the file's absolute path. */
static bool resolve_file_name(Setting *setting, FileKind file_kind, Error *error)
{
    char file_path[TEXT_SIZE];
    if (!context_find_file(setting->context, setting->value.text, file_kind, file_path, error)) {
        return false;
    }
    text_copy(setting->value.text, TEXT_SIZE, file_path);
    return true;
}

bool storage_find_file_if_named(Setting *setting, Error *error)
{
    return setting->value.text[0] == '\0' || resolve_file_name(setting, FIND_FILE, error);
}

const Storage as_file_name = {.check = storage_find_file_if_named};

static void set_named_file(Scene *scene, const Setting *setting)
{
    NamedFile *file = setting->field;
    text_copy(file->name, sizeof file->name, setting->value.text);
    file->origin = setting->context->origin;
    file->stamp = scene->rig_config_changes + 1;
}

void storage_get_named_file(const void *field, const Parameter *parameter, Value *value)
{
    (void)parameter;
    text_copy(value->text, sizeof value->text, ((const NamedFile *)field)->name);
}

const Storage as_named_file = {
    .check = storage_find_file_if_named, .set = set_named_file, .get = storage_get_named_file};

/* Only finds the HRTF file or folder. A worker reads it later. */
static bool check_hrtf(Setting *setting, Error *error)
{
    char *text = setting->value.text;
    if (hrtf_is_built_in(text)) {
        text_lower(text);
        return true;
    }
    if (text[0] == '\0' ? FAIL(error, "it has no name")
                        : resolve_file_name(setting, FIND_FILE_OR_FOLDER, error)) {
        return true;
    }
    error_append(error, "; expected " HRTF_NAMES ", " HRTF_FORMATS);
    return false;
}

const Storage as_hrtf = {.check = check_hrtf, .set = set_named_file, .get = storage_get_named_file};
