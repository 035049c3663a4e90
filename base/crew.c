#include "base/crew.h"

#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"

static const double longest_spin_seconds = 0.0005;

enum {
    /* Some 50 microseconds. By then the thread that is awaited may be waiting for this core. */
    SPINS_BEFORE_YIELDING = 2000
};

typedef enum {
    PART_DONE,
    PART_OFFERED,
    PART_TAKEN,
} PartState;

/* Each has a cache line of its own, on which it spins. */
typedef struct {
    _Alignas(MEMORY_ALIGNMENT) _Atomic PartState state;
    atomic_bool is_asleep;
    sem_t wake;
    pthread_t thread;
    Crew *crew;
    size_t number;
} Member;

struct Crew {
    size_t size;
    size_t running_count; /* of threads */
    Member *members;      /* all but the caller */
    cpu_set_t cores;      /* that they may use */
    atomic_int callers_core;
    atomic_bool is_dismissed;
    atomic_bool should_stop;

    /* Written only while no part is offered or taken. */
    CrewJob *job;
    void *context;
};

REALTIME static void relax(void)
{
#if defined(__x86_64__) || defined(__i386__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

/* False if it was not on offer. */
REALTIME static bool do_part(Member *member)
{
    PartState offered = PART_OFFERED;
    if (atomic_load_explicit(&member->state, memory_order_relaxed) != PART_OFFERED ||
        !atomic_compare_exchange_strong(&member->state, &offered, PART_TAKEN)) {
        return false;
    }
    const Crew *crew = member->crew;
    crew->job(crew->context, (CrewPart){member->number, crew->size});
    atomic_store_explicit(&member->state, PART_DONE, memory_order_release);
    return true;
}

REALTIME static void stand_by(Member *member)
{
    const Crew *crew = member->crew;
    double last_work = clock_seconds(CLOCK_MONOTONIC);
    while (!crew->is_dismissed && !crew->should_stop) {
        if (do_part(member)) {
            last_work = clock_seconds(CLOCK_MONOTONIC);
        } else if (clock_seconds(CLOCK_MONOTONIC) - last_work > longest_spin_seconds) {
            return;
        }
        relax();
    }
}

/* The scheduler likes to wake a thread on its waker's core, where it would only be in the way.
 * False if there is no other. */
static bool leave_callers_core(const Crew *crew)
{
    const int core = crew->callers_core;
    if (core < 0 || core >= CPU_SETSIZE || sched_getcpu() != core) {
        return true;
    }
    cpu_set_t others = crew->cores;
    CPU_CLR((size_t)core, &others);
    return CPU_COUNT(&others) > 0 && sched_setaffinity(0, sizeof others, &others) == 0;
}

static void *serve(void *argument)
{
    Member *member = argument;
    pthread_setname_np(pthread_self(), "recinto-crew");
    float_mode_flush_denormals();
    while (!member->crew->should_stop) {
        member->is_asleep = true;
        if (sem_wait(&member->wake) == 0 && leave_callers_core(member->crew)) {
            stand_by(member);
        }
    }
    return NULL;
}

static bool start_threads(Crew *crew, Error *error)
{
    while (crew->running_count + 1 < crew->size) {
        Member *member = &crew->members[crew->running_count];
        member->crew = crew;
        member->number = crew->running_count + 1;
        sem_init(&member->wake, 0, 0);
        const int cause = pthread_create(&member->thread, NULL, serve, member);
        if (cause != 0) {
            return FAIL(error, "cannot start %zu threads: %s", crew->size, strerror(cause));
        }
        crew->running_count++;
    }
    return true;
}

Crew *crew_create(size_t size, Error *error)
{
    Crew *crew = ALLOCATE(Crew, 1);
    error_set(error, OUT_OF_MEMORY);
    if (crew == NULL) {
        return NULL;
    }
    crew->size = size;
    sched_getaffinity(0, sizeof crew->cores, &crew->cores);
    crew->members = ALLOCATE(Member, size - 1);
    if (crew->members == NULL || !start_threads(crew, error)) {
        crew_destroy(crew);
        return NULL;
    }
    return crew;
}

void crew_stop(Crew *crew)
{
    while (crew != NULL && crew->running_count > 0) {
        Member *member = &crew->members[--crew->running_count];
        crew->should_stop = true;
        sem_post(&member->wake);
        pthread_join(member->thread, NULL);
    }
}

void crew_destroy(Crew *crew)
{
    if (crew != NULL) {
        crew_stop(crew);
        free(crew->members);
        free(crew);
    }
}

REALTIME size_t crew_size(const Crew *crew)
{
    return crew != NULL ? crew->size : 1;
}

bool crew_visit(Crew *crew, bool (*visit)(pthread_t thread, void *context), void *context)
{
    bool is_done = true;
    for (size_t i = 0; crew != NULL && i < crew->running_count; i++) {
        is_done &= visit(crew->members[i].thread, context);
    }
    return is_done;
}

REALTIME static void wake(Member *member)
{
    if (member->is_asleep && atomic_exchange(&member->is_asleep, false)) {
        sem_post(&member->wake);
    }
}

REALTIME void crew_wake(Crew *crew)
{
    if (crew != NULL) {
        crew->callers_core = sched_getcpu();
        crew->is_dismissed = false;
    }
    for (size_t i = 0; i + 1 < crew_size(crew); i++) {
        wake(&crew->members[i]);
    }
}

REALTIME void crew_dismiss(Crew *crew)
{
    if (crew != NULL) {
        crew->is_dismissed = true;
    }
}

REALTIME static void await_part(const Member *member)
{
    for (size_t spins = 0; atomic_load_explicit(&member->state, memory_order_acquire) != PART_DONE;
         spins++) {
        if (spins < SPINS_BEFORE_YIELDING) {
            relax();
        } else {
            sched_yield();
        }
    }
}

REALTIME void crew_run(Crew *crew, CrewJob *job, void *context)
{
    if (crew == NULL) {
        job(context, (CrewPart){0, 1});
        return;
    }
    const Member *end = crew->members + crew->size - 1;
    crew->job = job;
    crew->context = context;
    for (Member *member = crew->members; member < end; member++) {
        atomic_store_explicit(&member->state, PART_OFFERED, memory_order_release);
        wake(member);
    }
    job(context, (CrewPart){0, crew->size});
    for (Member *member = crew->members; member < end; member++) {
        do_part(member);
    }
    for (const Member *member = crew->members; member < end; member++) {
        await_part(member);
    }
}
