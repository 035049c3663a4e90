/* From a message's arguments to a parameter's value, and back. */
#pragma once

#include "base/bounds.h"
#include "config/params/parameters.h"
#include "config/scene/context.h"
#include "osc/message.h"

#define EMPTY_LIST_WORD "none"
/* Before the glide time of a list of single numbers, which could be one more of them. */
#define GLIDE_WORD "in"

enum {
    LONGEST_GLIDE_SECONDS = 24 * 60 * 60
};

typedef struct {
    double numbers[MAX_ARGUMENTS]; /* a choice is its index */
    size_t count;                  /* of the numbers of a list */
    bool is_release;               /* of a command's button, which does nothing */
    bool has_glide;
    double glide_seconds;
    char text[TEXT_SIZE];
} Value;

/* Whatever this accepts is finite and in range. */
bool value_parse(Value *value, const Parameter *parameter, const Message *message,
                 Provenance provenance, Error *error);

size_t value_number_count(const Value *value, const Parameter *parameter);

/* Adds the value's arguments, which may point into it. */
void value_to_message(const Value *value, const Parameter *parameter, Message *message);

/* After those, its glide time if it has one. */
void value_add_glide(const Value *value, const Parameter *parameter, Message *message);

/* Says in words which arguments the parameter takes. `text` has TEXT_SIZE. */
void value_describe(const Parameter *parameter, char *text);

bool value_equals(const Value *first, const Value *second, const Parameter *parameter);

/* If it is the path of a file inside `folder`, makes it relative to that, as file_name_seen_from().
 */
void value_name_file_from(Value *value, const Parameter *parameter, const char *folder);
