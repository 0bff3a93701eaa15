#include "render/render.h"
#include "base/text.h"
#include "documents.h"
#include "platform/platforms.h"
#include "snapshot/admission.h"
#include "terminal.h"

#include <unistd.h>

static const struct option_spec vendor_option = {
    "vendor", 0, "VENDOR", platform_names,
    "the platform to write for (default: each router's own, from .srkit.json)"};
static const struct option_spec strict_option = {
    "strict", .help = "exit 1 if anything is left out, renamed or applied more widely"};

struct rendering {
    const struct workspace *workspace;
    struct renderer renderer;
    const struct vendor *vendor; /* or NULL */
    const char *directory;       /* or NULL */
    struct documents documents;
    size_t written, warnings, refused;
};

static const struct vendor *vendor_for(const struct rendering *rendering,
                                       const struct router *router)
{
    return rendering->vendor ? rendering->vendor : router->vendor;
}

static bool knows_all_vendors(const struct rendering *rendering)
{
    const struct router *first = NULL;
    size_t others = 0;
    for (size_t i = 0; i < rendering->workspace->selected.count; i++) {
        const struct router *router = rendering->workspace->selected.at[i];
        if (vendor_for(rendering, router))
            continue;
        others += first != NULL;
        first = first ? first : router;
    }
    if (first && others)
        usage_error(
            rendering->workspace->arguments,
            "%s and %zu other router%s have no vendor: give --vendor, or name them in .srkit.json",
            first->name, others, text_plural(others));
    else if (first)
        usage_error(rendering->workspace->arguments,
                    "%s has no vendor: give --vendor, or name one in .srkit.json", first->name);
    return !first;
}

static void show_notices(const struct router *router, const struct snippet *snippet,
                         enum notice_kind kind)
{
    const char *severity =
        severity_name(kind == NOTICE_REFUSAL ? SEVERITY_ERROR : SEVERITY_WARNING);
    for (size_t i = 0; i < snippet->notices.count; i++) {
        const struct notice *notice = &snippet->notices.at[i];
        if (notice->kind == kind && notice->place.line)
            complain("%s: %s:%u: %s", severity, router_file(router, notice->place),
                     notice->place.line, notice->text);
        else if (notice->kind == kind)
            complain("%s: %s: %s", severity, router->origin.path, notice->text);
    }
}

static void refuse(struct rendering *rendering, const struct router *router,
                   struct snippet *snippet)
{
    const char *directory = rendering->directory;
    const char *path =
        directory ? snippet_text(snippet, "%s/%s.conf", directory, router->name) : NULL;
    rendering->refused++;
    show_notices(router, snippet, NOTICE_REFUSAL);
    complain("refused: there is no %s snippet for %s", vendor_for(rendering, router)->title,
             router->name);
    if (path && access(path, F_OK) == 0)
        complain("warning: %s is from an earlier run, and is left as it was", path);
}

static enum status render_one(struct rendering *rendering, const struct router *router)
{
    enum status status = STATUS_DONE;
    struct snippet snippet;
    struct buffer text = {0};
    if (rendering->written && !rendering->directory)
        buffer_add_char(&text, '\n');
    if (render_router(&rendering->renderer, router, vendor_for(rendering, router), &snippet,
                      &text)) {
        rendering->written++;
        rendering->warnings += snippet_count(&snippet, NOTICE_WARNING);
        show_notices(router, &snippet, NOTICE_WARNING);
        status = documents_add(&rendering->documents, rendering->workspace->arguments, router,
                               "conf", &text);
    } else {
        refuse(rendering, router, &snippet);
    }
    buffer_free(&text);
    snippet_free(&snippet);
    return status;
}

static enum status render_all(struct rendering *rendering)
{
    const struct workspace *workspace = rendering->workspace;
    enum status status = documents_spare_inputs(workspace);
    renderer_init(&rendering->renderer, &workspace->snapshot.claims);
    for (size_t i = 0; status == STATUS_DONE && !ferror(stdout) && i < workspace->selected.count;
         i++)
        status = render_one(rendering, workspace->selected.at[i]);
    renderer_free(&rendering->renderer);
    status = documents_commit(&rendering->documents, status);
    if (status != STATUS_DONE)
        return status;
    bool is_too_lax =
        rendering->warnings && argument_is_given(workspace->arguments, &strict_option);
    if (is_too_lax)
        complain("%zu warning%s, and --strict allows none", rendering->warnings,
                 text_plural(rendering->warnings));
    return rendering->refused || is_too_lax ? STATUS_NO : STATUS_DONE;
}

static enum status run(const struct arguments *arguments)
{
    struct workspace workspace = {.arguments = arguments, .needs_configs = true};
    struct rendering rendering = {
        .workspace = &workspace,
        .vendor = vendor_find(platforms, argument_text(arguments, &vendor_option, "")),
        .directory = argument_text(arguments, &output_option, NULL)};
    enum status status = workspace_open(&workspace);
    if (status == STATUS_DONE && !knows_all_vendors(&rendering))
        status = STATUS_TROUBLE;
    /* The limits that count are those of the platform written for. They refuse only the router
     * that passes them, and neither --force nor the project file lifts them. */
    snapshot_waive(&workspace.snapshot, RULE_PLATFORM_LIMIT);
    if (status == STATUS_DONE)
        status = workspace_admit(&workspace, ERRORS_NEED_FORCE);
    if (status == STATUS_DONE)
        status = render_all(&rendering);
    workspace_close(&workspace);
    return status;
}

const struct command render_command = {
    .name = "render",
    .operands = "[PATH]...",
    .summary = "write each router's SR configuration in a vendor's CLI",
    .description =
        "Writes the SR part of each router's configuration, to paste onto a router that "
        "already runs the IGP. What the platform cannot say, or says more widely, is a "
        "comment in the snippet and a warning on stderr. A router whose labels would "
        "change gets no snippet, and the exit status is 1. --output writes DIR/ROUTER.conf.",
    .example = "srkit render --vendor junos --router pe1 configs/\n"
               "srkit render --strict --output snippets/ configs/",
    .options = (const struct option_spec *const[]){&vendor_option, &router_option, &output_option,
                                                   &strict_option, &force_option, NULL},
    .reads_network = true,
    .run = run,
};
