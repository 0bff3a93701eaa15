/* Finds, for each entry, the smallest SRGB that must hold it. */
#include "plan/renumber/renumbering.h"

typedef VEC(const struct srgb_user *) srgb_user_list;

static int by_size(const void *left, const void *right)
{
    const struct srgb_user *a = *(const struct srgb_user *const *)left,
                           *b = *(const struct srgb_user *const *)right;
    uint64_t a_size = block_size(a->srgb), b_size = block_size(b->srgb);
    return a_size != b_size ? ORDER(a_size, b_size) : ORDER(a, b);
}

/* Of the SRGB users that learn the same, only the one with the smallest SRGB. Smallest first. */
static srgb_user_list list_tightest(const struct claims *claims, const struct igp_domain *domain)
{
    srgb_user_list srgb_users = {0};
    bool *is_listed = xcalloc(claims_group_count(claims), sizeof *is_listed);
    size_t kept = 0;
    for (size_t i = 0; i < domain->srgb_users.count; i++)
        if (domain->srgb_users.at[i].srgb)
            vec_push(&srgb_users, &domain->srgb_users.at[i]);
    vec_sort(&srgb_users, by_size);
    for (size_t i = 0; i < srgb_users.count; i++) {
        const struct srgb_user *srgb_user = srgb_users.at[i];
        bool *listed = &is_listed[srgb_user_group(claims, srgb_user)];
        if (!*listed)
            srgb_users.at[kept++] = srgb_user;
        *listed = true;
    }
    srgb_users.count = kept;
    free(is_listed);
    return srgb_users;
}

static void tighten(struct sid_entry *entry, const struct router *router, const struct block *srgb)
{
    if (block_is_valid(srgb) && block_size(srgb) < entry->limit.size)
        entry->limit = (struct index_limit){block_size(srgb), router};
}

static void limit_claims(struct renumbering *renumbering, const claim_vec *claims,
                         const srgb_user_list *srgb_users)
{
    for (size_t i = 0; i < claims->count; i++) {
        const struct claim *claim = &claims->at[i];
        struct sid_entry *entry = &renumbering->entries.at[claim->entry];
        size_t at = 0;
        while (at < srgb_users->count &&
               !srgb_user_receives(renumbering->request->claims, srgb_users->at[at], claim))
            at++;
        tighten(entry, claim->router, claim_srgb(claim));
        renumbering_note_ceiling(renumbering, claim);
        if (at < srgb_users->count)
            tighten(entry, srgb_users->at[at]->router, srgb_users->at[at]->srgb);
    }
}

void renumbering_find_limits(struct renumbering *renumbering)
{
    const struct claims *claims = renumbering->request->claims;
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        struct sid_entry *entry = &renumbering->entries.at[i];
        entry->limit.size = entry->ceiling.size = INDEX_COUNT;
        if (entry->claim.router)
            tighten(entry, entry->claim.router, claim_srgb(&entry->claim));
    }
    for (size_t i = 0; i < claims_domain_count(claims); i++) {
        srgb_user_list srgb_users = list_tightest(claims, claims_domain(claims, i));
        limit_claims(renumbering, &renumbering->domains[i].advertised, &srgb_users);
        limit_claims(renumbering, &renumbering->domains[i].effective, &srgb_users);
        vec_free(&srgb_users);
    }
    for (size_t i = 0; i < renumbering->entries.count; i++) {
        struct sid_entry *entry = &renumbering->entries.at[i];
        if (entry->has_index && entry->claim.indexes.last >= entry->limit.size)
            entry->faults |= FAULT_OUT_OF_RANGE;
    }
}
