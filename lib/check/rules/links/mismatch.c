#include "check/rules/links/mismatch.h"

bool circuit_is_judged(const struct circuit *circuit)
{
    return circuit_is_active(circuit) && !circuit->instance->router->is_incomplete;
}

struct mismatch_side side_of(const struct circuit *circuit, const char *state)
{
    return (struct mismatch_side){
        {circuit->instance->router, circuit->interface}, circuit->place, state};
}

struct mismatch_side side_with(struct findings *findings, const struct circuit *circuit,
                               const char *setting)
{
    return side_of(circuit, findings_text(findings, "has %s", setting));
}

struct finding *report_mismatch(struct findings *findings, struct mismatch_side odd,
                                struct mismatch_side other, const char *outcome)
{
    const struct router *router = odd.port.router, *far = other.port.router;
    struct finding *finding =
        findings_add(findings, RULE_ADJACENCY_MISMATCH, router, odd.place,
                     "%s:%s %s, but %s:%s %s, so %s", router->name, odd.port.interface->name,
                     odd.state, far->name, other.port.interface->name, other.state, outcome);
    finding->subject = "";
    finding->role = findings_text(findings, "the end on %s", router->name);
    finding->hint = "make both ends agree";
    findings_add_party(findings, finding, far, other.place,
                       findings_text(findings, "the end on %s", far->name));
    return finding;
}

struct finding *report_mismatched_setting(struct findings *findings, const struct circuit *odd,
                                          const struct circuit *other, enum disagreement kind,
                                          const char *outcome)
{
    return report_mismatch(findings, side_with(findings, odd, setting_text(findings, odd, kind)),
                           side_with(findings, other, setting_text(findings, other, kind)),
                           outcome);
}
