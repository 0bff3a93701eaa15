/* What the files of this folder share. */
#ifndef SRKIT_LFIB_POLICIES_RESOLVER_H
#define SRKIT_LFIB_POLICIES_RESOLVER_H

#include "lfib/policies/policies.h"

/* Turns one path's segments into labels. The path is valid until one of them fails. */
struct resolver {
    struct tables *tables;
    const struct router *headend;
    const struct sr_policy *policy;
    struct policy_path *path;
    /* Where the segments so far end, which is NULL if that is not one known router, and the SRGB
     * by which the next label is read there. */
    const struct router *at;
    const struct block *srgb;
};

/* Gives the path a status other than valid. Returns false, for its caller to return. */
bool resolver_fail(struct resolver *resolver, enum path_status status, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* Each adds one segment, or fails. */
bool resolver_add_label(struct resolver *resolver, uint32_t label);
/* `entry` is the headend's, for a prefix. */
bool resolver_add_prefix(struct resolver *resolver, const struct label_entry *entry);
bool resolver_add_adjacency(struct resolver *resolver, struct adjacency adjacency);

/* The headend's entry for a prefix SID, or NULL. */
const struct label_entry *resolver_find_prefix(const struct resolver *resolver,
                                               struct prefix prefix, enum algorithm algorithm);

typedef VEC(const struct area_instance *) area_instance_list;
/* The headend's levels and areas that run SR, in the order in which routes prefer them. */
area_instance_list resolver_list_areas(const struct resolver *resolver);

void resolve_explicit_path(struct resolver *resolver, const struct segment_list *list);
void resolve_dynamic_path(struct resolver *resolver, const struct dynamic_path *dynamic);

/* The headend's policies that name the label as a binding SID, in the order of its file. */
static inline number_range policies_naming(struct tables *tables, const struct router *headend,
                                           uint32_t label)
{
    return number_set_with_high_half(tables_binding_labels(tables, headend), label);
}

static inline const struct sr_policy *policy_at(const struct router *headend, uint64_t position)
{
    return &headend->sr_policies->policies.at[(uint32_t)position];
}

/* The headend's entry for a label, or NULL. */
static inline const struct label_entry *resolver_find_label(const struct resolver *resolver,
                                                            uint32_t label)
{
    return tables_find_igp_label(resolver->tables, resolver->headend, label);
}

#endif
