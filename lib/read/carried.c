#include "read/carried.h"

#include "model/finding.h"
#include "read/yang/extract/extract.h"

static const char list_name[] = "carried-finding";

static void add_leaf(struct document *document, struct node *entry, const char *name,
                     const char *text)
{
    document_add(document, entry, name)->text = text;
}

void carry_findings(struct document *document, const struct file_part *part)
{
    struct node *routing = node_find(part->root, "routing");
    for (size_t i = 0; routing && i < part->remarks.count; i++) {
        const struct remark *remark = &part->remarks.at[i];
        struct node *entry = document_add(document, routing, list_name);
        entry->space = EXTENSIONS_MODULE;
        add_leaf(document, entry, "index", arena_printf(document->arena, "%zu", i + 1));
        add_leaf(document, entry, "rule", rule_name(remark->rule));
        if (remark->severity != SEVERITY_OFF)
            add_leaf(document, entry, "level", severity_name(remark->severity));
        add_leaf(document, entry, "message", remark->message);
    }
}

/* A rule of a later release still gets its message shown. */
static enum rule rule_named(const char *name)
{
    for (enum rule rule = 0; rule < RULE_COUNT; rule++)
        if (text_equal(rule_name(rule), name))
            return rule;
    return RULE_NOT_SIMULATED;
}

void restore_findings(struct document *document, struct file_part *part)
{
    remark_vec remarks = {0};
    for (const struct node *entry = valid_child(valid_child(&document->root, "routing"), list_name);
         entry; entry = valid_next(entry)) {
        struct remark remark = {rule_named(valid_text(entry, "rule", "")), SEVERITY_OFF,
                                entry->start, .message = valid_text(entry, "message", "")};
        severity_from_name(valid_text(entry, "level", "off"), &remark.severity);
        vec_push(&remarks, remark);
    }
    if (remarks.count)
        array_copy(&part->remarks, document->arena, &remarks);
    vec_free(&remarks);
}
