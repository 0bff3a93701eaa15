/* What the script shows on demand: the routers, the links, the failures and the label tables. */
#include "report/coverage.h"
#include "report/html/markup.h"
#include "report/sids.h"

#include "model/sr_policy.h"

/* For all routers together, in equal shares; but each may have a few. */
enum { MOST_SIDS = 100000, FEWEST_SIDS_A_ROUTER = 10 };

static json_t *integer_if(bool has_value, uint64_t value)
{
    return has_value ? json_integer((json_int_t)value) : json_null();
}

static json_t *describe_sid(const struct inventory_row *row)
{
    const struct claim *claim = &row->sid->claim;
    const struct prefix_sid *sid = claim->sid;
    struct prefix_text prefix = sid ? prefix_text(sid->prefix) : (struct prefix_text){""};
    return json_pack("{ss so so so so sI sb sb}", "type", row->type, "name",
                     page_string(sid                  ? prefix.text
                                 : claim->binding_sid ? claim->binding_sid->policy->name
                                                      : claim->circuit->interface->name),
                     "algorithm", integer_if(sid, claim->algorithm), "index",
                     integer_if(row->has_index, row->index), "label",
                     integer_if(row->has_label, row->label), "range",
                     (json_int_t)(sid ? sid->range : 1), "local", row->sid->is_local, "advertised",
                     row->is_advertised);
}

static json_t *describe_sids(const struct page *page, const struct inventory *inventory)
{
    size_t most = MAX(MOST_SIDS / page->network->routers.count, FEWEST_SIDS_A_ROUTER);
    json_t *sids = json_array();
    for (size_t i = 0; i < MIN(inventory->rows.count, most); i++)
        json_append(sids, describe_sid(&inventory->rows.at[i]));
    return sids;
}

static json_t *describe_block(struct page *page, const struct block *block)
{
    return block->ranges.count ? json_sprintf("%s%s", block_text(block, &page->arena),
                                              block->is_default ? " (default)" : "")
                               : NULL;
}

static json_t *describe_coverage(const struct router_review *summary)
{
    const struct coverage *coverage = &summary->coverage;
    uint64_t backups = 0;
    for (size_t depth = 0; depth < COUNT_OF(coverage->depths); depth++)
        backups += coverage->depths[depth];
    return json_pack(
        "{ss sI sI sI sI sI sI si}", "share", coverage_text(coverage).text, "tiLfa",
        (json_int_t)summary->ti_lfa_count, "lfa", (json_int_t)(backups - summary->ti_lfa_count),
        "ecmp", (json_int_t)(coverage->repaired - backups), "disabled",
        (json_int_t)summary->disabled_count, "unprotected",
        (json_int_t)(coverage->unprotected - summary->disabled_count), "cutOff",
        (json_int_t)coverage->cut_off, "deepest", (int)coverage_depth_count(coverage) - 1);
}

/* Most routers have none of these, and a member that is NULL is left out. */
static json_t *flag(bool is_set)
{
    return is_set ? json_true() : NULL;
}

static json_t *count(size_t number)
{
    return number ? json_integer((json_int_t)number) : NULL;
}

static json_t *describe_router(struct page *page, const struct router *router,
                               struct inventory *inventory)
{
    const struct router_review *summary = &page->review->routers[router->number];
    const size_t *findings = page->blames[router->number].counts;
    inventory_list(inventory, router);
    return json_pack(
        "{so so ss* so* so* so* so* so* so* so* so* so sI so* so* so*}", "name",
        page_string(router->name), "file", page_string(router->origin.path), "platform",
        router->platform ? router->platform->title : NULL, "srgb",
        describe_block(page, router_main_srgb(router)), "srlb", describe_block(page, &router->srlb),
        "withoutSr", flag(!router_runs_sr(router) && !router->is_incomplete), "unread",
        flag(router->damaged), "fromDump", flag(router->origin.is_dump), "error",
        count(findings[SEVERITY_ERROR]), "warning", count(findings[SEVERITY_WARNING]), "note",
        count(findings[SEVERITY_NOTE]), "sids", describe_sids(page, inventory), "sidCount",
        (json_int_t)inventory->rows.count, "coverage",
        summary->table ? describe_coverage(summary) : NULL, "entryCount",
        count(summary->entry_count), "changeCount", count(change_total(&summary->changes)));
}

static json_t *describe_routers(struct page *page)
{
    json_t *routers = json_array();
    struct inventory inventory;
    inventory_init(&inventory, &page->review->now->claims);
    for (size_t i = 0; i < page->network->routers.count; i++)
        json_append(routers, describe_router(page, &page->network->routers.at[i], &inventory));
    inventory_free(&inventory);
    return routers;
}

/* In the order of the drawing. */
static json_t *describe_links(const struct graph *graph)
{
    json_t *links = json_array();
    for (const struct graph_edge *edge = graph->edges.at; edge < vec_end(&graph->edges); edge++)
        json_append(links, json_pack("[I I o o o]", (json_int_t)edge->from, (json_int_t)edge->to,
                                     page_string(edge->near->name),
                                     page_string(edge->far ? edge->far->name : NULL),
                                     page_string(edge->metrics)));
    return links;
}

static json_t *describe_indexes(const interval_set *set)
{
    json_t *runs = json_array();
    for (size_t i = 0; i < set->count; i++)
        json_append(runs,
                    json_pack("[I I]", (json_int_t)set->at[i].first, (json_int_t)set->at[i].last));
    return runs;
}

void page_add_data(struct page *page)
{
    const struct index_map *map = &page->indexes;
    json_t *data = json_pack(
        "{so so sO sb s{sI so so so}}", "routers", describe_routers(page), "links",
        describe_links(&page->graph), "failures", page->failures, "isDrawnWhole",
        page->graph.drawn_router_count == page->graph.router_count, "indexes", "smallestSrgb",
        (json_int_t)map->smallest_srgb, "used", describe_indexes(&map->used), "outOfRange",
        describe_indexes(&map->out_of_range), "clashing", describe_indexes(&map->clashing));
    char *json = json_dumps(data, JSON_COMPACT);
    if (!json)
        out_of_memory();
    page_add_json(page, "data", json);
    free(json);
    json_decref(data);
    page_add_json(page, "fecs",
                  arena_printf(&page->arena, "[%s]", buffer_text(&page->review->fecs.json)));
    for (size_t i = 0; i < page->network->routers.count; i++)
        if (page->review->routers[i].table)
            page_add_json(page, arena_printf(&page->arena, "table-%zu", i),
                          page->review->routers[i].table);
}
