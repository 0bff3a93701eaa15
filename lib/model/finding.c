#include "model/finding.h"

#include "base/text.h"

struct finding *findings_add(struct findings *findings, enum rule rule, const struct router *router,
                             struct place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&findings->arena, format, arguments);
    va_end(arguments);
    struct finding *finding = arena_alloc(&findings->arena, 1, sizeof *finding);
    *finding = (struct finding){.rule = rule,
                                .router = router,
                                .file = router ? router_file(router, place) : "",
                                .place = place,
                                .message = message,
                                .subject = message};
    vec_push(&findings->list, finding);
    return finding;
}

static void relate(struct findings *findings, struct finding *finding, struct related related)
{
    size_t count = finding->related.count;
    bool is_full = (count & (count - 1)) == 0; /* the room doubles at each power of two */
    if (is_full) {
        struct related *larger = arena_alloc(&findings->arena, MAX(count * 2, 1), sizeof *larger);
        for (size_t i = 0; i < count; i++)
            larger[i] = finding->related.at[i];
        finding->related.at = larger;
    }
    *array_add(&finding->related) = related;
}

struct related *findings_add_party(struct findings *findings, struct finding *finding,
                                   const struct router *router, struct place place,
                                   const char *message)
{
    relate(findings, finding, (struct related){router, place, message, .is_party = true});
    return vec_last(&finding->related);
}

void findings_add_context(struct findings *findings, struct finding *finding,
                          const struct router *router, struct place place, const char *message)
{
    relate(findings, finding, (struct related){router, place, message, .is_party = false});
}

void findings_set_sid(struct findings *findings, struct finding *finding, struct prefix prefix,
                      uint64_t index)
{
    finding->prefix = arena_strdup(&findings->arena, prefix_text(prefix).text);
    finding->has_index = true;
    finding->index = index;
}

void findings_adopt(struct findings *findings, struct findings *other)
{
    arena_adopt(&findings->arena, &other->arena);
    for (size_t i = 0; i < other->list.count; i++)
        vec_push(&findings->list, other->list.at[i]);
    vec_free(&other->list);
}

static int by_place(const void *left, const void *right)
{
    const struct finding *a = *(struct finding *const *)left, *b = *(struct finding *const *)right;
    int order = strcmp(a->file, b->file);
    if (order)
        return order;
    if (a->place.line != b->place.line)
        return ORDER(a->place.line, b->place.line);
    if (a->place.column != b->place.column)
        return ORDER(a->place.column, b->place.column);
    return a->rule != b->rule ? ORDER(a->rule, b->rule) : strcmp(a->message, b->message);
}

void findings_sort(struct findings *findings)
{
    vec_sort(&findings->list, by_place);
}

size_t findings_count(const struct findings *findings, enum severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < findings->list.count; i++)
        count += findings->list.at[i]->severity == severity;
    return count;
}

void findings_free(struct findings *findings)
{
    arena_free(&findings->arena);
    vec_free(&findings->list);
}
