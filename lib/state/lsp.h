/* The parts of one router's IS-IS LSP (RFC 8667, as RFC 9902 models it). */
#ifndef SRKIT_STATE_LSP_H
#define SRKIT_STATE_LSP_H

#include "read/dump/dump.h"
#include "state/state.h"

struct lsp_flag {
    const char *name;
    bool is_set;
};

/* Writes a container with a leaf-list "flag", of those that are set. */
void lsp_write_flags(struct yang_writer *writer, const char *container,
                     const struct lsp_flag *flags, size_t count);

void lsp_write_prefixes(struct state *state, enum level level, const struct advert *const *adverts,
                        size_t count);
void lsp_write_bindings(struct state *state, const struct area_instance *area_instance);
void lsp_write_neighbors(struct state *state, const struct area_instance *area_instance);

/* A system ID with a pseudonode number, which is 0 for the router itself. */
struct system_id lsp_node_id(const struct instance *instance, unsigned pseudonode);
/* The router that speaks for a broadcast link, or NULL for a point-to-point one; and its name for
 * the pseudonode. */
const struct link_end *lsp_designated_end(const struct link *link);
struct system_id lsp_pseudonode_id(const struct link_end *designated);
void lsp_write_pseudonode_neighbors(struct yang_writer *writer, const struct link *link);

#endif
