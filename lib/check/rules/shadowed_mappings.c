/* mapping-shadowed: the prefix's owner advertises a SID of its own, which wins (RFC 8661, 3.2.1).
 */
#include "check/check.h"
#include "check/rules/wording.h"

#include <inttypes.h>

static struct finding *report_shadowing(const struct shadowing *shadowing,
                                        struct findings *findings)
{
    const struct claim *mapping = &shadowing->mapping, *owner = &shadowing->owner;
    struct finding *finding =
        findings_add(findings, RULE_MAPPING_SHADOWED, mapping->router, mapping->place,
                     "the mapping of %s to index %" PRIu64
                     " is ignored: its owner %s advertises index %" PRIu64 "%s",
                     claim_meaning(findings, mapping, mapping->indexes.first),
                     mapping->indexes.first, owner->router->name, owner->indexes.first,
                     claim_extent_text(findings, mapping, mapping->indexes.first,
                                       interval_size(mapping->indexes), "are affected"));
    finding->subject = claim_value_text(findings, mapping);
    finding->rests_on_itself = true;
    finding->hint = "take the prefix out of the mapping, or give both the same index";
    findings_set_sid(findings, finding, mapping->prefix, mapping->indexes.first);
    return finding;
}

static void check_domain(const struct domain_claims *domain, struct findings *findings)
{
    struct finding *finding = NULL;
    for (size_t i = 0; i < domain->shadowings.count; i++) {
        const struct shadowing *shadowing = &domain->shadowings.at[i];
        const struct claim *owner = &shadowing->owner;
        if (i == 0 || shadowing->mapping.entry != shadowing[-1].mapping.entry)
            finding = report_shadowing(shadowing, findings);
        findings_add_party(findings, finding, owner->router, owner->place,
                           claim_describe(findings, owner, owner->indexes.first))
            ->subject = claim_value_text(findings, owner);
    }
}

void check_shadowed_mappings(const struct claims *claims, struct findings *findings)
{
    for (size_t i = 0; i < claims->topology->domains.count; i++)
        check_domain(&claims->domains[i], findings);
}
