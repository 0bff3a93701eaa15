/* The IS-IS database in the state model, as JSON or XML. It holds each LSP's bytes in hex. */
#include "base/text.h"
#include "platform/sros/sros.h"
#include "read/dump/nodes.h"
#include "read/dump/wire/decode.h"

#define COMMAND "info json, in /state router isis"

static bool is_state(const struct node *node)
{
    return text_equal(node->space, "nokia-state") || strstr(node->space, ":sr:state");
}

static bool is_lsp(const struct node *node)
{
    return text_equal(node->name, "database") && dump_node(node, "lsp-id");
}

/* The file may start at any node above the database. */
static bool is_on_the_way(const struct node *node)
{
    static const char *const names[] = {"state", "router", "isis", NULL};
    return is_state(node) && text_is_one_of(node->name, names);
}

static bool has_lsps(const struct node *parent)
{
    for (const struct node *node = parent->first; node; node = node->next)
        if (is_on_the_way(node) ? has_lsps(node) : is_state(node) && is_lsp(node))
            return true;
    return false;
}

static void read_lsp(struct dump *dump, const struct node *entry)
{
    const struct node *value = dump_node(entry, "value");
    const char *hex = dump_node_text(dump, value);
    struct dump_number lifetime = dump_node_number(dump_node(entry, "lifetime-remain"));
    struct cursor pdu;
    size_t count = dump->lsps.count;
    if (hex && wire_parse_hex(dump->arena, hex, &pdu))
        wire_decode_lsp(dump, pdu, dump_node_text(dump, dump_node(entry->parent, "isis-instance")),
                        value->start);
    else
        dump_add_gap(dump, entry->start, "save the whole output of " COMMAND,
                     "this LSP has no value in hex");
    if (dump->lsps.count > count) /* the bytes are as they came, however long ago */
        vec_last(&dump->lsps)->is_purged |= (lifetime.is_known && !lifetime.value) ||
                                            dump_node_has(dump_node(entry, "zero-rtl"), "true");
}

static void read_lsps(struct dump *dump, const struct node *parent)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        if (is_on_the_way(node))
            read_lsps(dump, node);
        else if (is_lsp(node))
            read_lsp(dump, node);
    }
}

static bool recognises(const struct document *document)
{
    return has_lsps(&document->root);
}

static bool read_state(struct dump *dump, const struct document *document,
                       struct syntax_error *error)
{
    (void)error;
    read_lsps(dump, &document->root);
    return true;
}

static const struct dump_reader state_reader = {
    .recognises_document = recognises, .read_document = read_state, .command = COMMAND};

const struct dump_reader *const sros_dump_readers[] = {&state_reader, NULL};
