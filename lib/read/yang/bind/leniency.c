/* lenient-input: what the RFCs forbid, but has one clear meaning. Each kind is reported once. */
#include "read/yang/bind/bind.h"

struct wording {
    const char *what, *hint;
};

void bind_lenient(struct binder *binder, struct node *node, enum leniency leniency)
{
    if (!bind_judges(binder, node))
        return;
    struct node **first = &binder->leniencies[leniency].first;
    if (!*first || node->start < (*first)->start)
        *first = node;
    binder->leniencies[leniency].count++;
}

static void report(struct binder *binder, struct place place, const char *of_what,
                   struct wording wording, size_t count)
{
    struct finding *finding = findings_add(
        binder->findings, RULE_LENIENT_INPUT, binder->router, place, "%s %s%s", of_what,
        wording.what,
        count > 1 ? arena_printf(binder->document->arena, " (and %zu more like it)", count - 1)
                  : "");
    finding->subject = wording.what;
    finding->hint = wording.hint;
}

static void report_nodes(struct binder *binder, enum leniency leniency)
{
    static const struct wording wordings[] = {
        [LENIENT_QUOTED_NUMBER] = {"is a number in quotes",
                                   "remove the quotes: a router may refuse them (RFC 7951, 6.1)"},
        [LENIENT_QUOTED_BOOLEAN] =
            {"is a boolean in quotes",
             "write true or false: a router may insist on it (RFC 7951, 6.3)"},
        [LENIENT_BARE_LONG_NUMBER] = {"is a 64-bit number without quotes",
                                      "add quotes: a router may insist on them (RFC 7951, 6.1)"},
        [LENIENT_BARE_STRING] = {"is a string without quotes",
                                 "add quotes: a router may insist on them (RFC 7951, 6.2)"},
        [LENIENT_DECIMAL_POINT] = {"is a whole number with a decimal point",
                                   "remove the '.0': a router may refuse it (RFC 7950, 9.2.1)"},
        [LENIENT_BARE_ENTRY] = {"is a list, but its one entry is not inside [ ]",
                                "add them: a router may insist on it (RFC 7951, 5.3 and 5.4)"},
        [LENIENT_BARE_IDENTITY] = {"lacks its module's prefix", NULL},
        [LENIENT_NO_INTERFACES] = {"names an interface, but the file has no interface list",
                                   "add the ietf-interfaces data, so that links can be found"},
        [LENIENT_LATE_KEY] = {"is a key, but is not at the start of its list entry",
                              "put the keys first, in the module's order: a router may insist on "
                              "it (RFC 7950, 7.8.5)"},
    };
    struct node *node = binder->leniencies[leniency].first;
    struct wording wording = wordings[leniency];
    if (!wording.hint)
        wording.hint = findings_text(binder->findings, "it was read as %s", node->value);
    const char *of_what = leniency == LENIENT_BARE_ENTRY
                              ? node->name
                              : arena_printf(binder->document->arena, "%s %s", node->name,
                                             bind_quote_value(binder, node));
    report(binder, binder_place(binder, node), of_what, wording,
           binder->leniencies[leniency].count);
}

static void report_habits(struct binder *binder)
{
    static const char take_out[] = "remove it: a router may refuse it (RFC 8259)";
    static const struct wording wordings[] = {
        [HABIT_COMMENT] = {"has a comment", take_out},
        [HABIT_FINAL_COMMA] = {"has a comma after a last item", take_out},
        [HABIT_QUOTES] = {"has a string in single or typographic quotes",
                          "use plain double quotes: a router may insist on them (RFC 8259, 7)"},
        [HABIT_LITERAL] = {"has true, false or null in another spelling",
                           "write it so, in lower case: a router may insist on it (RFC 8259, 3)"},
        [HABIT_SPACE] = {"has a no-break space", take_out},
    };
    const struct document *document = binder->document;
    for (enum json_habit habit = 0; habit < HABIT_COUNT; habit++)
        if (document->habits.uses[habit].count)
            report(binder, source_place(document->source, document->habits.uses[habit].first),
                   "the JSON", wordings[habit], document->habits.uses[habit].count);
}

/* Only for IETF data: a platform's own config has no one encoding. */
static void report_code_page(struct binder *binder)
{
    const struct source *source = binder->document->source;
    const char *first = source->text;
    while (*first && !(*first & 0x80))
        first++;
    report(binder, source_place(source, (size_t)(first - source->text)), "the file",
           (struct wording){"is not UTF-8",
                            findings_text(binder->findings,
                                          "it was read as %s; save it as UTF-8, as a router may "
                                          "refuse it",
                                          source->charset)},
           1);
}

void bind_report_leniencies(struct binder *binder)
{
    for (enum leniency leniency = 0; leniency < LENIENCY_COUNT; leniency++)
        if (binder->leniencies[leniency].count)
            report_nodes(binder, leniency);
    if (binder->router->part > 0) /* the rest is said of the file, and so once */
        return;
    report_habits(binder);
    if (binder->document->source->is_charset_guessed && !binder->document->is_lowered)
        report_code_page(binder);
}
