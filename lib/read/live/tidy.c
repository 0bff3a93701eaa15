/* Makes the readers' records alike, so that later steps need not ask who wrote them. */
#include "base/text.h"
#include "read/dump/scan.h"
#include "read/live/live.h"

#include <ctype.h>

enum { LONGEST_NAME = 255, LONGEST_AREA_DIGITS = 26 };

static char tidy_character(char character, bool is_id)
{
    if (character < ' ' || character > '~')
        return '?';
    return (char)(is_id && character >= 'A' ? character | 0x20 : character);
}

/* A host name is any bytes, and becomes part of YANG strings. A system ID is in lower case. */
static const char *tidy_name(struct arena *arena, const char *name)
{
    if (!name || !*name)
        return NULL;
    bool is_id = dump_is_system_id(name);
    size_t tidy = 0;
    while (tidy < LONGEST_NAME && name[tidy] == tidy_character(name[tidy], is_id))
        tidy++;
    if (!name[tidy])
        return name;
    char *copy = arena_strndup(arena, name, strnlen(name, LONGEST_NAME));
    for (char *at = copy + tidy; *at; at++)
        *at = tidy_character(*at, is_id);
    return copy;
}

static const char *tidy_router_id(struct arena *arena, const char *text)
{
    struct prefix id;
    return text && prefix_parse(text, &id) && id.family == FAMILY_IPV4 && id.high
               ? arena_strdup(arena, prefix_address_text(id).text)
               : NULL;
}

static bool is_area_address(const char *text)
{
    size_t digits = 0;
    for (; *text == '.' || isxdigit((unsigned char)*text); text++)
        digits += *text != '.';
    return !*text && digits && digits % 2 == 0 && digits <= LONGEST_AREA_DIGITS;
}

/* An unnumbered OSPF link has an interface's index in place of its address (RFC 2328, 12.4.1.1). */
static void tidy_address(struct prefix *address, enum family family)
{
    bool is_known = address->length && address->family == family &&
                    !prefix_is_link_local(*address) &&
                    (family == FAMILY_IPV6 || address->high >> 56);
    *address = is_known ? prefix_host(*address) : (struct prefix){0};
}

static void tidy_links(struct arena *arena, struct dump_lsp *lsp)
{
    for (size_t i = 0; i < lsp->links.count; i++) {
        struct dump_link *link = &lsp->links.at[i];
        link->neighbor = tidy_name(arena, link->neighbor);
        link->neighbor = link->neighbor ? link->neighbor : "?";
        for (enum family family = 0; family < FAMILY_COUNT; family++) {
            tidy_address(&link->local_address[family], family);
            tidy_address(&link->remote_address[family], family);
        }
        for (size_t j = 0; j < link->sids.count; j++)
            link->sids.at[j].neighbor = tidy_name(arena, link->sids.at[j].neighbor);
    }
}

static void tidy_lsp(struct arena *arena, struct dump_lsp *lsp)
{
    bool is_isis = lsp->protocol == PROTOCOL_ISIS;
    const char *id = is_isis ? tidy_name(arena, lsp->id) : tidy_router_id(arena, lsp->id);
    size_t kept = 0;
    lsp->name = tidy_name(arena, lsp->name ? lsp->name : id ? NULL : lsp->id);
    lsp->id = id && (!is_isis || dump_is_system_id(id)) ? id : NULL;
    if (!lsp->id && !lsp->name)
        lsp->name = id ? id : "?";
    lsp->instance = tidy_name(arena, lsp->instance);
    /* RFC 6232, 3: a purge has the host name of whoever purged it. */
    lsp->host_name = lsp->is_purged ? NULL : tidy_name(arena, lsp->host_name);
    lsp->router_id = tidy_router_id(arena, lsp->router_id);
    lsp->level = is_isis && lsp->level == LEVEL_1 ? LEVEL_1 : LEVEL_2;
    for (size_t i = 0; i < lsp->area_addresses.count; i++)
        if (is_area_address(lsp->area_addresses.at[i]))
            lsp->area_addresses.at[kept++] = lsp->area_addresses.at[i];
    lsp->area_addresses.count = kept;
    tidy_links(arena, lsp);
    for (size_t i = 0; i < lsp->prefixes.count; i++)
        lsp->prefixes.at[i].prefix = prefix_network(lsp->prefixes.at[i].prefix);
}

static void tidy_one(void *context, struct dump *own, size_t number)
{
    const struct dump *dump = context;
    tidy_lsp(own->arena, &dump->lsps.at[number]);
}

void live_tidy_records(struct live *live)
{
    struct dump *dump = live->dump;
    dump_for_each(dump, dump->lsps.count, tidy_one, dump);
    for (size_t i = 0; i < dump->hosts.count; i++)
        dump->hosts.at[i] = (struct dump_host){tidy_name(dump->arena, dump->hosts.at[i].id),
                                               tidy_name(dump->arena, dump->hosts.at[i].name)};
}
