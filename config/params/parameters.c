#include "config/params/parameters.h"

size_t parameter_number_count(const Parameter *parameter)
{
    size_t count = 0;
    while (count < MAX_RANGES && parameter->ranges[count] != NULL) {
        count++;
    }
    return count;
}

bool parameter_has_default(const Parameter *parameter)
{
    return parameter->initial != NULL && parameter->storage != NULL &&
           parameter->scope != SCOPE_SPEAKER && !parameter_has(parameter, IS_VIEW);
}
