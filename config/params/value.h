/* Converts a message's arguments to a parameter's value, and back. */
#pragma once

#include "base/bounds.h"
#include "config/params/parameters.h"
#include "config/scene/context.h"
#include "osc/message.h"

#define EMPTY_LIST_WORD "none"
/* In a list of single numbers, this word comes before the glide time. Without it, the time would be
 * read as one more item. */
#define GLIDE_WORD "in"

enum {
    LONGEST_GLIDE_SECONDS = 24 * 60 * 60
};

typedef struct {
    /* A choice is stored as its index. */
    double numbers[MAX_ARGUMENTS];
    /* Counts the numbers in a list. */
    size_t count;
    /* This is true when a command's button is released. Such a message does nothing. */
    bool is_release;
    bool has_glide;
    double glide_seconds;
    char text[TEXT_SIZE];
} Value;

/* Parses the message's arguments. Every number that it accepts is finite and in range. */
bool value_parse(Value *value, const Parameter *parameter, const Message *message,
                 Provenance provenance, Error *error);

size_t value_number_count(const Value *value, const Parameter *parameter);

/* Appends the value to the message as arguments, which may point into `value`. */
void value_to_message(const Value *value, const Parameter *parameter, Message *message);

/* Appends the value's glide time, if it has one. Call this after value_to_message(). */
void value_add_glide(const Value *value, const Parameter *parameter, Message *message);

/* Describes in words which arguments the parameter takes. `text` holds TEXT_SIZE bytes. */
void value_describe(const Parameter *parameter, char *text);

bool value_equals(const Value *first, const Value *second, const Parameter *parameter);

/* If the value is the path of a file inside `folder`, this makes it relative to the folder. See
 * file_name_relative_to(). */
void value_make_path_relative(Value *value, const Parameter *parameter, const char *folder);
