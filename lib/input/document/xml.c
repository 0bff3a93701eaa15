/* Reads XML through libxml2's SAX interface.
 *
 * YANG data may have several top-level elements, so the text is fed inside an element of our own.
 * A DTD cannot stand there, which rules out entities of every kind before any is declared. */
#include "base/text.h"
#include "input/document/document.h"

#include <libxml/parser.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError libxml_error;
#else
typedef xmlError libxml_error;
#endif

#define OUTER_OPEN "<srkit>"
#define OUTER_CLOSE "</srkit>"
/* libxml2 compares each attribute of an element with every other. */
enum { MAX_ATTRIBUTES = 1000, FIELDS_PER_ATTRIBUTE = 5 };

struct declaration {
    const char *prefix, *space; /* the prefix is "" for the default namespace */
    const struct node *owner;
};

struct parser {
    struct document *document;
    xmlParserCtxt *context;
    struct {
        const char *at;
        size_t left;
    } pieces[3];
    size_t piece, body_start, body_end;
    struct node *open;
    size_t depth;
    struct buffer characters;
    VEC(struct declaration) declarations;
    struct syntax_error *error;
    bool failed;
};

static size_t offset(const struct parser *parser)
{
    long consumed = xmlByteConsumed(parser->context) - (long)strlen(OUTER_OPEN);
    return MIN(parser->body_start + (size_t)MAX(consumed, 0), parser->body_end);
}

/* No '<' can stand inside a tag. */
static uint32_t tag_start(const struct parser *parser, size_t inside)
{
    while (inside > 0 && parser->document->source->text[inside] != '<')
        inside--;
    return (uint32_t)inside;
}

static void stop(struct parser *parser)
{
    parser->failed = true;
    xmlStopParser(parser->context);
}

static int feed(void *data, char *out, int room)
{
    struct parser *parser = data;
    if (parser->context && !parser->failed &&
        MAX(parser->context->maxatts / FIELDS_PER_ATTRIBUTE, parser->context->nsNr) >
            4 * MAX_ATTRIBUTES)
        parser->failed =
            !syntax_error_set(parser->error, parser->open ? parser->open->start : 0, NULL,
                              "an element has over %d attributes", MAX_ATTRIBUTES);
    while (parser->piece < COUNT_OF(parser->pieces) && !parser->pieces[parser->piece].left)
        parser->piece++;
    if (parser->failed || parser->piece == COUNT_OF(parser->pieces))
        return 0;
    size_t size = MIN((size_t)room, parser->pieces[parser->piece].left);
    memcpy(out, parser->pieces[parser->piece].at, size);
    parser->pieces[parser->piece].at += size;
    parser->pieces[parser->piece].left -= size;
    return (int)size;
}

static const char *resolve(const struct parser *parser, const char *prefix, size_t length)
{
    for (size_t i = parser->declarations.count; i--;) {
        const struct declaration *declaration = &parser->declarations.at[i];
        if (strncmp(declaration->prefix, prefix, length) == 0 && !declaration->prefix[length])
            return declaration->space;
    }
    return length ? NULL : "";
}

static const char *keep(struct parser *parser, const xmlChar *text)
{
    return text ? arena_strdup(parser->document->arena, (const char *)text) : "";
}

static bool is_blank(const struct buffer *text)
{
    return strspn(buffer_text(text), " \t\r\n") == text->length;
}

/* Text beside child elements is kept only if it is more than white space. */
static void keep_characters(struct parser *parser, bool beside_children)
{
    if (parser->characters.length && !(beside_children && is_blank(&parser->characters)))
        parser->open->text = arena_strdup(parser->document->arena, parser->characters.at);
    buffer_truncate(&parser->characters, 0);
}

static void read_attribute(struct parser *parser, const xmlChar **fields)
{
    const char *name = (const char *)fields[0], *space = fields[2] ? (const char *)fields[2] : "";
    char value[64] = "";
    memcpy(value, fields[3], MIN((size_t)(fields[4] - fields[3]), sizeof value - 1));
    if (text_equal(name, "default") && strstr(space, "netconf"))
        parser->open->is_default = text_equal(value, "true") || text_equal(value, "1");
    if (text_equal(name, "origin") && text_equal(space_module_name(space), "ietf-origin"))
        node_set_origin(parser->open, value);
    parser->open->is_inactive |= text_equal(name, "inactive") && !text_equal(value, "false");
    if (text_equal(name, "operation") &&
        !document_refuse_operation(value, parser->open->start, parser->error))
        stop(parser);
    parser->document->has_metadata |= !space_names_no_module(parser->open->space);
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                     int namespace_count, const xmlChar **namespaces, int attribute_count,
                     int defaulted_count, const xmlChar **attributes)
{
    struct parser *parser = data;
    (void)uri, (void)defaulted_count;
    if (parser->failed)
        return;
    if (!parser->open) {
        parser->open = &parser->document->root;
        return;
    }
    keep_characters(parser, true);
    size_t end = offset(parser);
    struct node *node = document_add(parser->document, parser->open, keep(parser, name));
    node->start = tag_start(parser, end - 1);
    node->content_start = (uint32_t)end + 1;
    parser->open = node;
    for (int i = 0; i < 2 * namespace_count; i += 2)
        vec_push(&parser->declarations,
                 (struct declaration){keep(parser, namespaces[i]), keep(parser, namespaces[i + 1]),
                                      node});
    const char *written = prefix ? (const char *)prefix : "";
    const char *space = resolve(parser, written, strlen(written));
    node->space = space ? space : "";
    if (!document_check_limits(parser->document, ++parser->depth, node->start, parser->error))
        stop(parser);
    for (int i = 0; i < attribute_count && !parser->failed; i++)
        read_attribute(parser, &attributes[(size_t)i * FIELDS_PER_ATTRIBUTE]);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    struct parser *parser = data;
    struct node *node = parser->open;
    (void)name, (void)prefix, (void)uri;
    if (parser->depth == 0 || parser->failed)
        return;
    keep_characters(parser, node->first != NULL);
    node->end = (uint32_t)offset(parser);
    node->content_end = tag_start(parser, node->end - 1);
    if (node->content_end == node->start) /* <empty/> */
        node->content_start = node->content_end = node->end;
    const char *value = node->text + strspn(node->text, " \t\r\n"), *colon = strchr(value, ':');
    node->text_space = resolve(parser, value, colon ? (size_t)(colon - value) : 0);
    while (parser->declarations.count && vec_last(&parser->declarations)->owner == node)
        parser->declarations.count--;
    parser->open = node->parent;
    parser->depth--;
}

static void on_characters(void *data, const xmlChar *characters, int length)
{
    struct parser *parser = data;
    buffer_add(&parser->characters, characters, (size_t)length);
    if (parser->depth > 0 || parser->failed)
        return;
    if (!is_blank(&parser->characters)) {
        const struct node *previous = parser->document->root.last;
        size_t start = previous ? previous->end : parser->body_start;
        syntax_error_set(parser->error,
                         start + strspn(parser->document->source->text + start, " \t\r\n"),
                         "remove it: it may be a prompt or a log line",
                         "there is text outside the XML elements");
        stop(parser);
    }
    buffer_truncate(&parser->characters, 0);
}

static void describe_error(struct parser *parser, libxml_error *fault)
{
    static const char escapes[] = "in text, write & as &amp; and < as &lt;";
    const struct source *source = parser->document->source;
    size_t at = offset(parser);
    /* libxml2 finds that an end tag is the wrong one only once it is past it. */
    bool is_at_tag = source->text[at] == '<' && fault->code != XML_ERR_TAG_NAME_MISMATCH;
    size_t tag = tag_start(parser, is_at_tag || at == 0 ? at : at - 1);
    const struct node *open = parser->depth ? parser->open : NULL;
    if (text_starts_with(source->text + tag, "<!DOCTYPE") ||
        text_starts_with(source->text + tag, "<!ENTITY"))
        syntax_error_set(parser->error, tag, "remove the DOCTYPE", "DTDs and entities are refused");
    else if (text_starts_with(source->text + tag, "<<<<<<"))
        syntax_error_set(parser->error, tag, NULL, "this is a merge conflict marker");
    else if (node_is_secret(open))
        syntax_error_set(parser->error, at, escapes, "the XML is not well-formed here");
    else if (open && at == parser->body_end && fault->str2 && text_equal(fault->str2, "srkit"))
        syntax_error_set(parser->error, open->start, "the file may have been cut short",
                         "the file ends before <%.80s> is closed", open->name);
    else if (fault->code == XML_ERR_TAG_NAME_MISMATCH && open)
        syntax_error_set(parser->error, tag, NULL, "</%.80s> does not close <%.80s> of line %u",
                         fault->str2, open->name, source_place(source, open->start).line);
    else if (fault->code == XML_ERR_TAG_NAME_MISMATCH)
        syntax_error_set(parser->error, tag, NULL, "</%.80s> closes nothing", fault->str2);
    else if (at == parser->body_end)
        syntax_error_set(parser->error, at, "it may have been cut short",
                         "the file ends too early");
    else
        syntax_error_set(parser->error, at, strstr(fault->message, "ntity") ? escapes : NULL,
                         "the XML is not well-formed: %.*s", (int)strcspn(fault->message, "\n"),
                         fault->message);
}

static void on_error(void *data, libxml_error *fault)
{
    struct parser *parser = data;
    if (fault->code == XML_ERR_NO_MEMORY)
        out_of_memory();
    /* An odd namespace gets a better message when it is bound. */
    if (parser->failed || fault->level < XML_ERR_ERROR || fault->code == XML_WAR_NS_URI)
        return;
    describe_error(parser, fault);
    parser->failed = true;
}

/* Leaves out the XML declaration, and NETCONF's end-of-message marker. */
static void find_body(struct parser *parser)
{
    static const char marker[] = "]]>]]>";
    const char *text = parser->document->source->text;
    size_t start = strspn(text, " \t\r\n"), end = parser->document->source->length;
    const char *close = strstr(text + start, "?>");
    if (text_starts_with(text + start, "<?xml") && text_is_space(text[start + 5]) && close)
        start = (size_t)(close + 2 - text);
    while (end > start && text_is_space(text[end - 1]))
        end--;
    if (end - start >= strlen(marker) && text_starts_with(text + end - strlen(marker), marker))
        end -= strlen(marker);
    parser->body_start = start;
    parser->body_end = end;
}

bool document_parse_xml(struct document *document, struct syntax_error *error)
{
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_start,
                             .endElementNs = on_end,
                             .characters = on_characters,
                             .ignorableWhitespace = on_characters,
                             .cdataBlock = on_characters,
                             .serror = on_error};
    struct parser parser = {
        .document = document,
        .error = error,
        .pieces = {{OUTER_OPEN, strlen(OUTER_OPEN)}, {0}, {OUTER_CLOSE, strlen(OUTER_CLOSE)}}};
    document->encoding = ENCODING_XML;
    find_body(&parser);
    parser.pieces[1].at = document->source->text + parser.body_start;
    parser.pieces[1].left = parser.body_end - parser.body_start;
    parser.context =
        xmlCreateIOParserCtxt(&handler, &parser, feed, NULL, &parser, XML_CHAR_ENCODING_NONE);
    if (!parser.context)
        out_of_memory();
    xmlCtxtUseOptions(parser.context, XML_PARSE_NONET | XML_PARSE_HUGE);
    xmlParseDocument(parser.context);
    xmlFreeParserCtxt(parser.context);
    buffer_free(&parser.characters);
    vec_free(&parser.declarations);
    return !parser.failed;
}
