#include "read/reader.h"

#include "base/text.h"
#include "input/origin.h"
#include "read/lookalike.h"
#include "read/yang/draft.h"

#include <ctype.h>
#include <errno.h>

static const struct place whole_file = {.line = 1, .column = 1};

bool reader_open(struct reader *reader, const struct reader_options *options, struct error *error)
{
    *reader = (struct reader){*options, .strings.arena = &reader->kept,
                              .recogniser.vendors = options->vendors};
    return schemas_open(&reader->schemas, options->yang_directories.at,
                        options->yang_directories.count, error);
}

void reader_close(struct reader *reader)
{
    schemas_close(&reader->schemas);
    intern_table_free(&reader->strings);
    arena_free(&reader->kept);
    buffer_free(&reader->file);
    source_free(&reader->source);
    arena_free(&reader->scratch);
    vec_free(&reader->parts);
    recogniser_free(&reader->recogniser);
    config_state_free(&reader->config);
    binder_free(&reader->binder);
}

static void refuse_syntax(struct reader *reader, const struct syntax_error *error)
{
    reader->refusal = (struct refusal){RULE_SYNTAX, source_place(&reader->source, error->offset),
                                       arena_strdup(&reader->scratch, error->message), error->hint,
                                       "not well-formed"};
}

static void refuse_content(struct reader *reader, struct lookalike lookalike)
{
    reader->refusal = (struct refusal){RULE_NO_ROUTING_DATA, whole_file,
                                       arena_printf(&reader->scratch, "the file holds no %s: %s",
                                                    reader->document.node_count
                                                        ? "IETF routing or interface configuration"
                                                        : "configuration that srkit reads",
                                                    lookalike.what),
                                       lookalike.hint, NULL};
}

/* A prompt may look like a tag or a brace: <r1> on VRP, and {master} on Junos. */
static bool starts_like_a_document(const struct buffer *file)
{
    const char *text = buffer_text(file);
    text += strspn(text, "\xef\xbb\xbf \t\r\n");
    return (*text == '{' && !islower((unsigned char)text[1])) ||
           (*text == '<' && strstr(text, "</"));
}

static struct recognition recognise_text(struct reader *reader)
{
    struct syntax_error ignored;
    const struct buffer *file = &reader->file;
    if (starts_like_a_document(file) ||
        !source_decode_any(&reader->source, buffer_text(file), file->length, &ignored))
        return (struct recognition){0};
    return recognise(&reader->recogniser, reader->source.text, reader->options.input_vendor);
}

static void parse_cli(struct reader *reader)
{
    const struct recognition *found = &reader->recognition;
    struct syntax_error error;
    if (found->rival) {
        reader->refusal = (struct refusal){
            RULE_NO_ROUTING_DATA, whole_file,
            arena_printf(&reader->scratch, "the file could be a configuration of %s or of %s",
                         found->vendor->title, found->rival->title),
            "say which with --input-vendor", NULL};
    } else if (!found->vendor->config_reader->parse) {
        reader->refusal = (struct refusal){
            RULE_NO_ROUTING_DATA, whole_file,
            arena_printf(&reader->scratch,
                         "the file is a configuration of %s, which srkit does not read",
                         found->vendor->title),
            "describe the router in IETF XML or JSON, or list the file under \"exclude\" in "
            ".srkit.json",
            NULL};
    } else if (!config_read(&reader->config, found->vendor, &reader->document, &reader->parts,
                            &error)) {
        reader->parts.count = 0;
        refuse_syntax(reader, &error);
    }
}

static void take_document(struct reader *reader)
{
    reader->recognition.vendor = recognise_tree(reader->options.vendors, &reader->document.root);
    if (reader->recognition.vendor)
        parse_cli(reader);
    else
        vec_push(&reader->parts, (struct file_part){.root = &reader->document.root});
}

static void parse_document(struct reader *reader)
{
    struct syntax_error error;
    if (!source_decode(&reader->source, buffer_text(&reader->file), reader->file.length, &error)) {
        refuse_syntax(reader, &error);
        return;
    }
    source_unfold(&reader->source);
    const char *start = reader->source.text + strspn(reader->source.text, " \t\r\n");
    bool has_root = *start == '<' || *start == '{';
    if (has_root && document_parse(&reader->document, &error) &&
        document_unwrap(&reader->document, &error))
        take_document(reader);
    else if (has_root || lookalike_is_broken_document(reader->source.text, &error))
        refuse_syntax(reader, &error);
    else
        refuse_content(reader, lookalike_of_text(start));
}

const struct vendor *reader_recognise(struct reader *reader, const struct origin *origin)
{
    return origin_read(origin, &reader->file) == 0 ? recognise_text(reader).vendor : NULL;
}

bool reader_parse(struct reader *reader, const struct origin *origin, struct error *error)
{
    int fault = origin_read(origin, &reader->file);
    if (fault && fault != EFBIG)
        return error_set(error, "cannot read %s: %s", origin->path, strerror(fault));
    arena_reset(&reader->scratch);
    reader->document = (struct document){.arena = &reader->scratch, .source = &reader->source};
    reader->parts.count = 0;
    reader->recognition = fault ? (struct recognition){0} : recognise_text(reader);
    if (reader->recognition.vendor && origin->more_files.count)
        source_find_files(&reader->source);
    if (fault)
        reader->refusal = (struct refusal){
            RULE_SYNTAX, whole_file,
            .message = arena_printf(&reader->scratch, "the file is larger than the limit of %d MiB",
                                    SOURCE_MAX_BYTES >> 20)};
    else if (reader->recognition.vendor)
        parse_cli(reader);
    else
        parse_document(reader);
    if (!reader->parts.count)
        vec_push(&reader->parts, (struct file_part){0});
    return true;
}

static bool report_refusal(const struct reader *reader)
{
    const struct refusal *refusal = &reader->refusal;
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

/* Makes the part's nodes the document's. */
static void select_part(struct document *document, struct node *root)
{
    struct node *node = node_take_children(root);
    document->root = (struct node){0};
    for (struct node *next; node; node = next) {
        next = node->next;
        node_append(&document->root, node);
    }
}

bool reader_bind(struct reader *reader, const struct router *router, struct findings *findings)
{
    struct document *document = &reader->document;
    struct node *root = reader->parts.at[router->part].root;
    binder_free(&reader->binder);
    reader->binder = (struct binder){.document = document,
                                     .schemas = &reader->schemas,
                                     .router = router,
                                     .findings = findings,
                                     .strings = &reader->strings};
    reader->is_bound = false;
    if (!root)
        return report_refusal(reader);
    if (root != &document->root)
        select_part(document, root);
    struct draft_use draft = draft_upgrade(document);
    if (!bind_document(&reader->binder)) {
        refuse_content(reader, lookalike_of_document(document));
        return report_refusal(reader);
    }
    if (!has_routing(document) && lookalike_routes_elsewhere(document))
        findings_add(
            findings, RULE_NO_ROUTING_DATA, router, whole_file,
            "the file has IETF interfaces, but its routing is in a module that srkit does not read")
            ->hint = "export the router's ietf-routing data, at the top level of the file";
    note_draft(reader, draft);
    return reader->is_bound = true;
}
