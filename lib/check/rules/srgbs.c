/* SRGBs across routers: srgb-collision, srgb-mismatch and srgb-nearly-full. */
#include "base/partition.h"
#include "check/check.h"
#include "check/rules/wording.h"

#include <inttypes.h>

/* The SRGB users of one IGP domain that have the same SRGB. */
struct srgb_group {
    const struct srgb_user **srgb_users;
    size_t count;
    size_t collision; /* SRGB groups that collide share one; the others share `NO_COLLISION` */
};

#define NO_COLLISION SIZE_MAX

typedef VEC(struct srgb_group) srgb_group_vec;

static const struct block *srgb_of(const struct srgb_group *group)
{
    return group->srgb_users[0]->srgb;
}

static int by_srgb(const void *left, const void *right)
{
    const struct srgb_user *a = *(const struct srgb_user *const *)left,
                           *b = *(const struct srgb_user *const *)right;
    int order = block_compare(a->srgb, b->srgb);
    return order ? order : ORDER(a, b);
}

static srgb_group_vec form_srgb_groups(const struct igp_domain *domain, struct arena *arena)
{
    ARRAY(const struct srgb_user *) srgb_users;
    srgb_group_vec groups = {0};
    array_init(&srgb_users, arena, domain->srgb_users.count);
    for (size_t i = 0; i < domain->srgb_users.count; i++)
        if (domain->srgb_users.at[i].srgb)
            *array_add(&srgb_users) = &domain->srgb_users.at[i];
    vec_sort(&srgb_users, by_srgb);
    for (size_t i = 0; i < srgb_users.count; i++) {
        if (i == 0 || block_compare(srgb_users.at[i - 1]->srgb, srgb_users.at[i]->srgb) != 0)
            vec_push(&groups, (struct srgb_group){.srgb_users = &srgb_users.at[i],
                                                  .collision = NO_COLLISION});
        vec_last(&groups)->count++;
    }
    return groups;
}

static void mark_clash(const struct clash *clash, srgb_group_vec *groups,
                       struct partition *collisions)
{
    const struct srgb_group *first = clash->bindings.at[0].owner;
    FOR_EACH_IN(struct binding, binding, clash->bindings) {
        size_t group = (size_t)((const struct srgb_group *)binding->owner - groups->at);
        partition_join(collisions, group, (size_t)(first - groups->at));
        groups->at[group].collision = 0;
    }
}

static void find_collisions(srgb_group_vec *groups, struct arena *arena)
{
    binding_vec bindings = {0};
    clash_vec clashes = {0};
    struct partition collisions;
    if (!groups->count)
        return;
    for (size_t i = 0; i < groups->count; i++) {
        struct interval run;
        uint64_t index = 0;
        for (size_t position = 0; block_next_run(srgb_of(&groups->at[i]), &position, &run);
             index += interval_size(run))
            vec_push(&bindings, (struct binding){run, {run.first - index}, &groups->at[i]});
    }
    clashes_find(&bindings, arena, &clashes);
    partition_init(&collisions, groups->count);
    for (size_t i = 0; i < clashes.count; i++)
        mark_clash(&clashes.at[i], groups, &collisions);
    for (size_t i = 0; i < groups->count; i++)
        if (groups->at[i].collision != NO_COLLISION)
            groups->at[i].collision = partition_find(&collisions, i);
    partition_free(&collisions);
    vec_free(&bindings);
    vec_free(&clashes);
}

/* The largest SRGB group comes first: it is taken to be right. */
static int by_size(const struct srgb_group *a, const struct srgb_group *b)
{
    return a->count != b->count ? ORDER(b->count, a->count)
                                : ORDER(a->srgb_users[0], b->srgb_users[0]);
}

static int by_collision_and_size(const void *left, const void *right)
{
    const struct srgb_group *a = left, *b = right;
    return a->collision != b->collision ? ORDER(a->collision, b->collision) : by_size(a, b);
}

static bool find_colliding_label(const struct block *a, const struct block *b, uint64_t *label)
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

static const char *who(struct findings *findings, const struct srgb_group *group)
{
    const char *name = group->srgb_users[0]->router->name;
    return group->count == 1 ? name
                             : findings_text(findings, "%s and %zu more", name, group->count - 1);
}

/* All SRGB users of `groups` but the usual SRGB group's are parties. */
static void relate(struct findings *findings, struct finding *finding,
                   const struct srgb_group *usual, const struct srgb_group *groups, size_t count)
{
    findings_add_context(findings, finding, usual->srgb_users[0]->router,
                         srgb_user_place(usual->srgb_users[0], false),
                         findings_text(findings, "%s: %s", who(findings, usual),
                                       block_text(srgb_of(usual), &findings->arena)));
    for (const struct srgb_group *group = groups; group < groups + count; group++) {
        const char *srgb = block_text(srgb_of(group), &findings->arena);
        for (size_t i = 0; group != usual && i < group->count; i++) {
            const struct srgb_user *srgb_user = group->srgb_users[i];
            if (srgb_user->router == finding->router)
                finding->subject = srgb;
            else
                findings_add_party(findings, finding, srgb_user->router,
                                   srgb_user_place(srgb_user, false),
                                   findings_text(findings, "%s: %s", srgb_user->router->name, srgb))
                    ->subject = srgb;
        }
    }
}

static void report_collision(const struct srgb_group *groups, size_t count,
                             struct findings *findings)
{
    const struct srgb_group *usual = groups, *odd = groups + 1;
    uint64_t label = 0, usual_index = 0, odd_index = 0;
    /* Every SRGB group of the collision clashes with another, so the first finds one. */
    while (!find_colliding_label(srgb_of(usual), srgb_of(odd), &label) && odd + 1 < groups + count)
        odd++;
    block_index(srgb_of(usual), label, &usual_index);
    block_index(srgb_of(odd), label, &odd_index);
    const struct srgb_user *srgb_user = odd->srgb_users[0];
    struct finding *finding = findings_add(
        findings, RULE_SRGB_COLLISION, srgb_user->router, srgb_user_place(srgb_user, false),
        "the SRGB %s overlaps %s out of step: label %" PRIu64 " is index %" PRIu64
        " on %s, but index %" PRIu64 " on %s",
        block_text(srgb_of(odd), &findings->arena), block_text(srgb_of(usual), &findings->arena),
        label, odd_index, who(findings, odd), usual_index, who(findings, usual));
    finding->hint = "this is legal, but one label then leads to different places: use one SRGB "
                    "everywhere ('srkit plan --srgb')";
    relate(findings, finding, usual, groups, count);
}

static void report_mismatch(const struct srgb_group *usual, const struct srgb_group *groups,
                            size_t count, struct findings *findings)
{
    const struct srgb_group *odd = groups + (groups == usual);
    if (odd == groups + count)
        return;
    const struct srgb_user *srgb_user = odd->srgb_users[0];
    struct finding *finding = findings_add(
        findings, RULE_SRGB_MISMATCH, srgb_user->router, srgb_user_place(srgb_user, false),
        "the SRGB %s differs from %s on %s", block_text(srgb_of(odd), &findings->arena),
        block_text(srgb_of(usual), &findings->arena), who(findings, usual));
    finding->hint = "this is legal, but with one SRGB a prefix has the same label everywhere";
    relate(findings, finding, usual, groups, count);
}

static void compare_srgbs(const struct igp_domain *domain, struct findings *findings)
{
    struct arena arena = {0};
    srgb_group_vec groups = form_srgb_groups(domain, &arena);
    find_collisions(&groups, &arena);
    vec_sort(&groups, by_collision_and_size);
    const struct srgb_group *usual = groups.at;
    for (size_t i = 1; i < groups.count; i++)
        if (by_size(&groups.at[i], usual) < 0)
            usual = &groups.at[i];
    for (size_t first = 0, end; first < groups.count; first = end) {
        for (end = first + 1;
             end < groups.count && groups.at[end].collision == groups.at[first].collision;)
            end++;
        if (groups.at[first].collision == NO_COLLISION)
            report_mismatch(usual, &groups.at[first], end - first, findings);
        else
            report_collision(&groups.at[first], end - first, findings);
    }
    vec_free(&groups);
    arena_free(&arena);
}

static void check_fullness(const struct claims *claims, const struct igp_domain *domain,
                           struct findings *findings)
{
    const struct srgb_user *smallest = NULL;
    FOR_EACH_IN(struct srgb_user, srgb_user, domain->srgb_users)
        if (srgb_user->srgb &&
            (!smallest || block_size(srgb_user->srgb) < block_size(smallest->srgb)))
            smallest = srgb_user;
    if (!smallest)
        return;
    interval_set indexes = {0};
    claims_add_learnt(claims, domain, smallest, &indexes);
    uint64_t size = block_size(smallest->srgb),
             used = interval_set_count(&indexes, (struct interval){0, size - 1});
    vec_free(&indexes);
    if (used * 10 <= size * 9)
        return;
    struct finding *finding = findings_add(
        findings, RULE_SRGB_NEARLY_FULL, smallest->router, srgb_user_place(smallest, true),
        "%" PRIu64 " of the %" PRIu64 " indexes of the smallest SRGB are in use", used, size);
    finding->subject = "";
    finding->hint = "plan a larger SRGB now: on some platforms the change needs a reload";
}

void check_srgbs(const struct claims *claims, struct findings *findings)
{
    for (size_t i = 0; i < claims->topology->domains.count; i++) {
        compare_srgbs(&claims->topology->domains.at[i], findings);
        check_fullness(claims, &claims->topology->domains.at[i], findings);
    }
}
