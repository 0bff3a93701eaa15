/* VRP's SR policies, and its TE tunnels that are signalled by SR. */
#include "read/lower/sr_policies.h"
#include "platform/vrp/read/read.h"
#include "read/cli/lookup.h"

const struct form vrp_explicit_path[] = {
    READ_EACH("next (sid label <label:number> type <type> | hop <address:ipv4>) [include | exclude "
              "| strict | loose | incoming | outgoing | index <index:number>]*"),
    OTHERS_UNREAD,
};

static const struct form segment_list[] = {
    READ("index <INDEX:number> (sid label <label:number>)"),
    HARMLESS("description"),
    OTHERS_UNREAD,
};

static const struct form candidate_path[] = {
    READ("segment-list <NAME> [weight <weight:number> | path-mtu <mtu> | binding-sid <label> | "
         "reverse-binding-sid <label>]*"),
    OTHERS_UNREAD,
};

static const struct form policy[] = {
    READ("binding-sid <label:number>"),
    READ("shutdown"),
    BLOCK("candidate-path preference <PREFERENCE:number>", candidate_path),
    HARMLESS("description | mtu | diffserv-mode | seamless-bfd | bfd | backup | traffic-statistics "
             "| service-class | path verification"),
    OTHERS_UNREAD,
};

const struct form vrp_sr_policies[] = {
    BLOCK("segment-list <NAME>", segment_list),
    BLOCK("sr-te policy <NAME> [endpoint <endpoint:address> color <color:number>]", policy),
    NOT_SIMULATED("on-demand", ON_DEMAND_POLICIES_ARE_NOT_SIMULATED),
    SKIPPED("sr-te-policy"),
    OTHERS_UNREAD,
};

static void lower_policy(struct lowering *lowering, const struct statement *block)
{
    struct node *lowered = lower_sr_policy(
        lowering, &(struct sr_policy_settings){
                      statement_word(block, "NAME"), statement_word(block, "color"),
                      statement_word(block, "endpoint"), statement_place(block, "shutdown"),
                      .binding_sid = statement_value(block, "binding-sid", "label")});
    FOR_EACH_STATEMENT(path, block, "candidate-path preference") {
        struct node *candidate =
            lower_candidate_path(lowering, lowered, statement_start(path),
                                 statement_word(path, "PREFERENCE"), (struct word){0});
        FOR_EACH_STATEMENT(list, path, "segment-list")
            lower_explicit_path(lowering, candidate, statement_word(list, "NAME"),
                                statement_word(list, "weight"));
    }
}

/* Returns its name as a segment list, which must not be that of a real one. */
static struct word lower_explicit(struct lowering *lowering, const struct statement *top,
                                  struct word name)
{
    const struct statement *path = lookup_named(lowering, top, "explicit-path", name);
    if (lookup_named(lowering, top, "segment-routing/segment-list", name))
        name.text = lower_text(lowering, "explicit-path %s", name.text);
    uint32_t count = 0;
    struct node *list =
        path ? lower_segment_list(lowering, word_at(name.text, statement_word(path, "NAME")))
             : NULL;
    FOR_EACH_STATEMENT(hop, path, "next") {
        struct word exclude = statement_keyword(hop, "exclude");
        count++;
        lower_segment(
            lowering, list,
            &(struct segment_settings){
                .index = word_or(statement_word(hop, "index"),
                                 lower_number(lowering, count, statement_start(hop))),
                .label = statement_word(hop, "label"),
                .address = exclude.text ? (struct word){0} : statement_word(hop, "address"),
                .not_simulated = exclude});
    }
    return name;
}

/* Without an explicit path, a PCE or the router computes one: by default, by the TE metric. */
static void lower_computed(struct lowering *lowering, struct node *candidate,
                           const struct statement *te)
{
    struct word at = statement_start(te), delegate = statement_place(te, "pce delegate");
    if (delegate.text) {
        lower_controller_path(lowering, candidate, delegate);
        return;
    }
    lower_constraints(
        lowering, lower_dynamic_path(lowering, candidate, at, (struct word){0}, (struct word){0}),
        &(struct constraint_settings){
            .metric_type =
                word_or(statement_value(te, "path metric-type", "type"), word_at("te", at)),
            .not_simulated =
                word_or(statement_place(te, "affinity"), statement_place(te, "hop-limit"))});
}

static void lower_tunnel(struct lowering *lowering, const struct statement *block)
{
    const struct statement *te = statement_find(block, "mpls te");
    struct word name = statement_word(block, "NAME");
    if (!word_is(statement_value(te, "signal-protocol", "protocol"), "segment-routing")) {
        lower_not_simulated(lowering, name, RSVP_IS_NOT_SIMULATED);
        return;
    }
    struct node *tunnel = lower_sr_policy(
        lowering, &(struct sr_policy_settings){
                      name, .endpoint = statement_value(block, "destination", "address"),
                      .shutdown = statement_place(block, "shutdown"),
                      .binding_sid = statement_value(te, "binding-sid label", "label")});
    if (!statement_find_with(te, "path explicit-path", "KIND", NULL))
        lower_computed(
            lowering,
            lower_candidate_path(lowering, tunnel, name, word_at("200", name), (struct word){0}),
            te);
    FOR_EACH_STATEMENT(path, te, "path explicit-path") {
        struct word at = statement_start(path),
                    preference = word_at(statement_has(path, "secondary") ? "100" : "200", at);
        lower_explicit_path(
            lowering, lower_candidate_path(lowering, tunnel, at, preference, (struct word){0}),
            lower_explicit(lowering, block->parent, statement_word(path, "name")),
            (struct word){0});
    }
}

bool vrp_is_te_tunnel(const struct statement *interface)
{
    return word_is(statement_value(interface, "tunnel-protocol", "protocol"), "mpls");
}

void vrp_lower_sr_policies(struct lowering *lowering, const struct statement *top)
{
    FOR_EACH_STATEMENT(block, top, "segment-routing/segment-list") {
        struct node *list = lower_segment_list(lowering, statement_word(block, "NAME"));
        FOR_EACH_STATEMENT(segment, block, "index")
            lower_segment(lowering, list,
                          &(struct segment_settings){statement_word(segment, "INDEX"),
                                                     .label = statement_word(segment, "label")});
    }
    FOR_EACH_STATEMENT(block, top, "segment-routing/sr-te policy")
        lower_policy(lowering, block);
    FOR_EACH_STATEMENT(block, top, "interface")
        if (vrp_is_te_tunnel(block))
            lower_tunnel(lowering, block);
}
