/* Writes EOS's SR policies. */
#include "platform/eos/eos.h"
#include "render/policy_config.h"

static void write_stack(struct snippet *out, struct written_share share)
{
    struct buffer labels = {0};
    for (size_t i = 0; i < share.list->segments.count; i++)
        buffer_printf(&labels, " %u", share.list->segments.at[i].label);
    snippet_line(out, "segment-list label-stack%s%s", labels.at, weight_suffix(out, share.weight));
    buffer_free(&labels);
}

static void write_policy(struct snippet *out, const struct written_policy *written)
{
    snippet_enter(out, "policy endpoint %s color %u",
                  prefix_address_text(written->policy->endpoint).text, written->policy->color);
    if (written->binding_sid)
        snippet_line(out, "binding-sid %u", written->binding_sid->label);
    if (written->name)
        snippet_line(out, "name %s", written->name);
    for (size_t i = 0; i < written->candidates.count; i++) {
        const struct written_candidate *candidate = &written->candidates.at[i];
        snippet_enter(out, "path-group preference %u", candidate->preference);
        for (size_t j = 0; j < candidate->shares.count; j++)
            write_stack(out, candidate->shares.at[j]);
        snippet_leave(out);
    }
    snippet_leave(out);
}

static void write_traffic_engineering(struct snippet *out, const struct policy_config *config)
{
    snippet_enter(out, "router traffic-engineering");
    snippet_enter(out, "segment-routing");
    for (size_t i = 0; i < config->policies.count; i++) {
        caution_of_binding_sid(out, &config->policies.at[i], config->router->srlb.labels, "SRLB");
        write_policy(out, &config->policies.at[i]);
    }
    snippet_leave(out);
    snippet_leave(out);
}

const struct policy_dialect eos_policy_dialect = {
    .features = POLICY_WEIGHTS | POLICY_IPV6 | POLICY_NAME_IS_OPTIONAL | POLICY_LISTS_ARE_INLINE,
    .longest_name = 63,
    .preferences = {1, 65535},
    .write = write_traffic_engineering,
};
