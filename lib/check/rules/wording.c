#include "check/rules/wording.h"

#include <inttypes.h>

struct place srgb_user_place(const struct srgb_user *srgb_user, bool upper_bound)
{
    if (!srgb_user->srgb || srgb_user->srgb->is_default)
        return srgb_user->instance ? srgb_user->instance->sr_place : srgb_user->router->sr_place;
    return upper_bound ? vec_last(&srgb_user->srgb->ranges)->upper_place
                       : srgb_user->srgb->ranges.at[0].place;
}

const char *claim_meaning(struct findings *findings, const struct claim *claim, uint64_t index)
{
    if (claim->kind == CLAIM_ADJACENCY)
        return findings_text(findings, "the adjacency on %s", claim->circuit->interface->name);
    return findings_text(findings, "%s%s", prefix_text(claim_prefix_at(claim, index)).text,
                         claim->kind == CLAIM_BGP ? " (BGP)"
                                                  : algorithm_suffix(claim->algorithm).text);
}

const char *claim_describe(struct findings *findings, const struct claim *claim, uint64_t index)
{
    const char *how = claim->kind == CLAIM_MAPPING ? "maps it to" : "gives it";
    const char *range = claim->sid && claim->sid->range > 1
                            ? findings_text(findings, ", in a range of %u from %s",
                                            claim->sid->range, prefix_text(claim->sid->prefix).text)
                            : "";
    const char *label = claim->sid && claim->sid->absolute
                            ? findings_text(findings, ", written as label %u", claim->sid->value)
                            : "";
    return findings_text(findings, "%s: %s %s index %" PRIu64 "%s%s",
                         claim_meaning(findings, claim, index), claim->router->name, how, index,
                         range, label);
}

const char *claim_value_text(struct findings *findings, const struct claim *claim)
{
    return claim->sid && claim->sid->range > 1
               ? findings_text(findings, "%u+%u", claim->sid->value, claim->sid->range)
               : findings_text(findings, "%u",
                               claim->sid ? claim->sid->value : claim->adjacency_sid->value);
}

const char *claim_extent_text(struct findings *findings, const struct claim *claim, uint64_t index,
                              uint64_t count, const char *verb)
{
    return count > 1 ? findings_text(findings, "; %" PRIu64 " prefixes %s, %s to %s", count, verb,
                                     prefix_text(claim_prefix_at(claim, index)).text,
                                     prefix_text(claim_prefix_at(claim, index + count - 1)).text)
                     : "";
}
