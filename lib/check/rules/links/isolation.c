/* isolated-router, for the parts of an IGP that no link joins.
 *
 * A gap proves little: files may be missing, or the directory may hold two networks. What tells
 * them apart is the loose ends, the active interfaces with no other router on their subnet. A
 * missing router leaves some on both sides of the gap, and a second network leaves none. So a gap
 * is a warning if:
 *
 * - both sides have an interface on one subnet, and one side has no loose end;
 * - one router stands alone, and either side has no loose end;
 * - one router stands alone, no other does, and its loose ends pair up with those of the rest; or
 * - the base had no gap there.
 *
 * Any other gap is a note. */
#include "base/text.h"
#include "check/check.h"

struct part {
    const struct instance *first_with_sr; /* NULL if none runs SR */
    size_t size, loose_ends;
    const struct circuit *loose;      /* one of its loose ends */
    const struct circuit *near, *far; /* on a subnet that it shares with another part */
    bool has_unseen_links;            /* unnumbered ones, or any that its files leave out */
    struct finding *finding;
};

struct survey {
    const struct topology *topology;
    struct part *parts; /* at the number of each one's first instance */
};

static struct part *part_of(const struct survey *survey, const struct instance *instance)
{
    return &survey->parts[topology_view(survey->topology, instance)->part];
}

static bool shows_a_subnet(const struct interface *interface)
{
    FOR_EACH_IN(struct prefix, address, interface->addresses)
        if (!prefix_is_host(*address) && !prefix_is_link_local(*address))
            return true;
    return false;
}

static void survey_subnet(struct survey *survey, const struct subnet *subnet)
{
    const struct topology *topology = survey->topology;
    bool is_alone = subnet_has_one_router(subnet);
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i];
        struct part *part = part_of(survey, circuit->instance);
        if (is_alone && circuit_is_active(circuit)) {
            part->loose_ends++;
            part->loose = part->loose ? part->loose : circuit;
            part->has_unseen_links |= !subnet->declared && !shows_a_subnet(circuit->interface);
        }
        const struct circuit *other = subnet->circuits.at[i ? 0 : subnet->circuits.count - 1];
        if (part != part_of(survey, other->instance) &&
            topology_domain_of(topology, circuit->instance) ==
                topology_domain_of(topology, other->instance) &&
            (circuit_is_active(circuit) || circuit_is_active(other))) {
            part->near = circuit;
            part->far = other;
        }
    }
}

/* A file with only loopbacks in the instance is an excerpt, and says nothing of links. */
static bool names_a_link(const struct instance *instance)
{
    for (size_t i = 0; i < instance->circuits.count; i++)
        if (!instance->circuits.at[i].interface->is_loopback)
            return true;
    return false;
}

static struct survey survey_parts(const struct topology *topology)
{
    const struct network *network = topology->network;
    struct survey survey = {topology, xcalloc(network->instance_count, sizeof(struct part))};
    FOR_EACH_INSTANCE(instance, network) {
        const struct router *router = instance->router;
        struct part *part = part_of(&survey, instance);
        part->size++;
        part->has_unseen_links |= !names_a_link(instance);
        part->has_unseen_links |= router->is_incomplete || (!router_has_addresses(router) &&
                                                            !topology_is_linked(topology, router));
        if (!part->first_with_sr && instance_runs_sr(instance))
            part->first_with_sr = instance;
    }
    FOR_EACH_IN(struct subnet, subnet, topology->subnets)
        survey_subnet(&survey, subnet);
    return survey;
}

static const char *hint_for(const struct part *part, struct findings *findings)
{
    if (part->near)
        return findings_text(findings, "%s:%s and %s:%s share a subnet, but form no adjacency",
                             part->near->instance->router->name, part->near->interface->name,
                             part->far->instance->router->name, part->far->interface->name);
    if (part->loose)
        return findings_text(findings,
                             "no other router is on the subnet of %s:%s: check its address, or add "
                             "the neighbour's file",
                             part->loose->instance->router->name, part->loose->interface->name);
    return part->size > 1 ? "link them, or keep each network in a directory of its own"
                          : "it has no link that is up in the IGP and not passive";
}

/* `how` follows the routers' names. */
static struct finding *report(const struct part *part, const struct part *rest, const char *how,
                              struct findings *findings)
{
    const struct instance *instance = part->first_with_sr;
    const char *name = instance->router->name;
    struct finding *finding = findings_add(
        findings, RULE_ISOLATED_ROUTER, instance->router, instance->place, "%s %s %s%s in %s",
        part->size > 1 ? findings_text(findings, "%s and %zu more are", name, part->size - 1)
                       : findings_text(findings, "%s is", name),
        how, rest->first_with_sr->router->name,
        rest->size > 1 ? findings_text(findings, " and %zu more", rest->size - 1) : "",
        protocol_name(instance->protocol));
    finding->subject = how;
    finding->hint = hint_for(part, findings);
    return finding;
}

/* The largest part of an IGP domain, and how many parts with SR there are. */
struct main_part {
    const struct part *part;
    size_t part_count;
};

static bool is_surely_cut_off(const struct part *part, struct main_part main)
{
    const struct part *rest = main.part;
    if (!part->loose_ends || !rest->loose_ends)
        return part->size == 1 || part->near;
    return part->size == 1 && main.part_count == 2 && rest->size > 2 &&
           part->loose_ends == rest->loose_ends;
}

static bool has_incomplete_router(const struct network *network)
{
    for (size_t i = 0; i < network->routers.count; i++)
        if (network->routers.at[i].is_incomplete)
            return true;
    return false;
}

void check_isolation(const struct topology *topology, struct findings *findings)
{
    /* The router that joins the parts may be the one that could not be read. */
    if (has_incomplete_router(topology->network))
        return;
    struct survey survey = survey_parts(topology);
    struct main_part *mains = xcalloc(topology->domains.count, sizeof *mains);
    const struct part *end = survey.parts + topology->network->instance_count;
    for (const struct part *part = survey.parts; part < end; part++) {
        if (!part->first_with_sr)
            continue;
        struct main_part *main = &mains[topology_domain_of(topology, part->first_with_sr)->number];
        main->part_count++;
        main->part = main->part && main->part->size >= part->size ? main->part : part;
    }
    for (const struct part *part = survey.parts; part < end; part++) {
        if (!part->first_with_sr || part->has_unseen_links)
            continue;
        struct main_part main = mains[topology_domain_of(topology, part->first_with_sr)->number];
        /* Where no two routers are linked, there is no network to be cut off from. */
        if (part == main.part || main.part->size == 1)
            continue;
        if (is_surely_cut_off(part, main))
            report(part, main.part, "cut off from", findings);
        else
            report(part, main.part, "joined by no link in these files to", findings)->severity =
                SEVERITY_NOTE;
    }
    free(mains);
    free(survey.parts);
}

static const struct instance *find_in_base(const struct network *base,
                                           const struct instance *instance)
{
    const struct router *router = network_find_router(base, instance->router->name);
    for (size_t i = 0; router && i < router->instances.count; i++)
        if (router->instances.at[i].protocol == instance->protocol &&
            text_equal(router->instances.at[i].name, instance->name))
            return &router->instances.at[i];
    return NULL;
}

/* What has become of the routers of one part of the base. */
struct heir {
    size_t old_part;
    struct part *part;
};

static int by_old_part_and_size(const void *left, const void *right)
{
    const struct heir *a = left, *b = right;
    if (a->old_part != b->old_part)
        return ORDER(a->old_part, b->old_part);
    return a->part->size != b->part->size ? ORDER(b->part->size, a->part->size)
                                          : ORDER(a->part, b->part);
}

/* A split says more than what check_isolation() found at the same place. */
static void drop_superseded(const struct survey *survey, size_t count, struct findings *findings)
{
    size_t kept = 0;
    for (size_t i = 0; i < findings->list.count; i++) {
        struct finding *finding = findings->list.at[i];
        bool is_superseded = false;
        for (size_t j = 0; i < count && finding->rule == RULE_ISOLATED_ROUTER && !finding->kind &&
                           j < finding->router->instances.count;
             j++) {
            const struct finding *split =
                part_of(survey, &finding->router->instances.at[j])->finding;
            is_superseded |= split && split->router == finding->router &&
                             split->place.line == finding->place.line;
        }
        if (!is_superseded)
            findings->list.at[kept++] = finding;
    }
    findings->list.count = kept;
}

void check_splits(const struct topology *topology, const struct topology *base,
                  struct findings *findings)
{
    const struct network *network = topology->network;
    if (has_incomplete_router(network))
        return;
    struct survey survey = survey_parts(topology);
    VEC(struct heir) heirs = {0};
    size_t count = findings->list.count;
    FOR_EACH_INSTANCE(instance, network) {
        const struct instance *old = find_in_base(base->network, instance);
        if (old && instance_runs_sr(instance))
            vec_push(&heirs,
                     (struct heir){topology_view(base, old)->part, part_of(&survey, instance)});
    }
    vec_sort(&heirs, by_old_part_and_size);
    for (size_t i = 0, largest = 0; i < heirs.count; i++) {
        largest = heirs.at[i].old_part == heirs.at[largest].old_part ? largest : i;
        struct part *part = heirs.at[i].part, *rest = heirs.at[largest].part;
        if (part != rest && !part->finding && !(part->has_unseen_links && rest->has_unseen_links))
            part->finding = report(part, rest, "now cut off from", findings);
    }
    drop_superseded(&survey, count, findings);
    vec_free(&heirs);
    free(survey.parts);
}
