/* duplicate-id: the routers' own IDs within the network, and instances' IDs within their IGP. */
#include "check/check.h"

#include <string.h>

struct identity {
    size_t scope; /* 0 for a router's own; else one more than the IGP domain's number */
    const char *id;
    const struct router *router;
    struct place place;
};

typedef VEC(struct identity) identity_vec;

static int by_id(const struct identity *a, const struct identity *b)
{
    return a->scope != b->scope ? ORDER(a->scope, b->scope) : strcmp(a->id, b->id);
}

static int by_id_and_router(const void *left, const void *right)
{
    const struct identity *a = left, *b = right;
    int order = by_id(a, b);
    order = order ? order : ORDER(a->router->number, b->router->number);
    return order ? order : ORDER(a->place.line, b->place.line);
}

static identity_vec list_identities(const struct topology *topology)
{
    identity_vec all = {0};
    FOR_EACH_IN(struct router, router, topology->network->routers) {
        if (router->router_id)
            vec_push(&all,
                     (struct identity){0, router->router_id, router, router->router_id_place});
        FOR_EACH_IN(struct instance, instance, router->instances) {
            const struct instance_view *view = topology_view(topology, instance);
            /* OSPF without SR may well face a customer, unless it is all that joins the router. */
            bool is_in_domain = instance->protocol == PROTOCOL_ISIS || instance->sr_enabled ||
                                (view->is_linked && !router_runs_sr(router));
            if (instance->enabled && instance->id && is_in_domain)
                vec_push(&all, (struct identity){view->domain->number + 1, instance->id, router,
                                                 instance->id_place});
        }
    }
    vec_sort(&all, by_id_and_router);
    return all;
}

static const char *role(struct findings *findings, const struct identity *identity)
{
    return findings_text(findings, "%s has it", identity->router->name);
}

static void report(const struct identity *first, const struct identity *last,
                   struct findings *findings)
{
    struct finding *finding = findings_add(
        findings, RULE_DUPLICATE_ID, last->router, last->place, "%s and %s have the same %s, %s",
        first->router->name, last->router->name,
        prefix_parse(last->id, &(struct prefix){0}) ? "router ID" : "system ID", last->id);
    finding->subject = last->id;
    finding->role = role(findings, last);
    finding->hint = "each overwrites the other's link-state data: give every router its own";
    for (const struct identity *other = first; other->router != last->router; other++)
        if (other == first || other->router != other[-1].router)
            findings_add_party(findings, finding, other->router, other->place,
                               role(findings, other));
}

void check_identities(const struct topology *topology, struct findings *findings)
{
    identity_vec all = list_identities(topology);
    for (size_t first = 0, end; first < all.count; first = end) {
        for (end = first + 1; end < all.count && by_id(&all.at[first], &all.at[end]) == 0;)
            end++;
        if (all.at[first].router != all.at[end - 1].router)
            report(&all.at[first], &all.at[end - 1], findings);
    }
    vec_free(&all);
}
