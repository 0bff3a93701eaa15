#include "read/reader.h"

#include "base/text.h"
#include "input/daemon_files.h"
#include "input/origin.h"
#include "input/unfold.h"
#include "read/dump/ietf/ietf.h"
#include "read/lookalike.h"
#include "read/yang/draft.h"

#include <ctype.h>
#include <errno.h>

static const struct place whole_file = {.line = 1, .column = 1};

bool reader_open(struct reader *reader, const struct reader_options *options, struct error *error)
{
    *reader = (struct reader){*options, .strings.arena = &reader->kept,
                              .recogniser.vendors = options->vendors};
    return library_open(&reader->library, options->yang_directories, error);
}

void reader_drop_file(struct reader *reader)
{
    buffer_free(&reader->file);
    source_free(&reader->source);
}

void reader_close(struct reader *reader)
{
    library_close(&reader->library);
    intern_table_free(&reader->strings);
    arena_free(&reader->kept);
    reader_drop_file(reader);
    arena_free(&reader->scratch);
    vec_free(&reader->parts);
    recogniser_free(&reader->recogniser);
    config_state_free(&reader->config);
    binder_free(&reader->binder);
}

static void refuse(struct reader *reader, struct refusal refusal)
{
    vec_push(&reader->parts,
             (struct reader_part){.encoding = reader->document.encoding, .refusal = refusal});
}

static void refuse_syntax(struct reader *reader, const struct syntax_error *error)
{
    refuse(reader, (struct refusal){RULE_SYNTAX, source_place(&reader->source, error->offset),
                                    arena_strdup(&reader->scratch, error->message), error->hint,
                                    "not well-formed"});
}

static struct refusal refusal_of_file(struct reader *reader, struct lookalike lookalike)
{
    const char *message =
        lookalike.holds_data
            ? arena_printf(&reader->scratch, "the file's IETF data cannot be read: %s",
                           lookalike.what)
            : arena_printf(&reader->scratch, "the file holds no %s: %s",
                           reader->document.node_count ? "IETF routing or interface configuration"
                                                       : "configuration that srkit reads",
                           lookalike.what);
    return (struct refusal){RULE_NO_ROUTING_DATA, whole_file, message, lookalike.hint, NULL};
}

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

/* A prompt may look like a tag or a brace: <r1> on VRP, and {master} on Junos. */
static bool starts_like_a_document(const char *text)
{
    text += strspn(text, "\xef\xbb\xbf \t\r\n");
    return (*text == '{' && !islower((unsigned char)text[1])) ||
           (*text == '<' && strstr(text, "</"));
}

static const struct vendor *preferred_vendor(const struct reader *reader,
                                             const struct origin *origin)
{
    if (reader->options.input_vendor || !daemon_file_is(origin->path))
        return reader->options.input_vendor;
    vendor_list vendor = reader->options.vendors;
    while (*vendor && !((*vendor)->config_reader && (*vendor)->config_reader->has_daemon_files))
        vendor++;
    return *vendor;
}

bool reader_starts_like_a_document(const struct reader *reader)
{
    return starts_like_a_document(buffer_text(&reader->file));
}

static bool is_dump(struct reader *reader, struct dump_input input)
{
    reader->dump_input = input;
    return (reader->dump_reader = dump_recognise(reader->options.vendors, input));
}

static struct recognition recognise_text(struct reader *reader, const struct origin *origin)
{
    struct syntax_error ignored;
    const struct buffer *file = &reader->file;
    if (is_dump(reader, (struct dump_input){.bytes = file}) ||
        starts_like_a_document(buffer_text(file)) ||
        !source_decode_any(&reader->source, buffer_text(file), file->length, &ignored))
        return (struct recognition){0};
    struct dump_input text = {.text = reader->source.text};
    if (reader->prefers_dumps && is_dump(reader, text))
        return (struct recognition){0};
    struct recognition found =
        recognise(&reader->recogniser, text.text, preferred_vendor(reader, origin));
    if (!found.vendor && !reader->prefers_dumps)
        is_dump(reader, text);
    return found;
}

/* What a router's state holds may be both its configuration and its database. */
static bool is_dump_in_a_document(struct reader *reader, bool is_parsed)
{
    if (!reader->is_given_dumps && strstr(reader->source.text, "ietf-routing") &&
        !(is_parsed && ietf_is_only_a_dump(&reader->document)))
        return false;
    return (is_parsed && is_dump(reader, (struct dump_input){.document = &reader->document})) ||
           is_dump(reader, (struct dump_input){.text = reader->source.text});
}

static void lower_config(struct reader *reader, const struct vendor *vendor)
{
    struct syntax_error error;
    file_part_vec found = {0};
    bool is_read = config_read(&reader->config, vendor, &reader->document, &found, &error);
    for (size_t i = 0; is_read && i < found.count; i++)
        vec_push(&reader->parts,
                 (struct reader_part){found.at[i], true, .encoding = ENCODING_JSON});
    if (!is_read)
        refuse_syntax(reader, &error);
    vec_free(&found);
}

static void parse_cli(struct reader *reader)
{
    const struct recognition *found = &reader->recognition;
    if (found->rival)
        refuse(reader,
               (struct refusal){RULE_NO_ROUTING_DATA, whole_file,
                                arena_printf(&reader->scratch,
                                             "the file could be a configuration of %s or of %s",
                                             found->vendor->title, found->rival->title),
                                "say which with --input-vendor", NULL});
    else if (!found->vendor->config_reader->lower)
        refuse(reader,
               (struct refusal){
                   RULE_NO_ROUTING_DATA, whole_file,
                   arena_printf(&reader->scratch,
                                "the file is a configuration of %s, which srkit does not read",
                                found->vendor->title),
                   "describe the router in IETF XML or JSON, or list the file under \"exclude\" in "
                   ".srkit.json",
                   NULL});
    else
        lower_config(reader, found->vendor);
}

/* `root` holds one router's data, in the IETF's modules or a platform's own. */
static void take_tree(struct reader *reader, struct node *root)
{
    struct document *document = &reader->document;
    const struct vendor *vendor = recognise_tree(reader->options.vendors, root);
    if (!vendor) {
        vec_push(&reader->parts,
                 (struct reader_part){{.root = root}, .encoding = document->encoding});
        return;
    }
    reader->recognition.vendor = vendor;
    if (root != &document->root)
        document_select(document, root);
    parse_cli(reader);
}

static void take_device(struct reader *reader, struct device device)
{
    size_t first = reader->parts.count;
    enum encoding encoding = reader->document.encoding;
    take_tree(reader, device.config);
    reader->document.encoding = encoding;
    reader->document.is_lowered = false;
    if (device.name)
        reader->parts.at[first].content.name = device.name;
    for (size_t i = first; i < reader->parts.count; i++)
        reader->parts.at[i].start = device.config->start;
}

static void take_document(struct reader *reader)
{
    device_vec devices = {0};
    document_list_devices(&reader->document, &devices);
    for (size_t i = 0; i < devices.count; i++)
        take_device(reader, devices.at[i]);
    if (!devices.count)
        take_tree(reader, &reader->document.root);
    vec_free(&devices);
}

/* Makes the source's text the one output of an Ansible task that is a configuration. */
static bool unquote_output(struct reader *reader)
{
    const struct node *chosen = NULL;
    struct recognition recognition = {0};
    for (const struct node *output = ansible_output(&reader->document.root);
         output && text_equal(output->name, "stdout"); output = output->next) {
        bool is_document = starts_like_a_document(output->text);
        struct recognition found = is_document ? (struct recognition){0}
                                               : recognise(&reader->recogniser, output->text,
                                                           reader->options.input_vendor);
        if (!is_document && !found.vendor)
            continue;
        if (chosen)
            return false;
        chosen = output;
        recognition = found;
    }
    if (!chosen || reader->source.folds.count)
        return false;
    source_unquote(&reader->source, chosen->content_start, chosen->text);
    reader->recognition = recognition;
    reader->document = (struct document){.arena = &reader->scratch, .source = &reader->source};
    return true;
}

static bool parse_tree(struct reader *reader, struct syntax_error *error)
{
    struct document *document = &reader->document;
    if (!document_parse(document, error) || !document_unwrap(document, error))
        return false;
    return !unquote_output(reader) || reader->recognition.vendor ||
           (document_parse(document, error) && document_unwrap(document, error));
}

/* False if a module that the document needs cannot be loaded. */
static bool parse_document(struct reader *reader, struct error *error)
{
    struct syntax_error fault;
    if (!source_decode(&reader->source, buffer_text(&reader->file), reader->file.length, &fault)) {
        refuse_syntax(reader, &fault);
        return true;
    }
    source_unfold(&reader->source);
    const char *start = reader->source.text + strspn(reader->source.text, " \t\r\n");
    bool has_root = *start == '<' || *start == '{' || text_is_gnmi(start);
    bool is_parsed = has_root && parse_tree(reader, &fault);
    if (has_root && !reader->recognition.vendor && is_dump_in_a_document(reader, is_parsed))
        return true;
    if (has_root ? !is_parsed : lookalike_is_broken_document(reader->source.text, &fault))
        refuse_syntax(reader, &fault);
    else if (!has_root)
        refuse(reader, refusal_of_file(reader, lookalike_of_text(start)));
    else if (!library_choose(&reader->library, &reader->document.root, error))
        return false;
    else if (reader->recognition.vendor)
        parse_cli(reader);
    else
        take_document(reader);
    return true;
}

const struct vendor *reader_recognise(struct reader *reader, const struct origin *origin)
{
    return origin_read(origin, &reader->file) == 0 ? recognise_text(reader, origin).vendor : NULL;
}

bool reader_parse(struct reader *reader, const struct origin *origin, struct error *error)
{
    int fault = origin_read(origin, &reader->file);
    if (fault && fault != EFBIG)
        return error_set(error, "cannot read %s: %s", origin->path, strerror(fault));
    arena_reset(&reader->scratch);
    reader->document = (struct document){.arena = &reader->scratch, .source = &reader->source};
    reader->parts.count = 0;
    reader->dump_reader = NULL;
    reader->recognition = fault ? (struct recognition){0} : recognise_text(reader, origin);
    if (reader->dump_reader)
        return true;
    if (reader->recognition.vendor && origin->more_files.count)
        source_find_files(&reader->source);
    if (!fault && !reader->recognition.vendor)
        return parse_document(reader, error);
    if (fault)
        refuse(reader,
               (struct refusal){RULE_SYNTAX, whole_file,
                                .message = arena_printf(
                                    &reader->scratch, "the file is larger than the limit of %d MiB",
                                    SOURCE_MAX_BYTES >> 20)});
    else
        parse_cli(reader);
    return library_choose(&reader->library, &(struct node){0}, error);
}

bool reader_begin_lowering(struct reader *reader, const struct source *source, struct error *error)
{
    /* A dump's interfaces are named by their addresses, so few of its strings come again. */
    enum { MOST_REMEMBERED = 4000 };
    if (reader->strings.count > MOST_REMEMBERED)
        intern_table_free(&reader->strings);
    arena_reset(&reader->scratch);
    reader->document = (struct document){.arena = &reader->scratch, .source = source};
    reader->config.lowering.document = &reader->document;
    return library_choose(&reader->library, &(struct node){0}, error);
}

void reader_end_lowering(struct reader *reader)
{
    const struct lowering *lowering = &reader->config.lowering;
    struct file_part part = {lowering->host_name.text, .root = lowering->root};
    array_copy(&part.remarks, &reader->scratch, &lowering->remarks);
    reader->parts.count = 0;
    vec_push(&reader->parts, (struct reader_part){part, true, .encoding = ENCODING_JSON});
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
                                             : refusal_of_file(reader, lookalike);
        return report_refusal(reader, &refusal);
    }
    if (!has_routing(document) && lookalike_routes_elsewhere(document))
        findings_add(
            findings, RULE_NO_ROUTING_DATA, router,
            part->start ? source_place(&reader->source, part->start) : whole_file,
            "the file has IETF interfaces, but its routing is in a module that srkit does not read")
            ->hint = "export the router's ietf-routing data, at the top level of the file";
    note_draft(reader, draft);
    return reader->is_bound = true;
}
