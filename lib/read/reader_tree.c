/* Finds the routers, or the dump, in a file that is XML or JSON. */
#include "base/text.h"
#include "read/dump/ietf/ietf.h"
#include "read/form.h"
#include "read/reader_steps.h"

/* What a router's state holds may be both its configuration and its database. */
static bool is_dump_in_a_document(struct reader *reader, bool is_parsed)
{
    if (!reader->is_given_dumps && strstr(reader->source.text, "ietf-routing") &&
        !(is_parsed && ietf_is_only_a_dump(&reader->document)))
        return false;
    return (is_parsed &&
            reader_finds_dump(reader, (struct dump_input){.document = &reader->document})) ||
           reader_finds_dump(reader, (struct dump_input){.text = reader->source.text});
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
    reader_take_config(reader);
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

static void take_devices(struct reader *reader)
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
        bool is_document = form_starts_like_a_tree(output->text);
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

bool reader_take_document(struct reader *reader, struct error *error)
{
    struct syntax_error fault;
    if (!source_decode(&reader->source, buffer_text(&reader->file), reader->file.length, &fault)) {
        reader_refuse_syntax(reader, &fault);
        return true;
    }
    source_unfold(&reader->source);
    const char *start = reader->source.text + strspn(reader->source.text, " \t\r\n");
    bool has_root =
        *start == '<' || *start == '{' || text_starts_like_json(start) || text_is_gnmi(start);
    bool is_parsed = has_root && parse_tree(reader, &fault);
    if (has_root && !reader->recognition.vendor && is_dump_in_a_document(reader, is_parsed))
        return true;
    if (has_root ? !is_parsed : lookalike_is_broken_document(reader->source.text, &fault))
        reader_refuse_syntax(reader, &fault);
    else if (!has_root)
        reader_refuse(reader, reader_refusal_of_file(reader, lookalike_of_text(start)));
    else if (!library_choose(&reader->library, &reader->document.root, error))
        return false;
    else if (reader->recognition.vendor)
        reader_take_config(reader);
    else
        take_devices(reader);
    return true;
}
