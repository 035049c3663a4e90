/* Parses and prints messages as lines of text, `/address ARG...`, as scores and --set have them. */
#pragma once

#include <stdio.h>

#include "base/error.h"
#include "osc/message.h"

/* Takes the next word from `*line`, and modifies the line in place. A word in single or double
 * quotes may hold spaces and #. In double quotes, \" \\ and \xNN are escapes. `*word` is NULL at
 * the end of the line or at a # comment. Returns false if a quote is not closed. */
bool words_next(char **line, char **word, Error *error);

/* Parses a whole message. This modifies `line` in place, and the message points into it. The
 * address is converted to lower case. */
bool words_to_message(char *line, Message *message, Error *error);

/* Prints a line that words_to_message() reads back. */
void words_print(FILE *stream, const Message *message);
