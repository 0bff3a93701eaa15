#!/usr/bin/env bats
# FRRouting's own parser reads what srkit writes for it.

load ../helpers
load lab
load ../policies

setup() {
    begin_test
    needs_frr
}

parses() {
    vtysh --dryrun --inputfile "$1"
}

@test "vtysh takes every golden file" {
    local file count=0
    for file in "$ROOT"/tests/golden/*/frr.conf; do
        parses "$file"
        count=$((count + 1))
    done
    ((count >= 2))
}

@test "vtysh takes the clean sample, and not a misspelt command" {
    srkit render --vendor frr "$ROOT/samples/clean" >all.conf
    parses all.conf
    sed -i 's/no-php-flag/no-php-flags/' all.conf
    run ! parses all.conf
}

@test "a name longer than vtysh's line buffer stays in its comment" {
    network <<<"map r1 172.16.0.1/32 100 policy=$(printf 'x%.0s' {1..9000})"
    srkit render --vendor frr net >long.conf
    contains "$(cat long.conf)" xxxxxxxx
    parses long.conf
}

@test "vtysh takes an SR policy with labels, a prefix and a link" {
    chain <<<$'list a l 10.0.1.1>10.0.1.2 192.0.2.3/32 16004\npolicy a gold 192.0.2.4 binding-sid=15100\npath a 100 l'
    srkit render --vendor frr --router a net >a.conf
    grep -q candidate-path a.conf
    parses a.conf
}
