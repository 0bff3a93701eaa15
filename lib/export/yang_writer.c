#include "export/yang_writer.h"

#include "base/escape.h"
#include "base/text.h"

#include <inttypes.h>
#include <stdio.h>

enum { PIECE_SIZE = 1 << 16 };

struct yang_frame {
    const char *module, *name;
    size_t indent; /* of its children */
    bool has_children;
    const char *list_module, *list_name; /* JSON: the array that is open in it */
};

static void new_line(struct yang_writer *writer, size_t indent)
{
    buffer_add_char(writer->out, '\n');
    buffer_add_repeated(writer->out, ' ', 2 * indent);
}

/* For what every node has, as buffer_printf() would take most of the time. */
static void add_between(struct yang_writer *writer, const char *before, const char *text,
                        const char *after)
{
    buffer_add_text(writer->out, before);
    buffer_add_text(writer->out, text);
    buffer_add_text(writer->out, after);
}

static void drain(struct yang_writer *writer, size_t from_length)
{
    if (!writer->sink.write || writer->out->length < from_length)
        return;
    writer->has_failed =
        writer->has_failed || !writer->sink.write(writer->sink.context, writer->out);
    buffer_truncate(writer->out, 0);
}

static void close_array(struct yang_writer *writer, struct yang_frame *frame)
{
    if (!frame->list_name)
        return;
    new_line(writer, frame->indent);
    buffer_add_char(writer->out, ']');
    frame->list_name = NULL;
}

static void start_member(struct yang_writer *writer, struct yang_frame *parent,
                         struct yang_name name, const char *module)
{
    bool continues = parent->list_name && text_equal(parent->list_name, name.name) &&
                     text_equal(parent->list_module, module);
    if (!continues)
        close_array(writer, parent);
    buffer_add_text(writer->out, parent->has_children ? "," : "");
    if (!continues) {
        bool inherits = text_equal(module, parent->module);
        new_line(writer, parent->indent);
        if (inherits)
            add_between(writer, "\"", name.name, "\": ");
        else
            buffer_printf(writer->out, "\"%s:%s\": ", module, name.name);
        if (name.repeats)
            buffer_add_char(writer->out, '[');
    }
    if (name.repeats) {
        parent->list_module = module;
        parent->list_name = name.name;
        new_line(writer, parent->indent + 1);
    }
}

/* Leaves the start tag open for more attributes. */
static void start_element(struct yang_writer *writer, const struct yang_frame *parent,
                          struct yang_name name, const char *module)
{
    if (parent->name && !parent->has_children)
        buffer_add_char(writer->out, '>');
    if (parent->name || parent->has_children)
        new_line(writer, parent->indent);
    add_between(writer, "<", name.name, "");
    if (name.module && !text_equal(module, parent->module)) {
        buffer_add_text(writer->out, " xmlns=\"");
        escape_xml(writer->out, name.module->xml_namespace);
        buffer_add_char(writer->out, '"');
    }
}

/* Returns the frame that the node would have. */
static struct yang_frame start(struct yang_writer *writer, struct yang_name name)
{
    struct yang_frame *parent = vec_last(&writer->frames);
    const char *module = name.module ? name.module->name : parent->module;
    bool is_json = writer->encoding == ENCODING_JSON;
    if (is_json)
        start_member(writer, parent, name, module);
    else
        start_element(writer, parent, name, module);
    parent->has_children = true;
    return (struct yang_frame){module, name.name,
                               .indent = parent->indent + 1 + (is_json && name.repeats)};
}

void yang_open(struct yang_writer *writer, struct yang_name name)
{
    struct yang_frame frame = start(writer, name);
    buffer_add_text(writer->out, writer->encoding == ENCODING_JSON ? "{" : "");
    vec_push(&writer->frames, frame);
}

void yang_close(struct yang_writer *writer)
{
    struct yang_frame *frame = &writer->frames.at[--writer->frames.count];
    close_array(writer, frame);
    if (frame->has_children && frame->indent)
        new_line(writer, frame->indent - 1);
    if (writer->encoding == ENCODING_JSON)
        buffer_add_char(writer->out, '}');
    else if (frame->name && frame->has_children)
        add_between(writer, "</", frame->name, ">");
    else if (frame->name)
        buffer_add_text(writer->out, "/>");
    drain(writer, PIECE_SIZE);
}

void yang_value(struct yang_writer *writer, struct yang_name name, enum yang_form form,
                const char *text)
{
    start(writer, name);
    if (writer->encoding == ENCODING_JSON && form == YANG_TEXT) {
        escape_json(writer->out, text);
    } else if (writer->encoding == ENCODING_JSON) {
        buffer_add_text(writer->out, form == YANG_EMPTY ? "[null]" : text);
    } else if (form == YANG_EMPTY) {
        buffer_add_text(writer->out, "/>");
    } else {
        buffer_add_char(writer->out, '>');
        escape_xml(writer->out, text);
        add_between(writer, "</", name.name, ">");
    }
}

void yang_identity(struct yang_writer *writer, struct yang_name name,
                   const struct yang_module *module, const char *identity)
{
    start(writer, name);
    if (writer->encoding == ENCODING_JSON) {
        add_between(writer, "\"", module->name, ":");
        add_between(writer, "", identity, "\"");
        return;
    }
    add_between(writer, " xmlns:", module->prefix, "=\"");
    escape_xml(writer->out, module->xml_namespace);
    add_between(writer, "\">", module->prefix, ":");
    buffer_add_text(writer->out, identity);
    add_between(writer, "</", name.name, ">");
}

void yang_begin(struct yang_writer *writer, enum encoding encoding, struct buffer *out)
{
    *writer = (struct yang_writer){.encoding = encoding, .out = out};
    buffer_add_text(out, encoding == ENCODING_JSON ? "{" : "");
    vec_push(&writer->frames,
             (struct yang_frame){.module = "", .indent = encoding == ENCODING_JSON});
}

void yang_end(struct yang_writer *writer)
{
    yang_close_to(writer, 0);
    buffer_add_char(writer->out, '\n');
    drain(writer, 0);
    vec_free(&writer->frames);
}

size_t yang_depth(const struct yang_writer *writer)
{
    return writer->frames.count;
}

void yang_close_to(struct yang_writer *writer, size_t depth)
{
    while (writer->frames.count > depth)
        yang_close(writer);
}

void yang_container(struct yang_writer *writer, const char *name)
{
    yang_open(writer, (struct yang_name){.name = name});
}

void yang_entry(struct yang_writer *writer, const char *name)
{
    yang_open(writer, (struct yang_name){.name = name, .repeats = true});
}

void yang_text(struct yang_writer *writer, const char *name, const char *text)
{
    if (text)
        yang_value(writer, (struct yang_name){.name = name}, YANG_TEXT, text);
}

void yang_number(struct yang_writer *writer, const char *name, uint64_t number)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%" PRIu64, number);
    yang_value(writer, (struct yang_name){.name = name}, YANG_BARE, digits);
}

void yang_boolean(struct yang_writer *writer, const char *name, bool value)
{
    yang_value(writer, (struct yang_name){.name = name}, YANG_BARE, value ? "true" : "false");
}
