/* Shares out work on the parts of a large dump. */
#ifndef SRKIT_READ_DUMP_THREADS_H
#define SRKIT_READ_DUMP_THREADS_H

#include "read/dump/dump.h"

/* `own` stands in for the dump on this thread: it has only an arena and gaps. */
typedef void dump_task(void *context, struct dump *own, size_t number);

/* Runs the task for each number below `count`, in no order, on up to dump->jobs threads. What they
 * allocate, and the gaps that they add, then become the dump's. */
void dump_for_each(struct dump *dump, size_t count, dump_task *task, void *context);

#endif
