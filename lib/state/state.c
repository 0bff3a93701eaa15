/* The frame of a state document, with the label blocks and the IS-IS adjacencies. */
#include "state/state.h"

#include "base/text.h"
#include "state/lsp.h"

#include <stdio.h>

#define ROUTING_MODULE IETF_MODULE("ietf-routing", "rt")

struct system_id state_system_id(const struct instance *instance)
{
    struct system_id id;
    if (instance->id)
        snprintf(id.text, sizeof id.text, "%s", instance->id);
    else
        snprintf(id.text, sizeof id.text, "ffff.%04zx.%04zx", instance->number >> 16 & 0xffff,
                 instance->number & 0xffff);
    return id;
}

placed_srgb_user_vec state_list_srgb_users(const struct state *state, const struct router *router)
{
    const struct topology *topology = state->lsdb->topology;
    placed_srgb_user_vec found = {0};
    for (size_t i = 0; i < topology->domains.count; i++) {
        srgb_user_array srgb_users = igp_domain_srgb_users_of(&topology->domains.at[i], router);
        for (size_t j = 0; j < srgb_users.count; j++)
            vec_push(&found,
                     (struct placed_srgb_user){&topology->domains.at[i], &srgb_users.at[j]});
    }
    return found;
}

static void write_interfaces(struct yang_writer *writer, const struct router *router)
{
    if (!router->interfaces.count)
        return;
    yang_open(writer,
              (struct yang_name){IETF_MODULE("ietf-interfaces", "if"), "interfaces", false});
    for (size_t i = 0; i < router->interfaces.count; i++) {
        const char *type = router->interfaces.at[i].type;
        yang_entry(writer, "interface");
        yang_text(writer, "name", router->interfaces.at[i].name);
        yang_identity(
            writer, (struct yang_name){.name = "type"}, IETF_MODULE("iana-if-type", "ianaift"),
            type && text_starts_with(type, "iana-if-type:") ? strchr(type, ':') + 1 : "other");
        yang_close(writer);
    }
    yang_close(writer);
}

static const char *level_name(unsigned levels)
{
    return levels == ALL_LEVELS           ? "level-all"
           : levels == LEVEL_BIT(LEVEL_1) ? "level-1"
                                          : "level-2";
}

bool state_link_is_ipv6(const struct circuit *circuit)
{
    return !(circuit->families & circuit->instance->sr_families & FAMILY_BIT(FAMILY_IPV4)) ||
           circuit->interface->shown_families == FAMILY_BIT(FAMILY_IPV6);
}

static void write_adjacency_sid(struct yang_writer *writer, const struct adjacency_label *label)
{
    yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "adjacency-sid", true});
    yang_number(writer, "value", label->label);
    yang_text(writer, "address-family", state_link_is_ipv6(label->circuit) ? "ipv6" : "ipv4");
    if (label->configured && label->configured->has_weight)
        yang_number(writer, "weight", label->configured->weight);
    yang_boolean(writer, "protection-requested", label->is_protected);
    yang_close(writer);
}

typedef VEC(const struct adjacency_label *) label_list;

static int by_circuits(const void *left, const void *right)
{
    const struct adjacency_label *a = *(const struct adjacency_label *const *)left,
                                 *b = *(const struct adjacency_label *const *)right;
    int order = circuit_compare(a->adjacency.from->circuit, b->adjacency.from->circuit);
    order = order ? order : circuit_compare(a->adjacency.to->circuit, b->adjacency.to->circuit);
    return order ? order : ORDER(a->label, b->label);
}

/* Those that have a neighbour, by adjacency. */
static label_list list_labels(const struct adjacency_labels *labels)
{
    label_list list = {0};
    for (size_t i = 0; i < labels->list.count; i++)
        if (labels->list.at[i].adjacency.from)
            vec_push(&list, &labels->list.at[i]);
    vec_sort(&list, by_circuits);
    return list;
}

static void write_adjacency(struct state *state, const label_list *labels,
                            struct adjacency adjacency, unsigned levels)
{
    const struct adjacency_label *key = &(struct adjacency_label){.adjacency = adjacency};
    const struct instance *neighbor = adjacency.to->area_instance->instance;
    yang_entry(&state->writer, "adjacency");
    yang_text(&state->writer, "neighbor-sysid", state_system_id(neighbor).text);
    yang_text(&state->writer, "neighbor-sys-type", level_name(neighbor->levels));
    yang_text(&state->writer, "usage", level_name(levels));
    yang_text(&state->writer, "state", "up");
    for (size_t i = vec_lower_bound(labels, &key, by_circuits);
         i < labels->count && adjacency_label_is_for(labels->at[i], adjacency); i++)
        write_adjacency_sid(&state->writer, labels->at[i]);
    yang_close(&state->writer);
}

static void write_adjacencies(struct state *state, const struct instance *instance)
{
    struct yang_writer *writer = &state->writer;
    const struct instance_view *view = topology_view(state->lsdb->topology, instance);
    label_list labels = list_labels(tables_adjacency_labels(&state->lfib.tables, instance->router));
    adjacency_vec all = {0};
    for (size_t i = 0; i < view->area_instances.count; i++)
        area_instance_list_adjacencies(&view->area_instances.at[i], &all);
    vec_sort(&all, adjacency_compare);
    size_t outside = yang_depth(writer);
    if (all.count)
        yang_container(writer, "interfaces");
    for (size_t i = 0; i < all.count;) {
        struct adjacency adjacency = all.at[i];
        if (i == 0 || adjacency.from->circuit != all.at[i - 1].from->circuit) {
            yang_close_to(writer, outside + 1);
            yang_entry(writer, "interface");
            yang_text(writer, "name", adjacency.from->circuit->interface->name);
            yang_container(writer, "adjacencies");
        }
        unsigned levels = 0;
        for (; i < all.count && adjacency_has_same_circuits(all.at[i], adjacency); i++)
            levels |= LEVEL_BIT(all.at[i].from->area_instance->level);
        /* A LAN has an adjacency for each level (RFC 9130, "usage"). */
        if (levels == ALL_LEVELS && lsp_designated_end(adjacency.from->link)) {
            write_adjacency(state, &labels, adjacency, LEVEL_BIT(LEVEL_1));
            levels = LEVEL_BIT(LEVEL_2);
        }
        write_adjacency(state, &labels, adjacency, levels);
    }
    yang_close_to(writer, outside);
    vec_free(&all);
    vec_free(&labels);
}

static void write_instance(struct state *state, const struct instance *instance)
{
    static const char *const types[] = {"isis", "ospfv2", "ospfv3"};
    struct yang_writer *writer = &state->writer;
    bool is_isis = instance->protocol == PROTOCOL_ISIS;
    yang_entry(writer, "control-plane-protocol");
    yang_identity(writer, (struct yang_name){.name = "type"},
                  is_isis ? ISIS_MODULE : IETF_MODULE("ietf-ospf", "ospf"),
                  types[instance->protocol]);
    yang_text(writer, "name", instance->name);
    if (is_isis) {
        yang_open(writer, (struct yang_name){ISIS_MODULE, "isis", false});
        yang_text(writer, "system-id", instance->id);
        for (size_t i = 0; i < instance->area_addresses.count; i++)
            if (i == 0 ||
                !text_equal(instance->area_addresses.at[i], instance->area_addresses.at[i - 1]))
                yang_value(writer, (struct yang_name){NULL, "area-address", true}, YANG_TEXT,
                           instance->area_addresses.at[i]);
        write_adjacencies(state, instance);
        if (state->has_database && instance->enabled)
            state_write_database(state, instance);
        yang_close(writer);
    }
    yang_close(writer);
}

static void write_protocols(struct state *state, const struct router *router)
{
    yang_container(&state->writer, "control-plane-protocols");
    for (size_t i = 0; i < router->instances.count; i++)
        write_instance(state, &router->instances.at[i]);
    if (router_is_sr_only(router) || router_is_unplaced(router)) {
        yang_entry(&state->writer, "control-plane-protocol");
        yang_identity(&state->writer, (struct yang_name){.name = "type"}, ROUTING_MODULE, "direct");
        yang_text(&state->writer, "name", STAND_IN_PROTOCOL);
        yang_close(&state->writer);
    }
    yang_close(&state->writer);
}

static void write_label_blocks(struct state *state, const struct router *router)
{
    struct yang_writer *writer = &state->writer;
    state->usage.claims = state->lsdb->claims;
    usage_compute(&state->usage, router);
    for (size_t i = 0; i < state->usage.ranges.count; i++) {
        const struct range_usage *range = &state->usage.ranges.at[i];
        uint64_t size = MIN(interval_size(range->labels), UINT32_MAX);
        yang_entry(writer, "label-blocks");
        yang_number(writer, "lower-bound", range->labels.first);
        yang_number(writer, "upper-bound", range->labels.last);
        yang_number(writer, "size", size);
        yang_number(writer, "free", size - range->used);
        yang_number(writer, "used", range->used);
        yang_text(writer, "scope", range->is_local ? "local" : "global");
        yang_close(writer);
    }
}

void state_begin(struct state *state)
{
    yang_begin(&state->writer, state->encoding, &state->text);
    state->writer.sink = state->sink;
}

void state_write(struct state *state, const struct router *router, struct sink sink)
{
    struct yang_writer *writer = &state->writer;
    lfib_compute(&state->lfib, state->lsdb, router);
    state->sink = sink;
    state_begin(state);
    write_interfaces(writer, router);
    yang_open(writer, (struct yang_name){ROUTING_MODULE, "routing", false});
    write_protocols(state, router);
    yang_open(writer, (struct yang_name){IETF_MODULE("ietf-segment-routing", "sr"),
                                         "segment-routing", false});
    yang_open(writer, (struct yang_name){SR_MPLS_MODULE, "sr-mpls", false});
    write_label_blocks(state, router);
    state_write_sid_db(state, router);
    yang_end(writer);
}

void state_free(struct state *state)
{
    buffer_free(&state->text);
    lfib_free(&state->lfib);
    usage_free(&state->usage);
    vec_free(&state->clashes);
    arena_free(&state->arena);
}
