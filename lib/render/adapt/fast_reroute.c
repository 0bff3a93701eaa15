/* Fast reroute: the method and the tie-breakers that each interface will have. The models set them
 * for each interface and level, and most platforms for a whole instance. */
#include "render/adapt/adapt.h"

static const char *const method_names[] = {"no repairs", "LFA", "remote LFA", "TI-LFA"};

static void leave_out(struct vendor_config *config, const struct igp_process *process,
                      const struct igp_interface *link, const char *what, const char *why)
{
    struct place place = link->circuit->place;
    const char *subject = snippet_text(config->out, "%s on %s", what, link->name);
    if (why)
        snippet_warn(config->out, place, "%s is left out: %s", subject, why);
    else
        warn_of_no_command(config, place, subject, process->is_isis ? "it in IS-IS" : "it in OSPF");
}

static bool can_do_remote(struct vendor_config *config, const struct igp_process *process,
                          const struct igp_interface *link)
{
    unsigned can = process->dialect->frr;
    bool wants_sr = link->circuit->remote_lfa_uses_sr;
    if (can & (wants_sr ? FRR_HAS_REMOTE_SR : FRR_HAS_REMOTE_LDP))
        return true;
    if (can & FRR_HAS_REMOTE_SR) {
        snippet_warn(config->out, link->circuit->place, "remote LFA on %s uses SR paths on %s",
                     link->name, config_title(config));
        return true;
    }
    leave_out(config, process, link, wants_sr ? "remote LFA over SR" : "remote LFA",
              can & FRR_HAS_REMOTE_LDP
                  ? snippet_text(config->out, "%s has it only over LDP", config_title(config))
                  : NULL);
    return false;
}

/* The best of the methods asked for that the platform has. */
static enum frr_method choose_method(struct vendor_config *config,
                                     const struct igp_process *process,
                                     const struct igp_interface *link, struct reroute wanted)
{
    unsigned can = process->dialect->frr;
    if (wanted.ti_lfa && !(can & FRR_HAS_TI_LFA)) {
        leave_out(config, process, link, "TI-LFA", NULL);
    } else if (wanted.ti_lfa && (can & FRR_POINT_TO_POINT_ONLY) &&
               link->circuit->type != CIRCUIT_POINT_TO_POINT) {
        leave_out(config, process, link, "TI-LFA", "it needs a point-to-point interface");
    } else if (wanted.ti_lfa) {
        if (wanted.remote_lfa && !config->out->is_for_own_config)
            leave_out(config, process, link, "remote LFA", "TI-LFA takes its place");
        return FRR_TI_LFA;
    }
    if (wanted.remote_lfa && can_do_remote(config, process, link))
        return FRR_REMOTE_LFA;
    if (wanted.lfa && !(can & FRR_HAS_LFA))
        leave_out(config, process, link, "plain LFA", NULL);
    return wanted.lfa && (can & FRR_HAS_LFA) ? FRR_LFA : FRR_NONE;
}

/* Priorities become 1-255 and distinct, in the same order. Node protection wins a tie. */
static void part_priorities(struct fast_reroute *fast_reroute, bool node_is_first)
{
    unsigned *first = node_is_first ? &fast_reroute->node : &fast_reroute->srlg;
    unsigned *second = node_is_first ? &fast_reroute->srlg : &fast_reroute->node;
    if (*first && *second) {
        *first = MIN(*first, UINT8_MAX - 1U);
        *second = MAX(*second, *first + 1);
    }
}

static void choose_tie_breakers(struct vendor_config *config, const struct igp_process *process,
                                struct igp_interface *link)
{
    struct tie_breaker node = link->circuit->node_protection, srlg = link->circuit->srlg_disjoint;
    unsigned can = process->dialect->frr;
    if (srlg.present && !(can & FRR_SRLG)) {
        leave_out(config, process, link, "SRLG protection", NULL);
        srlg.present = false;
    }
    if (node.present && srlg.present && node.priority != srlg.priority && !(can & FRR_ORDERED))
        leave_out(config, process, link, "the order of the tie-breakers", NULL);
    link->fast_reroute.node = node.present ? MAX(node.priority, 1U) : 0;
    link->fast_reroute.srlg = srlg.present ? MAX(srlg.priority, 1U) : 0;
    part_priorities(&link->fast_reroute, node.priority <= srlg.priority);
}

static void adapt_link(struct vendor_config *config, struct igp_process *process,
                       struct igp_interface *link)
{
    const struct circuit *circuit = link->circuit;
    struct fast_reroute *own = &link->fast_reroute, *all = &process->fast_reroute;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (!(link->levels & LEVEL_BIT(level)))
            continue;
        own->method[level] = choose_method(config, process, link, circuit->reroute[level]);
        all->method[level] = MAX(all->method[level], own->method[level]);
        if (!circuit->reroute[level].candidate)
            leave_out(config, process, link, "candidate-enabled false", NULL);
    }
    own->remote_uses_sr =
        circuit->remote_lfa_uses_sr && fast_reroute_levels_of(own, FRR_REMOTE_LFA);
    all->remote_uses_sr |= own->remote_uses_sr;
    if (fast_reroute_levels_of(own, FRR_TI_LFA))
        choose_tie_breakers(config, process, link);
    all->node = all->node ? all->node : own->node;
    all->srlg = all->srlg ? all->srlg : own->srlg;
}

static void drop_remote(struct vendor_config *config, struct igp_process *process,
                        struct igp_interface *link)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (link->fast_reroute.method[level] != FRR_REMOTE_LFA)
            continue;
        leave_out(
            config, process, link, "remote LFA",
            snippet_text(config->out, "%s cannot have it beside TI-LFA", config_title(config)));
        link->fast_reroute.method[level] = FRR_LFA;
        if (process->fast_reroute.method[level] == FRR_REMOTE_LFA)
            process->fast_reroute.method[level] = FRR_LFA;
    }
}

static bool has_same_tie_breakers(const struct fast_reroute *a, const struct fast_reroute *b,
                                  unsigned can)
{
    return !a->node == !b->node && !a->srlg == !b->srlg &&
           (!(can & FRR_ORDERED) || (a->node < a->srlg) == (b->node < b->srlg));
}

/* Excludes the interface from what the instance has, as far as that can be done. */
static void widen_link(struct vendor_config *config, const struct igp_process *process,
                       struct igp_interface *link)
{
    const struct fast_reroute *all = &process->fast_reroute, *own = &link->fast_reroute;
    unsigned can = process->dialect->frr;
    bool opts_out = (can & FRR_EXCLUDES_ALL) && fast_reroute_best(own) == FRR_NONE;
    if ((can & FRR_POINT_TO_POINT_ONLY) && link->circuit->type != CIRCUIT_POINT_TO_POINT)
        return;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        enum frr_method gets = all->method[level];
        if (!(link->levels & LEVEL_BIT(level)) || gets == own->method[level])
            continue;
        if (opts_out || ((can & FRR_EXCLUDES_TI_LFA) && gets == FRR_TI_LFA)) {
            link->excluded_levels |= LEVEL_BIT(level);
            gets = opts_out ? FRR_NONE : FRR_LFA;
        }
        if (gets != own->method[level])
            snippet_warn(config->out, link->circuit->place,
                         "%s gets %s, where the file has %s: it is set for all of %s", link->name,
                         method_names[gets], method_names[own->method[level]], process->title);
    }
    if (fast_reroute_levels_of(own, FRR_TI_LFA) && !has_same_tie_breakers(own, all, can))
        snippet_warn(config->out, link->circuit->place,
                     "%s gets the tie-breakers of other interfaces: they are set for all of %s",
                     link->name, process->title);
}

void adapt_fast_reroute(struct vendor_config *config, struct igp_process *process)
{
    struct fast_reroute *all = &process->fast_reroute;
    unsigned can = process->dialect->frr;
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        if (process->igp_interfaces.at[i].is_link)
            adapt_link(config, process, &process->igp_interfaces.at[i]);
    part_priorities(all, all->node <= all->srlg);
    if ((can & FRR_EXCLUDES_ALL) && all->method[LEVEL_1] && all->method[LEVEL_2])
        all->method[LEVEL_1] = all->method[LEVEL_2] = fast_reroute_best(all);
    for (size_t i = 0; i < process->igp_interfaces.count; i++) {
        struct igp_interface *link = &process->igp_interfaces.at[i];
        if (link->is_link && (can & FRR_REMOTE_OR_TI_LFA) &&
            fast_reroute_levels_of(all, FRR_TI_LFA))
            drop_remote(config, process, link);
        if (link->is_link && (can & FRR_BY_INSTANCE))
            widen_link(config, process, link);
    }
}
