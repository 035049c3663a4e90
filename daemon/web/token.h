/* The secret that a client must show when the server is open to a network. It is kept in a file, so
 * that a tablet finds its way back after a restart. */
#pragma once

#include "base/error.h"

enum {
    SHORTEST_TOKEN = 12,
    LONGEST_TOKEN = 64,
    TOKEN_SIZE = LONGEST_TOKEN + 1,
};

/* Reads it, or makes one and writes it. If the file is of no use, the log says why and the token is
 * for this run alone. */
bool token_load(char token[TOKEN_SIZE], Error *error);

/* Its time tells nothing of how much was right. */
bool token_matches(const char token[TOKEN_SIZE], const char *presented);
