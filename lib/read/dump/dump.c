#include "read/dump/dump.h"

#include <string.h>

/* A copy leaves the whole of the old block for the next vector, which realloc() would not. */
void *dump_trim_items(void *items, size_t count, size_t size, size_t *capacity)
{
    if (!count || count == *capacity)
        return items;
    void *copy = memcpy(xrealloc(NULL, count, size), items, count * size);
    free(items);
    *capacity = count;
    return copy;
}

void dump_trim_lsp(struct dump_lsp *lsp)
{
    for (size_t i = 0; i < lsp->links.count; i++)
        vec_trim(&lsp->links.at[i].sids);
    for (size_t i = 0; i < lsp->prefixes.count; i++)
        vec_trim(&lsp->prefixes.at[i].sids);
    vec_trim(&lsp->area_addresses);
    vec_trim(&lsp->srgb);
    vec_trim(&lsp->srlb);
    vec_trim(&lsp->links);
    vec_trim(&lsp->prefixes);
}

struct dump_lsp *dump_add_lsp(struct dump *dump, enum protocol protocol, size_t offset)
{
    if (dump->lsps.count)
        dump_trim_lsp(vec_last(&dump->lsps));
    vec_push(&dump->lsps, (struct dump_lsp){protocol, .offset = (uint32_t)offset});
    return vec_last(&dump->lsps);
}

struct dump_link *dump_add_link(struct dump_lsp *lsp, size_t offset)
{
    vec_push(&lsp->links, (struct dump_link){.offset = (uint32_t)offset});
    return vec_last(&lsp->links);
}

struct dump_prefix *dump_add_prefix(struct dump_lsp *lsp, size_t offset)
{
    vec_push(&lsp->prefixes, (struct dump_prefix){.offset = (uint32_t)offset});
    return vec_last(&lsp->prefixes);
}

struct dump_flex_algo *dump_add_definition(struct dump_lsp *lsp, uint32_t algorithm, size_t offset)
{
    vec_push(&lsp->flex_algos,
             (struct dump_flex_algo){(uint8_t)algorithm, .offset = (uint32_t)offset});
    return vec_last(&lsp->flex_algos);
}

void dump_add_gap(struct dump *dump, size_t offset, const char *hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(dump->arena, format, arguments);
    va_end(arguments);
    vec_push(&dump->gaps, (struct dump_remark){message, hint, (uint32_t)offset});
}

static void free_link(struct dump_link *link)
{
    vec_free(&link->sids);
    vec_free(&link->te.admin_groups);
    vec_free(&link->flex_algo.admin_groups);
    vec_free(&link->srlgs);
}

static void free_flex_algo(struct dump_flex_algo *definition)
{
    vec_free(&definition->exclude_any);
    vec_free(&definition->include_any);
    vec_free(&definition->include_all);
    vec_free(&definition->exclude_srlgs);
}

static void free_lsp(struct dump_lsp *lsp)
{
    for (size_t i = 0; i < lsp->links.count; i++)
        free_link(&lsp->links.at[i]);
    for (size_t i = 0; i < lsp->prefixes.count; i++)
        vec_free(&lsp->prefixes.at[i].sids);
    vec_free(&lsp->links);
    vec_free(&lsp->prefixes);
    for (size_t i = 0; i < lsp->flex_algos.count; i++)
        free_flex_algo(&lsp->flex_algos.at[i]);
    vec_free(&lsp->area_addresses);
    vec_free(&lsp->srgb);
    vec_free(&lsp->srlb);
    vec_free(&lsp->algorithms);
    vec_free(&lsp->flex_algos);
}

void dump_free(struct dump *dump)
{
    for (size_t i = 0; i < dump->lsps.count; i++)
        free_lsp(&dump->lsps.at[i]);
    vec_free(&dump->lsps);
    vec_free(&dump->hosts);
    vec_free(&dump->gaps);
}
