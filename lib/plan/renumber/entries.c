/* Lists the global entries: those that claim indexes, and those that ought to. */
#include "plan/renumber/renumbering.h"

static void note_claim(struct renumbering *renumbering, const struct claim *claim)
{
    struct sid_entry *entry = &renumbering->entries.at[claim->entry];
    const struct claim *known = &entry->claim;
    if (known->router && entry_is_absolute(entry) &&
        block_compare(claim_srgb(known), claim_srgb(claim)) != 0)
        entry->is_frozen = true;
    if (known->router && (!claim->instance || !known->instance ||
                          claim->instance->distance >= known->instance->distance))
        return;
    entry->claim = *claim;
    entry->has_index = true;
    entry->reported = history_reported_faults(&renumbering->history, claim);
    entry->is_deployed = history_is_deployed(&renumbering->history, claim, false);
    entry->is_frozen |= (entry->reported & FAULT_OUTSIDE_SRGB) || claim->is_set_by_policy;
}

static void note_faults(struct renumbering *renumbering, enum sid_fault fault,
                        void (*find)(const struct claims *, struct arena *, clash_vec *))
{
    struct arena arena = {0};
    clash_vec clashes = {0};
    find(renumbering->request->claims, &arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++) {
        for (size_t j = 0; j < clashes.at[i].bindings.count; j++) {
            const struct claim *claim = clashes.at[i].bindings.at[j].owner;
            renumbering->entries.at[claim->entry].faults |= fault;
        }
    }
    vec_free(&clashes);
    arena_free(&arena);
}

static void apply_precedence(struct domain_claims *domain)
{
    claim_vec followers = domain->effective;
    domain->effective = (claim_vec){0};
    domain_claims_apply_precedence(domain);
    for (size_t i = 0; i < followers.count; i++)
        vec_push(&domain->effective, followers.at[i]);
    vec_free(&followers);
}

void renumbering_list_entries(struct renumbering *renumbering)
{
    const struct claims *claims = renumbering->request->claims;
    size_t domain_count = claims_domain_count(claims);
    renumbering->domains =
        arena_alloc(&renumbering->arena, domain_count, sizeof *renumbering->domains);
    while (renumbering->entries.count < claims->entry_count)
        vec_push(&renumbering->entries, (struct sid_entry){0});
    for (size_t i = 0; i < domain_count; i++) {
        for (size_t j = 0; j < claims->domains[i].advertised.count; j++) {
            note_claim(renumbering, &claims->domains[i].advertised.at[j]);
            vec_push(&renumbering->domains[i].advertised, claims->domains[i].advertised.at[j]);
        }
    }
    note_faults(renumbering, FAULT_COLLISION, claims_find_index_clashes);
    note_faults(renumbering, FAULT_CONFLICT, claims_find_prefix_clashes);
    renumbering_add_labels_outside_srgb(renumbering);
    if (renumbering->request->assigns)
        renumbering_add_missing_sids(renumbering);
    renumbering_find_limits(renumbering);
    for (size_t i = 0; i < domain_count; i++)
        apply_precedence(&renumbering->domains[i]);
}
