/* Label blocks, written and implied. */
#include "base/text.h"
#include "read/lower/sr.h"

struct node *lower_sr_mpls(struct lowering *lowering, struct word at)
{
    return lower_container(lowering, lower_routing(lowering, at),
                           "ietf-segment-routing:segment-routing/ietf-segment-routing-mpls:sr-mpls",
                           at);
}

void lower_label_range(struct lowering *lowering, struct node *block, const char *name,
                       struct word first, struct word last)
{
    struct node *range = lower_entry(lowering, block, name, "lower-bound", first);
    lower_leaf(lowering, range, "upper-bound", last);
}

static struct node *lower_block(struct lowering *lowering, const char *name, struct word first,
                                struct word last)
{
    struct node *block = lower_container(lowering, lower_sr_mpls(lowering, first), name, first);
    lower_label_range(lowering, block, name, first, last);
    return block;
}

void lower_srgb(struct lowering *lowering, struct word first, struct word last)
{
    if (first.text && last.text)
        lowering->has_srgb = lower_block(lowering, "srgb", first, last);
}

void lower_srlb(struct lowering *lowering, struct word first, struct word last)
{
    if (first.text && last.text && lower_block(lowering, "srlb", first, last)) {
        text_to_number(first.text, UINT32_MAX, &lowering->srlb.first);
        text_to_number(last.text, UINT32_MAX, &lowering->srlb.last);
    }
}

void lower_msd(struct lowering *lowering, struct word depth)
{
    if (depth.text)
        lower_leaf(lowering, lower_routing(lowering, depth), EXTENSIONS_MODULE ":node-msd", depth);
}

static void imply_block(struct lowering *lowering, const char *name, struct interval labels,
                        struct word at)
{
    if (labels.last)
        lower_block(lowering, name, lower_number(lowering, labels.first, at),
                    lower_number(lowering, labels.last, at))
            ->is_implied = true;
}

void lower_default_blocks(struct lowering *lowering)
{
    const struct lowered_instance *any = NULL, *without_srgb = NULL;
    for (size_t i = lowering->instances.count; i--;) {
        const struct lowered_instance *instance = lowering->instances.at[i];
        any = instance->runs_sr ? instance : any;
        if (instance->runs_sr && !node_find(instance->node, "protocol-srgb"))
            without_srgb = instance;
    }
    if (without_srgb && !lowering->has_srgb)
        imply_block(lowering, "srgb", lowering->vendor->default_srgb, without_srgb->sr_at);
    if (any && !lowering->srlb.last)
        imply_block(lowering, "srlb", lowering->vendor->default_srlb, any->sr_at);
}
