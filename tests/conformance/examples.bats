#!/usr/bin/env bats
# The examples of the specifications as printed, read where they are.

load ../helpers

SHARED=${SHARED:-$ROOT/../shared}

@test "each example of RFC 9020 has no finding above a note" {
    for file in "$SHARED"/cases/spec-examples/rfc9020-ipv{4,6}.{xml,json}; do
        expect 0 check --fail-on warning "$file"
        contains "$(srkit usage --format tsv "$file" | columns size,used)" "10001 101"
    done
}

@test "their XML and JSON forms hold the same data" {
    for family in ipv4 ipv6; do
        local example=$SHARED/cases/spec-examples/rfc9020-$family
        same "$(srkit convert --format json "$example.xml" | jq -S .)" "$(srkit convert --format json "$example.json" | jq -S .)"
    done
}

@test "the IS-IS example has its two real faults, at the lines as printed" {
    local file=$SHARED/cases/spec-examples/isis-sr-mpls.xml
    same "$(query '"\(.rule) \(.line)"' "$file")" "schema $(grep -n -m1 '<interface>' "$file" | cut -d: -f1)
index-out-of-range $(grep -n 38888 "$file" | cut -d: -f1)"
}

@test "the tests' copies of the FRRouting networks are unchanged" {
    for case in "$SHARED"/cases/frr-*; do
        diff -r "$case" "$ROOT/tests/cases/${case##*/}"
    done
}

@test "a generated network of 1,000 routers checks clean" {
    python "$SHARED/tools/gen-network" 1000 net
    same "$(srkit check net)" "1000 routers checked: 0 errors, 0 warnings, 0 notes"
}
