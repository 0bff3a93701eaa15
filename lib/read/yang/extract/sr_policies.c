/* The container sr-policies of srkit-extensions. */
#include "base/map.h"
#include "model/sr_policy.h"
#include "read/yang/extract/te.h"

enum { DEFAULT_PREFERENCE = 100 };

struct policy_reader {
    struct extractor *extractor;
    struct sr_policies *all;
    struct map lists; /* by name */
};

/* The place of a leaf, or else of its parent. */
static struct place place_of(struct extractor *extractor, struct node *parent, const char *name)
{
    struct node *leaf = valid_child(parent, name);
    return extract_place(extractor, leaf ? leaf : parent);
}

static struct sr_segment read_segment(struct extractor *extractor, struct node *entry)
{
    struct sr_segment segment = {.index = valid_number(entry, "index", 0),
                                 .label = valid_number(entry, "label", 0),
                                 .has_algorithm = valid_child(entry, "algorithm") != NULL,
                                 .algorithm = valid_number(entry, "algorithm", ALGORITHM_SPF),
                                 .place = place_of(extractor, entry, "label")};
    segment.has_local = valid_prefix(entry, "local-address", &segment.local);
    segment.has_remote = valid_prefix(entry, "remote-address", &segment.remote);
    if (valid_child(entry, "label")) {
        segment.type = SR_SEGMENT_LABEL;
    } else if (valid_prefix(entry, "prefix", &segment.prefix)) {
        segment.type = SR_SEGMENT_PREFIX;
        segment.prefix = prefix_network(segment.prefix);
    } else if (valid_prefix(entry, "address", &segment.prefix)) {
        segment.type = SR_SEGMENT_ADDRESS;
    } else if (segment.has_local || segment.has_remote) {
        segment.type = SR_SEGMENT_ADJACENCY;
    } else {
        segment.type = SR_SEGMENT_NOT_SIMULATED;
        segment.not_simulated =
            extract_text(extractor, valid_text(entry, "not-simulated", "an address with a zone"));
    }
    return segment;
}

static int by_index(const void *left, const void *right)
{
    return ORDER(((const struct sr_segment *)left)->index,
                 ((const struct sr_segment *)right)->index);
}

static void read_list(struct policy_reader *reader, struct node *entry)
{
    struct extractor *extractor = reader->extractor;
    struct node *segment = valid_child(entry, "segment");
    struct segment_list *list = array_add(&reader->all->lists);
    list->name = extract_text(extractor, valid_text(entry, "name", ""));
    list->place = place_of(extractor, entry, "name");
    array_init(&list->segments, extractor->arena, valid_count(segment));
    for (; segment; segment = valid_next(segment))
        *array_add(&list->segments) = read_segment(extractor, segment);
    vec_sort(&list->segments, by_index);
    *map_slot(&reader->lists, NULL, list->name) = list;
}

static const struct binding_sid *
read_binding_sid(struct policy_reader *reader, const struct sr_policy *policy, struct node *parent)
{
    if (!valid_child(parent, "binding-sid"))
        return policy->binding_sid;
    struct binding_sid *sid = array_add(&reader->all->binding_sids);
    *sid = (struct binding_sid){valid_number(parent, "binding-sid", 0), policy,
                                place_of(reader->extractor, parent, "binding-sid")};
    return sid;
}

static void read_weighted_lists(struct policy_reader *reader, struct node *entry,
                                struct candidate_path *candidate)
{
    struct extractor *extractor = reader->extractor;
    array_init(&candidate->lists, extractor->arena, valid_count(entry));
    for (; entry; entry = valid_next(entry)) {
        const char *name = extract_text(extractor, valid_text(entry, "name", ""));
        *array_add(&candidate->lists) = (struct weighted_list){
            name, map_find(&reader->lists, NULL, name), valid_number(entry, "weight", 1),
            place_of(extractor, entry, "name")};
    }
}

static void read_candidate(struct policy_reader *reader, struct sr_policy *policy,
                           struct node *entry)
{
    const struct node *dynamic = valid_child(entry, "dynamic");
    struct candidate_path *candidate = array_add(&policy->candidates);
    *candidate = (struct candidate_path){
        .type = dynamic                                  ? CANDIDATE_DYNAMIC
                : valid_flag(entry, "controller", false) ? CANDIDATE_CONTROLLER
                                                         : CANDIDATE_EXPLICIT,
        .preference = valid_number(entry, "preference", DEFAULT_PREFERENCE),
        .discriminator = valid_number(entry, "discriminator", 0),
        .is_secondary = valid_flag(entry, "secondary", false),
        .binding_sid = read_binding_sid(reader, policy, entry),
        .dynamic = {extract_path_constraints(reader->extractor, dynamic),
                    valid_child(dynamic, "algorithm") != NULL,
                    valid_number(dynamic, "algorithm", ALGORITHM_SPF),
                    valid_number(dynamic, "max-segments", 0)},
        .place = place_of(reader->extractor, entry, "preference")};
    read_weighted_lists(reader, valid_child(entry, "segment-list"), candidate);
}

/* All come from the configuration, so they are alike in origin and originator. */
static int by_preference(const void *left, const void *right)
{
    const struct candidate_path *a = left, *b = right;
    int order = ORDER(b->preference, a->preference);
    order = order ? order : ORDER(a->is_secondary, b->is_secondary);
    return order ? order : ORDER(b->discriminator, a->discriminator);
}

static void read_policy(struct policy_reader *reader, struct node *entry)
{
    struct extractor *extractor = reader->extractor;
    struct node *candidate = valid_child(entry, "candidate-path");
    struct sr_policy *policy = array_add(&reader->all->policies);
    *policy = (struct sr_policy){
        .name = extract_text(extractor, valid_text(entry, "name", "")),
        .has_color = valid_child(entry, "color") != NULL,
        .color = valid_number(entry, "color", 0),
        .enabled = valid_flag(entry, "enabled", true),
        .drops_upon_invalid = valid_flag(entry, "drop-upon-invalid", false),
        .binding_sid_falls_back = valid_flag(entry, "binding-sid-fallback", false),
        .place = place_of(extractor, entry, "name")};
    policy->has_endpoint = valid_prefix(entry, "endpoint", &policy->endpoint);
    policy->binding_sid = read_binding_sid(reader, policy, entry);
    array_init(&policy->candidates, extractor->arena, valid_count(candidate));
    for (; candidate; candidate = valid_next(candidate))
        read_candidate(reader, policy, candidate);
    vec_sort(&policy->candidates, by_preference);
}

void extract_sr_policies(struct extractor *extractor)
{
    const struct node *container = valid_child(extractor->routing, "sr-policies");
    struct node *list = valid_child(container, "segment-list"),
                *policy = valid_child(container, "policy");
    if (!list && !policy)
        return;
    struct sr_policies *all = arena_alloc(extractor->arena, 1, sizeof *all);
    struct policy_reader reader = {extractor, .all = all};
    size_t most_binding_sids = 0;
    for (const struct node *entry = policy; entry; entry = valid_next(entry))
        most_binding_sids += 1 + valid_count(valid_child(entry, "candidate-path"));
    all->damaged = has_damaged_child(extractor->routing, "sr-policies");
    array_init(&all->lists, extractor->arena, valid_count(list));
    array_init(&all->policies, extractor->arena, valid_count(policy));
    array_init(&all->binding_sids, extractor->arena, most_binding_sids);
    for (; list; list = valid_next(list))
        read_list(&reader, list);
    for (; policy; policy = valid_next(policy))
        read_policy(&reader, policy);
    map_free(&reader.lists);
    extractor->router->sr_policies = all;
}
