/* The last-hop behaviour that each SID will have, where it is not the one that it asks for. */
#include "model/platform.h"
#include "render/adapt/adapt.h"

static const char *const names[] = {"php", "no-php", "explicit-null"};

static bool is_possible(unsigned can, enum last_hop last_hop)
{
    static const unsigned needs[] = {0, SID_NO_PHP, SID_EXPLICIT_NULL};
    return last_hop == LAST_HOP_PHP || (can & needs[last_hop]);
}

/* A whole config moves the router to another platform, and keeps what the old one did unasked. */
static enum last_hop wish_of(const struct vendor_config *config, const struct own_sid *sid)
{
    return config->interface_names ? router_last_hop(config->platform.router, sid->entry)
                                   : sid->entry->last_hop;
}

/* Where one setting serves many SIDs, the first that asks for more than PHP decides. */
static enum last_hop first_wish(const struct vendor_config *config,
                                const struct igp_process *process, enum last_hop so_far)
{
    for (size_t i = 0; so_far == LAST_HOP_PHP && i < process->sids.count; i++)
        if (is_possible(process->dialect->sids, wish_of(config, &process->sids.at[i])))
            so_far = wish_of(config, &process->sids.at[i]);
    return so_far;
}

static void adapt_sid(struct vendor_config *config, const struct igp_process *process,
                      struct own_sid *sid)
{
    unsigned can = process->dialect->sids;
    enum last_hop wanted = wish_of(config, sid);
    const char *title = config_title(config), *reason;
    if (config->platform.vendor->never_php) {
        sid->last_hop = LAST_HOP_NO_PHP;
        /* On the platform that the router runs, `labels` has it so already. */
        if (wanted == LAST_HOP_PHP)
            wanted = router_last_hop(config->platform.router, sid->entry);
        reason = snippet_text(config->out, "%s always asks for no-php", title);
    } else if (!is_possible(can, wanted)) {
        sid->last_hop = process->last_hop;
        reason = snippet_text(config->out, "srkit knows no %s command for it in %s", title,
                              protocol_name(process->instance->protocol));
    } else if (can & (SID_LAST_HOP_BY_INSTANCE | SID_LAST_HOP_BY_ROUTER)) {
        sid->last_hop = process->last_hop;
        reason = snippet_text(config->out, "%s sets it for all SIDs of %s", title,
                              can & SID_LAST_HOP_BY_ROUTER ? "the router" : process->title);
    } else {
        sid->last_hop = wanted;
        return;
    }
    /* The entry speaks for its whole range. */
    if (sid->last_hop != wanted)
        snippet_warn(config->out, sid->entry->place, "%s gets %s instead of %s: %s",
                     describe_sid(config, sid->entry, sid->entry->prefix), names[sid->last_hop],
                     names[wanted], reason);
}

void adapt_last_hops(struct vendor_config *config)
{
    enum last_hop of_router = LAST_HOP_PHP;
    for (size_t i = 0; i < config->processes.count; i++)
        of_router = first_wish(config, &config->processes.at[i], of_router);
    for (size_t i = 0; i < config->processes.count; i++) {
        struct igp_process *process = &config->processes.at[i];
        if (process->dialect->sids & SID_LAST_HOP_BY_ROUTER)
            process->last_hop = of_router;
        else if (process->dialect->sids & SID_LAST_HOP_BY_INSTANCE)
            process->last_hop = first_wish(config, process, LAST_HOP_PHP);
        for (size_t j = 0; j < process->sids.count; j++)
            adapt_sid(config, process, &process->sids.at[j]);
    }
}
