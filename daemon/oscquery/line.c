#include "daemon/oscquery/line.h"

#include <stdlib.h>
#include <string.h>

Line *line_create(const Peer *peer, bool is_socket)
{
    Line *line = malloc(sizeof(Line));
    if (line != NULL) {
        *line = (Line){.peer = *peer, .is_socket = is_socket, .holder_count = 2};
        pthread_mutex_init(&line->lock, NULL);
    }
    return line;
}

Letter *letter_create(LetterKind kind, const void *data, size_t size)
{
    Letter *letter = malloc(sizeof(Letter) + size);
    if (letter != NULL) {
        *letter = (Letter){.kind = kind, .size = size};
        memcpy(letter->data, data, size);
    }
    return letter;
}

void line_release(Line *line)
{
    if (--line->holder_count > 0) {
        return;
    }
    for (Heading heading = TO_DAEMON; heading <= TO_CLIENT; heading++) {
        while (line_backlog(line, heading) > 0) {
            free(line_take(line, heading));
        }
    }
    pthread_mutex_destroy(&line->lock);
    free(line);
}

bool line_post(Line *line, Heading heading, Letter *letter)
{
    if (letter == NULL) {
        return false;
    }
    LetterQueue *queue = &line->queues[heading];
    pthread_mutex_lock(&line->lock);
    *(queue->first == NULL ? &queue->first : &queue->last->next) = letter;
    queue->last = letter;
    queue->bytes += sizeof(Letter) + letter->size;
    pthread_mutex_unlock(&line->lock);
    return true;
}

const Letter *line_peek(Line *line, Heading heading)
{
    pthread_mutex_lock(&line->lock);
    const Letter *letter = line->queues[heading].first;
    pthread_mutex_unlock(&line->lock);
    return letter;
}

Letter *line_take(Line *line, Heading heading)
{
    LetterQueue *queue = &line->queues[heading];
    pthread_mutex_lock(&line->lock);
    Letter *letter = queue->first;
    if (letter != NULL) {
        queue->first = letter->next;
        queue->bytes -= sizeof(Letter) + letter->size;
    }
    pthread_mutex_unlock(&line->lock);
    return letter;
}

size_t line_backlog(const Line *line, Heading heading)
{
    return line->queues[heading].bytes;
}
