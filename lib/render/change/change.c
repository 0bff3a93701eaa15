#include "render/change/change.h"

#include "read/cli/lines.h"
#include "read/reader.h"
#include "render/change/difference.h"

void change_side_init(struct change_side *side, const struct claims *claims,
                      const struct network *network, const struct project *project)
{
    *side = (struct change_side){.network = network, .project = project};
    renderer_init(&side->renderer, claims);
}

static void free_side(struct change_side *side)
{
    if (side->reader)
        reader_close(side->reader);
    free(side->reader);
    renderer_free(&side->renderer);
}

void change_writer_free(struct change_writer *writer)
{
    free_side(&writer->old);
    free_side(&writer->new);
}

static bool is_own_config(const struct router *router, const struct vendor *vendor)
{
    return router->origin.is_cli && router->platform == vendor;
}

static bool read_config(const struct change_writer *writer, struct change_side *side,
                        const struct router *router, struct command_tree *tree, struct error *error)
{
    if (!side->reader) {
        struct reader *reader = xcalloc(1, sizeof *reader);
        if (!reader_open(reader, writer->reading, error)) {
            free(reader);
            return false;
        }
        side->reader = reader;
    }
    if (!reader_reparse(side->reader, &side->parsed, &router->origin, error))
        return false;
    if (!side->reader->parts.at[router->part].content.top)
        return error_set(error, "%s is not a configuration that commands can change",
                         router->origin.path);
    commands_from_config(tree, side->reader, router);
    return true;
}

static const char *text_of(struct arena *arena, const struct line *line)
{
    return arena_strndup(arena, line->start, (size_t)(line->end - line->start));
}

static void mark_lines(const struct source *source, const struct command_node *block,
                       struct map *known)
{
    for (const struct command_node *node = block->first; node; node = node->next) {
        const char *start = source_line(source, source_joined_line(source, node->place));
        if (start)
            *map_slot(known, line_read(start).start, "") = known;
        mark_lines(source, node, known);
    }
}

/* A new link may need its VLAN, which no reader keeps. */
static void warn_of_other_lines(const struct source *old, const struct source *new,
                                const struct command_tree *tree, struct snippet *out)
{
    struct map known = {0};
    struct place first = {0};
    size_t count = 0;
    mark_lines(new, &tree->top, &known);
    for (struct line line = {.next = old->text}; *line.next;) {
        line = line_read(line.next);
        *map_slot(&known, NULL, text_of(&out->arena, &line)) = &known;
    }
    for (struct line line = {.next = new->text}; *line.next;) {
        line = line_read(line.next);
        if (line.start < line.end && !strchr("!#}", *line.start) &&
            !map_find(&known, line.start, "") &&
            !map_find(&known, NULL, text_of(&out->arena, &line)) && count++ == 0)
            first = source_place(new, (size_t)(line.start - new->text));
    }
    if (count)
        snippet_warn(out, first, "%zu new line%s left out, from line %u on: srkit does not read %s",
                     count, count == 1 ? " is" : "s are", first.line, count == 1 ? "it" : "them");
    map_free(&known);
}

static void refuse_past_limits(struct change_request request, struct snippet *out)
{
    struct findings limits = {0};
    platform_check_router(&(struct platform){request.vendor, request.router, &limits});
    for (size_t i = 0; i < limits.list.count; i++)
        snippet_refuse(out, limits.list.at[i]->place, "%s", limits.list.at[i]->message);
    findings_free(&limits);
}

static bool compare_configs(struct change_writer *writer, struct change_request request,
                            const struct router *before, struct snippet *out, struct error *error)
{
    struct command_tree old = {0}, new = {0};
    bool (*negates_in)(const char *) = request.vendor->dialect->full->change.negates_in;
    bool is_read = read_config(writer, &writer->old, before, &old, error) &&
                   read_config(writer, &writer->new, request.router, &new, error);
    if (is_read) {
        const struct source *source = &writer->old.reader->source;
        bool negates = negates_in && negates_in(source->text);
        difference_write(&(struct difference){request.vendor, &old, &new, negates, .out = out});
        if (writer->new.reader->parts.count == 1)
            warn_of_other_lines(source, &writer->new.reader->source, &new, out);
        if (out->commands.length)
            refuse_past_limits(request, out);
    }
    commands_free(&old);
    commands_free(&new);
    return is_read;
}

static bool has_notice(const struct snippet *snippet, const char *text)
{
    for (size_t i = 0; i < snippet->notices.count; i++)
        if (text_equal(snippet->notices.at[i].text, text))
            return true;
    return false;
}

static bool write_whole(const struct change_side *side, struct full_request request,
                        struct snippet *snippet, struct command_tree *tree)
{
    struct buffer unused = {0};
    request.renderer = &side->renderer;
    bool is_written = render_full(&request, snippet, &unused);
    if (is_written)
        commands_from_snippet(tree, request.vendor, snippet);
    buffer_free(&unused);
    return is_written;
}

/* The base goes first, so that a new interface cannot take the name of an old one. */
static void compare_renderings(const struct change_writer *writer, struct change_request request,
                               const struct router *before, struct snippet *out)
{
    struct snippet old_text = {0}, new_text;
    struct command_tree old = {0}, new = {0};
    struct map names = {0};
    struct full_request whole = {NULL, writer->new.project, before, request.vendor, &names};
    if (!before)
        snippet_remark(out, "%s is not in the base, so all of it is written", request.router->name);
    else if (!write_whole(&writer->old, whole, &old_text, &old))
        snippet_warn(out, (struct place){0},
                     "%s cannot hold the base, so all is written and nothing is removed",
                     request.vendor->title);
    whole.router = request.router;
    bool is_written = write_whole(&writer->new, whole, &new_text, &new);
    for (size_t i = 0; i < new_text.notices.count; i++) {
        const struct notice *notice = &new_text.notices.at[i];
        if (notice->kind == NOTICE_REFUSAL || !has_notice(&old_text, notice->text))
            snippet_notice(out, notice->kind, notice->place, "%s", notice->text);
    }
    if (is_written)
        difference_write(&(struct difference){request.vendor, &old, &new, .out = out});
    if (before && out->commands.length && is_own_config(before, request.vendor))
        snippet_warn(out, (struct place){0},
                     "these commands change what render --full writes: check them where the "
                     "router has groups or policies of its own");
    map_free(&names);
    commands_free(&old);
    commands_free(&new);
    snippet_free(&old_text);
    snippet_free(&new_text);
}

/* An instance that is new, or renamed, is held against the SRGB that the router had. */
static bool has_new_srgb(const struct router *before, const struct router *router)
{
    FOR_EACH_IN(struct instance, instance, router->instances) {
        const struct instance *old = router_find_namesake(before, instance);
        bool ran_sr = old ? instance_runs_sr(old) : router_runs_sr(before);
        const struct block *old_srgb = old ? instance_srgb(old) : router_main_srgb(before);
        if (ran_sr && instance_runs_sr(instance) &&
            block_compare(old_srgb, instance_srgb(instance)) != 0)
            return true;
    }
    return false;
}

/* A snippet moves the platform's other label ranges out of the SRGB's way. No reader keeps those,
 * so two configs do not show whether that has been done. */
static void warn_of_other_ranges(const struct change_writer *writer, struct change_request request,
                                 struct snippet *out)
{
    struct snippet snippet;
    struct buffer unused = {0};
    render_router(&writer->new.renderer, request.router, request.vendor, &snippet, &unused);
    for (size_t i = 0; i < snippet.notices.count; i++)
        if (snippet.notices.at[i].moves_range)
            snippet_warn(out, request.router->sr_place,
                         "the new SRGB may need more, which srkit render writes: %s",
                         snippet.notices.at[i].text);
    buffer_free(&unused);
    snippet_free(&snippet);
}

bool change_write(struct change_writer *writer, struct change_request request,
                  struct snippet *snippet, struct buffer *out, struct error *error)
{
    const struct router *router = request.router;
    const struct router *before = network_find_router(writer->old.network, router->name);
    bool has_configs = before && !request.is_unlike_its_file &&
                       is_own_config(before, request.vendor) &&
                       is_own_config(router, request.vendor);
    snippet_init(snippet, &request.vendor->dialect->syntax);
    if (before && before->origin.is_dump)
        snippet_refuse(snippet, (struct place){0}, "the base is a dump, which shows no settings");
    else if (before && before->damaged)
        snippet_refuse(snippet, (struct place){0},
                       "%s of the base has errors, so what the router runs is not known",
                       before->origin.path);
    else if (!has_configs)
        compare_renderings(writer, request, before, snippet);
    else if (!compare_configs(writer, request, before, snippet, error))
        return false;
    bool moves_srgb = before && snippet->commands.length && has_new_srgb(before, router);
    if (moves_srgb && request.vendor->srgb_change_needs)
        snippet_warn(snippet, router->sr_place, "the new SRGB needs %s",
                     request.vendor->srgb_change_needs);
    if (moves_srgb && has_configs)
        warn_of_other_ranges(writer, request, snippet);
    if (!snippet_count(snippet, NOTICE_REFUSAL) &&
        (snippet->commands.length || snippet_count(snippet, NOTICE_WARNING)))
        snippet_write(snippet,
                      snippet_text(snippet, "Segment Routing for %s (%s): the change", router->name,
                                   request.vendor->title),
                      out);
    return true;
}
