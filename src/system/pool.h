/* Works on numbered items side by side, and finishes them in order. */
#ifndef OTMETA_SYSTEM_POOL_H
#define OTMETA_SYSTEM_POOL_H

#include <stdbool.h>
#include <stddef.h>

/* Each item has `slot_size` zeroed bytes from `work` to `finish`. Only a few slots exist for each
 * thread, so memory does not depend on the number of items. */
struct pool_task {
    size_t count;
    size_t threads; /* 0 for one on each core. The process's limits may allow fewer. */
    /* With one item no thread is started. Nor is one with one thread, unless this is set. */
    bool stays_responsive;
    size_t slot_size;
    void (*work)(size_t index, void *slot, void *context);
    /* These two run on the caller's thread; `tick` also does, now and then, while it waits. */
    void (*finish)(void *slot, void *context);
    void (*tick)(size_t done);
    /* Once an interrupt is pending, no item is started, and the work on one is waited for only if
     * `is_awaited` says so. Those that are done are finished, and then `stop` runs. It must end the
     * program, since a thread may be stuck in a pipe. */
    bool (*is_awaited)(void *slot);
    void (*stop)(void *context);
    void *context;
};

/* False, with nothing done, where memory runs out. */
bool pool_run(const struct pool_task *task);

#endif
