/* Binds one router's part of a file to the schemas, or reports why it has none. */
#include "base/text.h"
#include "read/reader_steps.h"
#include "read/yang/draft.h"

static struct refusal refusal_of_device(struct reader *reader, const struct router *router,
                                        struct lookalike lookalike)
{
    return (struct refusal){
        RULE_NO_ROUTING_DATA, source_place(&reader->source, reader->parts.at[router->part].start),
        arena_printf(&reader->scratch, "device '%.80s' has no configuration that srkit reads: %s",
                     router->name, lookalike.what),
        "leave the device out of the export, and give srkit its own configuration if it is a "
        "router",
        NULL};
}

static bool report_refusal(const struct reader *reader, const struct refusal *refusal)
{
    struct finding *finding =
        findings_add(reader->binder.findings, refusal->rule, reader->binder.router, refusal->place,
                     "%s", refusal->message);
    finding->hint = refusal->hint;
    finding->subject = refusal->subject ? refusal->subject : finding->subject;
    return false;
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

bool reader_bind(struct reader *reader, const struct router *router, struct findings *findings)
{
    struct document *document = &reader->document;
    const struct reader_part *part = &reader->parts.at[router->part];
    struct node *root = part->content.root;
    binder_free(&reader->binder);
    reader->binder = (struct binder){.document = document,
                                     .schemas = reader->library.schemas,
                                     .router = router,
                                     .findings = findings,
                                     .strings = &reader->strings};
    reader->is_bound = false;
    if (!root)
        return report_refusal(reader, &part->refusal);
    if (root != &document->root)
        document_select(document, root);
    document->encoding = part->encoding;
    document->is_lowered = part->is_lowered;
    struct draft_use draft = part->is_lowered ? (struct draft_use){0} : draft_upgrade(document);
    reader->binder.is_draft = draft.layout != NULL;
    if (!bind_document(&reader->binder)) {
        struct lookalike lookalike = lookalike_of_document(document);
        struct refusal refusal = part->start ? refusal_of_device(reader, router, lookalike)
                                             : reader_refusal_of_file(reader, lookalike);
        return report_refusal(reader, &refusal);
    }
    if (!has_routing(document) && lookalike_routes_elsewhere(document))
        findings_add(
            findings, RULE_NO_ROUTING_DATA, router,
            part->start ? source_place(&reader->source, part->start) : WHOLE_FILE,
            "the file has IETF interfaces, but its routing is in a module that srkit does not read")
            ->hint = "export the router's ietf-routing data, at the top level of the file";
    note_draft(reader, draft);
    return reader->is_bound = true;
}
