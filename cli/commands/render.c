#include "base/text.h"
#include "cli/rendering.h"
#include "cli/terminal.h"
#include "snapshot/selection.h"

static const struct option_spec full_option = {
    "full", .help = "write whole configs: host name, interfaces, addresses, the IGP and SR"};
static const struct option_spec change_option = {
    "base", 0, "BASE",
    .help = "write only the commands that lead from this state: a directory, or git:REV"};
static const struct option_spec strict_option = {
    "strict", .help = "exit 1 if anything is left out, renamed or applied more widely"};

static void mention_removed_routers(const struct workspace *workspace, const struct network *base)
{
    for (size_t i = 0; !snapshot_is_partial(&workspace->snapshot) && i < base->routers.count; i++) {
        const char *name = base->routers.at[i].name;
        if (selection_has(workspace->globs, name) &&
            !network_find_router(&workspace->snapshot.network, name))
            complain("note: %s is only in the base, and gets no commands", name);
    }
}

static enum status render_all(const struct workspace *workspace, struct rendering *rendering)
{
    enum status status = rendering_run(rendering);
    if (status != STATUS_DONE)
        return status;
    if (rendering->base)
        mention_removed_routers(workspace, &rendering->base->network);
    if (rendering->base && !rendering->written && !rendering->refused)
        complain("nothing to change");
    bool is_too_lax =
        rendering->warnings && argument_is_given(workspace->arguments, &strict_option);
    if (is_too_lax)
        complain("%zu warning%s, and --strict allows none", rendering->warnings,
                 text_plural(rendering->warnings));
    return rendering->refused || is_too_lax ? STATUS_NO : STATUS_DONE;
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments};
    struct workspace base = {.arguments = arguments};
    const char *where = argument_text(arguments, &change_option, NULL);
    struct rendering rendering = {arguments, &workspace.snapshot, where ? &base.snapshot : NULL,
                                  .is_full = argument_is_given(arguments, &full_option)};
    enum status status = workspace_open(&workspace);
    for (size_t i = 0; i < workspace.selected.count; i++)
        vec_push(&rendering.routers, workspace.selected.at[i]);
    if (status == STATUS_DONE && !rendering_has_vendors(&rendering))
        status = STATUS_TROUBLE;
    /* The limits that count are those of the platform written for. They refuse only the router
     * that passes them, and neither --force nor the project file lifts them. */
    snapshot_waive(&workspace.snapshot, RULE_PLATFORM_LIMIT);
    status = status ? status : workspace_admit(&workspace, ERRORS_NEED_FORCE);
    status = status ? status : documents_spare_inputs(&workspace);
    if (status == STATUS_DONE && where) {
        status = workspace_open_base(&base, &workspace, where);
        status = status ? status : documents_spare_inputs(&base);
    }
    status = status ? status : render_all(&workspace, &rendering);
    vec_free(&rendering.routers);
    workspace_close(&base);
    workspace_close(&workspace);
    return status;
}

const struct command render_command = {
    .name = "render",
    .operands = "[PATH]...",
    .summary = "write routers' SR, whole configs or a change in a vendor's CLI",
    .description =
        "Writes the SR part of each router's configuration, to paste onto a router that "
        "already runs the IGP. --full writes the host name, interfaces, addresses and IGP too; "
        "--base writes only what must be typed, removals included. What the platform cannot say, "
        "or says more widely, is a "
        "comment in the snippet and a warning on stderr. A router whose labels would "
        "change gets no snippet, and the exit status is 1. --output writes DIR/ROUTER.conf.",
    .example = "srkit render --vendor junos --router pe1 configs/\n"
               "srkit render --strict --output snippets/ configs/\n"
               "srkit render --full --vendor frr --output lab/ configs/\n"
               "srkit render --base git:origin/main configs/",
    .options = (const struct option_spec *const[]){&vendor_option, &full_option, &change_option,
                                                   &router_option, &output_option, &strict_option,
                                                   &force_option, NULL},
    .reads_network = true,
    .needs_configs = true,
    .run = run,
};
