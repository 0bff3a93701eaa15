#include "report/policies.h"

#include "forward/policy_walk.h"
#include "report/row_order.h"

const char *const policy_columns[] = {"router",      "name",       "color",   "endpoint",
                                      "binding_sid", "preference", "list",    "weight",
                                      "status",      "stack",      "problem", NULL};

static void add_row(const struct router *headend, const struct sr_policy *policy,
                    const struct policy_path *path, const char *problem, struct rows *rows)
{
    const struct candidate_path *candidate = path->candidate;
    const struct binding_sid *sid = candidate ? candidate->binding_sid : policy->binding_sid;
    struct buffer stack = {0};
    if (path->stack.depth)
        stack_write(&path->stack, &stack);
    rows_add_text(rows, headend->name);
    rows_add_text(rows, policy->name);
    rows_add_number_if(rows, policy->has_color, policy->color);
    rows_add_text(rows, policy->has_endpoint ? prefix_address_text(policy->endpoint).text : NULL);
    rows_add_number_if(rows, sid, sid ? sid->label : 0);
    rows_add_number_if(rows, candidate, candidate ? candidate->preference : 0);
    rows_add_text(rows, path->list ? path->list->name : NULL);
    rows_add_number_if(rows, path->list, path->list ? path->list->weight : 0);
    rows_add_text(rows, path_status_name(path->status));
    rows_add_text(rows, stack.at);
    rows_add_text(rows, problem);
    buffer_free(&stack);
}

void policies_add_rows(struct tables *tables, const struct router *headend, struct rows *rows)
{
    struct arena arena = {0};
    for (size_t i = 0; i < router_policy_count(headend); i++) {
        const struct sr_policy *policy = &headend->sr_policies->policies.at[i];
        const struct policy_state *state = tables_policy_state(tables, headend, policy);
        for (size_t j = 0; state && j < state->paths.count; j++) {
            const struct policy_path *path = &state->paths.at[j];
            add_row(headend, policy, path,
                    path_is_valid(path) ? policy_walk(tables, headend, policy, path, &arena).problem
                                        : path->problem,
                    rows);
        }
        tables_trim(tables);
    }
    rows_sort_naturally(rows, &(struct row_order){.by = {"name"}});
    arena_free(&arena);
}
