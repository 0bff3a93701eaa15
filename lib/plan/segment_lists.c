/* Segment lists name other routers' labels, which a plan may change under them. */
#include "model/sr_policy.h"
#include "plan/plan.h"
#include "sid/configured.h"

#include <inttypes.h>

/* What a label stands for in the SRGBs that hold it. */
struct label_meaning {
    const struct router *router; /* the first with such an SRGB, or NULL */
    uint64_t index;
    const struct router *dissenter; /* one to which it is another index, or a label of its own */
};

typedef VEC(struct srgb_user) srgb_vec;

static int by_srgb(const void *left, const void *right)
{
    const struct srgb_user *a = left, *b = right;
    int order = block_compare(a->srgb, b->srgb);
    return order ? order : ORDER(a->router, b->router);
}

/* Each different SRGB once, with the first router that has it. */
static srgb_vec list_srgbs(const struct network *network)
{
    srgb_vec srgbs = {0};
    size_t kept = 0;
    for (const struct router *router = network->routers.at; router < vec_end(&network->routers);
         router++)
        for (size_t i = 0; i < router_srgb_count(router); i++)
            if (block_is_valid(router_srgb_at(router, i)))
                vec_push(&srgbs, (struct srgb_user){router, NULL, router_srgb_at(router, i)});
    vec_sort(&srgbs, by_srgb);
    for (size_t i = 0; i < srgbs.count; i++)
        if (!kept || block_compare(srgbs.at[kept - 1].srgb, srgbs.at[i].srgb) != 0)
            srgbs.at[kept++] = srgbs.at[i];
    srgbs.count = kept;
    return srgbs;
}

static const struct router *find_local_user(const struct network *network, uint32_t label)
{
    struct interval only = {label, label};
    for (const struct router *router = network->routers.at; router < vec_end(&network->routers);
         router++) {
        if (block_overlaps(&router->srlb, only))
            return router;
        for (size_t i = 0; i < router_binding_sids(router).count; i++)
            if (router_binding_sids(router).at[i].label == label)
                return router;
    }
    return NULL;
}

static struct label_meaning meaning_of(const srgb_vec *srgbs, const struct sr_segment *segment)
{
    struct label_meaning meaning = {0};
    uint64_t index;
    for (size_t i = 0; segment->type == SR_SEGMENT_LABEL && i < srgbs->count; i++) {
        if (!block_index(srgbs->at[i].srgb, segment->label, &index))
            continue;
        if (!meaning.router)
            meaning = (struct label_meaning){srgbs->at[i].router, .index = index};
        else if (index != meaning.index)
            meaning.dissenter = srgbs->at[i].router;
    }
    return meaning;
}

struct list_walk {
    struct plan *plan;
    const struct network *network;
    struct interval new_srgb;
    const struct router *router;
    const struct segment_list *list;
};

typedef void visit_label_fn(const struct list_walk *walk, const struct sr_segment *segment,
                            struct label_meaning meaning);

/* Visits the segments that are labels of some SRGB. */
static void visit_srgb_labels(struct list_walk walk, visit_label_fn *visit)
{
    srgb_vec srgbs = {0};
    for (size_t i = 0; i < walk.network->routers.count; i++) {
        walk.router = &walk.network->routers.at[i];
        for (size_t j = 0; j < router_segment_list_count(walk.router); j++) {
            walk.list = &walk.router->sr_policies->lists.at[j];
            srgbs = srgbs.at ? srgbs : list_srgbs(walk.network);
            for (size_t k = 0; k < walk.list->segments.count; k++) {
                struct label_meaning meaning = meaning_of(&srgbs, &walk.list->segments.at[k]);
                if (meaning.router)
                    visit(&walk, &walk.list->segments.at[k], meaning);
            }
        }
    }
    vec_free(&srgbs);
}

static void move_label(const struct list_walk *walk, const struct sr_segment *segment,
                       struct label_meaning meaning)
{
    struct plan *plan = walk->plan;
    uint64_t label = walk->new_srgb.first + meaning.index;
    if (!meaning.dissenter && label != segment->label)
        meaning.dissenter = find_local_user(walk->network, segment->label);
    if (meaning.dissenter)
        plan_add_obstacle(plan, walk->router, segment->place,
                          "label %u of the segment list %s is index %" PRIu64
                          " to %s, but something else to %s; name the segment by its address",
                          segment->label, walk->list->name, meaning.index, meaning.router->name,
                          meaning.dissenter->name);
    else if (label != segment->label)
        vec_push(
            &plan->changes,
            (struct change){.kind = CHANGE_VALUE,
                            .router = walk->router,
                            .place = segment->place,
                            .old_value = segment->label,
                            .value = label,
                            .fec = plan_text(plan, "segment-list %s", walk->list->name),
                            .has_old_index = true,
                            .has_new_index = true,
                            .old_index = meaning.index,
                            .new_index = meaning.index,
                            .reason = plan_text(plan, "keeps its index; label %u becomes %" PRIu64,
                                                segment->label, label)});
}

void plan_move_segment_lists(struct plan *plan, const struct network *network,
                             struct interval labels)
{
    visit_srgb_labels((struct list_walk){plan, network, .new_srgb = labels}, move_label);
}

/* Which of the rivals for the index its author meant, no file tells. */
static void advise_on_label(const struct list_walk *walk, const struct sr_segment *segment,
                            struct label_meaning meaning)
{
    struct plan *plan = walk->plan;
    for (const struct change *change = plan->changes.at; change < vec_end(&plan->changes);
         change++) {
        if (!change->has_prefix || !change->has_old_index || change->old_index != meaning.index)
            continue;
        vec_push(&plan->advice,
                 plan_text(plan,
                           "the segment list %s on %s names label %u: change it too if it means "
                           "%s, whose index becomes %" PRIu64,
                           walk->list->name, walk->router->name, segment->label, change->fec,
                           change->new_index));
        return;
    }
}

void plan_advise_on_segment_lists(struct plan *plan, const struct network *network)
{
    visit_srgb_labels((struct list_walk){plan, network, .new_srgb = {0}}, advise_on_label);
}
