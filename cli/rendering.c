#include "cli/rendering.h"

#include "cli/terminal.h"
#include "model/natural_order.h"
#include "platform/platforms.h"
#include "render/change/change.h"

#include <unistd.h>

const struct option_spec vendor_option = {
    "vendor", 0, "VENDOR", platform_names,
    "the platform to write for (default: each router's own, from its file or .srkit.json)"};

struct writing {
    struct rendering *rendering;
    struct change_writer states; /* the old one only with a base */
    const char *directory;       /* or NULL */
    struct documents documents;
};

static const struct vendor *vendor_for(const struct rendering *rendering,
                                       const struct router *router)
{
    const struct vendor *given =
        vendor_find(platforms, argument_text(rendering->arguments, &vendor_option, ""));
    return given ? given : router->vendor;
}

bool rendering_has_vendors(const struct rendering *rendering)
{
    const struct router *first = NULL;
    size_t others = 0;
    for (size_t i = 0; i < rendering->routers.count; i++) {
        const struct router *router = rendering->routers.at[i];
        if (vendor_for(rendering, router))
            continue;
        others += first != NULL;
        first = first ? first : router;
    }
    if (first && others)
        usage_error(
            rendering->arguments,
            "%s and %zu other router%s have no vendor: give --vendor, or name them in .srkit.json",
            first->name, others, text_plural(others));
    else if (first)
        usage_error(rendering->arguments,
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

static void refuse(struct writing *writing, const struct router *router, struct snippet *snippet)
{
    writing->rendering->refused++;
    show_notices(router, snippet, NOTICE_REFUSAL);
    complain("refused: there is no %s snippet for %s",
             vendor_for(writing->rendering, router)->title, router->name);
}

static void warn_of_stale_file(const struct writing *writing, const struct router *router,
                               struct snippet *snippet)
{
    const char *directory = writing->directory;
    const char *path =
        directory ? snippet_text(snippet, "%s/%s.conf", directory, router->name) : NULL;
    if (path && access(path, F_OK) == 0)
        complain("warning: %s is from an earlier run, and is left as it was", path);
}

/* The changes to a file that a plan cannot edit are made only in the model. */
static bool is_unlike_its_file(const struct rendering *rendering, const struct router *router)
{
    const struct router *before = network_find_router(&rendering->base->network, router->name);
    return rendering->edits && before && edits_changes_of(rendering->edits, before).count &&
           edits_leave_alone(rendering->edits, &before->origin);
}

static enum status write_text(struct writing *writing, const struct router *router,
                              struct snippet *snippet, struct buffer *text)
{
    const struct rendering *rendering = writing->rendering;
    const struct vendor *vendor = vendor_for(rendering, router);
    const struct change_side *state = &writing->states.new;
    struct error error;
    if (rendering->base) {
        struct change_request request = {router, vendor, is_unlike_its_file(rendering, router)};
        if (!change_write(&writing->states, request, snippet, text, &error))
            return trouble(&error);
    } else if (rendering->is_full) {
        render_full(&(struct full_request){&state->renderer, state->project, router, vendor, NULL},
                    snippet, text);
    } else {
        render_router(&state->renderer, router, vendor, snippet, text);
    }
    return STATUS_DONE;
}

static enum status render_one(struct writing *writing, const struct router *router)
{
    struct rendering *rendering = writing->rendering;
    struct snippet snippet;
    struct buffer text = {0};
    if (rendering->written && !writing->directory)
        buffer_add_char(&text, '\n');
    size_t start = text.length;
    enum status status = write_text(writing, router, &snippet, &text);
    if (snippet_count(&snippet, NOTICE_REFUSAL))
        refuse(writing, router, &snippet);
    if (text.length > start) {
        rendering->written++;
        rendering->warnings += snippet_count(&snippet, NOTICE_WARNING);
        show_notices(router, &snippet, NOTICE_WARNING);
        status = documents_add(&writing->documents, rendering->arguments, router, "conf", &text);
    } else {
        warn_of_stale_file(writing, router, &snippet);
    }
    buffer_free(&text);
    snippet_free(&snippet);
    return status;
}

static void open_state(struct change_side *side, const struct snapshot *snapshot)
{
    change_side_init(side, &snapshot->claims, &snapshot->network, snapshot->project);
}

enum status rendering_run(struct rendering *rendering)
{
    struct writing writing = {rendering, .states.reading = &rendering->snapshot->options.reading,
                              .directory =
                                  argument_text(rendering->arguments, &output_option, NULL)};
    enum status status = STATUS_DONE;
    struct meter meter;
    struct progress progress = meter_start(&meter, "writing");
    routers_sort_naturally(rendering->routers.at, rendering->routers.count);
    open_state(&writing.states.new, rendering->snapshot);
    if (rendering->base) {
        open_state(&writing.states.old, rendering->base);
        change_order_routers(&writing.states, rendering->routers.at, rendering->routers.count);
    }
    for (size_t i = 0; status == STATUS_DONE && !ferror(stdout) && i < rendering->routers.count;
         i++) {
        status = render_one(&writing, rendering->routers.at[i]);
        progress_report(progress, i + 1, rendering->routers.count);
    }
    meter_stop(&meter);
    change_writer_free(&writing.states);
    return documents_commit(&writing.documents, status);
}
