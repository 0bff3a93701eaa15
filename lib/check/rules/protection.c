/* unprotected and msd-exceeded. An interface gets one finding of each, however many destinations
 * lie behind it, and a router without any fast reroute gets one in all. */
#include "base/text.h"
#include "check/check.h"
#include "protect/repairs.h"

struct checker {
    struct protection protection;
    struct findings *findings;
    VEC(const struct router *) routers;
    struct repairs *repairs; /* by worker */
};

/* The repairs of one interface that share a fault. */
struct repair_tally {
    const struct repair *shown, *last;
    size_t count;
};

static void count_in(struct repair_tally *tally, const struct repair *repair, bool is_worse)
{
    tally->count += !tally->last || tally->last->entry != repair->entry;
    tally->last = repair;
    if (!tally->shown || is_worse)
        tally->shown = repair;
}

static const char *destination_text(struct findings *findings, const struct label_entry *entry)
{
    return findings_text(findings, "%s%s%s", entry_is_for_prefix(entry) ? "" : "the adjacency SID ",
                         entry->fec, algorithm_suffix(entry->algorithm).text);
}

static const char *destinations_text(struct findings *findings, struct repair_tally tally)
{
    size_t others = tally.count - 1;
    const char *shown = destination_text(findings, tally.shown->entry);
    return others ? findings_text(findings, "%s and %zu more destination%s", shown, others,
                                  text_plural(others))
                  : shown;
}

static void identify(struct findings *findings, struct finding *finding,
                     const struct repair *repair)
{
    finding->subject = repair->hop->interface->name;
    if (entry_is_for_prefix(repair->entry))
        findings_set_sid(findings, finding, repair->entry->prefix, repair->entry->index);
}

static void report_unprotected(struct findings *findings, const struct circuit *circuit,
                               struct repair_tally tally)
{
    const struct router *router = circuit->instance->router;
    struct finding *finding =
        findings_add(findings, RULE_UNPROTECTED, router, circuit->place,
                     "if %s fails, %s has no repair for %s, though another path exists",
                     circuit->interface->name, router->name, destinations_text(findings, tally));
    finding->hint = findings_text(
        findings, "'srkit protect --router %s' lists them; %s", router->name,
        tally.shown->kind == REPAIR_OUTSIDE_AREA
            ? "the other path runs through another level, area or IGP, where no repair can lead"
            : "look on the other path for a router without SR, a small SRGB, or an interface that "
              "is no candidate");
    identify(findings, finding, tally.shown);
}

static void report_over_ldp(struct findings *findings, const struct circuit *circuit,
                            struct repair_tally tally)
{
    struct finding *finding = findings_add(
        findings, RULE_NOT_SIMULATED, circuit->instance->router, circuit->place,
        "if %s fails, SR alone has no repair for %s, and repairs over LDP are not simulated",
        circuit->interface->name, destinations_text(findings, tally));
    finding->hint = "look at the router's own backup paths";
    identify(findings, finding, tally.shown);
}

static void report_disabled(struct findings *findings, const struct circuit *circuit,
                            struct repair_tally tally, bool is_whole_router)
{
    const struct router *router = circuit->instance->router;
    struct finding *finding = findings_add(
        findings, RULE_UNPROTECTED, router, circuit->place,
        "%s has no fast reroute%s%s: if %s fails, traffic to %s is lost until the IGP converges",
        router->name, is_whole_router ? "" : " on ",
        is_whole_router ? "" : circuit->interface->name, circuit->interface->name,
        destinations_text(findings, tally));
    finding->kind = "disabled";
    finding->hint = findings_text(
        findings, "switch TI-LFA on; 'srkit protect --all --router %s' shows what it would repair",
        router->name);
    identify(findings, finding, tally.shown);
}

static void report_msd(struct findings *findings, const struct circuit *circuit,
                       struct repair_tally tally)
{
    const struct router *router = circuit->instance->router;
    const struct repair *deepest = tally.shown;
    const struct circuit *backup = deepest->backup.adjacency.from->circuit;
    size_t depth = deepest->backup.stack.depth, others = tally.count - 1;
    struct finding *finding = findings_add(
        findings, RULE_MSD_EXCEEDED, router, circuit->place,
        "if %s fails, the repair for %s needs %zu label%s, but the MSD of %s is %u%s",
        circuit->interface->name, destination_text(findings, deepest->entry), depth,
        text_plural(depth), backup->interface->msd.known ? backup->interface->name : router->name,
        repair_msd(deepest).depth,
        others ? findings_text(findings, "; the repair is too deep for %zu more destination%s",
                               others, text_plural(others))
               : "");
    finding->hint = "raise the MSD if the platform can, or even out the metrics on the backup path";
    identify(findings, finding, deepest);
    struct buffer stack = {0};
    stack_write(&deepest->backup.stack, &stack);
    findings_add_context(findings, finding, router, backup->place,
                         findings_text(findings, "the repair leaves by %s with %s",
                                       backup->interface->name, buffer_text(&stack)));
    buffer_free(&stack);
}

/* Returns whether it reported. */
static bool judge_disabled(struct findings *findings, const struct repairs *repairs,
                           const struct circuit *circuit, bool is_whole_router)
{
    struct repair_tally disabled = {0};
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        if (repair->primary.from->circuit == circuit && repair->kind == REPAIR_DISABLED)
            count_in(&disabled, repair,
                     disabled.shown && !entry_is_for_prefix(disabled.shown->entry));
    }
    if (disabled.shown)
        report_disabled(findings, circuit, disabled, is_whole_router);
    return disabled.shown;
}

static void judge_circuit(struct findings *findings, const struct repairs *repairs,
                          const struct circuit *circuit)
{
    struct repair_tally unprotected = {0}, too_deep = {0}, over_ldp = {0};
    for (size_t i = 0; i < repairs->list.count; i++) {
        const struct repair *repair = &repairs->list.at[i];
        if (repair->primary.from->circuit != circuit)
            continue;
        if (repair->uses_ti_lfa && repair_may_run_over_ldp(repair))
            count_in(&over_ldp, repair, false);
        else if (repair->uses_ti_lfa && !repair_exists(repair) && repair->kind != REPAIR_CUT_OFF)
            count_in(&unprotected, repair,
                     unprotected.shown && !entry_is_for_prefix(unprotected.shown->entry));
        if (repair_exceeds_msd(repair))
            count_in(&too_deep, repair,
                     too_deep.shown &&
                         repair->backup.stack.depth > too_deep.shown->backup.stack.depth);
    }
    if (unprotected.shown)
        report_unprotected(findings, circuit, unprotected);
    if (over_ldp.shown)
        report_over_ldp(findings, circuit, over_ldp);
    if (too_deep.shown)
        report_msd(findings, circuit, too_deep);
}

static void compute(void *context, size_t worker, size_t task)
{
    struct checker *checker = context;
    repairs_compute(&checker->repairs[worker], &checker->protection, checker->routers.at[task]);
}

static bool has_fast_reroute(const struct router *router)
{
    for (size_t i = 0; i < router->instances.count; i++) {
        for (size_t j = 0; j < router->instances.at[i].circuits.count; j++) {
            const struct reroute *reroute = router->instances.at[i].circuits.at[j].reroute;
            if (reroute_is_enabled(reroute[LEVEL_1]) || reroute_is_enabled(reroute[LEVEL_2]))
                return true;
        }
    }
    return false;
}

static bool judge(void *context, size_t worker, size_t task)
{
    struct checker *checker = context;
    const struct router *router = checker->routers.at[task];
    bool has_none = !has_fast_reroute(router);
    for (size_t i = 0; i < router->instances.count; i++) {
        for (size_t j = 0; j < router->instances.at[i].circuits.count; j++) {
            const struct circuit *circuit = &router->instances.at[i].circuits.at[j];
            if (!has_none)
                judge_circuit(checker->findings, &checker->repairs[worker], circuit);
            if (judge_disabled(checker->findings, &checker->repairs[worker], circuit, has_none) &&
                has_none)
                return true;
        }
    }
    return true;
}

void check_protection(const struct claims *claims, size_t workers, struct progress progress,
                      struct findings *findings)
{
    const struct network *network = claims->topology->network;
    struct checker checker = {.findings = findings,
                              .repairs = xcalloc(workers, sizeof *checker.repairs)};
    struct lsdb lsdb;
    lsdb_build(&lsdb, claims, (prefix_array){0});
    protection_init(&checker.protection, &lsdb, false);
    for (size_t i = 0; i < network->routers.count; i++) {
        const struct router *router = &network->routers.at[i];
        if (!router->is_incomplete && router_runs_sr(router)) {
            protection_prepare(&checker.protection, router);
            vec_push(&checker.routers, router);
        }
        progress_report(progress, i + 1, network->routers.count);
    }
    parallel_run(
        &(struct parallel_job){checker.routers.count, workers, &checker, compute, judge, progress});
    for (size_t i = 0; i < workers; i++)
        repairs_free(&checker.repairs[i]);
    free(checker.repairs);
    vec_free(&checker.routers);
    protection_free(&checker.protection);
    lsdb_free(&lsdb);
}
