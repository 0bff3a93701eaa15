#include "read/live/join.h"

#include "base/text.h"

void joined_add_file(struct joined_dumps *joined, const char *text)
{
    if (joined->text.at)
        buffer_add_text(&joined->text, SOURCE_FILE_BREAK);
    joined->start = joined->text.length;
    buffer_add_text(&joined->text, text ? text : "\n");
    for (char *at = joined->text.at + joined->start; (at = strchr(at, '\x1c'));)
        *at = ' ';
}

struct move {
    struct joined_dumps *joined;
    bool is_capture;
};

static void move(const struct move *by, uint32_t *offset)
{
    struct buffer *text = &by->joined->text;
    size_t moved = by->joined->start + *offset - (by->is_capture && *offset);
    if (by->is_capture && moved >= text->length)
        buffer_add_repeated(text, '\n', moved + 1 - text->length);
    *offset = (uint32_t)moved;
}

static void move_lsp(const struct move *by, struct dump_lsp *lsp)
{
    move(by, &lsp->offset);
    for (size_t i = 0; i < lsp->srgb.count; i++)
        move(by, &lsp->srgb.at[i].offset);
    for (size_t i = 0; i < lsp->srlb.count; i++)
        move(by, &lsp->srlb.at[i].offset);
    for (size_t i = 0; i < lsp->flex_algos.count; i++)
        move(by, &lsp->flex_algos.at[i].offset);
    for (size_t i = 0; i < lsp->links.count; i++) {
        move(by, &lsp->links.at[i].offset);
        for (size_t j = 0; j < lsp->links.at[i].sids.count; j++)
            move(by, &lsp->links.at[i].sids.at[j].offset);
    }
    for (size_t i = 0; i < lsp->prefixes.count; i++) {
        move(by, &lsp->prefixes.at[i].offset);
        for (size_t j = 0; j < lsp->prefixes.at[i].sids.count; j++)
            move(by, &lsp->prefixes.at[i].sids.at[j].offset);
    }
}

/* What two routers' copies of an LSP have in common, and no LSP of another instance has: a subnet
 * is in one instance, though a loopback may be in several. NULL if it has none. */
static const char *mark_of(struct arena *arena, const struct dump_lsp *lsp)
{
    const char *originator = lsp->host_name ? lsp->host_name : lsp->id ? lsp->id : lsp->name;
    for (size_t i = 0; originator && i < lsp->prefixes.count; i++) {
        const struct dump_prefix *prefix = &lsp->prefixes.at[i];
        if (prefix->kind == DUMP_REACHABLE && !prefix_is_host(prefix->prefix))
            return arena_printf(arena, "%d %s %s", lsp->protocol, originator,
                                prefix_text(prefix->prefix).text);
    }
    return NULL;
}

static const char *instance_of(const struct dump_lsp *lsp)
{
    return lsp->instance ? lsp->instance : "default";
}

/* An instance's name is each router's own choice, and a capture has none. */
static void rename_instances(struct joined_dumps *joined, struct dump *dump)
{
    struct map names = {0};
    for (; joined->marked < joined->dump.lsps.count; joined->marked++) {
        struct dump_lsp *lsp = &joined->dump.lsps.at[joined->marked];
        const char *mark = mark_of(dump->arena, lsp);
        if (mark)
            *map_slot(&joined->instances, NULL, mark) = arena_strdup(dump->arena, instance_of(lsp));
    }
    for (size_t i = 0; i < dump->lsps.count; i++) {
        const char *mark = mark_of(dump->arena, &dump->lsps.at[i]);
        void *known = mark ? map_find(&joined->instances, NULL, mark) : NULL;
        if (known)
            *map_slot(&names, NULL, instance_of(&dump->lsps.at[i])) = known;
    }
    for (size_t i = 0; names.count && i < dump->lsps.count; i++) {
        const char *name = map_find(&names, NULL, instance_of(&dump->lsps.at[i]));
        dump->lsps.at[i].instance = name ? name : dump->lsps.at[i].instance;
    }
    map_free(&names);
}

void joined_add_dump(struct joined_dumps *joined, struct dump *dump)
{
    struct move by = {joined, dump->is_capture};
    if (joined->dump.lsps.count)
        rename_instances(joined, dump);
    vec_reserve(&joined->dump.lsps, joined->dump.lsps.count + dump->lsps.count);
    for (size_t i = 0; i < dump->lsps.count; i++) {
        if (joined->text.at)
            move_lsp(&by, &dump->lsps.at[i]);
        vec_push(&joined->dump.lsps, dump->lsps.at[i]);
    }
    for (size_t i = 0; i < dump->gaps.count; i++) {
        move(&by, &dump->gaps.at[i].offset);
        vec_push(&joined->dump.gaps, dump->gaps.at[i]);
    }
    for (size_t i = 0; i < dump->hosts.count; i++)
        vec_push(&joined->dump.hosts, dump->hosts.at[i]);
    dump->lsps.count = 0;
    dump_free(dump);
}

void joined_free(struct joined_dumps *joined)
{
    dump_free(&joined->dump);
    buffer_free(&joined->text);
    map_free(&joined->instances);
}
