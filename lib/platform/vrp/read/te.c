/* VRP's link attributes and flexible algorithms. */
#include "read/lower/te.h"
#include "platform/vrp/read/read.h"
#include "read/lower/interfaces.h"

static const struct form link_attributes[] = {
    READ("metric <metric:number>"),
    READ("link administrative group <mask>"),
    READ("link administrative group name (<name>)*"),
    READ("delay <delay:number>"),
    OTHERS_UNREAD,
};

/* A link's attributes, or a tunnel's path. */
const struct form vrp_te_interface[] = {
    INCLUDE(link_attributes),
    BLOCK("link-attribute-application flex-algo", link_attributes),
    READ("srlg <VALUE:number>"),
    READ("signal-protocol <protocol>"),
    READ("path explicit-path <name> [<KIND:secondary>]"),
    READ("path metric-type <type:igp|te>"),
    READ("binding-sid label <label:number>"),
    READ("pce delegate"),
    READ("affinity ..."),
    READ("hop-limit ..."),
    NOT_SIMULATED("igp (shortcut | advertise)", IGP_SHORTCUTS_ARE_NOT_SIMULATED),
    HARMLESS("tunnel-id | bandwidth | backup | bfd | commit | cspf | priority | record-route | "
             "reserved-for-binding | reoptimization | fast-reroute | auto-frr | bypass-tunnel | "
             "bypass-attributes | protected-interface | protection | service-class | signalled | "
             "path verification | pce | igp metric | metric inherit-igp | tie-breaking | "
             "entropy-label | auto-bandwidth | bit-error-detection | resv-style | reverse-lsp | "
             "self-ping | soft-preemption | lsp-tp | detour"),
    OTHERS_UNREAD,
};

static const struct form flex_algo[] = {
    READ("priority <priority:0-255>"),
    READ("metric-type <type:igp|delay|te>"),
    READ("affinity <KIND:include-all|include-any|exclude> (<name>)*"),
    OTHERS_UNREAD,
};

static const struct form affinity_names[] = {
    READ("attribute <NAME> bit-sequence <bit:0-255>"),
    OTHERS_UNREAD,
};

const struct form vrp_te[] = {
    BLOCK("flex-algo identifier <ALGORITHM:128-255>", flex_algo),
    BLOCK("path-constraint affinity-mapping", affinity_names),
    BLOCK("explicit-path <NAME> [enable]", vrp_explicit_path),
    SKIPPED("flex-algo color-mapping"),
    OTHERS_HARMLESS,
};

static struct link_settings read_attributes(const struct statement *block)
{
    return (struct link_settings){.te_metric = statement_value(block, "metric", "metric"),
                                  .min_delay = statement_value(block, "delay", "delay")};
}

static void lower_names(struct lowering *lowering, struct node *parent, const char *list,
                        const struct statement *statement)
{
    for (size_t i = 0; statement && i < statement->words.count; i++)
        if (!statement->words.at[i].is_keyword)
            lower_admin_group(lowering, parent, list, statement->words.at[i]);
}

static void lower_colours(struct lowering *lowering, struct node *link,
                          const struct statement *block)
{
    lower_admin_group_mask(lowering, link, "admin-group",
                           statement_value(block, "link administrative group", "mask"));
    lower_names(lowering, link, "admin-group",
                statement_find(block, "link administrative group name"));
}

static void lower_link(struct lowering *lowering, struct lowered_interface *interface,
                       const struct statement *block)
{
    struct link_settings attributes = read_attributes(block);
    if (!block)
        return;
    lower_colours(lowering, lower_te_link(lowering, interface->name, &attributes), block);
    FOR_EACH_STATEMENT(srlg, block, "srlg")
        lower_srlg(lowering, interface, statement_word(srlg, "VALUE"));
}

void vrp_lower_te_links(struct lowering *lowering, const struct statement *top)
{
    FOR_EACH_STATEMENT(name, top, "path-constraint affinity-mapping/attribute")
        lower_admin_group_name(lowering, statement_word(name, "NAME"), statement_word(name, "bit"));
    for (size_t i = 0; i < lowering->interfaces.count; i++) {
        struct lowered_interface *interface = lowering->interfaces.at[i];
        lower_link(lowering, interface, statement_find(interface->own, "mpls te"));
        lower_link(lowering, interface, statement_find(interface->own, "te"));
    }
}

void vrp_lower_flex_algo_link(struct lowering *lowering, struct node *circuit,
                              const struct statement *interface)
{
    const struct statement *block =
        statement_find(interface, "te/link-attribute-application flex-algo");
    struct link_settings attributes = read_attributes(block);
    if (block)
        lower_colours(lowering,
                      lower_flex_algo_link(lowering, circuit, statement_start(block), &attributes),
                      block);
}

/* A process that takes part advertises the router's definition, if there is one. */
void vrp_lower_flex_algo(struct lowering *lowering, const struct lowered_instance *instance,
                         const struct statement *use)
{
    struct word algorithm = statement_word(use, "ALGORITHM");
    const struct statement *block = statement_find_with(statement_top(use), "flex-algo identifier",
                                                        "ALGORITHM", algorithm.text);
    struct word type = statement_value(block, "metric-type", "type");
    if (statement_has(use, "disable"))
        return;
    struct node *definition = lower_flex_algo(
        lowering, instance,
        &(struct flex_algo_settings){algorithm, .participates = true,
                                     .advertises_definition = statement_start(block),
                                     .priority = statement_value(block, "priority", "priority"),
                                     .constraints.metric_type = lower_metric_type(type)});
    FOR_EACH_STATEMENT(affinity, block, "affinity")
        lower_names(lowering, definition,
                    statement_has(affinity, "exclude") ? "exclude-any"
                                                       : statement_word(affinity, "KIND").text,
                    affinity);
}
