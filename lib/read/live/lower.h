/* Lowers a router of the settled dump to the IETF document.
 *
 * A dump names no interfaces, so they are made up: one for each end of a link, named by its address
 * or its neighbour, and a loopback for each other prefix, named by that. */
#ifndef SRKIT_READ_LIVE_LOWER_H
#define SRKIT_READ_LIVE_LOWER_H

#include "read/live/live.h"
#include "read/lower/igp.h"
#include "read/lower/interfaces.h"
#include "read/lower/sr.h"

/* The result is lowering->root. It only reads `live`, so threads may share that. */
void live_lower_router(struct lowering *lowering, const struct live *live,
                       const struct live_router *router);

/* The rest is shared by the files that lower. */

/* All that an originator says of one prefix of its own, in one OSPF area or both IS-IS levels. */
struct own_prefix {
    struct prefix prefix;
    uint32_t area, offset;
    unsigned levels;
    uint32_t metric[LEVEL_COUNT];
    ARRAY(const struct prefix_record) records;
    bool has_sids;
    bool is_on_a_link; /* whose interface advertises it */
};

struct live_lowering {
    struct lowering *lowering;
    const struct live *live;
    const struct originator *originator;
    struct lowered_instance *instance;
    unsigned levels, families;
    struct dump_number msd; /* the node's */
    ARRAY(struct prefix_record) records;
    ARRAY(struct own_prefix) own; /* by prefix and area */
};

static inline struct word word_at_offset(const char *text, uint32_t offset)
{
    return (struct word){.text = text, .offset = offset};
}

static inline const char *live_text(const struct live_lowering *state, struct prefix_text prefix)
{
    return arena_strdup(state->lowering->document->arena, prefix.text);
}

static inline struct word live_number(const struct live_lowering *state, uint64_t number,
                                      uint32_t offset)
{
    return lower_number(state->lowering, number, word_at_offset("", offset));
}

/* An interface as a circuit of the instance. The metrics are by topology and level. */
struct live_circuit {
    struct word name;
    uint32_t area;
    unsigned levels, families, hidden_families;
    bool is_point_to_point;
    struct word metric[FAMILY_COUNT][LEVEL_COUNT];
};

struct node *live_lower_circuit(const struct live_lowering *state,
                                const struct live_circuit *circuit);
/* The ID under which it is lowered, or NULL. */
const char *live_lowered_id(const struct live_lowering *state, const struct originator *originator);
struct word live_area_id(const struct live_lowering *state, uint32_t area, uint32_t offset);

/* In this order. */
void live_list_prefixes(struct live_lowering *state);
void live_lower_links(const struct live_lowering *state);
void live_lower_prefixes(const struct live_lowering *state);
void live_lower_flex_algos(const struct live_lowering *state);

struct own_prefix *live_find_own(const struct live_lowering *state, struct prefix prefix,
                                 uint32_t area);
void live_lower_link_attributes(const struct live_lowering *state, const struct live_end *end,
                                struct word name, struct node *circuit);

#endif
