/* Labels that only their router uses: local-sid-collision and adj-sid-outside-srlb. */
#include "check/check.h"
#include "model/sr_policy.h"

#include <inttypes.h>

struct local_sid {
    const char *meaning;
    const struct prefix_sid *sid; /* NULL for an adjacency or a binding SID */
    struct place place;
    bool is_binding;
};

struct checker {
    const struct router *router;
    struct findings *findings;
    struct arena arena;
    binding_vec bindings;
};

static struct finding *report(struct checker *checker, enum rule rule,
                              const struct local_sid *local, struct interval labels,
                              const char *fault)
{
    struct finding *finding =
        findings_add(checker->findings, rule, checker->router, local->place, "label %s of %s %s",
                     interval_text(labels).text, local->meaning, fault);
    finding->subject = findings_text(checker->findings, "%s", interval_text(labels).text);
    finding->prefix =
        local->sid ? findings_text(checker->findings, "%s", prefix_text(local->sid->prefix).text)
                   : NULL;
    finding->hint = block_is_valid(&checker->router->srlb)
                        ? findings_text(checker->findings, "choose a free label of the SRLB, %s",
                                        block_text(&checker->router->srlb, &checker->arena))
                        : "choose a free label outside the SRGB";
    return finding;
}

/* Returns whether the labels can be used at all. */
static bool check_labels(struct checker *checker, const struct local_sid *local,
                         struct interval labels)
{
    const struct router *router = checker->router;
    const struct block *srgb = router_srgb_holding(router, labels);
    bool in_srlb = block_overlaps(&router->srlb, labels);
    if (labels.first < LABEL_FIRST_UNRESERVED)
        report(checker, RULE_LOCAL_SID_COLLISION, local, labels, "is reserved");
    else if (labels.last > LABEL_MAX)
        report(checker, RULE_LOCAL_SID_COLLISION, local, labels,
               "is above the highest label, 1048575");
    /* Where the two blocks overlap, that is the fault. */
    else if (srgb && (!in_srlb || router->srlb.is_default || srgb->is_default))
        report(checker, RULE_LOCAL_SID_COLLISION, local, labels,
               findings_text(checker->findings,
                             "lies in the SRGB %s, which is for global SIDs only",
                             block_text(srgb, &checker->arena)));
    else if (!local->sid && !local->is_binding && !in_srlb && block_is_valid(&router->srlb) &&
             !(router->platform && router->platform->adjacency_labels_have_own_pool))
        return report(checker, RULE_ADJ_SID_OUTSIDE_SRLB, local, labels,
                      "is outside the SRLB, where another protocol may have taken it");
    else
        return true;
    return false;
}

static struct local_sid *new_local(struct checker *checker, struct local_sid local)
{
    return arena_copy(&checker->arena, &local, 1, sizeof local);
}

static void check_adjacency(struct checker *checker, const struct circuit *circuit,
                            const struct adjacency_sid *sid)
{
    struct local_sid *local =
        new_local(checker, (struct local_sid){arena_printf(&checker->arena, "the adjacency on %s",
                                                           circuit->interface->name),
                                              NULL, .place = sid->place});
    struct interval label = {sid->value, sid->value};
    /* All adjacencies have one FEC key: one label on several of them makes a set. */
    if (check_labels(checker, local, label))
        vec_push(&checker->bindings, (struct binding){label, {UINT64_MAX}, local});
}

/* A policy's candidate paths may share one (RFC 9256, 6.1). */
static void check_binding_sid(struct checker *checker, const struct binding_sid *sid)
{
    const char *meaning =
        arena_printf(&checker->arena, "the binding SID of policy '%s'", sid->policy->name);
    struct local_sid *local =
        new_local(checker, (struct local_sid){meaning, NULL, sid->place, true});
    struct interval label = {sid->label, sid->label};
    if (sid->policy->enabled && check_labels(checker, local, label))
        vec_push(&checker->bindings,
                 (struct binding){label, {UINT64_MAX, (uintptr_t)sid->policy}, local});
}

static void report_misfit(struct checker *checker, const struct local_sid *local)
{
    const struct block *srlb = &checker->router->srlb;
    const struct prefix_sid *sid = local->sid;
    struct interval indexes = {sid->value, (uint64_t)sid->value + sid->range - 1};
    if (srlb->ranges.count ? !block_is_valid(srlb)
                           : srlb->damaged || checker->router->is_incomplete)
        return;
    struct finding *finding =
        findings_add(checker->findings, RULE_LOCAL_SID_COLLISION, checker->router, sid->place,
                     "index %s of %s does not fit the SRLB, which %s", interval_text(indexes).text,
                     local->meaning,
                     srlb->ranges.count
                         ? arena_printf(&checker->arena, "has %" PRIu64 " labels", block_size(srlb))
                         : "is not configured");
    findings_set_sid(checker->findings, finding, sid->prefix, sid->value);
    finding->subject = findings_text(checker->findings, "%s", interval_text(indexes).text);
    finding->hint =
        findings_text(checker->findings, "a local index counts from the SRLB; for a label, %s",
                      router_terms(checker->router)->write_as_label);
}

static void check_local_prefix(struct checker *checker, const struct prefix_sid *sid)
{
    struct local_sid *local =
        new_local(checker, (struct local_sid){arena_printf(&checker->arena, "the local SID for %s",
                                                           prefix_text(sid->prefix).text),
                                              sid, .place = sid->place});
    interval_set labels = {0};
    struct prefix prefix = sid->prefix;
    if (!prefix_sid_local_labels(sid, &checker->router->srlb, &labels)) {
        report_misfit(checker, local);
        labels.count = 0;
    }
    for (size_t i = 0; i < labels.count && check_labels(checker, local, labels.at[i]); i++) {
        vec_push(&checker->bindings, prefix_binding(prefix, sid->algorithm, labels.at[i], local));
        prefix_advance(prefix, interval_size(labels.at[i]), &prefix);
    }
    vec_free(&labels);
}

/* Adjacency labels are the likelier to be in other routers' stacks, so a prefix is moved. A binding
 * SID ranks last of all. */
static void report_clash(struct checker *checker, const struct clash *clash)
{
    const struct local_sid *moved = NULL;
    for (size_t i = 0; i < clash->bindings.count; i++) {
        const struct local_sid *local = clash->bindings.at[i].owner;
        if (moved && moved->is_binding
                ? local->is_binding && place_compare(local->place, moved->place) > 0
                : local->sid || local->is_binding)
            moved = local;
    }
    if (!moved)
        return;
    struct finding *finding = report(checker, RULE_LOCAL_SID_COLLISION, moved, clash->span,
                                     "has another meaning on this router too");
    for (size_t i = 0; i < clash->bindings.count; i++) {
        const struct local_sid *other = clash->bindings.at[i].owner;
        if (other != moved)
            findings_add_party(
                checker->findings, finding, checker->router, other->place,
                findings_text(checker->findings, "it is also the label of %s", other->meaning));
    }
}

void check_local_sids(const struct router *router, struct findings *findings)
{
    struct checker checker = {.router = router, .findings = findings};
    clash_vec clashes = {0};
    FOR_EACH_IN(struct instance, instance, router->instances)
        FOR_EACH_IN(struct circuit, circuit, instance->circuits)
            FOR_EACH_IN(struct adjacency_sid, sid, circuit->adjacency_sids)
                if (sid->absolute)
                    check_adjacency(&checker, circuit, sid);
    for (size_t i = 0; i < router->local_sids.count; i++)
        if (prefix_sid_range_is_valid(&router->local_sids.at[i]))
            check_local_prefix(&checker, &router->local_sids.at[i]);
    for (size_t i = 0; i < router_binding_sids(router).count; i++)
        check_binding_sid(&checker, &router_binding_sids(router).at[i]);
    clashes_find(&checker.bindings, &checker.arena, &clashes);
    for (size_t i = 0; i < clashes.count; i++)
        report_clash(&checker, &clashes.at[i]);
    vec_free(&clashes);
    vec_free(&checker.bindings);
    arena_free(&checker.arena);
}
