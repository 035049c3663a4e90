#include "daemon/jack/patch.h"

#include <string.h>

#include "base/log.h"
#include "base/os/clock.h"
#include "base/text.h"

static OwnPort own_port(const Patch *patch, PortKind kind, size_t index)
{
    PortList *list = &patch->ports->lists[kind];
    return (OwnPort){patch->client, list->each[index], &list->fades, .index = index};
}

static void repatch(Patch *patch, PortKind kind, size_t index, const char *wanted)
{
    char *old = kind == PORT_INPUT ? patch->origins[index] : patch->destinations[index];
    if (strcmp(old, wanted) == 0) {
        return;
    }
    PortConnections *connections = &patch->connections[kind][index];
    const OwnPort own = own_port(patch, kind, index);
    if (old[0] != '\0') {
        port_connections_remove(connections, own, old);
    }
    if (wanted[0] != '\0' && !port_connections_add(connections, own, wanted)) {
        log_line("cannot connect %s to %s until that is there; jack_lsp lists the ports",
                 jack_port_name(own.port), wanted);
    }
    text_copy(old, PORT_SIZE, wanted);
}

void patch_inputs(Patch *patch, const Scene *scene)
{
    for (size_t i = 0; i < scene->source_count; i++) {
        repatch(patch, PORT_INPUT, i, scene->sources[i].port);
    }
}

static bool have_same_client(const char *port, const char *other)
{
    return strncmp(port, other, strcspn(port, ":") + 1) == 0;
}

static bool is_taken(const Patch *patch, const char *channel)
{
    for (size_t i = 0; i < patch->output_count; i++) {
        if (strcmp(patch->channels[i], channel) == 0) {
            return true;
        }
    }
    return false;
}

/* An output that found no channel earlier may only take a channel of the same card as the output
 * before it. A headset that is plugged in during a show must not get its sound. */
static bool may_take(const Patch *patch, size_t index, const char *channel)
{
    const bool is_late = index > 0 && index < patch->output_count;
    return patch->channels[index][0] == '\0' && !is_taken(patch, channel) &&
           (!is_late || have_same_client(patch->channels[index - 1], channel));
}

/* Returns how many physical playback channels the server has. */
static size_t assign_channels(Patch *patch, size_t count)
{
    const char **playback = jack_get_ports(patch->client, NULL, JACK_DEFAULT_AUDIO_TYPE,
                                           JackPortIsPhysical | JackPortIsInput);
    size_t index = 0;
    for (; playback != NULL && playback[index] != NULL; index++) {
        if (index < count && may_take(patch, index, playback[index])) {
            text_copy(patch->channels[index], PORT_SIZE, playback[index]);
        }
    }
    jack_free((void *)playback);
    return index;
}

static void list_named_ports(const char *named[MAX_OUTPUTS], const Venue *venue)
{
    for (size_t i = 0; i < MAX_OUTPUTS && !venue->is_headphones; i++) {
        const VenueSpeaker *speaker = &venue->speakers[i];
        if (speaker_is_real(speaker) && speaker->port[0] != '\0') {
            named[(size_t)speaker->output - 1] = speaker->port;
        }
    }
}

void patch_outputs(Patch *patch, size_t count, const Venue *venue)
{
    if (!patch->connects_outputs) {
        return;
    }
    const size_t channel_count = assign_channels(patch, count);
    const char *named[MAX_OUTPUTS] = {0};
    list_named_ports(named, venue);
    bool lacks_channels = false;
    for (size_t i = 0; i < count; i++) {
        const char *name = named[patch->ports->first_output + i];
        const char *destination = name != NULL ? name : patch->channels[i];
        repatch(patch, PORT_OUTPUT, i, destination);
        /* A new output is still silent, so it is connected at once, ahead of its rig. */
        if (i >= patch->output_count) {
            port_connections_reconcile(&patch->connections[PORT_OUTPUT][i],
                                       own_port(patch, PORT_OUTPUT, i),
                                       clock_seconds(CLOCK_MONOTONIC), &(ConnectionStatus){0});
            lacks_channels |= destination[0] == '\0';
        }
    }
    if (lacks_channels) {
        log_line("this daemon has %zu outputs and the sound card %zu; the rest are not connected",
                 count, channel_count);
    }
    patch->output_count = larger(patch->output_count, count);
}

ConnectionStatus patch_reconcile(Patch *patch, bool is_audible)
{
    const double now = clock_seconds(CLOCK_MONOTONIC);
    ConnectionStatus status = {0};
    for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
        for (size_t i = 0; i < patch->ports->lists[kind].count; i++) {
            OwnPort own = own_port(patch, kind, i);
            own.is_audible = is_audible;
            port_connections_reconcile(&patch->connections[kind][i], own, now, &status);
        }
    }
    return status;
}

static void visit_port_connections(Patch *patch, void (*visit)(PortConnections *connections))
{
    for (PortKind kind = 0; kind < PORT_KIND_COUNT; kind++) {
        for (size_t i = 0; i < MAX_SOURCES; i++) {
            visit(&patch->connections[kind][i]);
        }
    }
}

void patch_suspend(Patch *patch)
{
    visit_port_connections(patch, port_connections_suspend);
    patch->client = NULL;
}

void patch_release(Patch *patch)
{
    visit_port_connections(patch, port_connections_release);
}
