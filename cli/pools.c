#include "cli/pools.h"

#include "base/text.h"
#include "cli/terminal.h"
#include "sid/configured.h"
#include "snapshot/admission.h"

const struct option_spec pool_option = {
    "pool", 0, "LO-HI", .help = "take indexes from this range, in place of the project's pools"};

bool pool_from_arguments(const struct arguments *arguments, struct interval *pool)
{
    const char *text = argument_text(arguments, &pool_option, NULL);
    if (!text || interval_parse(text, INDEX_COUNT - 1, pool))
        return true;
    usage_error(arguments, "--pool takes indexes as LO-HI, from 0 to %d, not '%s'", INDEX_COUNT - 1,
                text);
    return false;
}

/* An index that such a router uses would pass for free. */
static enum status refuse_unread(const struct workspace *workspace)
{
    struct findings reasons = {0};
    bool has_any = snapshot_list_unread(&workspace->snapshot, &reasons);
    workspace_show(workspace, &reasons);
    if (has_any)
        complain("stopped: %zu file%s may lack SIDs that a router has", reasons.list.count,
                 text_plural(reasons.list.count));
    findings_free(&reasons);
    return has_any ? STATUS_NO : STATUS_DONE;
}

/* The same, where the project has excused the fault, or it is the base's. */
static void mention_unread(const struct workspace *workspace)
{
    for (size_t i = 0; i < workspace->snapshot.network.routers.count; i++)
        if (workspace->snapshot.network.routers.at[i].damaged)
            complain("warning: %s%s could not be read in full, so it may use more indexes",
                     workspace->snapshot.network.routers.at[i].origin.path,
                     workspace->snapshot.current ? " of the base" : "");
}

enum status open_with_base(const struct arguments *arguments, struct workspace *workspace,
                           struct workspace *base)
{
    const char *where = argument_text(arguments, &base_option, NULL);
    workspace->arguments = arguments;
    enum status status = workspace_open(workspace);
    status = status ? status : workspace_admit(workspace, ERRORS_ARE_EXPECTED);
    status = status ? status : refuse_unread(workspace);
    workspace->snapshot.options.ignores_sparseness = true;
    /* The base's faults may be what the change mends, so they stop nothing. */
    if (status == STATUS_DONE && where)
        status = workspace_open_base(base, workspace, where);
    if (status == STATUS_DONE) {
        workspace_mention_dump_gaps(workspace);
        mention_unread(workspace);
        mention_unread(base);
    }
    return status;
}
