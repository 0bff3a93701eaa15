/* Reads files into a network, on several threads. */
#ifndef SRKIT_READ_LOAD_H
#define SRKIT_READ_LOAD_H

#include "base/parallel.h"
#include "input/files.h"
#include "input/origin.h"
#include "model/network.h"
#include "read/reader.h"

struct load_options {
    struct reader_options reading;
    const struct project *project;
    bool is_base; /* of two routers with one name the first counts: the change may be what mends it
                   */
    size_t jobs;
    struct progress progress;
    /* Dumps to lay the files over, or NULL; what is doubtful in that goes to `warnings`. */
    const input_file_vec *live;
    warning_vec *warnings;
};

/* Fills an empty network. A file's faults become findings; false means that a file or a module
 * could not be read at all, or that two routers have one name. */
bool load_network(struct network *network, const input_file_vec *files,
                  const struct load_options *options, struct findings *findings,
                  struct error *error);
/* Appends the routers of one file. They are in the reader's `kept` arena, and have no number yet.
 */
bool load_file(struct reader *reader, const struct input_file *file, const struct project *project,
               router_list *routers, struct findings *findings, struct error *error);
/* Binds and extracts one of the reader's parts, as the router whose name, origin and part are
 * given.
 */
struct router *load_part(struct reader *reader, struct router start, const struct project *project,
                         struct findings *findings);

#endif
