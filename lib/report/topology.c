#include "report/topology.h"

const char *const topology_columns[] = {"router",   "interface", "neighbor", "neighbor_interface",
                                        "protocol", "instance",  "scope",    "metric",
                                        "subnet",   "srlg",      "status",   NULL};

struct row {
    const struct subnet *subnet;
    const struct circuit *near, *far; /* `far` may be NULL */
    const struct link_end *end;       /* NULL if there is no adjacency */
};

typedef VEC(struct row) row_vec;

const struct circuit *subnet_missed_neighbor(const struct subnet *subnet,
                                             const struct circuit *circuit)
{
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *other = subnet->circuits.at[i];
        if (other->instance->router != circuit->instance->router &&
            subnet_pairs(subnet, circuit, other))
            return other;
    }
    return NULL;
}

static void list_link(const struct link *link, const bool *is_shown, row_vec *rows)
{
    for (size_t i = 0; i < link->ends.count; i++) {
        const struct link_end *end = &link->ends.at[i];
        const struct router *router = end->circuit->instance->router;
        for (size_t j = 0; is_shown[router->number] && j < link->ends.count; j++)
            if (link->ends.at[j].circuit->instance->router != router)
                vec_push(rows,
                         (struct row){link->subnet, end->circuit, link->ends.at[j].circuit, end});
    }
}

static void list_subnet(const struct subnet *subnet, const bool *is_shown, row_vec *rows)
{
    for (size_t i = 0; i < subnet->links.count; i++)
        list_link(&subnet->links.at[i], is_shown, rows);
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i];
        if (is_shown[circuit->instance->router->number] && circuit_is_active(circuit) &&
            !subnet_links_circuit(subnet, circuit))
            vec_push(rows,
                     (struct row){subnet, circuit, subnet_missed_neighbor(subnet, circuit), NULL});
    }
}

static int by_ends(const void *left, const void *right)
{
    const struct row *a = left, *b = right;
    int order = circuit_compare(a->near, b->near);
    if (!order)
        order = a->far && b->far ? circuit_compare(a->far, b->far) : ORDER(!a->far, !b->far);
    return order || !a->end || !b->end ? order
                                       : ORDER(a->end->area_instance, b->end->area_instance);
}

static const char *status_of(const struct row *row)
{
    if (row->end)
        return link_end_metric(row->end) == METRIC_UNUSABLE ? "max-metric" : "up";
    return !row->far                     ? "no-neighbor"
           : circuit_is_active(row->far) ? "mismatch"
                                         : "passive-neighbor";
}

static void add_row(const struct row *row, struct rows *rows)
{
    const struct circuit *near = row->near, *far = row->far;
    const struct declared_link *declared = row->subnet->declared;
    const struct prefix *address = interface_address(near->interface, FAMILY_IPV4);
    address = address ? address : interface_address(near->interface, FAMILY_IPV6);
    address = address ? address : near->interface->subnet;
    struct buffer srlgs = {0};
    for (size_t i = 0; i < row->subnet->srlgs.count; i++)
        buffer_printf(&srlgs, "%s%u", i ? "," : "", row->subnet->srlgs.at[i]);
    rows_add_text(rows, near->instance->router->name);
    rows_add_text(rows, near->interface->name);
    rows_add_text(rows, far ? far->instance->router->name : NULL);
    rows_add_text(rows, far ? far->interface->name : NULL);
    rows_add_text(rows, protocol_name(near->instance->protocol));
    rows_add_text(rows, near->instance->name);
    rows_add_text(rows, row->end ? area_instance_text(row->end->area_instance).text : NULL);
    rows_add_number_if(rows, row->end,
                       row->end ? MIN(link_end_metric(row->end), ISIS_MAX_METRIC) : 0);
    rows_add_text(rows, address && (!declared || declared->is_named)
                            ? prefix_text(prefix_network(*address)).text
                            : NULL);
    rows_add_text(rows, srlgs.at);
    rows_add_text(rows, status_of(row));
    buffer_free(&srlgs);
}

void topology_add_rows(const struct topology *topology, const bool *is_shown, struct rows *rows)
{
    row_vec all = {0};
    for (size_t i = 0; i < topology->subnets.count; i++)
        list_subnet(&topology->subnets.at[i], is_shown, &all);
    vec_sort(&all, by_ends);
    for (size_t i = 0; i < all.count; i++)
        add_row(&all.at[i], rows);
    vec_free(&all);
}
