#include "config/params/storage.h"

#include <string.h>

#include "base/text.h"

static void set_plain(const Setting *setting)
{
    const Parameter *parameter = setting->target.parameter;
    if (parameter->type == TYPE_TEXT) {
        text_copy(setting->field, parameter->size, setting->value.text);
        return;
    }
    memset(setting->field, 0, parameter->max_items * sizeof(double));
    memcpy(setting->field, setting->value.numbers,
           value_number_count(&setting->value, parameter) * sizeof(double));
}

void storage_set(Scene *scene, const Setting *setting)
{
    const Storage *storage = setting->target.parameter->storage;
    if (storage->set != NULL) {
        storage->set(scene, setting);
    } else {
        set_plain(setting);
    }
    if (storage->after_set != NULL) {
        storage->after_set(scene, setting);
    }
}

void storage_get(const void *field, const Parameter *parameter, Value *value)
{
    if (parameter->storage->get != NULL) {
        parameter->storage->get(field, parameter, value);
    } else if (parameter->type == TYPE_TEXT) {
        text_copy(value->text, sizeof value->text, field);
    } else {
        const double *numbers = field;
        value->count = 0;
        while (value->count < parameter->max_items && numbers[value->count] != 0) {
            value->count++;
        }
        memcpy(value->numbers, numbers, value_number_count(value, parameter) * sizeof(double));
    }
}
