/* What the records of both protocols share. */
#include "read/dump/records.h"

enum { MOST_COLOUR_WORDS = 64 }; /* more than fit in a TLV of IS-IS */

const char *dump_ipv4_text(struct dump *dump, uint32_t address)
{
    return arena_strdup(dump->arena, prefix_address_text(dump_ipv4(address, 32)).text);
}

unsigned dump_mask_length(uint32_t mask)
{
    return mask == UINT32_MAX ? 32 : (unsigned)__builtin_clz(~mask);
}

void dump_add_range(struct dump_lsp *lsp, enum block_kind kind, struct dump_range range)
{
    if (kind == GLOBAL_BLOCK)
        vec_push(&lsp->srgb, range);
    else
        vec_push(&lsp->srlb, range);
}

/* The first word may come twice: as a group, and in an extended one. */
void dump_add_colours(dump_bits *colours, size_t position, uint32_t mask)
{
    if (position >= MOST_COLOUR_WORDS)
        return;
    for (size_t i = 0; mask && i < colours->count; i++)
        if (colours->at[i] / 32 == position)
            mask &= ~(UINT32_C(1) << colours->at[i] % 32);
    for (uint32_t bit = 0; bit < 32; bit++)
        if (mask >> bit & 1)
            vec_push(colours, (uint32_t)position * 32 + bit);
}

bool dump_shows_contents(const struct dump *dump)
{
    for (const struct dump_lsp *lsp = dump->lsps.at; lsp < vec_end(&dump->lsps); lsp++)
        if (lsp->area_addresses.count || lsp->host_name || lsp->router_id || lsp->links.count ||
            lsp->prefixes.count)
            return true;
    return false;
}

void dump_add_unread_definitions(struct dump *dump)
{
    bool shows_some[PROTOCOL_OSPFV3 + 1] = {0};
    for (size_t i = 0; i < dump->lsps.count; i++)
        shows_some[dump->lsps.at[i].protocol] |= dump->lsps.at[i].flex_algos.count > 0;
    for (struct dump_lsp *lsp = dump->lsps.at; lsp < vec_end(&dump->lsps); lsp++)
        for (size_t i = 0; !shows_some[lsp->protocol] && i < lsp->algorithms.count; i++)
            if (algorithm_is_flexible(lsp->algorithms.at[i]))
                dump_add_definition(lsp, lsp->algorithms.at[i], lsp->offset)
                    ->has_other_constraints = true;
}
