/* Makes RealtimeSanitizer watch the whole JACK process callback, including its calls into JACK's
 * library. */
#include <jack/jack.h>

#include "tests/realtime/scope.h"
#include "tests/support/wrap.h"

WRAP(jack_set_process_callback);

static _Atomic JackProcessCallback watched_callback;

static int run_watched(jack_nframes_t frames, void *argument)
{
    realtime_enter();
    const int result = watched_callback(frames, argument);
    realtime_exit();
    return result;
}

int wrapped_jack_set_process_callback(jack_client_t *client, JackProcessCallback callback,
                                      void *argument)
{
    watched_callback = callback;
    return real_jack_set_process_callback(client, run_watched, argument);
}
