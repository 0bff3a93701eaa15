#include "read/cli/route_words.h"

#include "read/lower/interfaces.h"

#include <strings.h>

enum effect {
    NO_EFFECT,
    SETS_DISTANCE,
    SETS_METRIC,
    ALLOWS_RECURSION,
    FORBIDS_RECURSION,
    DISCARDS,
    DISABLES,
    MOVES_TO_OTHER_TABLE,
    LEADS_ELSEWHERE,
};

enum { ALL_THE_REST = LINE_MAX_WORDS };

static const struct route_option {
    const char *keywords;
    size_t values;
    enum effect effect;
    const char *not_simulated;
} options[] = {
    {" next-hop via qualified-next-hop interface unicast global onlink enable no-advertise "
     "inherit-cost no-readvertise fast-detect multi-hop route-type ip-address true shutdown "
     "failure-detection ",
     .values = 0},
    {" tag name weight admin-state next-hop-group ", .values = 1},
    {" description ", .values = ALL_THE_REST},
    {" preference ", 1, .effect = SETS_DISTANCE},
    {" metric cost ", 1, .effect = SETS_METRIC},
    {" indirect resolve ", 0, .effect = ALLOWS_RECURSION},
    {" no-resolve ", 0, .effect = FORBIDS_RECURSION},
    {" null0 blackhole black-hole discard reject ", 0, .effect = DISCARDS},
    {" null ", 1, .effect = DISCARDS},
    {" disable ", 0, .effect = DISABLES},
    {" multicast mcast mcast-ipv4 mcast-ipv6 ", 0, .effect = MOVES_TO_OTHER_TABLE},
    {" table ", 1, .effect = MOVES_TO_OTHER_TABLE},
    {" track cpe-check ", 1, .not_simulated = "it is tracked"},
    {" bfd bfd-enable bfd-liveness bfd-liveness-detection enable-bfd ", 0,
     .not_simulated = "it depends on BFD"},
    {" label segments pushed-mpls-label-stack ", 1, .not_simulated = "it pushes labels"},
    {" permanent ", 0, .not_simulated = "it stays when its next hop fails"},
    {" no-install ", 0, .not_simulated = "it is kept out of the forwarding table"},
    {" color tunnel-next-hop ", 0, .not_simulated = STATIC_ROUTE_INTO_TUNNEL},
    {" sr-policy lsp-next-hop static-lsp-next-hop spring-te-lsp-next-hop p2mp-lsp-next-hop "
     "explicit-path nexthop-group ",
     1, LEADS_ELSEWHERE, STATIC_ROUTE_INTO_TUNNEL},
    {" vrf nexthop-vrf egress-vrf vpn-instance next-table ", 1, LEADS_ELSEWHERE,
     "it leads into another table"},
    {" receive ", 0, LEADS_ELSEWHERE, STATIC_ROUTE_RECEIVES},
    {" dhcp ", 0, LEADS_ELSEWHERE, "its next hop comes from DHCP"},
};

static const char unread_option[] = "it has an option that was not read";

static const struct route_option *find_option(const char *word)
{
    size_t length = strlen(word);
    for (size_t i = 0; length && i < COUNT_OF(options); i++)
        for (const char *at = options[i].keywords; at[1]; at = strchr(at + 1, ' '))
            if (strncasecmp(at + 1, word, length) == 0 && at[length + 1] == ' ')
                return &options[i];
    return NULL;
}

static void set_not_simulated(struct static_route_settings *route, const char *why)
{
    route->not_simulated = route->not_simulated ? route->not_simulated : why;
}

static void read_number(struct static_route_settings *route, const char *text, uint32_t *setting)
{
    uint64_t number;
    if (text_to_number(text, UINT32_MAX, &number))
        *setting = (uint32_t)number;
    else
        set_not_simulated(route, unread_option);
}

/* `value` is the keyword again if it has none. */
static void apply_option(const struct route_option *option, const char *value,
                         struct static_route_settings *route)
{
    set_not_simulated(route, option->not_simulated);
    if (option->effect == SETS_DISTANCE)
        read_number(route, value, &route->distance);
    if (option->effect == SETS_METRIC)
        read_number(route, value, &route->metric);
    if (option->effect == ALLOWS_RECURSION || option->effect == FORBIDS_RECURSION)
        route->is_recursive = option->effect == ALLOWS_RECURSION;
    if (option->effect == LEADS_ELSEWHERE)
        route->other_target = value;
    route->discards |= option->effect == DISCARDS;
    route->is_unused |= option->effect == DISABLES;
    route->is_of_other_table |= option->effect == MOVES_TO_OTHER_TABLE;
}

/* SR OS joins a link-local address to its interface: fe80::1-name. */
static bool read_address(struct lowering *lowering, const char *text,
                         struct static_route_settings *route)
{
    struct arena *arena = lowering->document->arena;
    size_t length = strcspn(text, "-%/");
    struct prefix address;
    if (text[length] == '/' ||
        !prefix_parse(text[length] ? arena_strndup(arena, text, length) : text, &address))
        return false;
    if (route->address)
        set_not_simulated(route, unread_option);
    else
        route->address = arena_strdup(arena, prefix_address_text(address).text);
    if (text[length])
        route->interface = text + length + 1;
    return true;
}

/* Returns how many of the words it takes. */
static size_t read_word(struct lowering *lowering, const struct word *words, size_t count,
                        struct static_route_settings *route)
{
    const char *text = words[0].text, *next = count > 1 ? words[1].text : text;
    bool has_target = route->interface || route->address || route->discards;
    uint64_t number;
    if (read_address(lowering, text, route))
        return 1;
    if (!route->interface && !words->is_keyword && lower_find_interface(lowering, text)) {
        route->interface = text;
        return 1;
    }
    if (text_to_number(text, UINT32_MAX, &number)) {
        route->distance = (uint32_t)number;
        return 1;
    }
    /* Before a next hop, as on IOS XR, this is its VRF. After it, as on FRRouting, the route's. */
    if (has_target && text_equal(text, "vrf")) {
        route->is_of_other_table |= !text_equal(next, "default");
        return 2;
    }
    const struct route_option *option = find_option(text);
    if (option) {
        apply_option(option, option->values ? next : text, route);
        return 1 + option->values;
    }
    if (!has_target && !words->is_keyword) {
        route->interface = text;
        return 1;
    }
    set_not_simulated(route, unread_option);
    return text_to_number(next, UINT32_MAX, &number) ? 2 : 1;
}

/* Those up to a prefix only say which route it is. */
static void read_own_words(struct lowering *lowering, const struct statement *statement,
                           struct static_route_settings *route)
{
    static const char *const keys[] = {"PREFIX", "MASK", NULL};
    const struct word *words = statement->words.at;
    size_t count = statement->words.count, first = count;
    while (first && !(words[first - 1].role && text_is_one_of(words[first - 1].role, keys)))
        first--;
    while (first < count)
        first += read_word(lowering, words + first, count - first, route);
}

void route_words_read_settings(struct lowering *lowering, const struct statement *block,
                               struct static_route_settings *route)
{
    for (const struct statement *child = block ? block->first : NULL; child; child = child->next)
        if (statement_is_in_force(child) && child->form && child->form->use == USE_READ &&
            !statement_word(child, "NEXT_HOP").text && !statement_has(child, "false"))
            read_own_words(lowering, child, route);
}

void route_words_read(struct lowering *lowering, const struct statement *statement,
                      struct static_route_settings *route)
{
    read_own_words(lowering, statement, route);
    route_words_read_settings(lowering, statement, route);
}

struct static_route_settings route_words_next_hop(struct lowering *lowering,
                                                  const struct statement *child,
                                                  struct static_route_settings route)
{
    route.interface = route.address = route.other_target = NULL;
    route.discards = false;
    route.at = statement_start(child);
    route_words_read(lowering, child, &route);
    return route;
}

void route_words_lower(struct lowering *lowering, const struct statement *parent, const char *name,
                       struct static_route_settings defaults)
{
    FOR_EACH_STATEMENT(line, parent, name) {
        struct static_route_settings route = defaults;
        if (!lower_static_prefix(lowering, statement_word(line, "PREFIX"),
                                 statement_word(line, "MASK"), &route))
            continue;
        route_words_read(lowering, line, &route);
        lower_static_route(lowering, route);
    }
}
