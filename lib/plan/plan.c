#include "plan/plan.h"

#include "model/sr_policy.h"

#include <string.h>

const char *plan_fec(struct plan *plan, const struct claim *claim)
{
    if (claim->binding_sid)
        return plan_text(plan, "the policy %s", claim->binding_sid->policy->name);
    if (claim->kind == CLAIM_ADJACENCY)
        return plan_text(plan, "%s:%s", claim->router->name, claim->circuit->interface->name);
    return plan_text(plan, "%s", prefix_text(claim->prefix).text);
}

struct change *plan_add_change(struct plan *plan, const struct claim *claim, uint64_t value,
                               const char *reason)
{
    vec_push(
        &plan->changes,
        (struct change){.kind = claim->place.line ? CHANGE_VALUE : CHANGE_NEW_SID,
                        .router = claim->router,
                        .place = claim->place,
                        .old_value = claim->sid ? claim->sid->value : claim->indexes.first,
                        .value = value,
                        .loopback_place = claim->circuit ? claim->circuit->place : claim->place,
                        .fec = plan_fec(plan, claim),
                        .has_prefix = claim->kind != CLAIM_ADJACENCY,
                        .prefix = claim->prefix,
                        .algorithm = claim->algorithm,
                        .reason = reason});
    return vec_last(&plan->changes);
}

void plan_add_obstacle(struct plan *plan, const struct router *router, struct place place,
                       const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&plan->arena, format, arguments);
    va_end(arguments);
    vec_push(&plan->obstacles, (struct obstacle){router, place, message});
}

static int by_change(const void *left, const void *right)
{
    const struct change *a = left, *b = right;
    int order = ORDER(a->router->number, b->router->number);
    order = order ? order : ORDER(a->kind, b->kind);
    order = order ? order : place_compare(a->place, b->place);
    return order ? order : prefix_compare(a->prefix, b->prefix);
}

static int by_obstacle(const void *left, const void *right)
{
    const struct obstacle *a = left, *b = right;
    int order = strverscmp(a->router->name, b->router->name);
    order = order ? order : place_compare(a->place, b->place);
    return order ? order : strcmp(a->message, b->message);
}

void plan_sort(struct plan *plan)
{
    vec_sort(&plan->changes, by_change);
    vec_sort(&plan->obstacles, by_obstacle);
}

void plan_free(struct plan *plan)
{
    vec_free(&plan->changes);
    vec_free(&plan->obstacles);
    vec_free(&plan->advice);
    arena_free(&plan->arena);
}
