/* Compiles patterns. */
#include "base/buffer.h"
#include "base/interval.h"
#include "read/cli/pattern/item.h"

#include <assert.h>
#include <inttypes.h>

struct compiler {
    const char *at;
    struct arena *arena;
};

static char peek(struct compiler *compiler)
{
    compiler->at += strspn(compiler->at, " ");
    return *compiler->at;
}

static const char *take_until(struct compiler *compiler, const char *stops)
{
    size_t length = strcspn(compiler->at, stops);
    assert(length > 0);
    compiler->at += length;
    return arena_strndup(compiler->arena, compiler->at - length, length);
}

static struct pattern_item *compile_branches(struct compiler *compiler, const char *role);

static void compile_type(struct compiler *compiler, const char *type, struct pattern_item *item)
{
    static const struct {
        const char *name;
        enum item_kind kind;
        const char *description;
    } types[] = {
        {"ipv4", ITEM_IPV4, "an IPv4 address"},
        {"ipv6", ITEM_IPV6, "an IPv6 address"},
        {"address", ITEM_ADDRESS, "an IP address"},
        {"prefix", ITEM_PREFIX, "an IP address with a length"},
        {"area", ITEM_AREA, "a number or a dotted area ID"},
        {"interface", ITEM_INTERFACE, "an interface's name"},
    };
    struct interval range = {0, UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (text_equal(type, types[i].name)) {
            item->kind = types[i].kind;
            item->text = types[i].description;
            return;
        }
    }
    if (text_equal(type, "number") || interval_parse(type, UINT64_MAX, &range)) {
        item->kind = ITEM_NUMBER;
        item->least = range.first;
        item->most = range.last;
        item->text = arena_printf(compiler->arena, "a whole number from %" PRIu64 " to %" PRIu64,
                                  range.first, range.last);
        return;
    }
    item->kind = ITEM_CHOICE;
    item->first_branch = compile_branches(&(struct compiler){type, compiler->arena}, item->role);
}

static void compile_value(struct compiler *compiler, struct pattern_item *item)
{
    item->kind = ITEM_WORD;
    item->role = take_until(compiler, ":>");
    if (*compiler->at == ':') {
        compiler->at++;
        compile_type(compiler, take_until(compiler, ">"), item);
    }
    assert(*compiler->at == '>');
    compiler->at++;
}

static void compile_choice(struct compiler *compiler, struct pattern_item *item)
{
    item->kind = ITEM_CHOICE;
    item->first_branch = compile_branches(compiler, NULL);
    assert(*compiler->at == (item->is_optional ? ']' : ')'));
    item->repeats = compiler->at[1] == '*';
    compiler->at += 1 + item->repeats;
}

static struct pattern_item *compile_item(struct compiler *compiler, const char *role)
{
    struct pattern_item *item = arena_alloc(compiler->arena, 1, sizeof *item);
    char first = *compiler->at;
    compiler->at += first == '<' || first == '[' || first == '(';
    item->is_optional = first == '[';
    if (first == '<') {
        compile_value(compiler, item);
    } else if (first == '[' || first == '(') {
        compile_choice(compiler, item);
    } else {
        item->text = take_until(compiler, " |])");
        item->kind = text_equal(item->text, "...") ? ITEM_REST : ITEM_KEYWORD;
        item->role = role;
    }
    return item;
}

/* Keywords get the role of the value whose choices they are. */
static struct pattern_item *compile_branches(struct compiler *compiler, const char *role)
{
    struct pattern_item *first = NULL, **end = &first;
    while (peek(compiler) && !strchr("|])", *compiler->at)) {
        *end = compile_item(compiler, role);
        end = &(*end)->next;
    }
    assert(first);
    if (*compiler->at == '|') {
        compiler->at++;
        first->next_branch = compile_branches(compiler, role);
    }
    return first;
}

static uint64_t starts_of(const struct pattern_item *item, uint64_t (*bit_of)(const char *))
{
    uint64_t starts = 0;
    if (!item || item->kind >= ITEM_REST)
        return UINT64_MAX;
    if (item->kind == ITEM_KEYWORD)
        return bit_of(item->text);
    for (const struct pattern_item *branch = item->first_branch; branch;
         branch = branch->next_branch)
        starts |= starts_of(branch, bit_of);
    return starts | (item->is_optional ? starts_of(item->next, bit_of) : 0);
}

struct pattern pattern_compile(const char *text, struct arena *arena)
{
    struct compiler compiler = {text, arena};
    struct pattern_item *first = compile_branches(&compiler, NULL);
    struct buffer name = {0};
    assert(!*compiler.at && !first->next_branch);
    for (struct pattern_item *item = first; item && item->kind == ITEM_KEYWORD; item = item->next) {
        buffer_printf(&name, "%s%s", name.length ? " " : "", item->text);
        item->is_in_name = true;
    }
    return (struct pattern){first, buffer_finish(&name, arena), starts_of(first, pattern_initial),
                            starts_of(first, pattern_stem)};
}
