#include "report/topology.h"

const char *const topology_columns[] = {"router",   "interface", "neighbor", "neighbor_interface",
                                        "protocol", "instance",  "scope",    "metric",
                                        "subnet",   "srlg",      "status",   NULL};

struct row {
    const struct near_end *near;
    const struct circuit *far; /* or NULL */
};

typedef VEC(struct row) row_vec;

/* The cells that a near end's rows share. */
struct shared_cells {
    const struct near_end *near;
    struct scope_text scope;
    struct buffer subnet, srlgs;
};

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

static void list_link(const struct link *link, const bool *is_shown, near_end_vec *ends)
{
    const struct router *first = NULL, *second = NULL;
    for (const struct link_end *end = link->ends.at; end < vec_end(&link->ends); end++) {
        const struct router *router = end->circuit->instance->router;
        if (!is_shown[router->number])
            continue;
        first = first ? first : router;
        second = second || router == first ? second : router;
        vec_push(ends, (struct near_end){link->subnet, end->circuit, end,
                                         router == first || router == second});
    }
}

static void list_subnet(const struct subnet *subnet, const bool *is_shown, near_end_vec *ends)
{
    for (size_t i = 0; i < subnet->links.count; i++)
        list_link(&subnet->links.at[i], is_shown, ends);
    for (size_t i = 0; i < subnet->circuits.count; i++) {
        const struct circuit *circuit = subnet->circuits.at[i];
        if (is_shown[circuit->instance->router->number] && circuit_is_active(circuit) &&
            !subnet_links_circuit(subnet, circuit))
            vec_push(ends, (struct near_end){subnet, .circuit = circuit});
    }
}

static int by_router(const void *left, const void *right)
{
    const struct near_end *a = left, *b = right;
    return ORDER(a->circuit->instance->router, b->circuit->instance->router);
}

near_end_vec topology_list_near_ends(const struct topology *topology, const bool *is_shown)
{
    near_end_vec ends = {0};
    for (size_t i = 0; i < topology->subnets.count; i++)
        list_subnet(&topology->subnets.at[i], is_shown, &ends);
    vec_sort(&ends, by_router);
    return ends;
}

static void list_rows(const struct near_end *near, size_t most, row_vec *rows)
{
    const struct link *link = near->end ? near->end->link : NULL;
    if (!link)
        vec_push(rows, (struct row){near, subnet_missed_neighbor(near->subnet, near->circuit)});
    for (size_t i = 0; link && i < link->ends.count && rows->count < most; i++)
        if (link->ends.at[i].circuit->instance->router != near->circuit->instance->router)
            vec_push(rows, (struct row){near, link->ends.at[i].circuit});
}

static int by_ends(const void *left, const void *right)
{
    const struct row *a = left, *b = right;
    const struct link_end *end = a->near->end, *other = b->near->end;
    int order = circuit_compare(a->near->circuit, b->near->circuit);
    if (!order)
        order = a->far && b->far ? circuit_compare(a->far, b->far) : ORDER(!a->far, !b->far);
    return order || !end || !other ? order : ORDER(end->area_instance, other->area_instance);
}

static const char *status_of(const struct row *row)
{
    if (row->near->end)
        return link_end_metric(row->near->end) == METRIC_UNUSABLE ? "max-metric" : "up";
    return !row->far                     ? "no-neighbor"
           : circuit_is_active(row->far) ? "mismatch"
                                         : "passive-neighbor";
}

static void fill_shared_cells(struct shared_cells *cells, const struct near_end *near)
{
    const struct interface *interface = near->circuit->interface;
    const struct declared_link *declared = near->subnet->declared;
    const struct prefix *address = interface_address(interface, FAMILY_IPV4);
    address = address ? address : interface_address(interface, FAMILY_IPV6);
    address = address ? address : interface->subnet;
    cells->near = near;
    if (near->end)
        cells->scope = area_instance_text(near->end->area_instance);
    buffer_truncate(&cells->subnet, 0);
    if (address && (!declared || declared->is_named))
        buffer_add_text(&cells->subnet, prefix_text(prefix_network(*address)).text);
    buffer_truncate(&cells->srlgs, 0);
    for (size_t i = 0; i < near->subnet->srlgs.count; i++)
        buffer_printf(&cells->srlgs, "%s%u", i ? "," : "", near->subnet->srlgs.at[i]);
}

static void add_row(const struct row *row, const struct shared_cells *cells, struct rows *rows)
{
    const struct circuit *near = row->near->circuit, *far = row->far;
    const struct link_end *end = row->near->end;
    rows_add_text(rows, near->instance->router->name);
    rows_add_text(rows, near->interface->name);
    rows_add_text(rows, far ? far->instance->router->name : NULL);
    rows_add_text(rows, far ? far->interface->name : NULL);
    rows_add_text(rows, protocol_name(near->instance->protocol));
    rows_add_text(rows, near->instance->name);
    rows_add_text(rows, end ? cells->scope.text : NULL);
    rows_add_number_if(rows, end, end ? MIN(link_end_metric(end), ISIS_MAX_METRIC) : 0);
    rows_add_text(rows, cells->subnet.length ? cells->subnet.at : NULL);
    rows_add_text(rows, cells->srlgs.length ? cells->srlgs.at : NULL);
    rows_add_text(rows, status_of(row));
}

/* Frees `list`. */
static void add_rows(row_vec *list, struct rows *rows)
{
    struct shared_cells cells = {0};
    for (size_t i = 0; i < list->count; i++) {
        if (i == 0 || list->at[i].near != cells.near)
            fill_shared_cells(&cells, list->at[i].near);
        add_row(&list->at[i], &cells, rows);
    }
    buffer_free(&cells.subnet);
    buffer_free(&cells.srlgs);
    vec_free(list);
}

/* Every cell of an adjacency comes from one of its ends, so each end need be seen only once. */
void topology_make_room(const near_end_vec *ends, struct table *table)
{
    struct rows rows = {.table = table};
    for (size_t i = 0; table->format == TABLE_TEXT && i < ends->count; i++) {
        row_vec list = {0};
        list_rows(&ends->at[i], ends->at[i].shows_far_ends ? SIZE_MAX : 1, &list);
        add_rows(&list, &rows);
        table_make_room(table, &rows);
    }
    rows_free(&rows);
}

void topology_add_rows(const near_end_vec *ends, const struct router *router, struct rows *rows)
{
    struct near_end key = {.circuit =
                               &(struct circuit){.instance = &(struct instance){.router = router}}};
    row_vec list = {0};
    for (size_t i = vec_lower_bound(ends, &key, by_router);
         i < ends->count && by_router(&ends->at[i], &key) == 0; i++)
        list_rows(&ends->at[i], SIZE_MAX, &list);
    vec_sort(&list, by_ends);
    add_rows(&list, rows);
}
