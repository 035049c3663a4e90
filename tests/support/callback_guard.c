/* Preloaded into the real recintod: fails its exit status, naming the call, if the JACK process
 * callback or any library under it allocates, frees, locks, waits, or touches a file. So too the
 * threads of --threads, which may only sleep between callbacks.
 *
 * CALLBACK_GUARD_PLANT=malloc|lock|write puts such a call where the callback fetches a buffer, to
 * show that the guard finds it. */
#include <dlfcn.h>
#include <jack/jack.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    EXIT_CAUGHT = 97
};

static _Thread_local bool is_in_callback __attribute__((tls_model("initial-exec")));
static _Thread_local bool is_in_crew __attribute__((tls_model("initial-exec")));
static JackProcessCallback guarded_callback;
static atomic_ulong callback_count;
static const char *_Atomic first_caught;
static const char *plant = "";

/* The program runs on, because a client that dies in its callback holds the server up. */
static void check(const char *name)
{
    const bool is_watched = is_in_callback || (is_in_crew && strcmp(name, "sem_wait") != 0);
    if (is_watched && first_caught == NULL) {
        first_caught = name;
    }
}

/* Defines guard_NAME, exported as NAME, which checks and then calls the real function. */
#define GUARD(result, name, parameters, arguments)                                                 \
    result guard_##name parameters __asm__(#name);                                                 \
    result guard_##name parameters                                                                 \
    {                                                                                              \
        static result(*_Atomic real) parameters;                                                   \
        check(#name);                                                                              \
        if (real == NULL) {                                                                        \
            real = (result(*) parameters)dlsym(RTLD_NEXT, #name);                                  \
        }                                                                                          \
        return real arguments;                                                                     \
    }

GUARD(void *, malloc, (size_t size), (size))
GUARD(void *, calloc, (size_t count, size_t size), (count, size))
GUARD(void *, realloc, (void *old, size_t size), (old, size))
GUARD(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size))
GUARD(void *, memalign, (size_t alignment, size_t size), (alignment, size))
GUARD(int, posix_memalign, (void **out, size_t alignment, size_t size), (out, alignment, size))
GUARD(void, free, (void *memory), (memory))
GUARD(int, pthread_mutex_lock, (pthread_mutex_t * lock), (lock))
GUARD(int, pthread_rwlock_rdlock, (pthread_rwlock_t * lock), (lock))
GUARD(int, pthread_rwlock_wrlock, (pthread_rwlock_t * lock), (lock))
GUARD(int, pthread_spin_lock, (pthread_spinlock_t * lock), (lock))
GUARD(int, sem_wait, (sem_t * semaphore), (semaphore))
GUARD(int, nanosleep, (const struct timespec *time, struct timespec *left), (time, left))
GUARD(int, usleep, (useconds_t time), (time))
GUARD(ssize_t, read, (int file, void *data, size_t size), (file, data, size))
GUARD(ssize_t, write, (int file, const void *data, size_t size), (file, data, size))
GUARD(int, close, (int file), (file))
GUARD(int, vsnprintf, (char *text, size_t size, const char *format, va_list list),
      (text, size, format, list))
GUARD(size_t, fwrite, (const void *data, size_t size, size_t count, FILE *file),
      (data, size, count, file))

static int run_guarded(jack_nframes_t frames, void *argument)
{
    is_in_callback = true;
    const int result = guarded_callback(frames, argument);
    is_in_callback = false;
    callback_count++;
    return result;
}

int jack_set_process_callback(jack_client_t *client, JackProcessCallback process_callback,
                              void *arg)
{
    __typeof__(&jack_set_process_callback) real = dlsym(RTLD_NEXT, __func__);
    guarded_callback = process_callback;
    plant = getenv("CALLBACK_GUARD_PLANT") != NULL ? getenv("CALLBACK_GUARD_PLANT") : "";
    return real(client, run_guarded, arg);
}

static void commit_planted_fault(void)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    if (strcmp(plant, "malloc") == 0) {
        void *volatile memory = malloc(1);
        free(memory);
    } else if (strcmp(plant, "lock") == 0) {
        pthread_mutex_lock(&lock);
        pthread_mutex_unlock(&lock);
    } else if (strcmp(plant, "write") == 0 && write(STDERR_FILENO, "", 0) != 0) {
        abort();
    }
}

static void *(*real_port_buffer)(jack_port_t *, jack_nframes_t);
static int (*real_set_name)(pthread_t, const char *);

static pthread_key_t crew_key;

/* The C library frees what it has of a thread as that ends. */
static void leave_crew(void *unused)
{
    (void)unused;
    is_in_crew = false;
}

__attribute__((constructor)) static void prepare(void)
{
    pthread_key_create(&crew_key, leave_crew);
    real_port_buffer = dlsym(RTLD_NEXT, "jack_port_get_buffer");
    real_set_name = dlsym(RTLD_NEXT, "pthread_setname_np");
}

void *jack_port_get_buffer(jack_port_t *port, jack_nframes_t frames)
{
    commit_planted_fault();
    return real_port_buffer(port, frames);
}

/* A thread of the crew names itself as it starts. */
int guard_set_name(pthread_t thread, const char *name) __asm__("pthread_setname_np");
int guard_set_name(pthread_t thread, const char *name)
{
    const int result = real_set_name(thread, name);
    if (strcmp(name, "recinto-crew") == 0) {
        pthread_setspecific(crew_key, &crew_key);
        is_in_crew = true;
    }
    return result;
}

__attribute__((destructor)) static void report(void)
{
    fprintf(stderr, "callback guard: watched %lu callbacks\n", (unsigned long)callback_count);
    if (first_caught != NULL) {
        fprintf(stderr, "callback guard: caught %s\n", first_caught);
        _exit(EXIT_CAUGHT);
    }
}
