#include "platform/junos/read/router.h"

#include "platform/junos/read/grammar/grammar.h"
#include "read/cli/lookup.h"

#include <ctype.h>

/* A mark that is no statement's identity. */
static const char is_indexed[] = "\t\t";

void junos_begin(struct junos_router *router, struct lowering *lowering,
                 const struct statement *top)
{
    *router = (struct junos_router){
        .lowering = lowering,
        .top = top,
        .host = top->parent ? top->parent : top,
        .protocols = statement_find(top, "protocols"),
        .options = statement_find(top, "routing-options"),
        .policies = statement_find(top, "policy-options"),
        .mpls = statement_find(top, "protocols/mpls"),
    };
}

void junos_end(struct junos_router *router)
{
    map_free(&router->index);
    buffer_free(&router->identity);
}

struct statement *junos_child(struct junos_router *router, const struct statement *parent,
                              const char *name)
{
    if (!parent || !parent->first)
        return NULL;
    if (!map_find(&router->index, parent, is_indexed)) {
        *map_slot(&router->index, parent, is_indexed) = parent->first;
        for (struct statement *child = parent->first; child; child = child->next)
            if (child->form && statement_is_in_force(child))
                *map_slot(&router->index, parent, child->identity) = child;
    }
    return map_find(&router->index, parent, name);
}

struct statement *junos_find(struct junos_router *router, const struct statement *parent,
                             const char *name, const char *key)
{
    if (!parent || !key)
        return NULL;
    buffer_truncate(&router->identity, 0);
    buffer_printf(&router->identity, "%s\n%s", name, key);
    return junos_child(router, parent, router->identity.at);
}

struct statement *junos_find_defined(struct junos_router *router, const struct statement *parent,
                                     const char *name, struct word key)
{
    struct statement *found = junos_find(router, parent, name, key.text);
    if (key.text && !found)
        lookup_report_undefined(router->lowering, name, key);
    return found;
}

const struct statement *junos_find_interface(struct junos_router *router,
                                             const struct statement *protocol, const char *name)
{
    const struct statement *own = junos_find(router, protocol, "interface", name);
    return own ? own : junos_find(router, protocol, "interface", "all");
}

uint64_t junos_kilobits(struct word bits)
{
    static const char suffixes[] = "kmgt";
    char *end;
    if (!bits.text || !isdigit((unsigned char)*bits.text))
        return 0;
    double kilobits = strtod(bits.text, &end) / 1000;
    const char *suffix = *end ? strchr(suffixes, tolower((unsigned char)*end)) : NULL;
    for (const char *each = suffixes; suffix && each <= suffix; each++)
        kilobits *= 1000;
    return end[suffix != NULL] || kilobits > UINT32_MAX * 1000.0 ? 0 : (uint64_t)(kilobits + 0.5);
}

struct word junos_instance_name(const struct statement *block)
{
    return word_or(statement_word(block, "NAME"), word_at("master", statement_start(block)));
}

const struct statement *junos_next_igp(const struct junos_router *router,
                                       const struct statement *after)
{
    const struct statement *block = after               ? after->next
                                    : router->protocols ? router->protocols->first
                                                        : NULL;
    while (block && !(block->form && statement_is_in_force(block) &&
                      (junos_is_isis(block) || block->form->mode == junos_ospf)))
        block = block->next;
    return block;
}

bool junos_is_isis(const struct statement *block)
{
    return block->form->mode == junos_isis;
}
