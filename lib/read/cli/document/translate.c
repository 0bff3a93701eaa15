#include "read/cli/document/translate.h"

#include "read/cli/document/node_paths.h"

/* What has become of a node. A mark only ever rises. */
enum mark {
    MARK_NONE,
    MARK_LEFT,
    MARK_DOUBTED, /* a leaf whose value no condition has accepted */
    MARK_USED,    /* but its children must each be accounted for */
    MARK_DONE,
};

struct translator {
    struct cli_parser *parser;
    const struct document *document;
    struct map marks; /* by node */
    node_list found, passed;

    /* The line at hand. */
    struct word words[LINE_MAX_WORDS];
    size_t count;
    node_list used;
};

static enum mark mark_of(const struct translator *translator, const struct node *node)
{
    const enum mark *mark = map_find(&translator->marks, node, "");
    return mark ? *mark : MARK_NONE;
}

static void raise_mark(struct translator *translator, const struct node *node, enum mark mark)
{
    void **slot = map_slot(&translator->marks, node, "");
    if (!*slot)
        *slot = arena_alloc(translator->parser->arena, 1, sizeof mark);
    enum mark *known = *slot;
    *known = MAX(*known, mark);
}

static void find(struct translator *translator, const struct node *from, struct span paths,
                 node_list *found)
{
    found->count = translator->passed.count = 0;
    nodes_at(from, paths, found, &translator->passed);
    for (size_t i = 0; i < translator->passed.count; i++)
        if (!node_word(translator->document, translator->passed.at[i]).text)
            raise_mark(translator, translator->passed.at[i], MARK_USED);
}

/* The first value that the paths lead to. A key may be there twice, so all count as used. */
static struct word use_value(struct translator *translator, const struct node *from,
                             struct span paths)
{
    struct word value = {0};
    find(translator, from, paths, &translator->found);
    for (size_t i = 0; i < translator->found.count; i++) {
        value = word_or(value, node_word(translator->document, translator->found.at[i]));
        vec_push(&translator->used, translator->found.at[i]);
    }
    return value;
}

static bool add_value(struct translator *translator, const struct node *from, struct span paths)
{
    struct word value = use_value(translator, from, span_take(&paths, "+"));
    if (value.text && paths.at < paths.end) {
        const char *length = use_value(translator, from, paths).text;
        value.text =
            length ? arena_printf(translator->parser->arena, "%s/%s", value.text, length) : NULL;
    }
    translator->words[translator->count++] = value;
    return value.text;
}

/* The node that meets the condition, or NULL. Identities are compared without their modules. */
static const struct node *find_meeting(struct translator *translator, const struct node *from,
                                       struct span condition)
{
    const struct node *meeting = NULL;
    find(translator, from, span_take(&condition, "="), &translator->found);
    for (size_t i = 0; i < translator->found.count; i++) {
        const struct node *node = translator->found.at[i];
        const char *value = node_word(translator->document, node).text;
        bool is_flag = condition.at == condition.end;
        if (is_flag ? !value || text_equal(value, "true")
                    : value && span_lists(condition, space_module_name(value))) {
            meeting = meeting ? meeting : node;
            vec_push(&translator->used, node);
        } else if (value) {
            bool is_boolean = text_equal(value, "false") || text_equal(value, "true");
            raise_mark(translator, node, is_boolean ? MARK_USED : MARK_DOUBTED);
        }
    }
    return meeting;
}

/* Keywords are placed at `*place`, which a condition moves to the node that meets it. */
static bool add_item(struct translator *translator, const struct node *from, struct span item,
                     uint32_t *place)
{
    struct span rest = {item.at + 1, item.end};
    if (*item.at == '$')
        return add_value(translator, from, rest);
    if (*item.at == '?' || *item.at == '!') {
        const struct node *meeting = find_meeting(translator, from, rest);
        *place = meeting ? meeting->start : *place;
        return (meeting != NULL) == (*item.at == '?');
    }
    translator->words[translator->count++] = (struct word){
        arena_strndup(translator->parser->arena, item.at, (size_t)(item.end - item.at)),
        .offset = *place};
    return true;
}

static bool add_items(struct translator *translator, const struct node *from, struct span items)
{
    size_t count = translator->count, used = translator->used.count;
    uint32_t place = from->start;
    while (items.at < items.end) {
        struct span item = span_take(&items, " ");
        if (item.at < item.end && !add_item(translator, from, item, &place)) {
            translator->count = count;
            translator->used.count = used;
            return false;
        }
    }
    return true;
}

/* False if the node lacks something that the line needs. */
static bool spell(struct translator *translator, const struct node *node, const char *line)
{
    translator->count = translator->used.count = 0;
    for (struct span rest = span_of(line); rest.at < rest.end;) {
        if (!add_items(translator, node, span_take(&rest, "[")))
            return false;
        add_items(translator, node, span_take(&rest, "]"));
    }
    for (size_t i = 0; i < translator->used.count; i++)
        raise_mark(translator, translator->used.at[i], MARK_USED);
    raise_mark(translator, node, MARK_USED);
    return true;
}

/* Returns the block that the line opens, or NULL. */
static struct statement *apply_line(struct translator *translator, struct statement *block)
{
    struct cli_parser *parser = translator->parser;
    if (!translator->count)
        return block;
    bool opens = parser_match(parser, block, VERB_SET, translator->words, translator->count) &&
                 parser_match_opens(parser);
    struct statement *inner = parser_apply(parser, block);
    return opens ? inner : NULL;
}

static void add_unread(struct translator *translator, const struct node *node,
                       struct statement *block)
{
    struct arena *arena = translator->parser->arena;
    struct statement unread = {.name = node->name,
                               .identity = arena_printf(arena, "/%s", node->name)};
    array_init(&unread.words, arena, 2);
    *array_add(&unread.words) = (struct word){node->name, .offset = node->start};
    if (mark_of(translator, node) == MARK_DOUBTED && !node_is_secret(node)) {
        struct word *value = array_add(&unread.words);
        *value = node_word(translator->document, node);
        unread.slip = value;
        unread.expected = arena_printf(arena, "a known value of '%.60s'", node->name);
    }
    parser_add_child(translator->parser, block, &unread);
}

/* Of a container: all that it holds is state, or is said elsewhere. */
static bool says_nothing(const struct node *node)
{
    if (node->is_inactive || node->origin == ORIGIN_ROUTER || node->shape == SHAPE_EMPTY_ARRAY)
        return true;
    for (const struct node *child = node->first; child; child = child->next)
        if (!says_nothing(child))
            return false;
    return node->first != NULL;
}

static void add_all_unread(struct translator *translator, const struct node *parent,
                           struct statement *block)
{
    for (const struct node *node = parent->first; node; node = node->next) {
        enum mark mark = mark_of(translator, node);
        if (mark == MARK_USED)
            add_all_unread(translator, node, block);
        else if (mark != MARK_DONE && !says_nothing(node))
            add_unread(translator, node, block);
    }
}

static void read_table(struct translator *translator, const struct node *parent,
                       const struct translation *table, struct statement *block);

static void read_node(struct translator *translator, const struct node *node,
                      const struct translation *entry, struct statement *block)
{
    enum mark mark = mark_of(translator, node);
    if (!entry->line && mark == MARK_NONE)
        raise_mark(translator, node, entry->use == TRANSLATE_PASS ? MARK_DONE : MARK_LEFT);
    if (!entry->line || mark == MARK_DONE || !spell(translator, node, entry->line))
        return;
    struct statement *inner = apply_line(translator, block);
    if (entry->table && inner) {
        read_table(translator, node, entry->table, inner);
        add_all_unread(translator, node, inner);
    }
    if (entry->use != TRANSLATE_LINE)
        raise_mark(translator, node, MARK_DONE);
}

static void read_table(struct translator *translator, const struct node *parent,
                       const struct translation *table, struct statement *block)
{
    node_list nodes = {0};
    for (const struct translation *entry = table; entry->use != TRANSLATE_END; entry++) {
        if (entry->use == TRANSLATE_SHARE) {
            read_table(translator, parent, entry->table, block);
            continue;
        }
        find(translator, parent, span_of(entry->paths), &nodes);
        for (size_t i = 0; i < nodes.count && translator->parser->steps <= CLI_MAX_STEPS; i++)
            read_node(translator, nodes.at[i], entry, block);
    }
    vec_free(&nodes);
}

bool cli_translate(struct cli_parser *parser, const struct model_syntax *syntax,
                   struct document *document)
{
    struct translator translator = {.parser = parser, .document = document};
    if (syntax->prepare)
        syntax->prepare(&document->root);
    parser_begin(parser);
    read_table(&translator, &document->root, syntax->top, parser->top);
    add_all_unread(&translator, &document->root, parser->top);
    map_free(&translator.marks);
    vec_free(&translator.found);
    vec_free(&translator.passed);
    vec_free(&translator.used);
    return parser_spend(parser, 0, 0);
}

bool model_may_apply(const struct node *root)
{
    static const char *const tops[] = {"routing", "interfaces", "segment-routing", NULL};
    for (const struct node *node = root->first; node; node = node->next)
        if (*node->space ? text_starts_with(space_module_name(node->space), "ietf-") &&
                               text_is_one_of(node->name, tops)
                         : text_equal(node->name, "routing"))
            return false;
    return true;
}

bool model_has(const struct node *parent, const char *step)
{
    for (const struct node *node = parent->first; node; node = node->next)
        if (node->first && node_fits_step(node, span_of(step)))
            return true;
    return false;
}
