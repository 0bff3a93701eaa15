#include "export/convert.h"

#include "base/text.h"
#include "export/left_behind.h"
#include "export/yang_writer.h"
#include "read/carried.h"
#include "read/reader.h"
#include "read/yang/draft.h"

struct converter {
    struct reader reader;
    struct yang_writer writer;
    loss_vec *losses;
    const struct origin *parsed; /* the file that the reader holds, or NULL */
};

struct converter *converter_open(const struct reader_options *options, struct error *error)
{
    struct converter *converter = xcalloc(1, sizeof *converter);
    if (reader_open(&converter->reader, options, error))
        return converter;
    free(converter);
    return NULL;
}

void converter_close(struct converter *converter)
{
    if (converter)
        reader_close(&converter->reader);
    free(converter);
}

static struct yang_module module_of(const struct lys_module *module)
{
    return (struct yang_module){module->name, module->ns, module->prefix};
}

static void lose(struct converter *converter, const struct node *node, const char *what)
{
    for (size_t i = 0; i < converter->losses->count; i++)
        if (text_equal(converter->losses->at[i].what, what))
            return;
    vec_push(converter->losses,
             (struct loss){what, source_place(&converter->reader.source, node->start), true});
}

/* Those are reported by module. */
static bool belongs_to_other_module(const struct node *node)
{
    return node->is_passed_over || (node->schema && node->schema->nodetype == LYS_LIST &&
                                    !(node->schema->flags & LYS_CONFIG_R));
}

static bool is_kept(struct converter *converter, const struct node *node)
{
    if (node->is_absent)
        return false;
    if (node->is_faulty)
        lose(converter, node, "data with a schema error");
    else if (node->schema && text_equal(node->schema->module->name, DRAFT_MODULE) &&
             text_equal(node->name, "msd"))
        lose(converter, node,
             "the draft's MSD, which RFC 9020 has no place for (.srkit.json can hold a router's)");
    else if (node->is_foreign && !belongs_to_other_module(node))
        lose(converter, node,
             arena_printf(&converter->reader.scratch,
                          "'%.60s', which the loaded modules do not spell out", node->name));
    /* The draft's transport-type is MPLS, which the published layout says by its name. */
    return !node->is_faulty && !node->is_foreign && node->schema &&
           !text_equal(node->schema->module->name, DRAFT_MODULE);
}

static void write_leaf(struct converter *converter, const struct node *node, struct yang_name name)
{
    enum shape shape = bind_json_shape(node->type);
    if (node->type->basetype == LY_TYPE_IDENT) {
        size_t length = strcspn(node->value, ":");
        const char *module_name = arena_strndup(&converter->reader.scratch, node->value, length);
        struct yang_module module = module_of(
            ly_ctx_get_module_latest(converter->reader.library.schemas->context, module_name));
        yang_identity(&converter->writer, name, &module, node->value + length + 1);
    } else if (shape == SHAPE_STRING) {
        /* As written: the canonical form of a time or a prefix says less. */
        yang_value(&converter->writer, name, YANG_TEXT, node->text);
    } else {
        yang_value(&converter->writer, name, shape == SHAPE_NULL ? YANG_EMPTY : YANG_BARE,
                   node->value);
    }
}

static void write_children(struct converter *converter, const struct node *parent);

static void write_instances(struct converter *converter, const struct node *first)
{
    const struct lysc_node *schema = first->schema;
    struct yang_module module = module_of(schema->module);
    struct yang_name name = {&module, schema->name, schema->nodetype & (LYS_LIST | LYS_LEAFLIST)};
    for (const struct node *node = first; node; node = node->next) {
        if (node->schema != schema || !is_kept(converter, node))
            continue;
        if (node->value) {
            write_leaf(converter, node, name);
        } else {
            yang_open(&converter->writer, name);
            write_children(converter, node);
            yang_close(&converter->writer);
        }
    }
}

/* Keys come first. XML may interleave the entries of lists, but JSON may not. */
static void write_children(struct converter *converter, const struct node *parent)
{
    VEC(const struct lysc_node *) written = {0};
    for (const struct lysc_node *key = lysc_node_child(parent->schema); lysc_is_key(key);
         key = key->next)
        if (node_find_bound(parent, key))
            write_instances(converter, node_find_bound(parent, key));
    for (const struct node *node = parent->first; node; node = node->next) {
        bool is_done = !is_kept(converter, node) || lysc_is_key(node->schema);
        for (size_t i = 0; i < written.count; i++)
            is_done |= written.at[i] == node->schema;
        if (!is_done) {
            vec_push(&written, node->schema);
            write_instances(converter, node);
        }
    }
    vec_free(&written);
}

static void note_other_losses(struct converter *converter)
{
    const struct binder *binder = &converter->reader.binder;
    for (size_t i = 0; i < binder->passed_over.count; i++)
        if (i == 0 ||
            !text_equal(binder->passed_over.at[i].module, binder->passed_over.at[i - 1].module))
            lose(converter, binder->passed_over.at[i].node,
                 arena_printf(&converter->reader.scratch,
                              "data of module '%.100s' (--yang-dir would keep it)",
                              binder->passed_over.at[i].module));
    if (converter->reader.source.is_charset_guessed)
        vec_push(
            converter->losses,
            (struct loss){arena_printf(&converter->reader.scratch,
                                       "the file's own letters outside ASCII, unless it is in %s",
                                       converter->reader.source.charset),
                          {.line = 1, .column = 1},
                          false});
    if (converter->reader.document.has_metadata)
        vec_push(converter->losses,
                 (struct loss){"attributes or annotations", {.line = 1, .column = 1}, false});
}

bool converter_run(struct converter *converter, const struct router *router, enum encoding encoding,
                   struct buffer *out, loss_vec *losses, struct error *error)
{
    struct reader *reader = &converter->reader;
    struct findings repeated = {0};
    if (!reader_reparse(reader, &converter->parsed, &router->origin, error))
        return false;
    const struct file_part *part = &reader->parts.at[router->part].content;
    if (part->top) {
        list_unread_statements(reader, router, losses);
        if (router->part == 0)
            list_other_subjects(reader, losses);
        carry_findings(&reader->document, part);
    }
    bool is_bound = reader_bind(reader, router, &repeated);
    findings_free(&repeated);
    if (!is_bound)
        return error_set(error, "%s holds nothing to convert; 'srkit check' says why",
                         router->origin.path);
    converter->losses = losses;
    note_other_losses(converter);
    yang_begin(&converter->writer, encoding, out);
    write_children(converter, &reader->document.root);
    yang_end(&converter->writer);
    return true;
}
