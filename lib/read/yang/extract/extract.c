#include "read/yang/extract/extract.h"

#include "base/text.h"

#include <ctype.h>

const char *extract_text(struct extractor *extractor, const char *text)
{
    return text ? intern(extractor->binder->strings, text, strlen(text)) : NULL;
}

const char *extract_lower_case(struct extractor *extractor, const char *text)
{
    char *copy = text ? arena_strdup(extractor->arena, text) : NULL;
    for (char *at = copy; at && *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return copy;
}

struct place extract_place(struct extractor *extractor, struct node *node)
{
    return binder_place(extractor->binder, node);
}

void extract_unsimulated(struct extractor *extractor, struct node *node, const char *what)
{
    for (size_t i = 0; node && i < extractor->unsimulated.count; i++)
        if (text_equal(extractor->unsimulated.at[i].what, what))
            return;
    if (node)
        vec_push(&extractor->unsimulated,
                 (struct unsimulated){RULE_NOT_SIMULATED, what, extract_place(extractor, node)});
}

void extract_router(struct binder *binder, vendor_list vendors, uint32_t ospf_default_cost,
                    struct router *router)
{
    struct extractor extractor = {.binder = binder,
                                  .arena = binder->strings->arena,
                                  .router = router,
                                  .routing = valid_child(&binder->document->root, "routing"),
                                  .ospf_default_cost = ospf_default_cost};
    extractor.first_protocol =
        valid_child(extractor.routing, "control-plane-protocols/control-plane-protocol");
    struct node *id = valid_child(extractor.routing, "router-id");
    router->router_id = id ? arena_strdup(extractor.arena, id->value) : NULL;
    router->router_id_place = extract_place(&extractor, id);
    router->platform = vendor_find(vendors, valid_text(extractor.routing, "platform", ""));
    router->is_from_config = router->origin.is_cli || router->platform;
    extract_interfaces(&extractor);
    extract_sr(&extractor);
    extract_policy_names(&extractor);
    extract_instances(&extractor);
    policy_library_free(&extractor.policies);
    extract_ldp(&extractor);
    extract_connected_routes(&extractor);
    extract_sr_policies(&extractor);
    extract_bgp_sids(&extractor);
    extract_readvertised(&extractor);
    extract_static_routes(&extractor);
    router->damaged = binder->document->root.is_damaged;
    router->is_incomplete = binder->document->root.is_incomplete;
    array_copy(&router->unsimulated, extractor.arena, &extractor.unsimulated);
    vec_free(&extractor.unsimulated);
}
