/* Tells new findings from those that an earlier state of the network has too. */
#include "check/verdict.h"

#include "base/number_set.h"

void finding_move_to_party(struct finding *finding, struct related *party)
{
    struct related former = {finding->router, finding->place,  finding->role, true,
                             finding->prefix, finding->subject};
    finding->fingerprint = finding_identity(finding, party, IDENTITY_EXACT);
    finding->router = party->router;
    finding->file = router_file(party->router, party->place);
    finding->place = party->place;
    finding->role = party->message;
    finding->subject = party->subject ? party->subject : finding->subject;
    finding->prefix = party->prefix;
    *party = former;
}

static bool has_changed(const struct network *base, const struct router *router)
{
    const struct router *old = network_find_router(base, router->name);
    return !old || old->origin.checksum != router->origin.checksum;
}

/* The higher, the likelier to be what the change did; 0 for a party to an old fault. */
static int novelty(const number_set *known, const struct network *base, const struct router *router,
                   uint64_t identity)
{
    return number_set_contains(known, identity) ? 0 : 1 + (router && has_changed(base, router));
}

static bool is_new(struct finding *finding, const number_set *known, const struct network *base)
{
    int most = novelty(known, base, finding->router, finding->fingerprint);
    struct related *newcomer = NULL;
    /* A file that cannot be read hides whatever else has changed in it. */
    if (finding->rule == RULE_SYNTAX)
        return most > 0 || has_changed(base, finding->router);
    for (size_t i = 0; i < finding->related.count; i++) {
        struct related *party = &finding->related.at[i];
        int score = party->is_party ? novelty(known, base, party->router,
                                              finding_identity(finding, party, IDENTITY_EXACT))
                                    : 0;
        if (score > most) {
            most = score;
            newcomer = party;
        }
    }
    if (newcomer && finding->role)
        finding_move_to_party(finding, newcomer);
    return most > 0;
}

size_t baseline_keep_new(struct findings *findings, const struct findings *base,
                         const struct network *base_network)
{
    number_set known = {0};
    for (size_t i = 0; i < base->list.count; i++) {
        const struct finding *old = base->list.at[i];
        vec_push(&known, old->fingerprint);
        finding_list_parties(old, IDENTITY_EXACT, &known);
    }
    number_set_sort(&known);
    size_t kept = 0, before = findings->list.count;
    for (size_t i = 0; i < before; i++)
        if (is_new(findings->list.at[i], &known, base_network))
            findings->list.at[kept++] = findings->list.at[i];
    findings->list.count = kept;
    findings_sort(findings);
    vec_free(&known);
    return before - kept;
}
