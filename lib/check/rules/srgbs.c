/* SRGBs across routers: srgb-collision, srgb-mismatch and srgb-nearly-full. */
#include "base/partition.h"
#include "check/check.h"

#include <inttypes.h>

/* The holders of one realm that have the same SRGB. */
struct camp {
    const struct holder **holders;
    size_t count;
    size_t group; /* camps that collide share one; the others share `NO_COLLISION` */
};

#define NO_COLLISION SIZE_MAX

typedef VEC(struct camp) camp_vec;

static const struct block *srgb_of(const struct camp *camp)
{
    return camp->holders[0]->srgb;
}

static int by_srgb(const void *left, const void *right)
{
    const struct holder *a = *(const struct holder *const *)left,
                        *b = *(const struct holder *const *)right;
    int order = block_compare(a->srgb, b->srgb);
    return order ? order : ORDER(a, b);
}

static camp_vec form_camps(const struct realm *realm, struct arena *arena)
{
    ARRAY(const struct holder *) holders;
    camp_vec camps = {0};
    array_init(&holders, arena, realm->holders.count);
    for (size_t i = 0; i < realm->holders.count; i++)
        if (realm->holders.at[i].srgb)
            *array_add(&holders) = &realm->holders.at[i];
    vec_sort(&holders, by_srgb);
    for (size_t i = 0; i < holders.count; i++) {
        if (i == 0 || block_compare(holders.at[i - 1]->srgb, holders.at[i]->srgb) != 0)
            vec_push(&camps, (struct camp){.holders = &holders.at[i], .group = NO_COLLISION});
        vec_last(&camps)->count++;
    }
    return camps;
}

static void mark_clash(const struct clash *clash, camp_vec *camps, struct partition *groups)
{
    const struct stake *stakes = clash->stakes.at;
    for (size_t i = 0; i < clash->stakes.count; i++) {
        struct camp *camp = &camps->at[(const struct camp *)stakes[i].owner - camps->at];
        partition_join(groups, (size_t)(camp - camps->at),
                       (size_t)((const struct camp *)stakes[0].owner - camps->at));
        camp->group = 0;
    }
}

static void find_collisions(camp_vec *camps, struct arena *arena)
{
    stake_vec stakes = {0};
    clash_vec clashes = {0};
    struct partition groups;
    for (size_t i = 0; i < camps->count; i++) {
        struct interval run;
        uint64_t index = 0;
        for (size_t position = 0; block_next_run(srgb_of(&camps->at[i]), &position, &run);
             index += interval_size(run))
            vec_push(&stakes, (struct stake){run, {run.first - index}, &camps->at[i]});
    }
    clashes_find(&stakes, arena, &clashes);
    partition_init(&groups, camps->count);
    for (size_t i = 0; i < clashes.count; i++)
        mark_clash(&clashes.at[i], camps, &groups);
    for (size_t i = 0; i < camps->count; i++)
        if (camps->at[i].group != NO_COLLISION)
            camps->at[i].group = partition_find(&groups, i);
    partition_free(&groups);
    vec_free(&stakes);
    vec_free(&clashes);
}

/* The largest camp comes first: it is taken to be right. */
static int by_size(const struct camp *a, const struct camp *b)
{
    return a->count != b->count ? ORDER(b->count, a->count) : ORDER(a->holders[0], b->holders[0]);
}

static int by_group_and_size(const void *left, const void *right)
{
    const struct camp *a = left, *b = right;
    return a->group != b->group ? ORDER(a->group, b->group) : by_size(a, b);
}

static bool find_contested_label(const struct block *a, const struct block *b, uint64_t *label)
{
    for (size_t i = 0; i < a->ranges.count + b->ranges.count; i++) {
        uint64_t in_a, in_b;
        *label = (i < a->ranges.count ? a->ranges.at[i] : b->ranges.at[i - a->ranges.count])
                     .labels.first;
        if (block_index(a, *label, &in_a) && block_index(b, *label, &in_b) && in_a != in_b)
            return true;
    }
    return false;
}

static const char *who(struct findings *findings, const struct camp *camp)
{
    const char *name = camp->holders[0]->router->name;
    return camp->count == 1 ? name
                            : findings_text(findings, "%s and %zu more", name, camp->count - 1);
}

/* All holders of `camps` but the usual camp's are parties. */
static void relate(struct findings *findings, struct finding *finding, const struct camp *usual,
                   const struct camp *camps, size_t count)
{
    findings_add_context(findings, finding, usual->holders[0]->router,
                         holder_place(usual->holders[0], false),
                         findings_text(findings, "%s: %s", who(findings, usual),
                                       block_text(srgb_of(usual), &findings->arena)));
    for (const struct camp *camp = camps; camp < camps + count; camp++) {
        const char *srgb = block_text(srgb_of(camp), &findings->arena);
        for (size_t i = 0; camp != usual && i < camp->count; i++) {
            const struct holder *holder = camp->holders[i];
            if (holder->router == finding->router)
                finding->subject = srgb;
            else
                findings_add_party(findings, finding, holder->router, holder_place(holder, false),
                                   findings_text(findings, "%s: %s", holder->router->name, srgb))
                    ->subject = srgb;
        }
    }
}

static void report_collision(const struct camp *camps, size_t count, struct findings *findings)
{
    const struct camp *usual = camps, *odd = camps + 1;
    uint64_t label = 0, usual_index = 0, odd_index = 0;
    /* Every camp of the group clashes with another, so the first finds one. */
    while (!find_contested_label(srgb_of(usual), srgb_of(odd), &label) && odd + 1 < camps + count)
        odd++;
    block_index(srgb_of(usual), label, &usual_index);
    block_index(srgb_of(odd), label, &odd_index);
    const struct holder *holder = odd->holders[0];
    struct finding *finding = findings_add(
        findings, RULE_SRGB_COLLISION, holder->router, holder_place(holder, false),
        "the SRGB %s overlaps %s out of step: label %" PRIu64 " is index %" PRIu64
        " on %s, but index %" PRIu64 " on %s",
        block_text(srgb_of(odd), &findings->arena), block_text(srgb_of(usual), &findings->arena),
        label, odd_index, who(findings, odd), usual_index, who(findings, usual));
    finding->hint = "this is legal, but one label then leads to different places: use one SRGB "
                    "everywhere ('srkit plan --srgb')";
    relate(findings, finding, usual, camps, count);
}

static void report_mismatch(const struct camp *usual, const struct camp *camps, size_t count,
                            struct findings *findings)
{
    const struct camp *odd = camps + (camps == usual);
    if (odd == camps + count)
        return;
    const struct holder *holder = odd->holders[0];
    struct finding *finding = findings_add(
        findings, RULE_SRGB_MISMATCH, holder->router, holder_place(holder, false),
        "the SRGB %s differs from %s on %s", block_text(srgb_of(odd), &findings->arena),
        block_text(srgb_of(usual), &findings->arena), who(findings, usual));
    finding->hint = "this is legal, but with one SRGB a prefix has the same label everywhere";
    relate(findings, finding, usual, camps, count);
}

static void compare_srgbs(const struct realm *realm, struct findings *findings)
{
    struct arena arena = {0};
    camp_vec camps = form_camps(realm, &arena);
    find_collisions(&camps, &arena);
    vec_sort(&camps, by_group_and_size);
    const struct camp *usual = camps.at;
    for (size_t i = 1; i < camps.count; i++)
        if (by_size(&camps.at[i], usual) < 0)
            usual = &camps.at[i];
    for (size_t first = 0, end; first < camps.count; first = end) {
        for (end = first + 1; end < camps.count && camps.at[end].group == camps.at[first].group;)
            end++;
        if (camps.at[first].group == NO_COLLISION)
            report_mismatch(usual, &camps.at[first], end - first, findings);
        else
            report_collision(&camps.at[first], end - first, findings);
    }
    vec_free(&camps);
    arena_free(&arena);
}

static void check_fullness(const struct claims *claims, const struct realm *realm,
                           struct findings *findings)
{
    const struct holder *smallest = NULL;
    for (size_t i = 0; i < realm->holders.count; i++) {
        const struct holder *holder = &realm->holders.at[i];
        if (holder->srgb && (!smallest || block_size(holder->srgb) < block_size(smallest->srgb)))
            smallest = holder;
    }
    if (!smallest)
        return;
    interval_set indexes = {0};
    claims_add_learnt(claims, realm, smallest, &indexes);
    uint64_t size = block_size(smallest->srgb),
             used = interval_set_count(&indexes, (struct interval){0, size - 1});
    vec_free(&indexes);
    if (used * 10 <= size * 9)
        return;
    struct finding *finding = findings_add(
        findings, RULE_SRGB_NEARLY_FULL, smallest->router, holder_place(smallest, true),
        "%" PRIu64 " of the %" PRIu64 " indexes of the smallest SRGB are in use", used, size);
    finding->subject = "";
    finding->hint = "plan a larger SRGB now: on some platforms the change needs a reload";
}

void check_srgbs(const struct claims *claims, struct findings *findings)
{
    for (size_t i = 0; i < claims->topology->realms.count; i++) {
        compare_srgbs(&claims->topology->realms.at[i], findings);
        check_fullness(claims, &claims->topology->realms.at[i], findings);
    }
}
