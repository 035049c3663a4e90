/* A dialect is another system's set of OSC messages: ADM-OSC, SpatGRIS or a head tracker's. Its
 * code only translates those messages to parameters of our table, and back. */
#pragma once

#include "config/params/address.h"

/* Sets the target from the message's arguments. It must not use the message's address. */
typedef bool TargetSetter(Target target, const Message *message, void *context, Error *error);
typedef bool AnswerSender(const Message *answer, void *context, Error *error);

typedef struct {
    const Scene *scene;
    const Message *message;
    TargetSetter *set;
    AnswerSender *answer; /* This is NULL if there is no sender to answer. */
    void *context;
    /* If this is true, a message to a source that does not exist is ignored. A console sends all
     * its objects in one bundle, and the bundle must not fail because we have fewer sources. */
    bool ignores_missing_source;
} Translation;

/* Translates one message. If it fails, nothing has been set. */
typedef bool Dialect(const Translation *translation, Error *error);

/* ---- The rest of this file is for the code of the dialects. ---- */

Dialect adm_translate;
Dialect spatgris_translate;
Dialect tracker_translate;
bool tracker_has_address(const char *address);

/* Reads `count` numbers, starting at argument `first`, and fails if the message has more or fewer.
 * `expected` describes all the arguments, for the error message. */
bool dialect_read_numbers(const Message *message, size_t first, double *numbers, size_t count,
                          const char *expected, Error *error);

/* In these three functions, `address` is written as in the parameter table, with its N: for example
 * "/source/N/xyz". dialect_set_numbers() clamps numbers that are out of range. */
bool dialect_set_numbers(const Translation *translation, const char *address, size_t index,
                         const double *numbers, Error *error);
bool dialect_set_text(const Translation *translation, const char *address, size_t index,
                      const char *text, Error *error);
void dialect_get_numbers(const Translation *translation, const char *address, size_t index,
                         double numbers[MAX_RANGES]);

/* Handles a message to a source that does not exist. It fails, unless the translation ignores a
 * missing source. `number` is our number for the source, counted from 1. */
bool dialect_missing_source(const Translation *translation, double number, Error *error);
