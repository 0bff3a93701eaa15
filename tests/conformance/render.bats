#!/usr/bin/env bats
# RFC 9020's examples, which have no IGP and no interfaces, on every platform.
# shellcheck disable=SC2154 # bats sets output and stderr

load ../helpers
load ../render

@test "RFC 9020's examples render alike from XML and JSON" {
    local examples=$ROOT/../shared/cases/spec-examples vendor family
    for family in ipv4 ipv6; do
        for vendor in "${VENDORS[@]}"; do
            expect 0 render --vendor "$vendor" "$examples/rfc9020-$family.xml"
            warns "the file has no IGP"
            contains "$(commands)" 45000
            same "$(srkit render --vendor "$vendor" "$examples/rfc9020-$family.json" 2>/dev/null)" "$output"
        done
    done
}
