#include "daemon/jack/client.h"

#include <pthread.h>
#include <stdlib.h>

#include "base/os/thread.h"

static const double longest_close_seconds = 5;

/* libjack's messages are ignored. It prints pages of text about a missing server, and it may print
 * from the audio thread. */
static void ignore_message(const char *message)
{
    (void)message;
}

const char *jack_options_server(const JackOptions *options)
{
    const char *server =
        options->server_name != NULL ? options->server_name : getenv("JACK_DEFAULT_SERVER");
    return server != NULL ? server : "default";
}

JoinResult client_open(jack_client_t **client, const JackOptions *options, Error *error)
{
    jack_set_error_function(ignore_message);
    jack_set_info_function(ignore_message);
    const unsigned flags = JackNoStartServer | JackUseExactName |
                           (options->server_name != NULL ? JackServerName : JackNullOption);
    jack_status_t status = 0;
    *client = jack_client_open(options->client_name, flags, &status, options->server_name);
    if (*client != NULL) {
        return JOINED;
    }
    if ((status & JackServerFailed) == 0) {
        error_set(error,
                  "JACK refused the client name '%s'; if another recintod has it, stop that "
                  "one or give this one a --name",
                  options->client_name);
        return REFUSED;
    }
    error_set(error,
              "no JACK server named '%s' is running. Start one first: 'jackd -d alsa', or "
              "'jackd -d dummy' with no sound card; or add --wait. On PipeWire, run 'pw-jack "
              "recintod'",
              jack_options_server(options));
    return NO_SERVER;
}

static void *close_client(void *client)
{
    jack_client_close(client);
    return NULL;
}

bool client_close(jack_client_t *client)
{
    pthread_t thread;
    if (pthread_create(&thread, NULL, close_client, client) != 0) {
        close_client(client);
        return true;
    }
    if (!os_thread_join_within(thread, longest_close_seconds)) {
        pthread_detach(thread);
        return false;
    }
    return true;
}
