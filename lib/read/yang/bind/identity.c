/* Identities: finds the one that a value names, or what went wrong with its module or name. */
#include "base/text.h"
#include "read/yang/bind/bind.h"

#include <ctype.h>

struct search {
    const char *name;
    const struct lys_module *module;   /* the one that the value names, if it is known */
    const struct lysc_ident *exact;    /* of that name and module */
    const struct lysc_ident *namesake; /* of that name, in any module */
    bool is_ambiguous;
};

typedef VEC(const struct lysc_ident *) identity_vec;

static void search_derived(const struct lysc_ident *base, struct search *search)
{
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(base->derived) && !search->exact; i++) {
        const struct lysc_ident *identity = base->derived[i];
        if (identity->name[0] == search->name[0] && text_equal(identity->name, search->name)) {
            search->is_ambiguous |= search->namesake && search->namesake != identity;
            search->namesake = identity;
            if (identity->module == search->module)
                search->exact = identity;
        }
        if (identity->derived)
            search_derived(identity, search);
    }
}

static void list_derived(const struct lysc_ident *base, identity_vec *all)
{
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(base->derived); i++) {
        vec_push(all, base->derived[i]);
        list_derived(base->derived[i], all);
    }
}

static const char *full_name(struct binder *binder, const struct lysc_ident *identity)
{
    buffer_truncate(&binder->scratch, 0);
    buffer_add_text(&binder->scratch, identity->module->name);
    buffer_add_char(&binder->scratch, ':');
    buffer_add_text(&binder->scratch, identity->name);
    return arena_strdup(binder->document->arena, binder->scratch.at);
}

static const char *how_to_write(struct binder *binder, const struct lysc_ident *identity)
{
    const struct lys_module *module = identity->module;
    if (binder->document->encoding == ENCODING_JSON)
        return findings_text(binder->findings, "write \"%s:%s\"", module->name, identity->name);
    return findings_text(binder->findings, "write %s:%s, with xmlns:%s=\"%s\"", module->prefix,
                         identity->name, module->prefix, module->ns);
}

static const struct lysc_ident *nearest(const identity_vec *all, const char *name)
{
    struct suggestion suggestion = {.typed = name};
    const struct lysc_ident *best = NULL;
    for (size_t i = 0; i < all->count; i++) {
        suggestion_offer(&suggestion, all->at[i]->name);
        if (suggestion.best == all->at[i]->name)
            best = all->at[i];
    }
    return best;
}

static bool resembles_a_module(const identity_vec *all, const char *space)
{
    for (size_t i = 0; i < all->count; i++) {
        struct suggestion slip = {.typed = space_module_name(space)};
        suggestion_offer(&slip, all->at[i]->module->name);
        if (slip.best && slip.distance <= 1)
            return true;
    }
    return false;
}

/* RFC 7950, 6.2. */
static bool is_identifier(const char *text)
{
    const char *at = text;
    while (isalnum((unsigned char)*at) || (*at && strchr("_-.", *at)))
        at++;
    return !*at && (isalpha((unsigned char)*text) || *text == '_');
}

static bool is_protocol_type(const struct node *node)
{
    return text_equal(node->schema->name, "type") &&
           text_equal(node->schema->module->name, "ietf-routing");
}

/* For a protocol's type of a module that is not loaded: the standard identity that it must be
 * derived from, for its entry to hold the data that it does. NULL if there is no such data. */
static const char *infer_protocol(const struct node *entry, const char *name)
{
    for (const struct node *child = entry->first; child; child = child->next) {
        const char *container = child->schema ? child->schema->name : "";
        if (text_equal(container, "isis"))
            return "ietf-isis:isis";
        if (text_equal(container, "mpls-ldp"))
            return "ietf-mpls-ldp:mpls-ldp";
        if (text_equal(container, "static-routes"))
            return "ietf-routing:static";
        if (text_equal(container, "ospf"))
            return strpbrk(name, "36") || (!strchr(name, '2') && node_find(child, "address-family"))
                       ? "ietf-ospf:ospfv3"
                       : "ietf-ospf:ospfv2";
    }
    return NULL;
}

/* Returns the identity to read in its place, or NULL. */
static const char *take_foreign(struct binder *binder, struct node *node, const char *name,
                                const char *space)
{
    const char *inferred = is_protocol_type(node) ? infer_protocol(node->parent, name) : NULL;
    bind_pass_over(binder, node, space);
    node->is_foreign = node->is_passed_over = !inferred;
    return inferred;
}

/* Whether the value can be an identity of a module that is not loaded. */
static bool names_other_module(const struct binder *binder, const struct node *node,
                               const struct search *search, const char *space)
{
    if (!space || search->module || space_names_no_module(space))
        return false;
    if (!is_identifier(search->name) ||
        (binder->document->encoding == ENCODING_JSON && !is_identifier(space)))
        return false;
    /* Vendors derive protocols under the standard names. In another key, that is a wrong module. */
    bool must_be_standard = lysc_is_key(node->schema) && !is_protocol_type(node);
    return !search->namesake || !(must_be_standard || strstr(space, "ietf"));
}

static const char *report_or_pass_over(struct binder *binder, struct node *node,
                                       const struct lysc_ident *base, const struct search *search,
                                       const char *space)
{
    identity_vec all = {0};
    list_derived(base, &all);
    const struct lysc_ident *guess =
        search->namesake ? search->namesake : nearest(&all, search->name);
    const char *inferred = NULL;
    const char *quoted = bind_quote_value(binder, node), *name = node->schema->name;
    if (names_other_module(binder, node, search, space) &&
        !(guess && bind_space_resembles(space, guess->module)) && !resembles_a_module(&all, space))
        inferred = take_foreign(binder, node, search->name, space);
    else if (!space)
        bind_value_error(binder, node, "%s is %s, whose prefix is not declared", name, quoted)
            ->hint = guess ? how_to_write(binder, guess) : NULL;
    else if (guess)
        bind_value_error(binder, node, "unknown %s %s; did you mean '%s' of module %s?", name,
                         quoted, guess->name, guess->module->name)
            ->hint = how_to_write(binder, guess);
    else
        bind_value_error(binder, node, "%s is %s, but must be %s", name, quoted,
                         bind_describe_type(binder, node->schema));
    vec_free(&all);
    return inferred;
}

static bool is_derived(const struct lysc_ident *identity, const struct lysc_ident *base)
{
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(base->derived); i++)
        if (base->derived[i] == identity || is_derived(identity, base->derived[i]))
            return true;
    return false;
}

/* The standard identity below `base` that is nearest above `identity`, or NULL. */
static const struct lysc_ident *standard_base(const struct lysc_ident *identity,
                                              const struct lysc_ident *base)
{
    for (LY_ARRAY_COUNT_TYPE i = 0; i < LY_ARRAY_COUNT(base->derived); i++) {
        const struct lysc_ident *between = base->derived[i];
        if (module_is_standard(between->module) && is_derived(identity, between)) {
            const struct lysc_ident *nearer = standard_base(identity, between);
            return nearer ? nearer : between;
        }
    }
    return NULL;
}

static const char *take_identity(struct binder *binder, struct node *node,
                                 const struct lysc_ident *identity, const struct lysc_ident *base)
{
    const struct lysc_ident *standard =
        module_is_standard(identity->module) ? NULL : standard_base(identity, base);
    node->base_value = standard ? full_name(binder, standard) : NULL;
    return full_name(binder, identity);
}

const char *bind_identity(struct binder *binder, struct node *node, const struct lysc_type *type,
                          const char *text)
{
    const struct lysc_ident *base = ((const struct lysc_type_identityref *)type)->bases[0];
    const char *colon = strchr(text, ':'), *space = node->text_space;
    if (binder->document->encoding == ENCODING_JSON)
        space = colon ? arena_strndup(binder->document->arena, text, (size_t)(colon - text))
                      : node->schema->module->name;
    struct search search = {.name = colon ? colon + 1 : text,
                            .module = space ? bind_find_module(binder, space) : NULL};
    search_derived(base, &search);
    if (search.exact)
        return take_identity(binder, node, search.exact, base);
    if (!colon && search.namesake && !search.is_ambiguous) {
        bind_lenient(binder, node, LENIENT_BARE_IDENTITY);
        return take_identity(binder, node, search.namesake, base);
    }
    return report_or_pass_over(binder, node, base, &search, space);
}
