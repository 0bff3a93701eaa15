#include "read/reader.h"

#include "base/file.h"
#include "base/text.h"
#include "read/lookalike.h"
#include "read/yang/draft.h"

#include <errno.h>

bool reader_open(struct reader *reader, const char *const *yang_directories, size_t directory_count,
                 struct error *error)
{
    *reader = (struct reader){.strings.arena = &reader->kept};
    return schemas_open(&reader->schemas, yang_directories, directory_count, error);
}

void reader_close(struct reader *reader)
{
    schemas_close(&reader->schemas);
    intern_table_free(&reader->strings);
    arena_free(&reader->kept);
    buffer_free(&reader->file);
    source_free(&reader->source);
    arena_free(&reader->scratch);
    binder_free(&reader->binder);
}

static enum read_result refuse_syntax(const struct reader *reader, const struct syntax_error *error)
{
    struct finding *finding =
        findings_add(reader->binder.findings, RULE_SYNTAX, reader->binder.router,
                     source_place(&reader->source, error->offset), "%s", error->message);
    finding->hint = error->hint;
    finding->subject = "not well-formed";
    return READ_REFUSED;
}

static enum read_result refuse_content(const struct reader *reader, struct lookalike lookalike)
{
    findings_add(reader->binder.findings, RULE_NO_ROUTING_DATA, reader->binder.router,
                 (struct place){.line = 1, .column = 1},
                 "the file holds no IETF routing or interface configuration: %s", lookalike.what)
        ->hint = lookalike.hint;
    return READ_REFUSED;
}

static void note_draft(struct reader *reader, struct draft_use use)
{
    const struct node *node = use.layout ? use.layout : use.igp_module;
    if (!node)
        return;
    findings_add(reader->binder.findings, RULE_LEGACY_MODEL, reader->binder.router,
                 source_place(&reader->source, node->start), "%s",
                 use.layout ? "the 2018 draft layout was read as RFC 9020"
                            : "a draft IGP module was read as its published -mpls module")
        ->hint = "'srkit convert' writes the file in the published layout";
}

static bool has_routing(const struct document *document)
{
    for (const struct node *node = document->root.first; node; node = node->next)
        if (node->schema && !node->is_absent && text_equal(node->schema->name, "routing"))
            return true;
    return false;
}

static enum read_result read_text(struct reader *reader)
{
    struct syntax_error error;
    struct document *document = &reader->document;
    if (!source_decode(&reader->source, reader->bytes, reader->size, &error))
        return refuse_syntax(reader, &error);
    source_unfold(&reader->source);
    const char *start = reader->source.text + strspn(reader->source.text, " \t\r\n");
    if (*start != '<' && *start != '{') {
        if (lookalike_is_broken_document(reader->source.text, &error))
            return refuse_syntax(reader, &error);
        return refuse_content(reader, lookalike_of_text(start));
    }
    if (!document_parse(document, &error) || !document_unwrap(document, &error))
        return refuse_syntax(reader, &error);
    struct draft_use draft = draft_upgrade(document);
    if (!bind_document(&reader->binder))
        return refuse_content(reader, lookalike_of_document(document));
    if (!has_routing(document) && lookalike_routes_elsewhere(document))
        findings_add(
            reader->binder.findings, RULE_NO_ROUTING_DATA, reader->binder.router,
            (struct place){.line = 1, .column = 1},
            "the file has IETF interfaces, but its routing is in a module that srkit does not read")
            ->hint = "export the router's ietf-routing data, at the top level of the file";
    note_draft(reader, draft);
    return READ_BOUND;
}

enum read_result reader_read(struct reader *reader, const struct router *router,
                             struct findings *findings, struct error *error)
{
    const struct origin *origin = &router->origin;
    int fault = origin->bytes ? 0 : file_read(origin->path, SOURCE_MAX_BYTES, &reader->file);
    reader->bytes = origin->bytes ? origin->bytes : buffer_text(&reader->file);
    reader->size = origin->bytes ? origin->size : fault ? 0 : reader->file.length;
    if (fault == EFBIG || reader->size > SOURCE_MAX_BYTES) {
        reader->size = 0;
        findings_add(findings, RULE_SYNTAX, router, (struct place){.line = 1, .column = 1},
                     "the file is larger than the limit of %d MiB", SOURCE_MAX_BYTES >> 20);
        return READ_REFUSED;
    }
    if (fault) {
        error_set(error, "cannot read %s: %s", origin->path, strerror(fault));
        return READ_UNREADABLE;
    }
    arena_reset(&reader->scratch);
    binder_free(&reader->binder);
    reader->document = (struct document){.arena = &reader->scratch, .source = &reader->source};
    reader->binder = (struct binder){.document = &reader->document,
                                     .schemas = &reader->schemas,
                                     .router = router,
                                     .findings = findings,
                                     .strings = &reader->strings};
    return read_text(reader);
}
