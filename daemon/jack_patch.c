#include "daemon/jack_patch.h"

#include <errno.h>
#include <string.h>

#include "base/log.h"
#include "base/text.h"

/* Returns the length of the list, which may be NULL. */
static size_t choose_playback(const char **destinations, size_t count, const char **playback)
{
    size_t playback_count = 0;
    for (; playback != NULL && playback[playback_count] != NULL; playback_count++) {
        if (playback_count < count) {
            destinations[playback_count] = playback[playback_count];
        }
    }
    return playback_count;
}

static void choose_named(const char **destinations, const Venue *venue)
{
    for (size_t i = 0; i < MAX_OUTPUTS && !venue->is_headphones; i++) {
        const Speaker *speaker = &venue->speakers[i];
        if (speaker_is_real(speaker) && speaker->port[0] != '\0') {
            destinations[(size_t)speaker->output - 1] = speaker->port;
        }
    }
}

static void repatch(jack_client_t *client, const char *output, char *old, const char *wanted)
{
    if (strcmp(old, wanted) == 0) {
        return;
    }
    if (old[0] != '\0') {
        jack_disconnect(client, output, old);
    }
    const int status = wanted[0] != '\0' ? jack_connect(client, output, wanted) : 0;
    const bool is_connected = status == 0 || status == EEXIST;
    if (!is_connected) {
        log_line("cannot connect %s to %s; jack_lsp lists the ports that there are", output,
                 wanted);
    }
    text_copy(old, PORT_SIZE, is_connected ? wanted : "");
}

void patch_update(Patch *patch, jack_client_t *client, jack_port_t *const *outputs, Slice played,
                  const Venue *venue)
{
    const size_t count = slice_count(played);
    const char **playback =
        jack_get_ports(client, NULL, JACK_DEFAULT_AUDIO_TYPE, JackPortIsPhysical | JackPortIsInput);
    const char *destinations[MAX_OUTPUTS] = {0};
    const size_t playback_count = choose_playback(destinations + played.first, count, playback);
    choose_named(destinations, venue);
    bool lacks_channels = false;
    for (size_t i = 0; i < count; i++) {
        const char *destination = destinations[played.first + i];
        repatch(client, jack_port_name(outputs[i]), patch->destinations[i],
                destination != NULL ? destination : "");
        lacks_channels = lacks_channels || (destination == NULL && i >= patch->output_count);
    }
    if (lacks_channels) {
        log_line("this daemon has %zu outputs and the sound card %zu; the rest are not connected",
                 count, playback_count);
    }
    patch->output_count = larger(patch->output_count, count);
    jack_free((void *)playback);
}
