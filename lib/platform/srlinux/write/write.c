/* Writes snippets for Nokia SR Linux. It has no SR in OSPF. */
#include "platform/nokia/write/write.h"
#include "base/text.h"
#include "platform/srlinux/srlinux.h"

/* IS-IS does not start SR without a block for dynamic labels, which the models do not have. */
static void write_ranges(struct snippet *out, const struct vendor_config *config)
{
    enum { DYNAMIC_LABELS = 1000 };
    struct interval above = {config->srgb_span.last + 1, LABEL_MAX},
                    anywhere = {LABEL_FIRST_UNRESERVED, LABEL_MAX};
    bool has_room_above =
        MAX(config->srgb_span.last, config->srlb.labels.last) + DYNAMIC_LABELS <= LABEL_MAX;
    struct interval dynamic =
        config_find_pool(config, has_room_above ? above : anywhere, DYNAMIC_LABELS);
    snippet_remark(out, "IS-IS needs a block for dynamic labels: %s is chosen, and must be free",
                   interval_text(dynamic).text);
    snippet_enter(out, "set / system mpls label-ranges");
    write_label_range(out, "static srgb", config->srgb_span);
    if (config->writes_srlb) {
        write_label_range(out, "static srlb", config->srlb.labels);
        snippet_line(out, "static srlb shared false");
    }
    write_label_range(out, "dynamic sr-dynamic", dynamic);
    snippet_leave(out);
}

/* The N flag can be cleared only on the SIDs that all protocols share, which have four slots. */
struct slots {
    const char *interfaces[4];
};

static bool write_anycast(struct snippet *out, const struct own_sid *sid, struct slots *slots)
{
    const char *name = sid->loopback->name;
    for (size_t i = 0; !text_equal(name, "system0.0") && i < COUNT_OF(slots->interfaces); i++) {
        if (slots->interfaces[i] && !text_equal(slots->interfaces[i], name))
            continue;
        slots->interfaces[i] = name;
        snippet_enter(out, "segment-routing mpls local-prefix-sid %zu", i + 1);
        snippet_line(out, "interface %s", name);
        snippet_line(out, "%s-label-index %u", family_word(sid->prefix.family), sid->value.number);
        snippet_line(out, "node-sid false");
        snippet_leave(out);
        return true;
    }
    snippet_warn(out, sid->entry->place,
                 "the SID of %s becomes a node SID: SR Linux clears the N flag on at most four "
                 "loopbacks, and never on system0.0",
                 prefix_text(sid->prefix).text);
    return false;
}

static void write_sid(struct snippet *out, const struct igp_process *process,
                      const struct own_sid *sid, struct slots *slots)
{
    if (!sid->is_anycast || !write_anycast(out, sid, slots))
        snippet_line(
            out,
            "protocols isis instance %s interface %s segment-routing mpls %s-node-sid index %u",
            process->name, sid->loopback->name, family_word(sid->prefix.family), sid->value.number);
}

static void write_protection(struct snippet *out, const struct igp_process *process)
{
    enum frr_method method = fast_reroute_best(&process->fast_reroute);
    if (method == FRR_NONE)
        return;
    snippet_line(out, "loopfree-alternate admin-state enable");
    if (method != FRR_LFA)
        snippet_line(out, "loopfree-alternate %s admin-state enable",
                     method == FRR_TI_LFA ? "ti-lfa" : "remote-lfa");
    if (process->fast_reroute.node)
        snippet_line(out, "loopfree-alternate ti-lfa node-protect admin-state enable");
    write_level_exclusions(out, process);
}

static void write_link(struct snippet *out, const struct igp_interface *link)
{
    snippet_enter(out, "interface %s", link->name);
    if (link->adjacencies.count) {
        snippet_enter(out, "segment-routing mpls %s-adjacency-sid",
                      family_word(link->adjacency_family));
        snippet_line(out, "assignment static");
        snippet_line(out, "static %u", link->adjacencies.at[0].value.number);
        snippet_leave(out);
    }
    if (link->excluded_levels)
        snippet_line(out, "loopfree-alternate-exclude true");
    snippet_leave(out);
}

static void write_process(struct snippet *out, const struct vendor_config *config,
                          const struct igp_process *process)
{
    snippet_enter(out, "protocols isis instance %s", process->name);
    snippet_line(out, "segment-routing mpls dynamic-adjacency-sids all-interfaces true");
    if (config->writes_srlb)
        snippet_line(out, "segment-routing mpls static-label-block srlb");
    if (process->msd.known)
        snippet_line(out, "segment-routing mpls maximum-sid-depth override-bmi %u",
                     process->msd.depth);
    write_protection(out, process);
    for (size_t i = 0; i < process->igp_interfaces.count; i++)
        if (process->igp_interfaces.at[i].is_link)
            write_link(out, &process->igp_interfaces.at[i]);
    snippet_leave(out);
}

static void write_router(struct snippet *out, const struct vendor_config *config)
{
    struct slots slots = {0};
    write_ranges(out, config);
    snippet_enter(out, "set / network-instance default");
    snippet_line(out, "segment-routing mpls global-block label-range srgb");
    snippet_line(out, "protocols isis dynamic-label-block sr-dynamic");
    for (size_t i = 0; i < config->processes.count; i++) {
        const struct igp_process *process = &config->processes.at[i];
        write_process(out, config, process);
        for (size_t j = 0; j < process->sids.count; j++)
            write_sid(out, process, &process->sids.at[j], &slots);
    }
    snippet_leave(out);
}

const struct dialect srlinux_dialect = {
    .syntax = {.comment = "#"},
    .isis =
        {
            .sids = SID_BY_LOOPBACK | SID_ANYCAST,
            .adjacencies = ADJACENCY_LABEL | ADJACENCY_IPV6,
            .frr = FRR_HAS_LFA | FRR_HAS_REMOTE_SR | FRR_HAS_TI_LFA | FRR_BY_INSTANCE |
                   FRR_EXCLUDES_ALL,
            .most_adjacency_sids = 1,
            .depths = {0, 15},
            .longest_name = 255,
        },
    .loopback = {.first = "system0.0", .stem = "lo", .unit = ".0"},
    .links = {"^(ethernet-[0-9]+(/m?[0-9]+){1,3}|(irb|lag|lo|mgmt|system)[0-9]+)[.][0-9]+$",
              "ethernet-1/1.0"},
    .write = write_router,
    .full = &srlinux_full_dialect,
};
