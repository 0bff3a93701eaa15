/* Applies changes to a router's own configuration. The model's places lead back to its words. */
#include "read/cli/config.h"
#include "edit/addition.h"
#include "read/cli/document/node_paths.h"
#include "read/form.h"
#include "sid/configured.h"

#include <inttypes.h>

struct located_word {
    struct place place;
    const struct word *word;
    const struct statement *statement; /* NULL for a label index */
};

struct editing {
    struct editor *editor;
    const struct config_reader *reader;
    bool is_tree;
    VEC(struct located_word) words; /* by place; the copies of a group's word come first */
    struct addition addition;
    struct config_state state; /* the statements point into its tables */
};

static int by_place(const void *left, const void *right)
{
    const struct located_word *a = left, *b = right;
    int order = place_compare(a->place, b->place);
    return order ? order : ORDER(b->word->is_from_group, a->word->is_from_group);
}

static void locate_words(struct editing *editing, const struct statement *block)
{
    const struct source *source = editing->editor->document.source;
    for (const struct statement *child = block->first; child; child = child->next) {
        FOR_EACH_IN(struct word, word, child->words)
            vec_push(&editing->words,
                     (struct located_word){source_place(source, word->offset), word, child});
        locate_words(editing, child);
    }
}

/* IOS XR's label indexes stand in the text of a route policy, or in its arguments, of which no
 * statement has the words. */
static void locate_label_indexes(struct editing *editing, const struct node *root)
{
    const struct document *document = &editing->editor->document;
    const struct node *sids = node_find(node_find(root, "routing"), "bgp-prefix-sids");
    for (const struct node *sid = sids ? sids->first : NULL; sid; sid = sid->next) {
        const struct node *index = node_find(sid, "label-index");
        if (!index)
            continue;
        struct word word = {index->text, .offset = index->start};
        vec_push(&editing->words,
                 (struct located_word){source_place(document->source, word.offset),
                                       .word = arena_copy(document->arena, &word, 1, sizeof word)});
    }
}

static const struct located_word *find_word(const struct editing *editing, struct place place)
{
    struct located_word key = {place, .word = &(struct word){.is_from_group = true}};
    size_t at = vec_lower_bound(&editing->words, &key, by_place);
    return at < editing->words.count && place_compare(editing->words.at[at].place, place) == 0
               ? &editing->words.at[at]
               : NULL;
}

/* The innermost block that the word at the place opens or stands in. */
static const struct statement *find_block(const struct editing *editing, struct place place)
{
    const struct located_word *found = find_word(editing, place);
    const struct statement *statement = found ? found->statement : NULL;
    return statement && !statement->mode ? statement->parent : statement;
}

static bool read_number(struct editing *editing, struct place place, size_t *offset,
                        uint64_t *number)
{
    const struct located_word *found = find_word(editing, place);
    const char *text = found ? found->word->text : "";
    *offset = found ? found->word->offset : 0;
    if (found && found->word->is_from_group)
        addition_refuse(&editing->addition, "the value comes from a group, which may serve others");
    else if (!text_to_number(text, UINT32_MAX, number) ||
             !text_starts_with(editing->editor->text + *offset, text))
        addition_refuse(&editing->addition, "the value is not written there as a number");
    return !editing->addition.refusal;
}

static const struct node *find_leaf(const struct node *parent, size_t offset)
{
    for (const struct node *node = parent->first, *found; node; node = node->next) {
        if (!node->first && node->content_start <= offset && offset < node->content_end)
            return node;
        if ((found = find_leaf(node, offset)))
            return found;
    }
    return NULL;
}

static void write_copies(struct editing *editing, const struct node *parent,
                         const struct node *leaf, const char *digits)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        write_copies(editing, node, leaf, digits);
        if (node == leaf || !editing->reader->model->is_copy(leaf, node))
            continue;
        struct word copy = node_word(&editing->editor->document, node);
        editor_splice(editing->editor, copy.offset, copy.offset + strlen(copy.text), digits);
    }
}

/* A number that is a key stands on every flat line of its entry. */
static void write_number(struct editing *editing, size_t offset, uint64_t number)
{
    const char *text = editing->editor->text, *line = start_of_line(text, text + offset),
               *digits = arena_printf(editing->addition.arena, "%" PRIu64, number);
    size_t length = strspn(text + offset, "0123456789");

    editor_splice(editing->editor, offset, offset + length, digits);
    const struct node *root = &editing->editor->document.root;
    const struct model_syntax *model = editing->reader->model;
    const struct node *leaf = model && model->is_copy ? find_leaf(root, offset) : NULL;
    if (leaf)
        write_copies(editing, root, leaf, digits);
    if (!text_starts_with(line, "set ") && *line != '/')
        return;
    size_t column = (size_t)(text + offset - line);
    const char *start =
        arena_printf(editing->addition.arena, "\n%.*s ", (int)(column + length), line);
    for (const char *at = text; (at = strstr(at, start)); at++) {
        size_t other = (size_t)(at + 1 - text) + column;
        editor_splice(editing->editor, other, other + length, digits);
    }
}

/* What is written may differ from the value by a constant, as an index in the SRLB does. */
static void shift_number(struct editing *editing, struct place place, uint64_t old, uint64_t new)
{
    size_t offset;
    uint64_t written = 0;
    if (old == new || !read_number(editing, place, &offset, &written))
        return;
    if (written + new < old)
        addition_refuse(&editing->addition, "the new value cannot be written in that form");
    else
        write_number(editing, offset, written + new - old);
}

/* A range ends with its last label, or with its size or its highest index. */
static void move_range(struct editing *editing, const struct label_range *range,
                       struct interval labels)
{
    const struct located_word *upper = find_word(editing, range->upper_place);
    shift_number(editing, range->place, range->labels.first, labels.first);
    if (upper && word_number(*upper->word, 0) == range->labels.last)
        shift_number(editing, range->upper_place, range->labels.last, labels.last);
    else if (place_compare(range->place, range->upper_place) != 0)
        shift_number(editing, range->upper_place, interval_size(range->labels),
                     interval_size(labels));
    else if (interval_size(range->labels) != interval_size(labels))
        addition_refuse(&editing->addition, "the size of the block is not written");
}

static struct edit_site site_of(const struct editing *editing, const struct instance *instance)
{
    struct edit_site site = {instance, .process = find_block(editing, instance->place)};
    site.top = site.process ? statement_top(site.process) : NULL;
    return site;
}

static void add_srgb(struct editing *editing, const struct change *change)
{
    const struct config_editor *platform = editing->reader->editor;
    const struct router *router = change->router;
    if (!platform || !platform->add_srgb) {
        addition_refuse(&editing->addition, "srkit cannot add an SRGB on this platform");
        return;
    }
    for (size_t i = 0; i < router->instances.count; i++) {
        const struct instance *instance = &router->instances.at[i];
        struct edit_site site = site_of(editing, instance);
        if (instance_runs_sr(instance) &&
            instance_srgb(instance) == router_srgb_at(router, change->srgb_position))
            platform->add_srgb(&editing->addition, &site, (unsigned)change->labels.first,
                               (unsigned)change->labels.last);
    }
}

static void add_sid(struct editing *editing, const struct change *change)
{
    const struct config_editor *platform = editing->reader->editor;
    if (!platform)
        addition_refuse(&editing->addition, "srkit cannot add a SID on this platform");
    for (size_t i = 0; platform && i < change->router->instances.count; i++) {
        const struct instance *instance = &change->router->instances.at[i];
        const struct circuit *circuit = change_find_loopback(change, instance);
        if (!circuit)
            continue;
        struct edit_site site = site_of(editing, instance);
        site.loopback = circuit->interface;
        site.interface = find_block(editing, circuit->interface->place);
        site.circuit = find_block(editing, circuit->place);
        platform->add_sid(&editing->addition, &site, change->prefix, (unsigned)change->value);
    }
}

static void apply(struct editing *editing, const struct change *change)
{
    const struct block *srgb = router_srgb_at(change->router, change->srgb_position);
    bool adds = change->kind == CHANGE_NEW_SID ||
                (change->kind == CHANGE_SRGB && (srgb->is_default || !srgb->ranges.count));
    if (adds && editing->is_tree && editing->reader->model)
        addition_refuse(&editing->addition,
                        "in this model, srkit changes values but adds no nodes");
    else if (change->kind == CHANGE_NEW_SID)
        add_sid(editing, change);
    else if (change->kind == CHANGE_VALUE)
        shift_number(editing, change->place, change->old_value, change->value);
    else if (adds)
        add_srgb(editing, change);
    else if (srgb->ranges.count == 1)
        move_range(editing, srgb->ranges.at, change->labels);
    else
        addition_refuse(&editing->addition, "the SRGB has several ranges");
}

static void make_insertions(struct editing *editing, struct edits *edits)
{
    for (size_t i = 0; i < editing->addition.insertions.count; i++) {
        const struct insertion *insertion = editing->addition.insertions.at[i];
        const char *refusal =
            editing->is_tree ? insert_as_nodes(editing->editor, insertion)
                             : insert_as_lines(editing->editor, insertion, editing->reader->editor);
        if (refusal)
            edits_refuse(edits, insertion->change, refusal);
    }
}

static bool parse(struct editing *editing, struct source *source, const struct buffer *bytes,
                  const struct router *router)
{
    struct document *document = &editing->editor->document;
    struct syntax_error fault;
    file_part_vec parts = {0};
    const struct vendor *const own[] = {router->platform, NULL};
    const struct vendor *vendor = router->platform;
    editing->is_tree = !form_decode_text(source, bytes, &router->origin);
    if (editing->is_tree)
        vendor = editor_parse(editing->editor, source, bytes) ? recognise_tree(own, &document->root)
                                                              : NULL;
    if (!vendor)
        return false;
    editing->reader = vendor->config_reader;
    struct document lowered = *document;
    bool is_read = config_read(&editing->state, vendor, &lowered, &parts, &fault);
    editing->editor->text = document->source->text;
    for (size_t i = 0; is_read && i < parts.count; i++)
        if (i == 0 || parts.at[i].top != parts.at[i - 1].top)
            locate_words(editing, parts.at[i].top);
    for (size_t i = 0; is_read && !editing->is_tree && i < parts.count; i++)
        locate_label_indexes(editing, parts.at[i].root);
    vec_sort(&editing->words, by_place);
    vec_free(&parts);
    return is_read;
}

bool editor_change_config(struct editor *editor, struct source *source, const struct buffer *bytes,
                          change_array changes, struct edits *edits)
{
    const struct router *router = changes.at[0]->router;
    struct editing editing = {editor, .addition.arena = editor->document.arena};
    bool is_read = parse(&editing, source, bytes, router);
    for (size_t i = 0; is_read && i < changes.count; i++) {
        editing.addition.change = changes.at[i];
        editing.addition.refusal = NULL;
        apply(&editing, changes.at[i]);
        if (editing.addition.refusal)
            edits_refuse(edits, changes.at[i], editing.addition.refusal);
    }
    make_insertions(&editing, edits);
    vec_free(&editing.words);
    vec_free(&editing.addition.insertions);
    config_state_free(&editing.state);
    return is_read;
}
