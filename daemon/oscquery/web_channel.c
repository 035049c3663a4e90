#include "daemon/oscquery/web_channel.h"

#include <stdlib.h>
#include <string.h>

WebChannel *web_channel_create(const Peer *peer, bool is_websocket)
{
    WebChannel *channel = malloc(sizeof(WebChannel));
    if (channel != NULL) {
        *channel = (WebChannel){.peer = *peer, .is_websocket = is_websocket, .reference_count = 2};
        pthread_mutex_init(&channel->lock, NULL);
    }
    return channel;
}

WebFrame *web_frame_create(FrameKind kind, const void *data, size_t size)
{
    WebFrame *frame = malloc(sizeof(WebFrame) + size);
    if (frame != NULL) {
        *frame = (WebFrame){.kind = kind, .size = size};
        memcpy(frame->data, data, size);
    }
    return frame;
}

void web_channel_release(WebChannel *channel)
{
    if (--channel->reference_count > 0) {
        return;
    }
    for (FrameDirection direction = TO_DAEMON; direction <= TO_CLIENT; direction++) {
        while (web_channel_backlog(channel, direction) > 0) {
            free(web_channel_take(channel, direction));
        }
    }
    pthread_mutex_destroy(&channel->lock);
    free(channel);
}

bool web_channel_post(WebChannel *channel, FrameDirection direction, WebFrame *frame)
{
    if (frame == NULL) {
        return false;
    }
    FrameQueue *queue = &channel->queues[direction];
    pthread_mutex_lock(&channel->lock);
    *(queue->first == NULL ? &queue->first : &queue->last->next) = frame;
    queue->last = frame;
    queue->bytes += sizeof(WebFrame) + frame->size;
    pthread_mutex_unlock(&channel->lock);
    return true;
}

const WebFrame *web_channel_peek(WebChannel *channel, FrameDirection direction)
{
    pthread_mutex_lock(&channel->lock);
    const WebFrame *frame = channel->queues[direction].first;
    pthread_mutex_unlock(&channel->lock);
    return frame;
}

WebFrame *web_channel_take(WebChannel *channel, FrameDirection direction)
{
    FrameQueue *queue = &channel->queues[direction];
    pthread_mutex_lock(&channel->lock);
    WebFrame *frame = queue->first;
    if (frame != NULL) {
        queue->first = frame->next;
        queue->bytes -= sizeof(WebFrame) + frame->size;
    }
    pthread_mutex_unlock(&channel->lock);
    return frame;
}

size_t web_channel_backlog(const WebChannel *channel, FrameDirection direction)
{
    return channel->queues[direction].bytes;
}
