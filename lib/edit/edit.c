/* Applies a router's changes to its file. */
#include "base/text.h"
#include "edit/editor.h"
#include "input/origin.h"
#include "read/cli/config.h"

#include <inttypes.h>

struct located {
    struct place place;
    const struct node *node;
};

typedef VEC(struct located) located_vec;

void editor_splice(struct editor *editor, size_t start, size_t end, const char *text)
{
    vec_push(&editor->splices, (struct splice){start, end, text, strlen(text)});
}

size_t editor_skip_back(const struct editor *editor, size_t offset)
{
    while (offset && text_is_space(editor->text[offset - 1]))
        offset--;
    return offset;
}

static int by_place(const void *left, const void *right)
{
    return place_compare(((const struct located *)left)->place,
                         ((const struct located *)right)->place);
}

static void locate_values(const struct document *document, const struct node *parent,
                          located_vec *values)
{
    static const char *const names[] = {"start-sid", "value", "lower-bound", NULL};
    for (const struct node *node = parent->first; node; node = node->next) {
        if (!node->first && text_is_one_of(node->name, names))
            vec_push(values,
                     (struct located){
                         source_place(document->source, node_value_offset(document, node)), node});
        locate_values(document, node, values);
    }
}

/* Past white space, and in XML past comments and the start of a CDATA section. */
static const char *skip_to_value(const char *at)
{
    static const char cdata[] = "<![CDATA[";
    at += strspn(at, " \t\r\n");
    if (text_starts_with(at, cdata))
        return skip_to_value(at + strlen(cdata));
    while (text_starts_with(at, "<!--") && strstr(at, "-->")) {
        at = strstr(at, "-->") + strlen("-->");
        at += strspn(at, " \t\r\n");
    }
    return at;
}

static void set_number(struct editor *editor, const struct node *leaf, uint64_t number)
{
    const char *old = leaf->text + strspn(leaf->text, " \t\r\n");
    const char *digits = arena_printf(editor->document.arena, "%" PRIu64, number);
    size_t length = strcspn(old, " \t\r\n");
    size_t start = (size_t)(skip_to_value(editor->text + leaf->content_start) - editor->text);
    if (strlen(digits) == length && strncmp(old, digits, length) == 0)
        return;
    if (strncmp(editor->text + start, old, length) == 0)
        editor_splice(editor, start, start + length, digits);
    else /* it is spelt with escapes */
        editor_splice(editor, leaf->content_start, leaf->content_end, digits);
}

/* The block's first range takes the labels, and the others go. */
static void set_block(struct editor *editor, const struct node *lower, struct interval labels)
{
    const struct node *first = lower->parent;
    set_number(editor, lower, labels.first);
    for (const struct node *leaf = first->first; leaf; leaf = leaf->next)
        if (text_equal(leaf->name, "upper-bound") && text_equal(leaf->space, lower->space))
            set_number(editor, leaf, labels.last);
    for (const struct node *previous = first, *range = first->next; range;
         previous = range, range = range->next)
        if (text_equal(range->name, first->name) && text_equal(range->space, first->space))
            editor_splice(editor,
                          range->in_array ? previous->end : editor_skip_back(editor, range->start),
                          range->end, "");
}

static const struct node *find_value(const located_vec *values, struct place place)
{
    struct located key = {.place = place};
    size_t at = vec_lower_bound(values, &key, by_place);
    return at < values->count && by_place(&values->at[at], &key) == 0 ? values->at[at].node : NULL;
}

/* False unless the change is to a number that stands in the file, and serves nothing else. */
static bool apply_to_cli(struct editor *editor, const located_vec *values,
                         const struct change *change)
{
    const struct node *leaf =
        change->kind == CHANGE_VALUE ? find_value(values, change->place) : NULL;
    if (!leaf || leaf->is_from_group)
        return false;
    const char *digits = editor->text + leaf->start;
    size_t length = strspn(digits, "0123456789");
    if (!length || strtoull(digits, NULL, 10) != strtoull(leaf->text, NULL, 10))
        return false;
    editor_splice(editor, leaf->start, leaf->start + length,
                  arena_printf(editor->document.arena, "%" PRIu64, change->value));
    return true;
}

static bool apply(struct editor *editor, const located_vec *values, const struct change *change)
{
    if (change->kind == CHANGE_NEW_SID) {
        editor_want_sid(editor, change->prefix, change->value);
        return true;
    }
    if (!change->place.line) {
        editor_want_srgb(editor, change->labels);
        return true;
    }
    const struct node *leaf = find_value(values, change->place);
    if (!leaf)
        return false;
    if (change->kind == CHANGE_SRGB)
        set_block(editor, leaf, change->labels);
    else
        set_number(editor, leaf, change->value);
    return true;
}

static int by_start(const void *left, const void *right)
{
    const struct splice *a = left, *b = right;
    return a->start != b->start ? ORDER(a->start, b->start) : ORDER(a->end, b->end);
}

/* A piece of text in the file's encoding, without a BOM. It is valid until the next call. */
static bool encode(const struct source *source, const char *text, size_t length,
                   struct buffer *scratch, struct splice *piece)
{
    bool is_encoded =
        source_encode(source, &(struct buffer){(char *)text, length, length}, scratch);
    piece->bytes = buffer_text(scratch) + source->bom_length;
    piece->length = scratch->length - source->bom_length;
    return is_encoded;
}

/* A point of the text as saved, and where it is in the file. */
struct cursor {
    size_t saved, byte;
};

/* False if the text on the way does not encode to the bytes that the file has there. */
static bool advance(struct cursor *cursor, size_t saved, const struct source *source,
                    const struct buffer *file, struct buffer *scratch)
{
    struct splice piece;
    if (!encode(source, source->saved + cursor->saved, saved - cursor->saved, scratch, &piece) ||
        piece.length > file->length - cursor->byte ||
        memcmp(piece.bytes, file->at + cursor->byte, piece.length) != 0)
        return false;
    *cursor = (struct cursor){saved, cursor->byte + piece.length};
    return true;
}

/* Takes the splices from the unfolded UTF-8 text to the bytes of the file. */
static bool translate(struct editor *editor, struct arena *arena, struct file_edit *edit)
{
    const struct source *source = editor->document.source;
    struct cursor cursor = {0, source->bom_length};
    struct buffer scratch = {0};
    bool is_faithful = true;
    vec_sort(&editor->splices, by_start);
    for (size_t i = 0; is_faithful && i < editor->splices.count; i++) {
        struct splice text = editor->splices.at[i], bytes = {0};
        size_t end = source_saved_offset(source, text.end - 1) + 1;
        size_t start = text.start == text.end ? end : source_saved_offset(source, text.start);
        is_faithful = advance(&cursor, start, source, &edit->before, &scratch);
        bytes.start = cursor.byte;
        is_faithful = is_faithful && advance(&cursor, end, source, &edit->before, &scratch) &&
                      encode(source, text.bytes, text.length, &scratch, &bytes);
        bytes.end = cursor.byte;
        bytes.bytes = arena_copy(arena, bytes.bytes, bytes.length, 1);
        vec_push(&edit->splices, bytes);
    }
    buffer_free(&scratch);
    return is_faithful;
}

static void splice_all(struct file_edit *edit)
{
    size_t copied = 0;
    for (size_t i = 0; i < edit->splices.count; i++) {
        const struct splice *splice = &edit->splices.at[i];
        buffer_add(&edit->after, edit->before.at + copied, splice->start - copied);
        buffer_add(&edit->after, splice->bytes, splice->length);
        copied = splice->end;
    }
    buffer_add(&edit->after, edit->before.at + copied, edit->before.length - copied);
}

static bool parse_cli(struct editor *editor, struct source *source, const struct file_edit *edit)
{
    struct syntax_error fault;
    struct config_state state = {0};
    file_part_vec parts = {0};
    bool is_read = !edit->router->origin.more_files.count &&
                   source_decode_any(source, edit->before.at, edit->before.length, &fault) &&
                   config_read(&state, edit->router->platform, &editor->document, &parts, &fault);
    editor->text = source->text;
    if (is_read)
        editor->document.root = *parts.at[edit->router->part].root;
    vec_free(&parts);
    config_state_free(&state);
    return is_read;
}

static bool parse(struct editor *editor, struct source *source, const struct file_edit *edit)
{
    struct syntax_error fault;
    bool is_xml = edit->router->origin.encoding == ENCODING_XML;
    if (!source_decode(source, edit->before.at, edit->before.length, &fault))
        return false;
    source_unfold(source);
    editor->text = source->text;
    return (is_xml ? document_parse_xml : document_parse_json)(&editor->document, &fault) &&
           document_unwrap(&editor->document, &fault);
}

static bool edit_file(struct file_edit *edit, const struct change *change, const struct change *end,
                      struct edits *edits, struct error *error)
{
    bool is_cli = edit->router->origin.is_cli;
    const char *path = edit->router->origin.path;
    struct arena arena = {0};
    struct source source = {0};
    struct editor editor = {.document = {.arena = &arena, .source = &source}};
    located_vec values = {0};
    bool is_done = (is_cli ? parse_cli : parse)(&editor, &source, edit);
    locate_values(&editor.document, &editor.document.root, &values);
    vec_sort(&values, by_place);
    for (; is_done && change < end; change++) {
        if (!is_cli)
            is_done = apply(&editor, &values, change);
        else if (!apply_to_cli(&editor, &values, change) && !edits->left_out)
            edits->left_out = change;
    }
    if (is_done) {
        editor_insert_wanted(&editor);
        is_done = translate(&editor, &edits->arena, edit) ||
                  error_set(error, "cannot edit %s in its encoding, %s: save it as UTF-8", path,
                            source.charset);
    } else {
        error_set(error, "cannot edit %s: a value is not where it was read", path);
    }
    if (is_done)
        splice_all(edit);
    vec_free(&values);
    vec_free(&editor.splices);
    source_free(&source);
    arena_free(&arena);
    return is_done;
}

bool edits_prepare(struct edits *edits, const struct plan *plan, struct error *error)
{
    const struct change *changes = plan->changes.at;
    for (size_t first = 0, end; first < plan->changes.count; first = end) {
        for (end = first;
             end < plan->changes.count && changes[end].router == changes[first].router;)
            end++;
        vec_push(&edits->files, (struct file_edit){.router = changes[first].router});
        struct file_edit *edit = vec_last(&edits->files);
        if (!origin_read_again(&edit->router->origin, &edit->before, error) ||
            !edit_file(edit, changes + first, changes + end, edits, error))
            return false;
    }
    return true;
}

bool edits_check_whole(const struct edits *edits, struct error *error)
{
    const struct change *change = edits->left_out;
    return !change ||
           error_set(error,
                     "cannot edit %s for %s: in a router's own config, only a SID that is written "
                     "outside a group can be changed",
                     change->router->origin.path, change->fec);
}

void edits_free(struct edits *edits)
{
    for (size_t i = 0; i < edits->files.count; i++) {
        buffer_free(&edits->files.at[i].before);
        buffer_free(&edits->files.at[i].after);
        vec_free(&edits->files.at[i].splices);
    }
    vec_free(&edits->files);
    arena_free(&edits->arena);
}
