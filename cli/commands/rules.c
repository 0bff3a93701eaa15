#include "base/text.h"
#include "cli/streaming.h"
#include "cli/terminal.h"
#include "model/rule.h"

static void print_part(const char *heading, const char *text)
{
    print_wrapped(text, printf("%-9s", heading));
}

static void explain(const struct rule_info *rule)
{
    printf("%s (%s): %s\n\n", rule->name, severity_name(rule->severity), rule->summary);
    print_part("Meaning:", rule->meaning);
    print_part("Source:", rule->source);
    print_part("Example:", rule->example);
    print_part("Remedy:", rule->remedy);
}

/* As text, the list is brief. */
static void list(enum table_format format, enum rule first, enum rule end)
{
    static const char *const brief[] = {"rule", "level", "summary", NULL};
    static const char *const full[] = {"rule",   "level",   "summary", "meaning",
                                       "source", "example", "remedy",  NULL};
    struct table table;
    struct rows rows = {.table = &table};
    table_begin(&table, stdout, format, format == TABLE_TEXT ? brief : full);
    for (enum rule rule = first; rule < end; rule++) {
        const struct rule_info *info = rule_info(rule);
        const char *cells[] = {info->name,    severity_name(info->severity),
                               info->summary, info->meaning,
                               info->source,  info->example,
                               info->remedy};
        for (size_t i = 0; i < MIN(table.column_count, COUNT_OF(cells)); i++)
            rows_add_text(&rows, cells[i]);
    }
    table_add(&table, &rows);
    table_end(&table);
    rows_free(&rows);
}

static enum status run(const struct arguments *arguments)
{
    enum table_format format = table_format_of(arguments);
    if (arguments->operands.count > 1)
        return usage_error(arguments, "name one rule, or none");
    if (arguments->operands.count == 0) {
        list(format, 0, RULE_COUNT);
        return STATUS_DONE;
    }
    struct suggestion suggestion = {.typed = arguments->operands.at[0]};
    enum rule rule = 0;
    for (; rule < RULE_COUNT && !text_equal(rule_name(rule), suggestion.typed); rule++)
        suggestion_offer(&suggestion, rule_name(rule));
    if (rule == RULE_COUNT && suggestion.best)
        complain("unknown rule '%s'; did you mean '%s'?", suggestion.typed, suggestion.best);
    else if (rule == RULE_COUNT)
        complain("unknown rule '%s'; 'srkit rules' lists them", suggestion.typed);
    else if (format == TABLE_TEXT)
        explain(rule_info(rule));
    else
        list(format, rule, rule + 1);
    return rule == RULE_COUNT ? STATUS_TROUBLE : STATUS_DONE;
}

const struct command rules_command = {
    .name = "rules",
    .operands = "[RULE]",
    .summary = "list the rules, or explain one",
    .description = "Lists the rules of 'srkit check' with their default levels, or gives one "
                   "rule's meaning, source, example and remedy.",
    .example = "srkit rules sid-collision",
    .options = (const struct option_spec *const[]){&table_format_option, NULL},
    .run = run,
};
