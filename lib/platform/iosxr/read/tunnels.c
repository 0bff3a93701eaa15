/* IOS XR's older SR-TE: `interface tunnel-te` with path options that say `segment-routing`. */
#include "platform/iosxr/read/read.h"
#include "read/cli/lookup.h"
#include "read/lower/sr_policies.h"
#include "read/lower/te.h"

enum { MOST_PATH_OPTIONS = 1000, DEFAULT_AFFINITY_MASK = 0xffff };

static const struct form path_selection[] = {
    READ("metric <type:igp|te|delay>"),
    OTHERS_HARMLESS,
};

const struct form iosxr_tunnel[] = {
    READ("path-option <NUMBER:1-1000> (dynamic | explicit (name | identifier) <path>) "
         "[segment-routing "
         "| pce | address ipv4 <pce> | verbatim | lockdown | isis <igp> level <level> | ospf <igp> "
         "area <area> "
         "| attribute-set <set> | protected-by <other>]*"),
    READ("destination <address:ipv4>"),
    READ("binding-sid mpls [label <label:number>]"),
    READ("affinity (ignore | <KIND:include|include-strict|exclude> (<NAME>)* | <bits> mask <mask> "
         "| exclude-all)"),
    BLOCK("path-selection", path_selection),
    OTHERS_HARMLESS,
};

const struct form iosxr_explicit_path[] = {
    READ("index <INDEX:number> (next-label <label:number> | next-address [strict | loose] ipv4 "
         "unicast "
         "<address:ipv4> | <other:exclude-address|exclude-srlg> ...)"),
    OTHERS_HARMLESS,
};

static const struct form link[] = {
    READ("admin-weight <metric:number>"),
    READ("attribute-names [index <INDEX:number>] (<NAME>)*"),
    READ("attribute-flags <bits>"),
    OTHERS_HARMLESS,
};

const struct form iosxr_mpls_te[] = {
    BLOCK("interface <NAME:interface>", link),
    READ("affinity-map <NAME> (bit-position <bit:0-255> | <bits>)"),
    BLOCK("path-selection", path_selection),
    OTHERS_HARMLESS,
};

static unsigned long bits_of(struct word hexadecimal)
{
    return hexadecimal.text ? strtoul(hexadecimal.text, NULL, 16) & UINT32_MAX : 0;
}

static void lower_bits(struct lowering *lowering, struct node *parent, const char *list,
                       unsigned long bits, struct word at)
{
    for (unsigned bit = 0; bits >> bit; bit++)
        if (bits >> bit & 1)
            lower_admin_group(lowering, parent, list, lower_number(lowering, bit, at));
}

static void lower_links(struct lowering *lowering, const struct statement *te)
{
    FOR_EACH_STATEMENT(name, te, "affinity-map") {
        struct word bits = statement_word(name, "bits");
        lower_admin_group_name(
            lowering, statement_word(name, "NAME"),
            bits_of(bits) ? lower_number(lowering, (unsigned)__builtin_ctzl(bits_of(bits)), bits)
                          : statement_word(name, "bit"));
    }
    FOR_EACH_STATEMENT(block, te, "interface") {
        struct word flags = statement_value(block, "attribute-flags", "bits");
        struct node *attributes = lower_te_link(
            lowering, statement_word(block, "NAME"),
            &(struct link_settings){.te_metric = statement_value(block, "admin-weight", "metric")});
        lower_bits(lowering, attributes, "admin-group", bits_of(flags), flags);
        FOR_EACH_STATEMENT(names, block, "attribute-names")
            iosxr_lower_colours(lowering, names, attributes, "admin-group");
    }
}

/* A tunnel that says nothing of affinity avoids every link with one of the first 16 colours. */
static void lower_affinities(struct lowering *lowering, const struct statement *tunnel,
                             struct node *path)
{
    if (!statement_find(tunnel, "affinity"))
        lower_bits(lowering, path, "exclude-any", DEFAULT_AFFINITY_MASK, statement_start(tunnel));
    FOR_EACH_STATEMENT(affinity, tunnel, "affinity") {
        struct word bits = statement_word(affinity, "bits");
        unsigned long mask = statement_has(affinity, "exclude-all")
                                 ? UINT32_MAX
                                 : bits_of(statement_word(affinity, "mask"));
        lower_bits(lowering, path, "include-all", bits_of(bits) & mask, bits);
        lower_bits(lowering, path, "exclude-any", ~bits_of(bits) & mask, statement_start(affinity));
        iosxr_lower_colours(lowering, affinity, path,
                            statement_has(affinity, "exclude") ? "exclude-any" : "include-all");
    }
}

static void lower_explicit(struct lowering *lowering, const struct statement *top, struct word name)
{
    const struct statement *block = lookup_named(lowering, top, "explicit-path", name);
    struct node *list = block ? lower_segment_list(lowering, statement_word(block, "NAME")) : NULL;
    FOR_EACH_STATEMENT(hop, block, "index")
        lower_segment(lowering, list,
                      &(struct segment_settings){statement_word(hop, "INDEX"),
                                                 .label = statement_word(hop, "label"),
                                                 .address = statement_word(hop, "address"),
                                                 .not_simulated = statement_word(hop, "other")});
}

static void lower_path_option(struct lowering *lowering, struct node *policy,
                              const struct statement *option)
{
    const struct statement *tunnel = option->parent, *top = tunnel->parent;
    struct word number = statement_word(option, "NUMBER"), list = statement_word(option, "path");
    struct word type =
        word_or(statement_value(tunnel, "path-selection/metric", "type"),
                word_or(statement_word(
                            lookup_setting(lowering, top, "mpls traffic-eng/path-selection/metric"),
                            "type"),
                        word_at("te", number)));
    /* The lowest option is tried first. */
    struct node *candidate = lower_candidate_path(
        lowering, policy, number,
        lower_number(lowering, MOST_PATH_OPTIONS + 1 - word_number(number, 1), number),
        (struct word){0});
    if (list.text) {
        lower_explicit(lowering, top, list);
        lower_explicit_path(lowering, candidate, list, (struct word){0});
    } else if (statement_has(option, "pce")) {
        lower_controller_path(lowering, candidate, number);
    } else {
        struct node *path =
            lower_dynamic_path(lowering, candidate, number, (struct word){0}, (struct word){0});
        lower_constraints(lowering, path,
                          &(struct constraint_settings){
                              lower_metric_type(type),
                              .not_simulated = statement_keyword(option, "attribute-set")});
        lower_affinities(lowering, tunnel, path);
    }
}

void iosxr_lower_tunnels(struct lowering *lowering, const struct statement *top)
{
    lower_links(lowering, statement_find(top, "mpls traffic-eng"));
    FOR_EACH_STATEMENT(tunnel, top, "interface") {
        struct node *policy = NULL;
        FOR_EACH_STATEMENT(option, tunnel, "path-option") {
            if (!statement_has(option, "segment-routing")) {
                lower_not_simulated(lowering, statement_start(option), RSVP_IS_NOT_SIMULATED);
                continue;
            }
            policy =
                policy
                    ? policy
                    : lower_sr_policy(
                          lowering,
                          &(struct sr_policy_settings){
                              .name = statement_word(tunnel, "NAME"),
                              .endpoint = statement_value(tunnel, "destination", "address"),
                              .shutdown = statement_place(tunnel, "shutdown"),
                              .binding_sid = statement_value(tunnel, "binding-sid mpls", "label")});
            lower_path_option(lowering, policy, option);
        }
    }
}
