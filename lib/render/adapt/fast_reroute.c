/* Fast reroute: the method and the tie-breakers that each interface will have. The models set them
 * for each interface and level, and most platforms for a whole instance. */
#include "render/adapt/adapt.h"

static const char *const method_names[] = {"no repairs", "LFA", "remote LFA", "TI-LFA"};

static void leave_out(struct setup *setup, const struct process *process,
                      const struct attachment *link, const char *what, const char *why)
{
    struct place place = link->circuit->place;
    const char *subject = snippet_text(setup->out, "%s on %s", what, link->name);
    if (why)
        snippet_warn(setup->out, place, "%s is left out: %s", subject, why);
    else
        warn_of_no_command(setup, place, subject, process->is_isis ? "it in IS-IS" : "it in OSPF");
}

static bool can_do_remote(struct setup *setup, const struct process *process,
                          const struct attachment *link)
{
    unsigned can = process->dialect->repairs;
    bool wants_sr = link->circuit->remote_lfa_uses_sr;
    if (can & (wants_sr ? REPAIR_HAS_REMOTE_SR : REPAIR_HAS_REMOTE_LDP))
        return true;
    if (can & REPAIR_HAS_REMOTE_SR) {
        snippet_warn(setup->out, link->circuit->place, "remote LFA on %s uses SR paths on %s",
                     link->name, setup_title(setup));
        return true;
    }
    leave_out(setup, process, link, wants_sr ? "remote LFA over SR" : "remote LFA",
              can & REPAIR_HAS_REMOTE_LDP
                  ? snippet_text(setup->out, "%s has it only over LDP", setup_title(setup))
                  : NULL);
    return false;
}

/* The best of the methods asked for that the platform has. */
static enum repair choose_method(struct setup *setup, const struct process *process,
                                 const struct attachment *link, struct reroute wanted)
{
    unsigned can = process->dialect->repairs;
    if (wanted.ti_lfa && !(can & REPAIR_HAS_TI_LFA)) {
        leave_out(setup, process, link, "TI-LFA", NULL);
    } else if (wanted.ti_lfa && (can & REPAIR_POINT_TO_POINT_ONLY) &&
               link->circuit->type != CIRCUIT_POINT_TO_POINT) {
        leave_out(setup, process, link, "TI-LFA", "it needs a point-to-point interface");
    } else if (wanted.ti_lfa) {
        if (wanted.remote_lfa)
            leave_out(setup, process, link, "remote LFA", "TI-LFA takes its place");
        return REPAIR_TI_LFA;
    }
    if (wanted.remote_lfa && can_do_remote(setup, process, link))
        return REPAIR_REMOTE_LFA;
    if (wanted.lfa && !(can & REPAIR_HAS_LFA))
        leave_out(setup, process, link, "plain LFA", NULL);
    return wanted.lfa && (can & REPAIR_HAS_LFA) ? REPAIR_LFA : REPAIR_NONE;
}

/* Priorities become 1-255 and distinct, in the same order. Node protection wins a tie. */
static void part_priorities(struct protection *protection, bool node_is_first)
{
    unsigned *first = node_is_first ? &protection->node : &protection->srlg;
    unsigned *second = node_is_first ? &protection->srlg : &protection->node;
    if (*first && *second) {
        *first = MIN(*first, UINT8_MAX - 1U);
        *second = MAX(*second, *first + 1);
    }
}

static void choose_tie_breakers(struct setup *setup, const struct process *process,
                                struct attachment *link)
{
    struct tie_breaker node = link->circuit->node_protection, srlg = link->circuit->srlg_disjoint;
    unsigned can = process->dialect->repairs;
    if (srlg.present && !(can & REPAIR_SRLG)) {
        leave_out(setup, process, link, "SRLG protection", NULL);
        srlg.present = false;
    }
    if (node.present && srlg.present && node.priority != srlg.priority && !(can & REPAIR_ORDERED))
        leave_out(setup, process, link, "the order of the tie-breakers", NULL);
    link->protection.node = node.present ? MAX(node.priority, 1U) : 0;
    link->protection.srlg = srlg.present ? MAX(srlg.priority, 1U) : 0;
    part_priorities(&link->protection, node.priority <= srlg.priority);
}

static void fit_link(struct setup *setup, struct process *process, struct attachment *link)
{
    const struct circuit *circuit = link->circuit;
    struct protection *own = &link->protection, *all = &process->protection;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (!(link->levels & LEVEL_BIT(level)))
            continue;
        own->method[level] = choose_method(setup, process, link, circuit->reroute[level]);
        all->method[level] = MAX(all->method[level], own->method[level]);
        if (!circuit->reroute[level].candidate)
            leave_out(setup, process, link, "candidate-enabled false", NULL);
    }
    own->remote_uses_sr =
        circuit->remote_lfa_uses_sr && protection_levels_of(own, REPAIR_REMOTE_LFA);
    all->remote_uses_sr |= own->remote_uses_sr;
    if (protection_levels_of(own, REPAIR_TI_LFA))
        choose_tie_breakers(setup, process, link);
    all->node = all->node ? all->node : own->node;
    all->srlg = all->srlg ? all->srlg : own->srlg;
}

static void drop_remote(struct setup *setup, struct process *process, struct attachment *link)
{
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        if (link->protection.method[level] != REPAIR_REMOTE_LFA)
            continue;
        leave_out(setup, process, link, "remote LFA",
                  snippet_text(setup->out, "%s cannot have it beside TI-LFA", setup_title(setup)));
        link->protection.method[level] = REPAIR_LFA;
        if (process->protection.method[level] == REPAIR_REMOTE_LFA)
            process->protection.method[level] = REPAIR_LFA;
    }
}

static bool has_same_tie_breakers(const struct protection *a, const struct protection *b,
                                  unsigned can)
{
    return !a->node == !b->node && !a->srlg == !b->srlg &&
           (!(can & REPAIR_ORDERED) || (a->node < a->srlg) == (b->node < b->srlg));
}

/* Excludes the interface from what the instance has, as far as that can be done. */
static void widen_link(struct setup *setup, const struct process *process, struct attachment *link)
{
    const struct protection *all = &process->protection, *own = &link->protection;
    unsigned can = process->dialect->repairs;
    bool opts_out = (can & REPAIR_EXCLUDES_ALL) && protection_best(own) == REPAIR_NONE;
    if ((can & REPAIR_POINT_TO_POINT_ONLY) && link->circuit->type != CIRCUIT_POINT_TO_POINT)
        return;
    for (enum level level = 0; level < LEVEL_COUNT; level++) {
        enum repair gets = all->method[level];
        if (!(link->levels & LEVEL_BIT(level)) || gets == own->method[level])
            continue;
        if (opts_out || ((can & REPAIR_EXCLUDES_TI_LFA) && gets == REPAIR_TI_LFA)) {
            link->excluded_levels |= LEVEL_BIT(level);
            gets = opts_out ? REPAIR_NONE : REPAIR_LFA;
        }
        if (gets != own->method[level])
            snippet_warn(setup->out, link->circuit->place,
                         "%s gets %s, where the file has %s: it is set for all of %s", link->name,
                         method_names[gets], method_names[own->method[level]], process->title);
    }
    if (protection_levels_of(own, REPAIR_TI_LFA) && !has_same_tie_breakers(own, all, can))
        snippet_warn(setup->out, link->circuit->place,
                     "%s gets the tie-breakers of other interfaces: they are set for all of %s",
                     link->name, process->title);
}

void fit_repairs(struct setup *setup, struct process *process)
{
    struct protection *all = &process->protection;
    unsigned can = process->dialect->repairs;
    for (size_t i = 0; i < process->attachments.count; i++)
        if (process->attachments.at[i].is_link)
            fit_link(setup, process, &process->attachments.at[i]);
    part_priorities(all, all->node <= all->srlg);
    if ((can & REPAIR_EXCLUDES_ALL) && all->method[LEVEL_1] && all->method[LEVEL_2])
        all->method[LEVEL_1] = all->method[LEVEL_2] = protection_best(all);
    for (size_t i = 0; i < process->attachments.count; i++) {
        struct attachment *link = &process->attachments.at[i];
        if (link->is_link && (can & REPAIR_REMOTE_OR_TI_LFA) &&
            protection_levels_of(all, REPAIR_TI_LFA))
            drop_remote(setup, process, link);
        if (link->is_link && (can & REPAIR_BY_INSTANCE))
            widen_link(setup, process, link);
    }
}
