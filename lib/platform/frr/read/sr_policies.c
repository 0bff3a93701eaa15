/* The segment lists and SR policies of FRRouting's pathd. */
#include "read/lower/sr_policies.h"
#include "platform/frr/read/read.h"

static void lower_list(struct lowering *lowering, const struct statement *block)
{
    struct node *list = lower_segment_list(lowering, statement_word(block, "NAME"));
    FOR_EACH_STATEMENT(segment, block, "index") {
        struct word unnumbered = statement_keyword(segment, "iface");
        lower_segment(
            lowering, list,
            &(struct segment_settings){
                .index = statement_word(segment, "INDEX"),
                .label = statement_word(segment, "label"),
                .prefix = unnumbered.text ? (struct word){0} : statement_word(segment, "prefix"),
                .algorithm = statement_word(segment, "algorithm"),
                .local_address = statement_word(segment, "local"),
                .remote_address = statement_word(segment, "remote"),
                .not_simulated = unnumbered});
    }
}

/* A policy is known by its colour and endpoint. Its name is optional, and may be another's too. */
static struct word policy_name(struct lowering *lowering, const struct statement *block)
{
    struct word name = statement_value(block, "name", "name"),
                color = statement_word(block, "COLOR");
    void **is_taken = name.text ? map_slot(&lowering->nodes, block->parent, name.text) : NULL;
    if (!is_taken || *is_taken)
        return word_at(lower_text(lowering, "color %s endpoint %s", color.text,
                                  statement_word(block, "ENDPOINT").text),
                       color);
    *is_taken = lowering;
    return name;
}

static void lower_policy(struct lowering *lowering, const struct statement *block)
{
    struct node *policy = lower_sr_policy(
        lowering, &(struct sr_policy_settings){
                      policy_name(lowering, block), statement_word(block, "COLOR"),
                      statement_word(block, "ENDPOINT"),
                      .binding_sid = statement_value(block, "binding-sid", "label")});
    FOR_EACH_STATEMENT(path, block, "candidate-path preference") {
        struct node *candidate =
            lower_candidate_path(lowering, policy, statement_start(path),
                                 statement_word(path, "PREFERENCE"), (struct word){0});
        /* pathd computes no path itself. */
        if (statement_has(path, "dynamic"))
            lower_controller_path(lowering, candidate, statement_keyword(path, "dynamic"));
        else
            lower_explicit_path(lowering, candidate, statement_word(path, "list"),
                                (struct word){0});
    }
}

void frr_lower_sr_policies(struct lowering *lowering, const struct statement *traffic_eng)
{
    FOR_EACH_STATEMENT(list, traffic_eng, "segment-list")
        lower_list(lowering, list);
    FOR_EACH_STATEMENT(policy, traffic_eng, "policy color")
        lower_policy(lowering, policy);
}
