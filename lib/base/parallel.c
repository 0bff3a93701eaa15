#include "base/parallel.h"

#include "base/alloc.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

struct thread_pool {
    const struct parallel_job *job;
    atomic_size_t next_task;
    pthread_mutex_t lock;
    pthread_cond_t turn;
    size_t finished;
    bool stopped;
};

struct worker {
    struct thread_pool *pool;
    size_t number;
    pthread_t thread;
};

static bool finish_task(struct thread_pool *pool, size_t worker, size_t task)
{
    const struct parallel_job *job = pool->job;
    pthread_mutex_lock(&pool->lock);
    while (job->finish && pool->finished != task)
        pthread_cond_wait(&pool->turn, &pool->lock);
    if (job->finish && !pool->stopped)
        pool->stopped = !job->finish(job->context, worker, task);
    pool->finished++;
    progress_report(job->progress, pool->finished, job->tasks);
    bool go_on = !pool->stopped;
    pthread_cond_broadcast(&pool->turn);
    pthread_mutex_unlock(&pool->lock);
    return go_on;
}

static void *work(void *argument)
{
    struct worker *worker = argument;
    struct thread_pool *pool = worker->pool;
    for (size_t task; (task = atomic_fetch_add(&pool->next_task, 1)) < pool->job->tasks;) {
        pool->job->run(pool->job->context, worker->number, task);
        if (!finish_task(pool, worker->number, task))
            break;
    }
    return NULL;
}

void parallel_run(const struct parallel_job *job)
{
    struct thread_pool pool = {
        .job = job, .lock = PTHREAD_MUTEX_INITIALIZER, .turn = PTHREAD_COND_INITIALIZER};
    size_t wanted = MIN(job->workers, job->tasks), started = 1;
    struct worker *workers = xcalloc(wanted, sizeof *workers);
    for (; started < wanted; started++) {
        workers[started] = (struct worker){.pool = &pool, .number = started};
        if (pthread_create(&workers[started].thread, NULL, work, &workers[started]) != 0)
            break;
    }
    workers[0].pool = &pool;
    work(&workers[0]);
    for (size_t i = 1; i < started; i++)
        pthread_join(workers[i].thread, NULL);
    free(workers);
}

size_t parallel_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return (size_t)MAX(online, 1);
}
