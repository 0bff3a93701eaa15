/* Decides what a file is, and takes it if it is text. */
#include "input/daemon_files.h"
#include "read/form.h"
#include "read/reader_steps.h"

#include <errno.h>
#include <string.h>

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

void reader_refuse(struct reader *reader, struct refusal refusal)
{
    vec_push(&reader->parts,
             (struct reader_part){.encoding = reader->document.encoding, .refusal = refusal});
}

void reader_refuse_syntax(struct reader *reader, const struct syntax_error *error)
{
    reader_refuse(reader,
                  (struct refusal){RULE_SYNTAX, source_place(&reader->source, error->offset),
                                   arena_strdup(&reader->scratch, error->message), error->hint,
                                   "not well-formed"});
}

struct refusal reader_refusal_of_file(struct reader *reader, struct lookalike lookalike)
{
    const char *message =
        lookalike.holds_data
            ? arena_printf(&reader->scratch, "the file's IETF data cannot be read: %s",
                           lookalike.what)
            : arena_printf(&reader->scratch, "the file holds no %s: %s",
                           reader->document.node_count ? "IETF routing or interface configuration"
                                                       : "configuration that srkit reads",
                           lookalike.what);
    return (struct refusal){RULE_NO_ROUTING_DATA, WHOLE_FILE, message, lookalike.hint, NULL};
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

bool reader_finds_dump(struct reader *reader, struct dump_input input)
{
    reader->dump_input = input;
    return (reader->dump_reader = dump_recognise(reader->options.vendors, input));
}

/* If it is a dump, there is no vendor, and the reader has a `dump_reader`. */
static struct recognition recognise_text(struct reader *reader, const struct origin *origin)
{
    if (reader_finds_dump(reader, (struct dump_input){.bytes = &reader->file}) ||
        !form_decode_text(&reader->source, &reader->file, origin))
        return (struct recognition){0};
    source_use_plain_spaces(&reader->source);
    struct dump_input text = {.text = reader->source.text};
    if (reader->prefers_dumps && reader_finds_dump(reader, text))
        return (struct recognition){0};
    struct recognition found =
        recognise(&reader->recogniser, text.text, preferred_vendor(reader, origin));
    if (!found.vendor && !reader->prefers_dumps)
        reader_finds_dump(reader, text);
    return found;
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
        reader_refuse_syntax(reader, &error);
    vec_free(&found);
}

void reader_take_config(struct reader *reader)
{
    const struct vendor *vendor = reader->recognition.vendor, *rival = reader->recognition.rival;
    struct refusal refusal = {RULE_NO_ROUTING_DATA, .place = WHOLE_FILE};
    if (rival) {
        refusal.message =
            arena_printf(&reader->scratch, "the file could be a configuration of %s or of %s",
                         vendor->title, rival->title);
        refusal.hint = "say which with --input-vendor";
    } else if (!vendor->config_reader->lower) {
        refusal.message = arena_printf(
            &reader->scratch, "the file is a configuration of %s, which srkit does not read",
            vendor->title);
        refusal.hint = "describe the router in IETF XML or JSON, or list the file under "
                       "\"exclude\" in .srkit.json";
    }
    if (refusal.message)
        reader_refuse(reader, refusal);
    else
        lower_config(reader, vendor);
}

const struct vendor *reader_recognise(struct reader *reader, const struct origin *origin)
{
    return origin_read(origin, &reader->file) == 0 ? recognise_text(reader, origin).vendor : NULL;
}

static void refuse_as_too_large(struct reader *reader)
{
    const char *message = arena_printf(
        &reader->scratch, "the file is larger than the limit of %d MiB", SOURCE_MAX_BYTES >> 20);
    reader_refuse(reader, (struct refusal){RULE_SYNTAX, WHOLE_FILE, .message = message});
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
    if (fault)
        refuse_as_too_large(reader);
    else if (reader->recognition.vendor)
        reader_take_config(reader);
    else
        return reader_take_document(reader, error);
    return library_choose(&reader->library, &(struct node){0}, error);
}

bool reader_reparse(struct reader *reader, const struct origin **held, const struct origin *origin,
                    struct error *error)
{
    if (*held && (*held)->number == origin->number)
        return true;
    *held = NULL;
    if (!reader_parse(reader, origin, error))
        return false;
    if (text_checksum(reader->file.at, reader->file.length) != origin->checksum)
        return origin_has_changed(origin, error);
    *held = origin;
    return true;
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
