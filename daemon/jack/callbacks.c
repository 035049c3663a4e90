#include "daemon/jack/callbacks.h"

#include <jack/thread.h>

#include "base/clock.h"
#include "base/log.h"
#include "base/os/events.h"
#include "daemon/jack/cycle.h"

static const double detach_poll_seconds = 0.0002;

/* Held while the crew is lent, recalled or given a priority; never by the process callback. */
static pthread_mutex_t pool_lock = PTHREAD_MUTEX_INITIALIZER;

/* PipeWire calls this one on the audio thread. */
REALTIME static int count_xrun(void *argument)
{
    JackShared *shared = argument;
    atomic_fetch_add_explicit(&shared->xruns, 1, memory_order_relaxed);
    return 0;
}

static bool promote(pthread_t thread, void *client)
{
    return !jack_is_realtime(client) ||
           jack_acquire_real_time_scheduling(thread, jack_client_real_time_priority(client)) == 0;
}

static bool demote(pthread_t thread, void *client)
{
    (void)client;
    return jack_drop_real_time_scheduling(thread) == 0;
}

/* A freewheeling audio thread is an ordinary one, which a spinning crew must not push aside. */
static void on_freewheel(int is_starting, void *argument)
{
    JackShared *shared = argument;
    atomic_store(&shared->is_freewheeling, is_starting != 0);
    pthread_mutex_lock(&pool_lock);
    thread_pool_for_each_thread(shared->pool, is_starting != 0 ? demote : promote, shared->client);
    pthread_mutex_unlock(&pool_lock);
}

/* All that a notification does: JACK2 may call one from a signal handler, and PipeWire plays
 * nothing while one runs. */
static void wake_control(const JackShared *shared)
{
    os_event_signal(shared->event);
}

static int on_sample_rate(jack_nframes_t sample_rate, void *argument)
{
    JackShared *shared = argument;
    if (atomic_exchange(&shared->sample_rate, sample_rate) != sample_rate) {
        wake_control(shared);
    }
    return 0;
}

static void on_port_registration(jack_port_id_t port, int is_registered, void *shared)
{
    (void)port;
    (void)is_registered;
    wake_control(shared);
}

static void on_port_connect(jack_port_id_t from, jack_port_id_t to, int is_made, void *shared)
{
    (void)from;
    (void)to;
    (void)is_made;
    wake_control(shared);
}

static void on_shutdown(void *argument)
{
    JackShared *shared = argument;
    atomic_store(&shared->has_lost_server, true);
    wake_control(shared);
}

bool jack_callbacks_register(JackShared *shared)
{
    jack_client_t *client = shared->client;
    /* Not jack_on_info_shutdown(): PipeWire stores that callback and never calls it. No callback
     * follows the period, since the engine takes whatever it is given. */
    jack_on_shutdown(client, on_shutdown, shared);
    return jack_set_process_callback(client, cycle_run, shared) == 0 &&
           jack_set_xrun_callback(client, count_xrun, shared) == 0 &&
           jack_set_freewheel_callback(client, on_freewheel, shared) == 0 &&
           jack_set_sample_rate_callback(client, on_sample_rate, shared) == 0 &&
           jack_set_port_registration_callback(client, on_port_registration, shared) == 0 &&
           jack_set_port_connect_callback(client, on_port_connect, shared) == 0;
}

static bool has_priority(jack_client_t *client)
{
    int policy = SCHED_OTHER;
    pthread_getschedparam(jack_client_thread_id(client), &policy, &(struct sched_param){0});
    return policy != SCHED_OTHER;
}

void jack_callbacks_attach(JackShared *shared, Engine *engine, ThreadPool *pool)
{
    pthread_mutex_lock(&pool_lock);
    /* A real-time thread must not wait for an ordinary one. */
    if (!thread_pool_for_each_thread(pool, promote, shared->client) &&
        has_priority(shared->client)) {
        thread_pool_stop(pool);
        log_line("only JACK's own thread was given real-time priority, so it does all the work");
    }
    shared->engine = engine;
    shared->pool = pool;
    shared->is_attached = true;
    pthread_mutex_unlock(&pool_lock);
}

void jack_callbacks_detach(JackShared *shared)
{
    shared->is_attached = false;
    while (shared->is_in_callback) {
        clock_sleep(detach_poll_seconds);
    }
    pthread_mutex_lock(&pool_lock);
    thread_pool_for_each_thread(shared->pool, demote, NULL);
    shared->pool = NULL;
    pthread_mutex_unlock(&pool_lock);
}
