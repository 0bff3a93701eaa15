/* Takes a plan's changes to the bytes of each file. */
#include "base/text.h"
#include "edit/editor.h"
#include "input/origin.h"
#include "read/yang/wrappers.h"

void editor_splice(struct editor *editor, size_t start, size_t end, const char *text)
{
    vec_push(&editor->splices, (struct splice){start, end, text, strlen(text)});
}

const char *start_of_line(const char *text, const char *at)
{
    while (at > text && at[-1] != '\n' && at[-1] != '\r')
        at--;
    return at;
}

size_t editor_skip_back(const struct editor *editor, size_t offset)
{
    while (offset && text_is_space(editor->text[offset - 1]))
        offset--;
    return offset;
}

bool editor_parse(struct editor *editor, struct source *source, const struct buffer *bytes)
{
    struct syntax_error fault;
    if (!source_decode(source, bytes->at, bytes->length, &fault))
        return false;
    source_unfold(source);
    bool is_parsed = document_parse(&editor->document, &fault);
    editor->text = editor->document.source->text;
    return is_parsed && document_unwrap(&editor->document, &fault);
}

static int by_start(const void *left, const void *right)
{
    const struct splice *a = left, *b = right;
    return a->start != b->start ? ORDER(a->start, b->start) : ORDER(a->end, b->end);
}

/* One word may stand for several values. If they now differ, reading the file back shows it. */
static void sort_splices(splice_vec *splices)
{
    size_t kept = 0;
    vec_sort(splices, by_start);
    for (size_t i = 0; i < splices->count; i++)
        if (!kept || splices->at[i].start >= splices->at[kept - 1].end)
            splices->at[kept++] = splices->at[i];
    splices->count = kept;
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
struct saved_position {
    size_t saved, byte;
};

/* False if the text on the way does not encode to the bytes that the file has there. */
static bool advance(struct saved_position *cursor, size_t saved, const struct source *source,
                    const struct buffer *file, struct buffer *scratch)
{
    struct splice piece;
    if (!encode(source, source->saved + cursor->saved, saved - cursor->saved, scratch, &piece) ||
        piece.length > file->length - cursor->byte ||
        memcmp(piece.bytes, file->at + cursor->byte, piece.length) != 0)
        return false;
    *cursor = (struct saved_position){saved, cursor->byte + piece.length};
    return true;
}

/* Takes the splices from the unfolded UTF-8 text to the bytes of the file. */
static bool translate(struct editor *editor, struct arena *arena, struct file_edit *edit)
{
    const struct source *source = editor->document.source;
    struct saved_position cursor = {0, source->bom_length};
    struct buffer scratch = {0};
    bool is_faithful = true;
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

static void free_file(struct file_edit *edit)
{
    buffer_free(&edit->before);
    buffer_free(&edit->after);
    vec_free(&edit->splices);
}

/* A router's files were edited as one text: each gets the splices that fall in it. */
static bool add_files(struct edits *edits, const struct file_edit *joined, struct error *error)
{
    const struct origin *origin = joined->origin;
    const struct splice *splice = joined->splices.at, *end = splice + joined->splices.count;
    for (size_t number = 0, start = 0; splice < end && number <= origin->more_files.count;
         number++) {
        struct file_edit edit = {origin,
                                 origin_of_place(origin, (struct place){.file = (uint32_t)number}),
                                 .changes = joined->changes};
        struct origin alone = *edit.file;
        alone.more_files.count = 0;
        if (!origin->more_files.count)
            buffer_add(&edit.before, joined->before.at, joined->before.length);
        else if (origin_read(&alone, &edit.before) != 0) {
            free_file(&edit);
            return origin_has_changed(edit.file, error);
        }
        for (; splice < end && splice->end <= start + edit.before.length && splice->start >= start;
             splice++)
            vec_push(&edit.splices, (struct splice){splice->start - start, splice->end - start,
                                                    splice->bytes, splice->length});
        start += edit.before.length + strlen(SOURCE_FILE_BREAK);
        splice_all(&edit);
        if (edit.splices.count)
            vec_push(&edits->files, edit);
        else
            free_file(&edit);
    }
    return splice == end || origin_has_changed(origin, error);
}

/* Why a wrapper keeps the changes from being made, or NULL. */
static const char *obstacle_of_wrapper(const struct file_edit *joined)
{
    struct arena arena = {0};
    struct source source = {0};
    struct editor editor = {.document = {.arena = &arena, .source = &source}};
    device_vec devices = {0};
    const char *obstacle = NULL;
    bool is_lowered = false;
    for (size_t i = 0; i < joined->changes.count; i++)
        is_lowered |= joined->changes.at[i]->router->origin.is_cli;
    if (editor_parse(&editor, &source, &joined->before)) {
        document_list_devices(&editor.document, &devices);
        if (ansible_output(&editor.document.root))
            obstacle = "the configuration is a string in an Ansible result";
        else if (devices.count && is_lowered)
            obstacle = "in an NSO export, only IETF data can be changed";
    }
    vec_free(&devices);
    source_free(&source);
    arena_free(&arena);
    return obstacle;
}

static bool edit_origin(struct edits *edits, struct file_edit *joined, struct error *error)
{
    const char *obstacle = obstacle_of_wrapper(joined);
    if (obstacle) {
        edits_refuse(edits, joined->changes.at[0], obstacle);
        return true;
    }
    const char *path = joined->origin->path;
    struct arena arena = {0};
    struct source source = {0};
    struct editor editor = {.document = {.arena = &arena, .source = &source}};
    bool is_done =
        (joined->origin->is_cli
             ? editor_change_config(&editor, &source, &joined->before, joined->changes, edits)
             : editor_change_data(&editor, &source, &joined->before, joined->changes)) ||
        error_set(error, "cannot edit %s: a value is not where it was read", path);
    sort_splices(&editor.splices);
    if (is_done && !translate(&editor, &edits->arena, joined))
        edits_refuse(
            edits, joined->changes.at[0],
            arena_printf(&arena, "the file cannot be written in its encoding, %s: save it as UTF-8",
                         source.charset));
    if (is_done && !edits_leave_alone(edits, joined->origin))
        is_done = add_files(edits, joined, error);
    vec_free(&editor.splices);
    source_free(&source);
    arena_free(&arena);
    return is_done;
}

static int by_router(const void *left, const void *right)
{
    const struct router *a = (*(const struct change *const *)left)->router,
                        *b = (*(const struct change *const *)right)->router;
    return a->origin.number != b->origin.number ? ORDER(a->origin.number, b->origin.number)
                                                : ORDER(a->number, b->number);
}

static int by_origin(const void *left, const void *right)
{
    int order = by_router(left, right);
    return order ? order
                 : ORDER(*(const struct change *const *)left, *(const struct change *const *)right);
}

bool edits_prepare(struct edits *edits, const struct plan *plan, struct error *error)
{
    change_array *all = &edits->changes;
    bool is_well = true;
    array_init(all, &edits->arena, plan->changes.count);
    for (size_t i = 0; i < plan->changes.count; i++)
        *array_add(all) = &plan->changes.at[i];
    vec_sort(all, by_origin);
    for (size_t first = 0, end; is_well && first < all->count; first = end) {
        const struct origin *origin = &all->at[first]->router->origin;
        for (end = first;
             end < all->count && all->at[end]->router->origin.number == origin->number;)
            end++;
        struct file_edit joined = {origin, .changes = {all->at + first, end - first}};
        is_well =
            origin_read_again(origin, &joined.before, error) && edit_origin(edits, &joined, error);
        free_file(&joined);
    }
    return is_well;
}

change_array edits_changes_of(const struct edits *edits, const struct router *router)
{
    const change_array *all = &edits->changes;
    const struct change *key = &(struct change){.router = router};
    size_t first = vec_lower_bound(all, &key, by_router), end = first;
    while (end < all->count && all->at[end]->router == router)
        end++;
    return (change_array){all->at + first, end - first};
}

void edits_refuse(struct edits *edits, const struct change *change, const char *reason)
{
    const struct router *router = change->router;
    bool is_new = change->kind == CHANGE_NEW_SID;
    const char *message =
        change->kind == CHANGE_SRGB
            ? arena_printf(&edits->arena, "cannot write the SRGB of %s: %s", router->name, reason)
            : arena_printf(&edits->arena, "cannot %s the SID of %s on %s: %s",
                           is_new ? "add" : "change", change->fec, router->name, reason);
    vec_push(&edits->refusals,
             (struct obstacle){router, is_new ? change->loopback_place : change->place, message});
    while (edits->is_left_alone.count <= router->origin.number)
        vec_push(&edits->is_left_alone, false);
    edits->is_left_alone.at[router->origin.number] = true;
}

bool edits_leave_alone(const struct edits *edits, const struct origin *origin)
{
    return origin->number < edits->is_left_alone.count && edits->is_left_alone.at[origin->number];
}

size_t edits_count_files(const struct edits *edits)
{
    size_t count = 0;
    for (size_t i = 0; i < edits->is_left_alone.count; i++)
        count += edits->is_left_alone.at[i];
    for (size_t i = 0; i < edits->files.count; i++)
        count += !edits_leave_alone(edits, edits->files.at[i].origin);
    return count;
}

void edits_free(struct edits *edits)
{
    for (size_t i = 0; i < edits->files.count; i++)
        free_file(&edits->files.at[i]);
    vec_free(&edits->files);
    vec_free(&edits->refusals);
    vec_free(&edits->is_left_alone);
    arena_free(&edits->arena);
}
