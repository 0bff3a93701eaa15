#include "report/sids.h"

#include "model/platform.h"
#include "model/sr_policy.h"

const char *const sid_columns[] = {"router", "prefix",   "algorithm",  "index", "range", "label",
                                   "type",   "last_hop", "advertised", "file",  "line",  NULL};

static void add_row(const struct inventory_row *row, struct rows *rows)
{
    static const char *const last_hops[] = {"php", "no-php", "explicit-null"};
    const struct claim *claim = &row->sid->claim;
    const struct prefix_sid *sid = claim->sid;
    rows_add_text(rows, claim->router->name);
    rows_add_text(rows, sid                  ? prefix_text(sid->prefix).text
                        : claim->binding_sid ? claim->binding_sid->policy->name
                                             : claim->circuit->interface->name);
    rows_add_number_if(rows, sid, claim->algorithm);
    rows_add_number_if(rows, row->has_index, row->index);
    rows_add_number(rows, sid ? sid->range : 1);
    rows_add_number_if(rows, row->has_label, row->label);
    rows_add_text(rows, row->type);
    rows_add_text(rows, claim->kind == CLAIM_PREFIX && !row->sid->is_local
                            ? last_hops[router_last_hop(claim->router, sid)]
                            : NULL);
    rows_add_text(rows, row->is_advertised ? "yes" : "no");
    rows_add_text(rows, router_file(claim->router, claim->place));
    rows_add_number(rows, claim->place.line);
}

void sids_add_rows(const struct inventory *inventory, struct rows *rows)
{
    for (size_t i = 0; i < inventory->rows.count; i++)
        add_row(&inventory->rows.at[i], rows);
}
