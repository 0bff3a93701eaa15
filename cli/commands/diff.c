#include "lfib/diff.h"
#include "base/escape.h"
#include "base/text.h"
#include "cli/streaming.h"
#include "cli/terminal.h"
#include "report/row_order.h"
#include "topology/failures.h"

enum row_change { ADDED, REMOVED, CHANGED, ROW_CHANGE_COUNT };

struct pair {
    const char *name;
    const struct router *before, *after; /* either may be NULL */
    size_t counts[ROW_CHANGE_COUNT], relabelled;
};

struct differ {
    struct workspace *before, *after;
    const struct lsdb *lsdb_before; /* the intact one, if both workspaces are the same */
    VEC(struct pair) pairs;
    struct diff_worker {
        struct lfib before, after;
        struct table_diff diff;
    } * workers;
};

static int by_natural_name(const void *left, const void *right)
{
    const struct pair *a = left, *b = right;
    return strverscmp(a->name, b->name);
}

static void pair_routers(struct differ *differ)
{
    const struct router **old = differ->before->selected.at, **new = differ->after->selected.at;
    size_t old_count = differ->before->selected.count, new_count = differ->after->selected.count;
    for (size_t i = 0, j = 0; i < old_count || j < new_count;) {
        int order = i == old_count ? 1 : j == new_count ? -1 : strcmp(old[i]->name, new[j]->name);
        vec_push(&differ->pairs,
                 (struct pair){order <= 0 ? old[i]->name : new[j]->name, order <= 0 ? old[i] : NULL,
                               .after = order >= 0 ? new[j] : NULL});
        i += order <= 0;
        j += order >= 0;
    }
    if (table_format_of(differ->after->arguments) == TABLE_TEXT)
        vec_sort(&differ->pairs, by_natural_name);
}

static void add_change(struct pair *pair, const struct entry_change *change, struct rows *rows)
{
    static const char *const names[] = {"added", "removed", "changed"};
    const struct label_entry *old = change->before.entry, *new = change->after.entry,
                             *entry = new ? new : old;
    enum row_change kind = !old ? ADDED : !new ? REMOVED : CHANGED;
    if (!entry)
        return;
    pair->counts[kind]++;
    pair->relabelled += old && new && old->label != new->label;
    rows_add_text(rows, pair->name);
    rows_add_text(rows, names[kind]);
    rows_add_text(rows, entry_type_name(entry->type));
    rows_add_text(rows, entry->fec);
    rows_add_number_if(rows, entry_is_for_prefix(entry), entry->algorithm);
    rows_add_number_if(rows, old, old ? old->label : 0);
    rows_add_number_if(rows, new, new ? new->label : 0);
    rows_add_text(rows, change->before.forwarding);
    rows_add_text(rows, change->after.forwarding);
}

static void add_rows(void *context, size_t worker_number, size_t task, struct rows *rows)
{
    struct differ *differ = context;
    struct diff_worker *worker = &differ->workers[worker_number];
    struct pair *pair = &differ->pairs.at[task];
    if (pair->before)
        lfib_compute(&worker->before, differ->lsdb_before, pair->before);
    if (pair->after)
        lfib_compute(&worker->after, &differ->after->snapshot.lsdb, pair->after);
    table_diff_compute(&worker->diff, pair->before ? &worker->before : NULL,
                       pair->after ? &worker->after : NULL);
    for (size_t i = 0; i < worker->diff.changes.count; i++)
        add_change(pair, &worker->diff.changes.at[i], rows);
    rows_sort_naturally(rows, &(struct row_order){.by = {"fec"}, .within = {"type"}});
}

static bool differs(const struct pair *pair)
{
    return pair->counts[ADDED] || pair->counts[REMOVED] || pair->counts[CHANGED];
}

static void print_summary(const struct differ *differ, size_t differing)
{
    struct buffer text = {0};
    for (size_t i = 0; i < differ->pairs.count; i++) {
        const struct pair *pair = &differ->pairs.at[i];
        if (!differs(pair))
            continue;
        escape_terminal(&text, pair->name);
        buffer_printf(&text, "%s: %zu added, %zu removed, %zu changed",
                      !pair->before  ? " (new)"
                      : !pair->after ? " (gone)"
                                     : "",
                      pair->counts[ADDED], pair->counts[REMOVED], pair->counts[CHANGED]);
        if (pair->relabelled)
            buffer_printf(&text, " (%zu with a new incoming label)", pair->relabelled);
        buffer_add_char(&text, '\n');
    }
    printf("\n%sLabels change on %zu of %zu router%s\n", buffer_text(&text), differing,
           differ->pairs.count, text_plural(differ->pairs.count));
    buffer_free(&text);
}

static void warn_of_moves(const struct differ *differ)
{
    struct arena *arena = &differ->after->arena;
    block_move_vec moves = {0};
    for (size_t i = 0, told = 0; i < differ->pairs.count; i++) {
        const struct pair *pair = &differ->pairs.at[i];
        if (pair->before && pair->after)
            router_find_block_moves(pair->before, pair->after, arena, &moves);
        for (; told < moves.count; told++)
            complain("warning: on %s the %s moves from %s to %s; that disturbs traffic, and may "
                     "need a reload",
                     pair->name, moves.at[told].name, block_text(moves.at[told].before, arena),
                     block_text(moves.at[told].after, arena));
    }
    vec_free(&moves);
}

static void warn_of_ldp_losses(const struct differ *differ)
{
    adjacency_vec losses = {0};
    for (size_t i = 0; i < differ->pairs.count; i++)
        if (differ->pairs.at[i].before && differ->pairs.at[i].after)
            router_find_ldp_losses(differ->pairs.at[i].before, differ->pairs.at[i].after,
                                   &differ->after->snapshot.topology, &losses);
    for (size_t i = 0; i < losses.count; i++) {
        const struct link_end *own = losses.at[i].from;
        const struct link_end *without_sr = own->area_instance->runs_sr ? losses.at[i].to : own;
        complain("warning: LDP goes from %s of %s, but %s does not run SR; 'srkit check --base' "
                 "tells which paths break",
                 own->circuit->interface->name, own->circuit->instance->router->name,
                 without_sr->circuit->instance->router->name);
    }
    vec_free(&losses);
}

static enum status compare(struct workspace *before, struct lsdb *lsdb_before,
                           struct workspace *after)
{
    static const char *const columns[] = {
        "router",    "change",         "type",           "fec", "algorithm", "old_label",
        "new_label", "old_forwarding", "new_forwarding", NULL};
    struct differ differ = {before, after, lsdb_before,
                            .workers = xcalloc(after->jobs, sizeof *differ.workers)};
    size_t differing = 0;
    for (size_t i = 0; i < before->selected.count; i++)
        lsdb_prepare(lsdb_before, before->selected.at[i]);
    workspace_prepare_selected(after);
    pair_routers(&differ);
    stream_tasks(after, columns, differ.pairs.count, add_rows, &differ);
    for (size_t i = 0; i < differ.pairs.count; i++)
        differing += differs(&differ.pairs.at[i]);
    if (table_format_of(after->arguments) == TABLE_TEXT)
        print_summary(&differ, differing);
    warn_of_moves(&differ);
    warn_of_ldp_losses(&differ);
    for (size_t i = 0; i < after->jobs; i++) {
        lfib_free(&differ.workers[i].before);
        lfib_free(&differ.workers[i].after);
        table_diff_free(&differ.workers[i].diff);
    }
    free(differ.workers);
    vec_free(&differ.pairs);
    return differing ? STATUS_NO : STATUS_DONE;
}

static bool is_revision(const char *operand)
{
    return text_starts_with(operand, "git:");
}

struct states {
    const char *before, *after; /* a path or a revision */
    const char *path;           /* of the second, also within a revision */
};

static bool read_operands(const struct arguments *arguments, struct states *states)
{
    const char *const *operands = arguments->operands.at;
    size_t count = arguments->operands.count;
    if (count >= 2 && is_revision(operands[1])) {
        *states = (struct states){operands[0], operands[1], count > 2 ? operands[2] : "."};
        if (!is_revision(operands[0]) && count == 2)
            states->path = operands[0];
        return count <= 3;
    }
    if (count == 1 && is_revision(operands[0])) {
        *states = (struct states){operands[0], ".", "."};
        return true;
    }
    const char *last = count ? operands[count - 1] : ".";
    *states = (struct states){count ? operands[0] : last, last, last};
    return count == 2 || (count < 2 && argument_is_given(arguments, &fail_option));
}

static enum status open_after(struct workspace *after, struct states states)
{
    struct snapshot *snapshot = &after->snapshot;
    if (is_revision(states.after))
        snapshot->checkout = (struct checkout){states.after + strlen("git:"), false,
                                               &snapshot->arena, .warnings = &snapshot->warnings};
    enum status status = workspace_open_paths(after, (string_array){&states.path, 1});
    checkout_close(&snapshot->checkout);
    return status;
}

/* A change may add or remove the very thing that fails, so one state need not have it. */
static enum status simulate_both(struct workspace *before, struct workspace *after)
{
    string_array names = argument_list(after->arguments, &fail_option, &after->arena);
    failure_vec old = {0}, new = {0};
    struct error error;
    bool is_read = true;
    for (size_t i = 0; is_read && i < names.count; i++) {
        is_read = failure_name_read(&before->snapshot.topology, names.at[i], &old, &error);
        is_read |= failure_name_read(&after->snapshot.topology, names.at[i], &new, &error);
    }
    if (is_read) {
        snapshot_simulate(&before->snapshot, (failure_array){old.at, old.count});
        snapshot_simulate(&after->snapshot, (failure_array){new.at, new.count});
    }
    vec_free(&old);
    vec_free(&new);
    return is_read ? STATUS_DONE : trouble(&error);
}

static enum status compare_states(struct workspace *after, const char *where)
{
    struct workspace before = {0};
    enum status status = workspace_open_base(&before, after, where);
    status = status ? status : workspace_check_selection(after, &before);
    status = status ? status : workspace_admit(&before, ERRORS_ARE_MENTIONED);
    status = status ? status : workspace_admit(after, ERRORS_ARE_MENTIONED);
    status = status ? status : simulate_both(&before, after);
    status = status ? status : compare(&before, &before.snapshot.lsdb, after);
    workspace_close(&before);
    return status;
}

/* The network is read once, as standard input can be. */
static enum status compare_with_intact(struct workspace *workspace)
{
    struct topology topology;
    struct claims claims;
    struct lsdb intact;
    enum status status = workspace_check_selection(workspace, NULL);
    status = status ? status : workspace_admit(workspace, ERRORS_ARE_MENTIONED);
    status = status ? status : workspace_simulate(workspace);
    if (status != STATUS_DONE)
        return status;
    topology_build(&topology, &workspace->snapshot.network, (failure_array){0},
                   workspace->snapshot.options.jobs);
    claims_build(&claims, &topology);
    lsdb_build(&intact, &claims, (prefix_array){0});
    status = compare(workspace, &intact, workspace);
    lsdb_free(&intact);
    claims_free(&claims);
    topology_free(&topology);
    return status;
}

static enum status run(const struct arguments *arguments)
{
    struct states states;
    for (size_t i = 0; i < MIN(arguments->operands.count, 2); i++)
        if (suggest_revision(arguments->operands.at[i], *vec_last(&arguments->operands)))
            return STATUS_TROUBLE;
    if (!read_operands(arguments, &states))
        return usage_error(arguments, "diff takes two networks, OLD and NEW, or one with --fail");
    struct workspace after = {.arguments = arguments};
    bool is_one_state =
        argument_is_given(arguments, &fail_option) && text_equal(states.before, states.after);
    enum status status = open_after(&after, states);
    if (status == STATUS_DONE)
        status = is_one_state ? compare_with_intact(&after) : compare_states(&after, states.before);
    workspace_close(&after);
    return status;
}

const struct command diff_command = {
    .name = "diff",
    .operands = "OLD NEW",
    .summary = "show how a change or a failure alters the label tables",
    .description =
        "Lists the label entries that are added, removed or changed between two states of a "
        "network, says which routers are affected, and warns when a label block moves. OLD may be "
        "git:REV, for NEW's path in that revision; NEW then defaults to the current directory. If "
        "NEW is git:REV too, a third operand may give the path. With --fail and one network, it "
        "shows what the failure changes; with two, it compares them under the failure. Exits 1 if "
        "the tables differ.",
    .example = "srkit diff git:HEAD configs/\nsrkit diff git:v1 git:v2 configs/\n"
               "srkit diff --fail p1:p2 configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option,
                                                   &fail_option, NULL},
    .reads_network = true,
    .run = run,
};
