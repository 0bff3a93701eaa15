#!/usr/bin/env bats
# What the JSON formats of findings must not hold.

load helpers

@test "C1 and bidirectional controls are escaped, and decode to themselves" {
    local format name=$'b\xc2\x9b\xe2\x80\xae\xe2\x80\x8f\xd8\x9c'
    network <<<$'router a\nrouter b index=1\nlink a b'
    mv net/b.json "net/$name.json"
    for format in json sarif gitlab; do
        expect 1 check --format $format net
        same "$(LC_ALL=C grep -c '[^ -~]' <<<"$output")" 0
    done
    same "$(query .router)" "$name"
}

# faults COUNT: that many schema errors, after one warning.
faults() {
    jq -n --argjson count "$1" '{"ietf-interfaces:interfaces": {interface: (
        [{name: "a", type: "other"}] + [range($count) | {name: tostring}])}}' >a.json
    srkit check --format sarif a.json |
        jq -c '.runs[0] | [(.results | length, .[0].level), .invocations[0].toolExecutionNotifications[0].message.text]'
}

# bats test_tags=slow
@test "SARIF has at most 25,000 results, the most severe" {
    same "$(faults 24999)" '[25000,"warning",null]'
    same "$(faults 25000)" '[25000,"error","Only the 25000 most severe of 25001 findings are listed; --format json lists all."]'
}
