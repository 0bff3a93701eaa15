#include "platform/nokia/read/export.h"

#include "read/cli/lookup.h"
#include "read/lower/interfaces.h"

static const char *const source_names[] = {"connected", "static", "bgp", "other", "isis", "ospf"};

/* Routes that the chain may let into the instance. */
struct offer {
    enum export_source source;
    const struct lowered_instance *from, *into; /* `from` is NULL for what is no IGP */
    unsigned from_levels, to_levels;            /* 0 for both */
    bool is_taken_by_default;
};

unsigned nokia_source_bit(struct word protocol)
{
    static const char *const connected[] = {"direct", "direct-interface", "local", "host", NULL};
    return 1U << (text_is_one_of(protocol.text, connected)                     ? SOURCE_CONNECTED
                  : word_is(protocol, "static")                                ? SOURCE_STATIC
                  : word_is(protocol, "bgp") || word_is(protocol, "bgp-label") ? SOURCE_BGP
                  : word_is(protocol, "isis")                                  ? SOURCE_ISIS
                  : word_is(protocol, "ospf") || word_is(protocol, "ospfv2")   ? SOURCE_OSPF
                                                                               : SOURCE_OTHER);
}

unsigned nokia_families(word_array names)
{
    unsigned families = 0;
    for (size_t i = 0; i < names.count; i++)
        families |= FAMILY_BIT(
            word_is(names.at[i], "ipv4") || word_is(names.at[i], "ipv4-unicast")   ? FAMILY_IPV4
            : word_is(names.at[i], "ipv6") || word_is(names.at[i], "ipv6-unicast") ? FAMILY_IPV6
                                                                                   : FAMILY_COUNT);
    return families;
}

uint32_t nokia_prefix_length(struct word prefix, bool is_longest)
{
    struct prefix parsed = {0};
    prefix_parse(prefix.text, &parsed);
    return (is_longest ? prefix_host(parsed) : parsed).length;
}

void nokia_find_prefix_lists(struct lowering *lowering, const struct statement *policies,
                             const char *kind, word_array names, struct export_term *term)
{
    array_init(&term->prefix_lists, lowering->document->arena, names.count);
    for (size_t i = 0; i < names.count; i++) {
        const struct statement *list = lookup_named(lowering, policies, kind, names.at[i]);
        if (!list || nokia_first_unread(list).text) {
            term->settings.not_simulated = word_at(kind, names.at[i]);
            term->prefix_lists.count = 0;
            return;
        }
        *array_add(&term->prefix_lists) = list;
    }
}

static enum family family_of(struct word prefix)
{
    return strchr(prefix.text, ':') ? FAMILY_IPV6 : FAMILY_IPV4;
}

struct static_route_settings nokia_read_static_route(struct lowering *lowering,
                                                     const struct statement *statement,
                                                     struct word *static_default)
{
    struct word prefix = statement_word(statement, "PREFIX");
    struct static_route_settings route = {.distance = 5, .metric = 1};
    lower_static_prefix(lowering, prefix, (struct word){0}, &route);
    route_words_read(lowering, statement, &route);
    if (!nokia_prefix_length(prefix, false))
        static_default[family_of(prefix)] = prefix;
    return route;
}

static enum export_source source_of(const struct lowered_instance *instance)
{
    return instance->protocol == PROTOCOL_ISIS ? SOURCE_ISIS : SOURCE_OSPF;
}

static bool protocol_matches(struct protocol_match match, enum export_source source,
                             const struct lowered_instance *instance)
{
    return (!match.sources || (match.sources & 1U << source)) &&
           (!instance || !match.instance.text || word_is(match.instance, instance->name.text));
}

static bool levels_meet(unsigned a, unsigned b)
{
    return !a || !b || (a & b);
}

static bool family_matches(const struct export_term *term, enum family family)
{
    return !term->families || (term->families & FAMILY_BIT(family));
}

static bool may_match(const struct export_term *term, const struct offer *offer)
{
    const struct term_settings *settings = &term->settings;
    return protocol_matches(term->from, offer->source, offer->from) &&
           protocol_matches(term->to, source_of(offer->into), offer->into) &&
           (family_matches(term, FAMILY_IPV4) || family_matches(term, FAMILY_IPV6)) &&
           (!settings->from_levels || offer->source == SOURCE_ISIS) &&
           (!settings->to_levels || offer->into->protocol == PROTOCOL_ISIS) &&
           levels_meet(settings->from_levels, offer->from_levels) &&
           levels_meet(settings->to_levels, offer->to_levels);
}

/* Whether some term may overturn what happens by default. */
static bool changes_anything(const struct export_chain *chain, const struct offer *offer)
{
    for (size_t i = 0; i < chain->terms.count; i++) {
        const struct term_settings *term = &chain->terms.at[i].settings;
        if (may_match(&chain->terms.at[i], offer) &&
            (offer->is_taken_by_default || word_is(term->action, "accept") ||
             (term->not_simulated.text && !term->action.text)))
            return true;
    }
    return false;
}

static bool is_of_family(const struct export_term *term, const struct statement *entry)
{
    return family_matches(term, family_of(statement_word(entry, "PREFIX")));
}

/* A term whose lists hold nothing matches nothing. */
static bool has_prefixes(const struct export_term *term)
{
    for (size_t i = 0; i < term->prefix_lists.count; i++)
        FOR_EACH_STATEMENT(entry, term->prefix_lists.at[i], "prefix")
            if (is_of_family(term, entry))
                return true;
    return !term->prefix_lists.count;
}

static void lower_range(struct lowering *lowering, struct node *term, struct prefix_range range)
{
    lower_term_prefix(lowering, term, range.prefix,
                      lower_number(lowering, range.min_length, range.prefix),
                      lower_number(lowering, range.max_length, range.prefix), false);
}

static void lower_export_term(struct lowering *lowering, const struct export_chain *chain,
                              struct node *redistribution, const struct export_term *term)
{
    struct node *node = lower_term(lowering, redistribution, &term->settings);
    for (size_t i = 0; i < term->tags.count; i++)
        lower_term_value(lowering, node, "tag", term->tags.at[i]);
    for (size_t i = 0;
         i < term->prefix_lists.count && lowering->document->node_count <= DOCUMENT_MAX_NODES; i++)
        FOR_EACH_STATEMENT(entry, term->prefix_lists.at[i], "prefix")
            if (is_of_family(term, entry))
                lower_range(lowering, node, chain->read_range(entry));
    bool has_ipv4 = family_matches(term, FAMILY_IPV4);
    if (!term->prefix_lists.count && has_ipv4 != family_matches(term, FAMILY_IPV6)) {
        struct word all = word_at(has_ipv4 ? "0.0.0.0/0" : "::/0", term->settings.at);
        lower_range(lowering, node, (struct prefix_range){all, 0, nokia_prefix_length(all, true)});
    }
}

static void lower_offer(struct lowering *lowering, const struct export_chain *chain,
                        struct offer offer)
{
    if (!changes_anything(chain, &offer))
        return;
    bool keeps_sids = offer.source == SOURCE_ISIS && offer.into->protocol == PROTOCOL_ISIS;
    struct node *redistribution = lower_redistribution(
        lowering, offer.into,
        &(struct redistribution_settings){
            .protocol = word_at(source_names[offer.source], chain->at),
            .instance = word_at(offer.from ? offer.from->name.text : NULL, chain->at),
            .from_levels = offer.from_levels,
            .to_levels = offer.to_levels,
            .drops_sids = offer.from && !keeps_sids ? chain->at : (struct word){0},
            .rejects_by_default = offer.is_taken_by_default ? (struct word){0} : chain->at});
    /* Past the limit, the file is refused. */
    for (size_t i = 0;
         i < chain->terms.count && lowering->document->node_count <= DOCUMENT_MAX_NODES; i++)
        if (may_match(&chain->terms.at[i], &offer) && has_prefixes(&chain->terms.at[i]))
            lower_export_term(lowering, chain, redistribution, &chain->terms.at[i]);
}

static bool lists_default_route(const struct export_chain *chain, const struct export_term *term,
                                enum family family)
{
    for (size_t i = 0; i < term->prefix_lists.count; i++)
        FOR_EACH_STATEMENT(entry, term->prefix_lists.at[i], "prefix") {
            struct prefix_range range = chain->read_range(entry);
            if (!range.min_length && family_of(range.prefix) == family)
                return true;
        }
    return !term->prefix_lists.count;
}

/* Where the chain is sure to accept a static default route. */
static struct word exports_default_route(const struct export_chain *chain,
                                         const struct lowered_instance *instance,
                                         enum family family)
{
    const struct offer offer = {SOURCE_STATIC, .into = instance};
    for (size_t i = 0; chain->static_default[family].text && i < chain->terms.count; i++) {
        const struct export_term *term = &chain->terms.at[i];
        if (!may_match(term, &offer) || !family_matches(term, family) ||
            !lists_default_route(chain, term, family))
            continue;
        if (term->settings.not_simulated.text || term->tags.count ||
            word_is(term->settings.action, "reject"))
            break;
        if (term->settings.action.text)
            return term->settings.action;
    }
    return (struct word){0};
}

void nokia_lower_export(struct lowering *lowering, const struct lowered_instance *instance,
                        struct export_chain *chain)
{
    const unsigned first = LEVEL_BIT(LEVEL_1), second = LEVEL_BIT(LEVEL_2);
    for (enum export_source source = 0; source < SOURCE_ISIS; source++)
        lower_offer(lowering, chain, (struct offer){source, .into = instance});
    for (size_t i = 0; i < lowering->instances.count; i++) {
        const struct lowered_instance *other = lowering->instances.at[i];
        if (other != instance)
            lower_offer(lowering, chain, (struct offer){source_of(other), other, .into = instance});
    }
    if (chain->levels == ALL_LEVELS)
        lower_offer(lowering, chain,
                    (struct offer){SOURCE_ISIS, instance, instance, second, first, false});
    if (chain->levels == ALL_LEVELS && chain->filters_level_1)
        lower_offer(lowering, chain,
                    (struct offer){SOURCE_ISIS, instance, instance, first, second, true});
    for (enum family family = 0; family < FAMILY_COUNT; family++)
        lower_default_route(lowering, instance, family,
                            exports_default_route(chain, instance, family));
    vec_free(&chain->terms);
}
