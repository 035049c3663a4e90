/* Messages as lines of text, `/address ARG...`, as in scores and --set. */
#pragma once

#include <stdio.h>

#include "base/error.h"
#include "osc/message.h"

/* Takes the next word off `*line`, cutting the line in place. A word in single or double quotes may
 * hold spaces and #; in double quotes, \" \\ and \xNN are escapes. `*word` is NULL at the end of
 * the line or at a # comment. False on an unclosed quote. */
bool words_next(char **line, char **word, Error *error);

/* Reads a whole message from `line`, which it cuts in place and points into. The address is put
 * in lower case. */
bool words_to_message(char *line, Message *message, Error *error);

/* Prints a line that words_to_message() reads back. */
void words_print(FILE *stream, const Message *message);
