/* Runs numbered tasks on several threads. The calling thread is worker 0. */
#ifndef SRKIT_BASE_PARALLEL_H
#define SRKIT_BASE_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

/* Told how far a long job has come, by one thread at a time. A zeroed struct is silent. */
struct progress {
    void (*report)(void *context, size_t done, size_t total);
    void *context;
};

static inline void progress_report(struct progress progress, size_t done, size_t total)
{
    if (progress.report)
        progress.report(progress.context, done, total);
}

struct parallel_job {
    size_t tasks, workers;
    void *context;
    /* Does one task. `worker` is below `workers`, and names the thread's own state. */
    void (*run)(void *context, size_t worker, size_t task);
    /* Optional. Follows run() on the same thread, in task order and never two at once, which makes
     * it the place to write output. Returning false drops the tasks that are left. */
    bool (*finish)(void *context, size_t worker, size_t task);
    struct progress progress;
};

/* Returns when all tasks are done. If threads cannot be had, fewer do the work. */
void parallel_run(const struct parallel_job *job);

/* The cores that this process may use. */
size_t parallel_cores(void);

#endif
