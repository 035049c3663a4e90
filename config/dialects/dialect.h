/* Other systems' messages. A dialect only translates them to parameters of the table, and back. */
#pragma once

#include "config/params/address.h"

/* The message's address is not to be used. */
typedef bool TargetSetter(Target target, const Message *message, void *context, Error *error);
typedef bool AnswerSender(const Message *answer, void *context, Error *error);

typedef struct {
    const Scene *scene;
    const Message *message;
    TargetSetter *set;
    AnswerSender *answer; /* NULL where there is no one to answer */
    void *context;
    /* A console sends all its objects in one bundle, which must not fail for those that we lack. */
    bool forgives_missing_source;
} Translation;

/* On failure nothing has been set. */
typedef bool Dialect(const Translation *translation, Error *error);

/* ---- For the dialects themselves ---- */

Dialect adm_translate;
Dialect spatgris_translate;
Dialect tracker_translate;
bool tracker_has_address(const char *address);

/* Reads exactly `count` arguments from `first` on. `expected` names them all, for an error. */
bool dialect_read_numbers(const Message *message, size_t first, double *numbers, size_t count,
                          const char *expected, Error *error);

/* `address` is a row of the table, N and all. Numbers out of range are clamped. */
bool dialect_set_numbers(const Translation *translation, const char *address, size_t index,
                         const double *numbers, Error *error);
bool dialect_set_text(const Translation *translation, const char *address, size_t index,
                      const char *text, Error *error);
void dialect_get_numbers(const Translation *translation, const char *address, size_t index,
                         double numbers[MAX_RANGES]);

/* For a message to a source that does not exist, by our number for it. */
bool dialect_missing_source(const Translation *translation, double number, Error *error);
