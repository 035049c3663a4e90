#include "daemon/query/line.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Letter *first, *last;
    atomic_size_t bytes;
} Queue;

struct Letters {
    pthread_mutex_t lock;
    Queue queues[2];
    atomic_uint holder_count;
};

Line *line_create(const Peer *peer, bool is_socket)
{
    Line *line = calloc(1, sizeof(Line));
    Letters *letters = calloc(1, sizeof(Letters));
    if (line == NULL || letters == NULL) {
        free(line);
        free(letters);
        return NULL;
    }
    pthread_mutex_init(&letters->lock, NULL);
    letters->holder_count = 2;
    line->peer = *peer;
    line->is_socket = is_socket;
    line->letters = letters;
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
    if (--line->letters->holder_count > 0) {
        return;
    }
    for (Heading heading = TO_DAEMON; heading <= TO_CLIENT; heading++) {
        while (line_backlog(line, heading) > 0) {
            free(line_take(line, heading));
        }
    }
    pthread_mutex_destroy(&line->letters->lock);
    free(line->letters);
    free(line);
}

bool line_post(Line *line, Heading heading, Letter *letter)
{
    if (letter == NULL) {
        return false;
    }
    Queue *queue = &line->letters->queues[heading];
    pthread_mutex_lock(&line->letters->lock);
    *(queue->first == NULL ? &queue->first : &queue->last->next) = letter;
    queue->last = letter;
    queue->bytes += sizeof(Letter) + letter->size;
    pthread_mutex_unlock(&line->letters->lock);
    return true;
}

const Letter *line_peek(Line *line, Heading heading)
{
    pthread_mutex_lock(&line->letters->lock);
    const Letter *letter = line->letters->queues[heading].first;
    pthread_mutex_unlock(&line->letters->lock);
    return letter;
}

Letter *line_take(Line *line, Heading heading)
{
    Queue *queue = &line->letters->queues[heading];
    pthread_mutex_lock(&line->letters->lock);
    Letter *letter = queue->first;
    if (letter != NULL) {
        queue->first = letter->next;
        queue->bytes -= sizeof(Letter) + letter->size;
    }
    pthread_mutex_unlock(&line->letters->lock);
    return letter;
}

size_t line_backlog(const Line *line, Heading heading)
{
    return line->letters->queues[heading].bytes;
}
