/* Writes the commands that take a router from one state to another.
 *
 * If both states are configs of the platform, those are compared, so that the commands use the
 * router's own policies and names. Otherwise both are first written as `render --full` would. */
#ifndef SRKIT_RENDER_CHANGE_CHANGE_H
#define SRKIT_RENDER_CHANGE_CHANGE_H

#include "read/reader.h"
#include "render/full/full.h"

struct change_side {
    struct renderer renderer;
    const struct network *network;
    const struct project *project;
    struct reader *reader;       /* NULL until a config is needed */
    const struct origin *parsed; /* the file that it holds, or NULL */
};

struct change_writer {
    const struct reader_options *reading;
    struct change_side old, new;
};

struct change_request {
    const struct router *router; /* of the new network */
    const struct vendor *vendor;
    bool is_unlike_its_file; /* its model has changes that its text lacks */
};

void change_side_init(struct change_side *side, const struct claims *claims,
                      const struct network *network, const struct project *project);
void change_writer_free(struct change_writer *writer);

/* Starts `snippet`, which the caller frees. Appends its text to `out`, unless it has a refusal or
 * there is nothing to say. False if a file cannot be read again. */
bool change_write(struct change_writer *writer, struct change_request request,
                  struct snippet *snippet, struct buffer *out, struct error *error);

/* Puts a router that gives up a SID before one that takes it, so that it never has two owners. */
void change_order_routers(const struct change_writer *writer, const struct router **routers,
                          size_t count);

#endif
