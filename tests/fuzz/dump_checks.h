/* What the targets for link-state dumps assert of a reader's records. */
#ifndef SRKIT_TESTS_DUMP_CHECKS_H
#define SRKIT_TESTS_DUMP_CHECKS_H

#include "fuzz.h"
#include "read/live/live.h"

static void check_lsp(const struct dump_lsp *lsp, size_t last_offset)
{
    CHECK(lsp->offset <= last_offset && (lsp->id || lsp->name));
    for (size_t i = 0; i < lsp->links.count; i++)
        CHECK(lsp->links.at[i].offset <= last_offset && lsp->links.at[i].neighbor);
    for (size_t i = 0; i < lsp->prefixes.count; i++) {
        const struct dump_prefix *prefix = &lsp->prefixes.at[i];
        CHECK(prefix->offset <= last_offset);
        CHECK(prefix->prefix.length <= (prefix->prefix.family == FAMILY_IPV4 ? 32 : 128));
        for (size_t j = 0; j < prefix->sids.count; j++)
            CHECK(prefix->sids.at[j].offset <= last_offset);
    }
}

/* Every place is in the input, and every prefix is one. It then settles the dump, and frees it. */
static void check_dump(struct dump *dump, size_t last_offset)
{
    struct live live = {.dump = dump};
    for (size_t i = 0; i < dump->lsps.count; i++)
        check_lsp(&dump->lsps.at[i], last_offset);
    for (size_t i = 0; i < dump->gaps.count; i++)
        CHECK(dump->gaps.at[i].offset <= last_offset && *dump->gaps.at[i].message);
    live_settle(&live);
    live_free(&live);
    dump_free(dump);
}

#endif
