#include "read/cli/config.h"

#include "read/cli/groups.h"
#include "read/cli/unread.h"

static void check_end(struct lowering *lowering, const struct config_reader *reader,
                      const struct cli_text *text)
{
    size_t end = text->end;
    if (!text->is_cut_short)
        return;
    while (end > text->start && text_is_space(text->text[end - 1]))
        end--;
    lower_remark(lowering, RULE_CUT_SHORT, (struct word){.offset = (uint32_t)end},
                 "the file has the header of a saved configuration, but not its closing '%s'",
                 reader->last_line)
        ->hint = "if it was cut short, save it again with paging off";
}

static void finish_part(struct lowering *lowering, const struct statement *top,
                        file_part_vec *parts)
{
    lowering_finish(lowering);
    struct file_part part = {lowering->host_name.text, .root = lowering->root, .top = top};
    array_copy(&part.remarks, lowering->document->arena, &lowering->remarks);
    vec_push(parts, part);
}

static void lower_router(struct lowering *lowering, struct statement *block)
{
    lowering_begin(lowering);
    lowering->vendor->config_reader->lower(lowering, block);
    unread_report(lowering, block);
}

/* A host that only lends its ports to logical routers is no router itself. */
static void lower_parts(struct config_state *state, const struct cli_text *text,
                        file_part_vec *parts)
{
    struct lowering *lowering = &state->lowering;
    const struct config_reader *reader = lowering->vendor->config_reader;
    struct statement *top = state->parser.top;
    struct statement *first =
        reader->logical_router ? statement_find(top, reader->logical_router) : NULL;
    for (struct statement *block = first; block; block = statement_next(block))
        block->is_set_aside = true;
    lower_router(lowering, top);
    check_end(lowering, reader, text);
    if (!first || lowering->instances.count || lowering->remarks.count)
        finish_part(lowering, top, parts);
    else
        lowering_finish(lowering);
    for (struct statement *block = first; block; block = statement_next(block)) {
        lower_router(lowering, block);
        finish_part(lowering, top, parts);
    }
}

static bool parse_document(struct cli_parser *parser, const struct config_reader *reader,
                           struct document *document)
{
    return reader->model ? cli_translate(parser, reader->model, document)
                         : cli_parse_tree(parser, reader->tree, document);
}

bool config_read(struct config_state *state, const struct vendor *vendor, struct document *document,
                 file_part_vec *parts, struct syntax_error *error)
{
    const struct source *source = document->source;
    struct cli_parser *parser = &state->parser;
    parser->syntax = &vendor->config_reader->syntax;
    parser->arena = document->arena;
    parser->error = error;
    parser->steps = 0;
    state->lowering.document = document;
    state->lowering.vendor = vendor;
    const struct config_reader *reader = vendor->config_reader;
    bool is_tree = document->root.first != NULL;
    struct cli_text text = {source->text, .end = 0};
    do {
        text = (struct cli_text){source->text, text.end, source->length, .header = reader->header,
                                 .second_header = reader->second_header};
        if (!(is_tree ? parse_document(parser, reader, document) : reader->parse(parser, &text)) ||
            (reader->expand && !reader->expand(parser)) || !groups_apply(parser))
            return false;
        document->encoding = ENCODING_JSON;
        document->is_lowered = true;
        lower_parts(state, &text, parts);
    } while (text.end < source->length);
    return document_check_limits(document, 0, 0, error);
}

void config_state_free(struct config_state *state)
{
    parser_free(&state->parser);
    lowering_free(&state->lowering);
}
