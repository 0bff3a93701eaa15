/* IS reachability, with adjacency SIDs (RFC 8667, 2.2). */
#include "base/text.h"
#include "state/lsp.h"

#include <stdio.h>

/* One link to a neighbour, which is a router or a pseudonode. */
struct reach {
    struct system_id neighbor;
    const struct link_end *end; /* NULL in a pseudonode's LSP */
    size_t position;
};

typedef VEC(struct reach) reach_vec;

struct system_id lsp_node_id(const struct instance *instance, unsigned pseudonode)
{
    struct system_id id;
    snprintf(id.text, sizeof id.text, "%.14s.%02u", state_system_id(instance).text,
             pseudonode % 100);
    return id;
}

/* A real election goes by priority and MAC address. Nothing in SR depends on who wins. */
const struct link_end *lsp_designated_end(const struct link *link)
{
    const struct link_end *last = vec_last(&link->ends);
    return last->circuit->type == CIRCUIT_BROADCAST || link->ends.count > 2 ? last : NULL;
}

struct system_id lsp_pseudonode_id(const struct link_end *designated)
{
    const struct area_instance *area_instance = designated->area_instance;
    unsigned number = 1;
    for (size_t i = 0; area_instance->ends.at[i] != designated; i++)
        number += lsp_designated_end(area_instance->ends.at[i]->link) == area_instance->ends.at[i];
    return lsp_node_id(area_instance->instance,
                       MIN(number, 99)); /* the model allows two decimal digits */
}

static void write_sid(struct yang_writer *writer, const struct adjacency_label *label,
                      enum mt_id mt_id, bool is_lan)
{
    const struct adjacency_sid *configured = label->configured;
    bool is_label = !configured || configured->absolute;
    struct lsp_flag flags[] = {{"f-flag", mt_id == MT_IPV6 || state_link_is_ipv6(label->circuit)},
                               {"b-flag", label->is_protected},
                               {"vi-flag", is_label},
                               {"lg-flag", is_label},
                               {"s-flag", label->is_set},
                               {"pe-flag", configured != NULL}};
    yang_entry(writer, "adj-sid-sub-tlv");
    lsp_write_flags(writer, "adj-sid-flags", flags, COUNT_OF(flags));
    yang_number(writer, "weight", configured ? configured->weight : 0);
    if (is_lan)
        yang_text(writer, "neighbor-id",
                  state_system_id(label->adjacency.to->area_instance->instance).text);
    yang_number(writer, is_label ? "label-value" : "index-value",
                is_label ? label->label : configured->value);
    yang_close(writer);
}

static void write_sids(struct yang_writer *writer, const struct link_end *end, enum mt_id mt_id,
                       const struct adjacency_labels *labels)
{
    size_t outside = yang_depth(writer);
    for (size_t i = 0; i < labels->list.count; i++) {
        const struct adjacency_label *label = &labels->list.at[i];
        if (label->circuit != end->circuit || !label->adjacency.to ||
            !link_has_circuit(end->link, label->adjacency.to->circuit))
            continue;
        if (yang_depth(writer) == outside)
            yang_open(writer, (struct yang_name){ISIS_SR_MODULE, "adj-sid-sub-tlvs", false});
        write_sid(writer, label, mt_id, lsp_designated_end(end->link) != NULL);
    }
    yang_close_to(writer, outside);
}

static int by_neighbor(const void *left, const void *right)
{
    const struct reach *a = left, *b = right;
    int order = strcmp(a->neighbor.text, b->neighbor.text);
    return order ? order : ORDER(a->position, b->position);
}

/* Parallel links are instances of one neighbour. Frees `reaches`. */
static void write_reaches(struct yang_writer *writer, reach_vec *reaches, enum mt_id mt_id,
                          const struct adjacency_labels *labels)
{
    size_t outside = yang_depth(writer);
    vec_sort(reaches, by_neighbor);
    if (reaches->count)
        yang_container(writer, mt_id == MT_IPV6 ? "mt-is-neighbor" : "extended-is-neighbor");
    for (size_t i = 0, id = 0; i < reaches->count; i++) {
        const struct reach *reach = &reaches->at[i];
        if (i == 0 || !text_equal(reach->neighbor.text, reach[-1].neighbor.text)) {
            yang_close_to(writer, outside + 1);
            yang_entry(writer, "neighbor");
            yang_text(writer, "neighbor-id", reach->neighbor.text);
            if (mt_id == MT_IPV6)
                yang_number(writer, "mt-id", MT_ID_IPV6);
            yang_container(writer, "instances");
            id = 0;
        }
        yang_entry(writer, "instance");
        yang_number(writer, "id", id++);
        yang_number(writer, "metric",
                    reach->end ? MIN(reach->end->metric[mt_id], ISIS_MAX_METRIC) : 0);
        if (reach->end && labels)
            write_sids(writer, reach->end, mt_id, labels);
        yang_close(writer);
    }
    yang_close_to(writer, outside);
    vec_free(reaches);
}

void lsp_write_neighbors(struct state *state, const struct area_instance *area_instance)
{
    struct adjacency_labels labels = {0};
    adjacency_labels_compute(&labels, state->lsdb->topology, area_instance->instance->router);
    for (enum mt_id mt_id = 0; mt_id < MT_COUNT; mt_id++) {
        reach_vec reaches = {0};
        for (size_t i = 0; i < area_instance->ends.count; i++) {
            const struct link_end *end = area_instance->ends.at[i],
                                  *designated = lsp_designated_end(end->link);
            const struct link_end *far = &end->link->ends.at[end == end->link->ends.at];
            if ((designated || far->in_mt[mt_id]) && end->in_mt[mt_id])
                vec_push(&reaches,
                         (struct reach){designated ? lsp_pseudonode_id(designated)
                                                   : lsp_node_id(far->area_instance->instance, 0),
                                        end, i});
        }
        write_reaches(&state->writer, &reaches, mt_id, &labels);
    }
    adjacency_labels_free(&labels);
}

void lsp_write_pseudonode_neighbors(struct yang_writer *writer, const struct link *link)
{
    reach_vec reaches = {0};
    for (size_t i = 0; i < link->ends.count; i++)
        vec_push(&reaches,
                 (struct reach){lsp_node_id(link->ends.at[i].area_instance->instance, 0), NULL, i});
    write_reaches(writer, &reaches, MT_STANDARD, NULL);
}
