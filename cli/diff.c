#include "lfib/diff.h"
#include "base/escape.h"
#include "base/text.h"
#include "report/row_order.h"
#include "streaming.h"
#include "terminal.h"

enum change_kind { ADDED, REMOVED, CHANGED, CHANGE_KINDS };

struct pair {
    const char *name;
    const struct router *before, *after; /* either may be NULL */
    size_t counts[CHANGE_KINDS], relabelled;
};

struct differ {
    struct workspace *before, *after;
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
    enum change_kind kind = !old ? ADDED : !new ? REMOVED : CHANGED;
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
        lfib_compute(&worker->before, &differ->before->snapshot.lsdb, pair->before);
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

static enum status compare(struct workspace *before, struct workspace *after)
{
    static const char *const columns[] = {
        "router",    "change",         "type",           "fec", "algorithm", "old_label",
        "new_label", "old_forwarding", "new_forwarding", NULL};
    struct differ differ = {before, after, .workers = xcalloc(after->jobs, sizeof *differ.workers)};
    size_t differing = 0;
    workspace_prepare_selected(before);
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

static enum status run(const struct arguments *arguments)
{
    const string_array *operands = &arguments->operands;
    bool is_revision = operands->count && text_starts_with(operands->at[0], "git:");
    if (operands->count != 2 && !(operands->count == 1 && is_revision))
        return usage_error(arguments, "diff takes two networks, OLD and NEW");
    struct workspace before = {0}, after = {.arguments = arguments};
    const char *path = operands->count == 2 ? operands->at[1] : ".";
    enum status status = workspace_open_paths(&after, (string_array){&path, 1});
    status = status ? status : workspace_open_base(&before, &after, operands->at[0]);
    status = status ? status : workspace_check_selection(&after, &before);
    status = status ? status : workspace_admit(&before, ERRORS_ARE_MENTIONED);
    status = status ? status : workspace_admit(&after, ERRORS_ARE_MENTIONED);
    status = status ? status : workspace_simulate(&before);
    status = status ? status : workspace_simulate(&after);
    status = status ? status : compare(&before, &after);
    workspace_close(&before);
    workspace_close(&after);
    return status;
}

const struct command diff_command = {
    .name = "diff",
    .operands = "OLD NEW",
    .summary = "show how a change alters the label tables",
    .description =
        "Lists the label entries that are added, removed or changed between two states of a "
        "network, says which "
        "routers are affected, and warns when a label block moves. OLD may be git:REV, for NEW's "
        "path in that "
        "revision; NEW then defaults to the current directory. Exits 1 if the tables differ.",
    .example = "srkit diff git:HEAD configs/",
    .options = (const struct option_spec *const[]){&table_format_option, &router_option, NULL},
    .reads_network = true,
    .run = run,
};
