/* Manages the access token, the secret that a client must present when the web server is open to a
 * network. The token is kept in a file, so that a tablet can reconnect after a restart. */
#pragma once

#include "base/error.h"

enum {
    SHORTEST_TOKEN = 12,
    LONGEST_TOKEN = 64,
    TOKEN_SIZE = LONGEST_TOKEN + 1,
};

/* Reads the token from its file, or generates a token and writes it there. If the file cannot be
 * used, the log says why, and the token is valid for this run only. */
bool token_load(char token[TOKEN_SIZE], Error *error);

/* Compares in constant time, so the timing does not reveal how much of the token was right. */
bool token_matches(const char token[TOKEN_SIZE], const char *presented);
