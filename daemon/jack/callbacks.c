#include "daemon/jack/callbacks.h"

#include <jack/thread.h>

#include "base/log.h"
#include "base/os/clock.h"
#include "base/os/events.h"
#include "daemon/jack/cycle.h"

static const double detach_poll_seconds = 0.0002;

/* This lock is held while the thread pool is attached, detached or given a priority. The process
 * callback never takes it. */
static pthread_mutex_t pool_lock = PTHREAD_MUTEX_INITIALIZER;

/* PipeWire calls this callback on the audio thread. */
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

/* While JACK freewheels, the audio thread has ordinary priority. The thread pool is then demoted
 * too, so that its spinning threads do not starve the audio thread. */
static void on_freewheel(int is_starting, void *argument)
{
    JackShared *shared = argument;
    atomic_store(&shared->is_freewheeling, is_starting != 0);
    pthread_mutex_lock(&pool_lock);
    thread_pool_for_each_thread(shared->pool, is_starting != 0 ? demote : promote, shared->client);
    pthread_mutex_unlock(&pool_lock);
}

/* JACK's notification callbacks do no more work than this. JACK2 may call them from a signal
 * handler, and PipeWire plays nothing while one of them runs. */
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
    /* jack_on_info_shutdown() is not used, because PipeWire stores that callback and never calls
     * it. There is no buffer size callback, because the engine accepts any period. */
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
    /* A real-time thread must not wait for an ordinary thread. */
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
