#include "system/pool.h"

#include "system/process.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MOST_THREADS = 128,
    /* A font, a long pipe's overflow, the file to be replaced, its replacement, and one spare. */
    FILES_FOR_EACH_THREAD = 5,
    /* The C library reserves 64 MiB of addresses for each thread's heap, and twice that at first.
     */
    BYTES_FOR_EACH_THREAD = 160 << 20,
    /* Enough that one slow font seldom leaves the other threads idle. */
    SLOTS_FOR_EACH_THREAD = 32,
    /* Some C libraries give a thread less than FreeType and Brotli need. */
    STACK_SIZE = 4 << 20,
    TICK_NANOSECONDS = 100000000,
    NANOSECONDS_IN_SECOND = 1000000000
};

struct pool {
    const struct pool_task *task;
    size_t slot_count;
    uint8_t *slots;

    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t slot_freed, next_is_ready;
    bool *is_ready; /* for each slot */
    size_t started, done, finished;
};

static void *slot_of(const struct pool *pool, size_t index)
{
    return pool->slots + index % pool->slot_count * pool->task->slot_size;
}

static void work_on(const struct pool *pool, size_t index)
{
    pool->task->work(index, slot_of(pool, index), pool->task->context);
}

static void finish(const struct pool *pool, size_t index)
{
    pool->task->finish(slot_of(pool, index), pool->task->context);
    memset(slot_of(pool, index), 0, pool->task->slot_size);
}

static void *run_worker(void *argument)
{
    struct pool *pool = argument;
    pthread_mutex_lock(&pool->lock);
    while (pool->started < pool->task->count && !interrupts_pending()) {
        if (pool->started == pool->finished + pool->slot_count) {
            pthread_cond_wait(&pool->slot_freed, &pool->lock);
            continue;
        }
        size_t index = pool->started++;
        pthread_mutex_unlock(&pool->lock);
        work_on(pool, index);
        pthread_mutex_lock(&pool->lock);
        pool->is_ready[index % pool->slot_count] = true;
        pool->done++;
        if (index == pool->finished)
            pthread_cond_signal(&pool->next_is_ready);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static void wait_one_tick(struct pool *pool)
{
    struct timespec until = {0};
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += TICK_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS_IN_SECOND;
    until.tv_nsec %= NANOSECONDS_IN_SECOND;
    pthread_cond_timedwait(&pool->next_is_ready, &pool->lock, &until);
}

static void finish_in_order(struct pool *pool)
{
    const struct pool_task *task = pool->task;
    pthread_mutex_lock(&pool->lock);
    while (pool->finished < task->count && !interrupts_pending()) {
        size_t index = pool->finished;
        bool *is_ready = &pool->is_ready[index % pool->slot_count];
        if (!*is_ready)
            wait_one_tick(pool);
        bool finishes = *is_ready;
        size_t done = pool->done;
        pthread_mutex_unlock(&pool->lock);
        if (finishes)
            finish(pool, index);
        task->tick(done);
        pthread_mutex_lock(&pool->lock);
        if (finishes) {
            *is_ready = false;
            pool->finished++;
            pthread_cond_broadcast(&pool->slot_freed);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

static void finish_and_stop(struct pool *pool)
{
    pthread_mutex_lock(&pool->lock);
    for (; pool->finished < pool->started; pool->finished++) {
        size_t index = pool->finished;
        const bool *is_ready = &pool->is_ready[index % pool->slot_count];
        while (!*is_ready && pool->task->is_awaited(slot_of(pool, index)))
            wait_one_tick(pool);
        if (*is_ready)
            finish(pool, index);
    }
    pthread_mutex_unlock(&pool->lock);
    pool->task->stop(pool->task->context);
}

/* False, with nothing done, where the system grants no thread. Fewer than asked will do. */
static bool run_on_threads(struct pool *pool, size_t wanted)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_t threads[MOST_THREADS];
    size_t count = 0;
    while (count < wanted && pthread_create(&threads[count], &attributes, run_worker, pool) == 0)
        count++;
    pthread_attr_destroy(&attributes);
    if (count)
        finish_in_order(pool);
    if (interrupts_pending())
        finish_and_stop(pool);
    for (size_t i = 0; i < count; i++)
        pthread_join(threads[i], NULL);
    return count > 0;
}

bool pool_run(const struct pool_task *task)
{
    size_t threads = task->threads ? task->threads : task->count > 1 ? system_core_count() : 1;
    threads = threads < task->count ? threads : task->count;
    threads = threads < MOST_THREADS ? threads : MOST_THREADS;
    if (threads > 1)
        threads = system_thread_room(threads, FILES_FOR_EACH_THREAD, BYTES_FOR_EACH_THREAD);
    if (threads < 2)
        threads = task->stays_responsive && task->count > 1;
    struct pool pool = {
        .task = task,
        .slot_count = threads ? threads * SLOTS_FOR_EACH_THREAD : 1,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .slot_freed = PTHREAD_COND_INITIALIZER,
        .next_is_ready = PTHREAD_COND_INITIALIZER,
    };
    pool.slots = calloc(pool.slot_count, task->slot_size);
    pool.is_ready = calloc(pool.slot_count, sizeof *pool.is_ready);
    bool has_memory = pool.slots && pool.is_ready;
    if (has_memory && (!threads || !run_on_threads(&pool, threads))) {
        for (size_t i = 0; i < task->count; i++) {
            if (interrupts_pending())
                task->stop(task->context);
            work_on(&pool, i);
            finish(&pool, i);
            task->tick(i + 1);
        }
    }
    free(pool.slots);
    free(pool.is_ready);
    return has_memory;
}
