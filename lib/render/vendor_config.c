/* Chooses the instances to write, and settles their blocks and interfaces. */
#include "base/text.h"
#include "render/adapt/adapt.h"

void warn_of_gap(struct setup *setup, struct place place, const char *subject,
                 struct platform_gap gap)
{
    if (gap.is_certain)
        snippet_warn(setup->out, place, "%s is left out: %s has no %s", subject, setup_title(setup),
                     gap.what);
    else
        snippet_warn(setup->out, place, "%s is left out: srkit knows no %s command for %s", subject,
                     setup_title(setup), gap.what);
}

/* An extract does not say which IGP carries its SIDs, and most platforms cannot do without one. */
static const struct instance *presume_instance(struct setup *setup)
{
    const struct router *router = setup->platform.router;
    struct instance *instance = arena_alloc(&setup->out->arena, 1, sizeof *instance);
    *instance = (struct instance){
        .router = router,
        .name = setup->dialect->isis.numbers.last
                    ? snippet_text(setup->out, "%u", (unsigned)setup->dialect->isis.numbers.first)
                    : "1",
        .protocol = PROTOCOL_ISIS,
        .levels = ALL_LEVELS,
        .families = ALL_FAMILIES,
        .enabled = true,
        .sr_enabled = true,
        .receives_mappings = true,
        .place = router->sr_place,
        .sr_place = router->sr_place};
    array_init(&instance->advertised_policies, &setup->out->arena, router->policies.count);
    for (size_t i = 0; i < router->policies.count; i++)
        *array_add(&instance->advertised_policies) = &router->policies.at[i];
    snippet_warn(setup->out, router->sr_place,
                 "the file has no IGP: IS-IS instance %s is assumed, and advertises everything",
                 instance->name);
    return instance;
}

/* A family that the instance allows is turned on only if the router shows a use for it. */
static unsigned families_in_use(const struct instance *instance)
{
    unsigned families = 0;
    for (size_t i = 0; i < instance->circuits.count; i++)
        for (enum family family = 0; family < FAMILY_COUNT; family++)
            if (instance->circuits.at[i].enabled && instance->circuits.at[i].levels &&
                interface_address(instance->circuits.at[i].interface, family))
                families |= FAMILY_BIT(family) & instance->circuits.at[i].families;
    return families;
}

static bool has_link_settings(const struct circuit *circuit)
{
    return circuit->adjacency_sids.count || circuit->groups.count ||
           reroute_is_enabled(circuit->reroute[LEVEL_1]) ||
           reroute_is_enabled(circuit->reroute[LEVEL_2]);
}

static void attach_circuits(struct setup *setup, struct process *process)
{
    const struct instance *instance = process->instance;
    /* Each connected SID may need a presumed loopback. */
    array_init(&process->attachments, &setup->out->arena,
               instance->circuits.count + instance->router->connected_sids.count);
    for (size_t i = 0; i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        struct attachment *attachment = array_add(&process->attachments);
        *attachment =
            (struct attachment){.circuit = circuit,
                                .name = "",
                                .is_link = circuit_is_active(circuit) && circuit->families,
                                .levels = circuit->levels};
        if (attachment->is_link)
            attachment->name = name_link(setup, circuit->interface);
        if (circuit_is_off(circuit) && has_link_settings(circuit))
            snippet_warn(setup->out, circuit->place,
                         "the settings of %s are left out: it is off in %s",
                         circuit->interface->name, process->title);
        if (circuit->area)
            attachment->area =
                snippet_text(setup->out, "%s", area_text(circuit->area).text + strlen("area "));
    }
    for (size_t i = 0; i < instance->areas.count; i++)
        if (!instance->areas.at[i].sr_enabled)
            snippet_warn(setup->out, instance->areas.at[i].place,
                         "SR is also turned on in %s: it is set for all of %s",
                         area_text(&instance->areas.at[i]).text, process->title);
}

/* "both" already has wide metrics, and some neighbour may need its narrow ones. */
static void fit_metrics(struct setup *setup, struct process *process)
{
    const struct instance *instance = process->instance;
    bool has[METRIC_BOTH + 1] = {false};
    for (enum level level = 0; level < LEVEL_COUNT; level++)
        has[instance->metric_style[level]] |= (instance->levels & LEVEL_BIT(level)) != 0;
    process->needs_wide_metrics = process->is_isis && !has[METRIC_BOTH];
    if (process->is_isis && has[METRIC_OLD_ONLY])
        snippet_warn(setup->out, instance->metric_style_place,
                     "%s has narrow metrics, and SR needs wide ones on all its routers",
                     process->title);
}

static void fit_msd(struct setup *setup, struct process *process)
{
    const struct router *router = setup->platform.router;
    struct interval depths = process->dialect->depths;
    if (!router->msd.known)
        return;
    if (depths.last && interval_contains(depths, router->msd.depth))
        process->msd = router->msd;
    else if (depths.last)
        snippet_warn(setup->out, router->sr_place, "the node MSD of %u is left out: %s takes %s",
                     router->msd.depth, setup_title(setup), interval_text(depths).text);
    /* The project file tells what the hardware can do, which needs no command. */
    else if (!router->msd.is_from_project)
        warn_of_no_command(setup, router->sr_place, "the node MSD", "it");
}

static void refuse_if_invalid(struct setup *setup, const struct block *block, const char *name)
{
    if (block->ranges.count && !block_is_valid(block))
        snippet_refuse(setup->out, block->ranges.at[0].place, "the %s %s is not valid", name,
                       block_text(block, &setup->out->arena));
}

static void fit_srgb(struct setup *setup, struct process *process)
{
    const struct router *router = setup->platform.router;
    const struct block *written = instance_srgb(process->instance);
    struct platform_block srgb = process->srgb = platform_srgb(&setup->platform, process->instance);
    process->has_own_srgb = written != &router->srgb;
    refuse_if_invalid(setup, written, "SRGB");
    if (!platform_block_exists(srgb))
        snippet_warn(setup->out, srgb.place, "there is no SRGB: %s will choose one as it starts",
                     setup_title(setup));
    else if (srgb.is_default || written->is_default)
        snippet_warn(setup->out, srgb.place, "there is no SRGB: %s is used, the default of %s",
                     interval_text(srgb.labels).text,
                     srgb.is_default ? setup_title(setup) : router->vendor->title);

    struct interval *span = &setup->srgb_span;
    if (process == setup->processes.at)
        *span = srgb.labels;
    setup->shares_srgb &= span->first == srgb.labels.first && span->last == srgb.labels.last;
    *span =
        (struct interval){MIN(span->first, srgb.labels.first), MAX(span->last, srgb.labels.last)};
}

static bool has_sr_settings(const struct instance *instance)
{
    bool has = instance->sr_enabled || instance->protocol_srgb.ranges.count;
    for (size_t i = 0; i < instance->circuits.count; i++) {
        const struct circuit *circuit = &instance->circuits.at[i];
        has |= circuit->adjacency_sids.count || circuit->groups.count ||
               circuit->reroute[LEVEL_1].ti_lfa || circuit->reroute[LEVEL_2].ti_lfa;
    }
    return has;
}

static void add_process(struct setup *setup, const struct instance *instance)
{
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    struct platform_gap gap = platform_instance_gap(&setup->platform, instance);
    struct process new = {.instance = instance,
                          .dialect = is_isis ? &setup->dialect->isis : &setup->dialect->ospf,
                          .title = snippet_text(setup->out, "%s %s",
                                                protocol_name(instance->protocol), instance->name),
                          .is_isis = is_isis,
                          .levels = instance->levels,
                          .families = families_in_use(instance)};
    if (!instance_runs_sr(instance)) {
        if (has_sr_settings(instance))
            snippet_warn(setup->out, instance->place, "%s is left out: %s", new.title,
                         instance->enabled ? "it does not enable SR" : "it is disabled");
    } else if (gap.what) {
        warn_of_gap(setup, instance->sr_place, new.title, gap);
    } else if (name_process(setup, &new)) {
        struct process *process = array_add(&setup->processes);
        *process = new;
        fit_srgb(setup, process);
        fit_metrics(setup, process);
        fit_msd(setup, process);
        attach_circuits(setup, process);
    }
}

/* Those that the file shows on the interface. If it shows none that is allowed, the IGP still runs
 * there, and IPv4 is the likelier. */
static unsigned families_on(const struct circuit *circuit, unsigned allowed)
{
    unsigned shown = allowed & circuit->interface->shown_families;
    return shown ? shown : allowed == ALL_FAMILIES ? FAMILY_BIT(FAMILY_IPV4) : allowed;
}

static void settle_families(struct process *process)
{
    for (size_t i = 0; i < process->sids.count; i++)
        process->families |= FAMILY_BIT(process->sids.at[i].prefix.family);
    /* A mapping is no reason to turn a family on, where the addresses show which are in use. */
    if (!families_in_use(process->instance))
        process->families |= mapping_families(process->mappings);
    if (!process->families)
        process->families = process->instance->families == ALL_FAMILIES
                                ? FAMILY_BIT(FAMILY_IPV4)
                                : process->instance->families;
    for (size_t i = 0; i < process->attachments.count; i++) {
        struct attachment *attachment = &process->attachments.at[i];
        const struct circuit *circuit = attachment->circuit;
        attachment->families = circuit ? families_on(circuit, process->families & circuit->families)
                                       : process->families;
    }
}

static bool names_a_sid(const struct unsimulated *unsimulated)
{
    const char *leaf = unsimulated->place.path ? strrchr(unsimulated->place.path, '/') : NULL;
    return leaf && text_equal(leaf, "/algorithm");
}

/* What no platform has a command for. */
static void warn_of_the_rest(struct setup *setup)
{
    const struct router *router = setup->platform.router;
    struct snippet *out = setup->out;
    for (size_t i = 0; i < router->local_sids.count; i++)
        warn_of_no_command(setup, router->local_sids.at[i].place,
                           snippet_text(out, "the local SID of %s",
                                        prefix_text(router->local_sids.at[i].prefix).text),
                           "it");
    for (size_t i = 0; i < router->interfaces.count; i++)
        if (router->interfaces.at[i].msd.known)
            warn_of_no_command(setup, router->interfaces.at[i].place,
                               snippet_text(out, "the MSD of %s", router->interfaces.at[i].name),
                               "it");
    for (size_t i = 0; i < router->mpls_blocks.count; i++)
        snippet_warn(out, router->mpls_blocks.at[i].range.place,
                     "the MPLS label block %s is left out: it is not part of SR",
                     interval_text(router->mpls_blocks.at[i].range.labels).text);
    for (size_t i = 0; i < router->unsimulated.count; i++)
        if (names_a_sid(&router->unsimulated.at[i]))
            snippet_warn(out, router->unsimulated.at[i].place,
                         "SIDs of algorithms other than 0 and 1 are left out");
}

static void warn_of_unused_blocks(struct setup *setup)
{
    const struct router *router = setup->platform.router;
    bool is_used = router->srgb.is_default || !router->srgb.ranges.count;
    for (size_t i = 0; i < setup->processes.count; i++)
        is_used |=
            block_compare(instance_srgb(setup->processes.at[i].instance), &router->srgb) == 0;
    if (!is_used)
        snippet_warn(setup->out, router->srgb.ranges.at[0].place,
                     "the SRGB %s is left out: no instance here uses it",
                     block_text(&router->srgb, &setup->out->arena));
    if (setup->writes_srlb && !setup->processes.count)
        snippet_warn(setup->out, setup->srlb.place,
                     "the SRLB %s is left out: no instance here uses it",
                     block_text(&router->srlb, &setup->out->arena));
}

void setup_build(struct setup *setup)
{
    const struct router *router = setup->platform.router;
    struct arena *arena = &setup->out->arena;
    setup->loopback_names = arena_alloc(arena, router->interfaces.count, sizeof(const char *));
    setup->chosen_loopbacks.arena = arena;
    setup->shares_srgb = true;
    setup->srlb = platform_srlb(&setup->platform);
    setup->writes_srlb = !setup->srlb.is_default;
    refuse_if_invalid(setup, &router->srlb, "SRLB");

    array_init(&setup->processes, arena, router->instances.count + 1);
    if (router_is_extract(router) && router_runs_sr(router))
        add_process(setup, presume_instance(setup));
    for (size_t i = 0; i < router->instances.count; i++)
        add_process(setup, &router->instances.at[i]);
    warn_of_unused_blocks(setup);

    fit_sids(setup);
    fit_last_hops(setup);
    fit_mappings(setup);
    for (size_t i = 0; i < setup->processes.count; i++) {
        settle_families(&setup->processes.at[i]);
        fit_repairs(setup, &setup->processes.at[i]);
    }
    fit_adjacencies(setup);
    warn_of_the_rest(setup);
    intern_table_free(&setup->chosen_loopbacks);
}
