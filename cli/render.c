#include "render/render.h"
#include "base/file.h"
#include "base/text.h"
#include "terminal.h"
#include "workspace.h"

#include <unistd.h>

static const struct option_spec vendor_option = {
    "vendor", 0, "VENDOR",
    (const char *const[]){"frr", "iosxr", "iosxe", "junos", "eos", "sros", "srlinux", "vrp", NULL},
    "the platform to write for (default: each router's own, from .srkit.json)"};
static const struct option_spec directory_option = {
    "output", 'o', "DIR", .help = "write DIR/ROUTER.conf for each router, and nothing to stdout"};
static const struct option_spec strict_option = {
    "strict", .help = "exit 1 if anything is left out, renamed or applied more widely"};

struct rendering {
    const struct workspace *workspace;
    struct renderer renderer;
    const struct vendor *vendor; /* or NULL */
    const char *directory;       /* or NULL */
    VEC(struct staged_file) files;
    size_t printed, warnings, refused;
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
            complain("%s: %s:%u: %s", severity, router->origin.path, notice->place.line,
                     notice->text);
        else if (notice->kind == kind)
            complain("%s: %s: %s", severity, router->origin.path, notice->text);
    }
}

static bool deliver(struct rendering *rendering, const char *path, const struct buffer *text,
                    struct error *error)
{
    struct staged_file file;
    if (!path) {
        printf("%s%s", rendering->printed++ ? "\n" : "", text->at);
        return true;
    }
    if (!file_stage(&file, path, text, error))
        return false;
    vec_push(&rendering->files, file);
    return true;
}

static bool render_one(struct rendering *rendering, const struct router *router,
                       struct error *error)
{
    const struct vendor *vendor = vendor_for(rendering, router);
    struct snippet snippet;
    struct buffer text = {0};
    bool is_written = render_router(&rendering->renderer, router, vendor, &snippet, &text),
         ok = true;
    const char *path = rendering->directory ? snippet_text(&snippet, "%s/%s.conf",
                                                           rendering->directory, router->name)
                                            : NULL;
    show_notices(router, &snippet, is_written ? NOTICE_WARNING : NOTICE_REFUSAL);
    if (is_written) {
        rendering->warnings += snippet_count(&snippet, NOTICE_WARNING);
        ok = deliver(rendering, path, &text, error);
    } else {
        rendering->refused++;
        complain("refused: there is no %s snippet for %s", vendor->title, router->name);
        if (path && access(path, F_OK) == 0)
            complain("warning: %s is from an earlier run, and is left as it was", path);
    }
    buffer_free(&text);
    snippet_free(&snippet);
    return ok;
}

/* All files are staged before any is replaced, so that a full disk changes none. */
static enum status render_all(struct rendering *rendering)
{
    const struct workspace *workspace = rendering->workspace;
    struct error error;
    bool ok = !rendering->directory || file_make_directories(rendering->directory, &error);
    renderer_init(&rendering->renderer, &workspace->claims);
    for (size_t i = 0; ok && !ferror(stdout) && i < workspace->selected.count; i++)
        ok = render_one(rendering, workspace->selected.at[i], &error);
    for (size_t i = 0; i < rendering->files.count; i++) {
        if (ok)
            ok = file_commit(&rendering->files.at[i], &error);
        else
            file_discard(&rendering->files.at[i]);
    }
    vec_free(&rendering->files);
    renderer_free(&rendering->renderer);
    if (!ok)
        return trouble(&error);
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
    struct rendering rendering = {.workspace = &workspace,
                                  .vendor =
                                      vendor_find(argument_text(arguments, &vendor_option, "")),
                                  .directory = argument_text(arguments, &directory_option, NULL)};
    if (rendering.directory && !*rendering.directory)
        return usage_error(arguments, "--output needs a directory");
    enum status status = workspace_open(&workspace);
    if (status == STATUS_DONE && !knows_all_vendors(&rendering))
        status = STATUS_TROUBLE;
    /* The limits that count are those of the platform written for. They refuse only the router
     * that passes them, and neither --force nor the project file lifts them. */
    workspace.own_project.levels[RULE_PLATFORM_LIMIT].is_set = true;
    workspace.own_project.levels[RULE_PLATFORM_LIMIT].severity = SEVERITY_OFF;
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
    .description = "Writes the SR part of each router's configuration, to paste onto a router that "
                   "already runs the IGP. What the platform cannot say, or says more widely, is a "
                   "comment in the snippet and a warning on stderr. A router whose labels would "
                   "change gets no snippet, and the exit status is 1.",
    .example = "srkit render --vendor junos --router pe1 configs/\n"
               "srkit render --strict --output snippets/ configs/",
    .options =
        (const struct option_spec *const[]){&vendor_option, &router_option, &directory_option,
                                            &strict_option, &force_option, NULL},
    .reads_network = true,
    .run = run,
};
