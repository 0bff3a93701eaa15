#include "read/dump/threads.h"

#include "base/parallel.h"

/* One LSP is too little work to take a lock for, or to start a thread. */
enum { BATCH_SIZE = 128 };

struct share {
    struct dump dump;
    struct arena arena;
};

struct batches {
    size_t count;
    dump_task *task;
    void *context;
    struct share *shares; /* by worker */
};

static void run_batch(void *context, size_t worker, size_t batch)
{
    const struct batches *batches = context;
    struct share *share = &batches->shares[worker];
    share->dump.arena = &share->arena;
    for (size_t i = batch * BATCH_SIZE; i < MIN((batch + 1) * BATCH_SIZE, batches->count); i++)
        batches->task(batches->context, &share->dump, i);
}

void dump_for_each(struct dump *dump, size_t count, dump_task *task, void *context)
{
    size_t tasks = count / BATCH_SIZE + 1, workers = MIN(MAX(dump->jobs, 1), tasks);
    struct batches batches = {count, task, context, xcalloc(workers, sizeof *batches.shares)};
    parallel_run(&(struct parallel_job){tasks, workers, &batches, .run = run_batch});
    for (struct share *share = batches.shares; share < batches.shares + workers; share++) {
        for (size_t i = 0; i < share->dump.gaps.count; i++)
            vec_push(&dump->gaps, share->dump.gaps.at[i]);
        arena_adopt(dump->arena, &share->arena);
        dump_free(&share->dump);
    }
    free(batches.shares);
}
