#!/usr/bin/env bats
# Public networks in vendors' CLI, held to the tables that come with them, and read where they are.

load ../helpers
load score

REAL=$SHARED/cases/real

@test "IOS XR networks give what their tables hold" {
    scores "$REAL"/iosxr-*
}

@test "IOS XE networks give what their tables hold" {
    scores "$REAL"/iosxe-*
}

@test "EOS networks give what their tables hold" {
    scores "$REAL"/eos-*
}

@test "FRRouting networks give what their tables hold" {
    scores "$REAL"/frr-*
}

@test "Junos networks give what their tables hold" {
    scores "$REAL"/junos-*
}

@test "SR OS networks give what their tables hold" {
    scores "$REAL"/sros-*
}

@test "SR Linux networks give what their tables hold" {
    scores "$REAL"/srlinux-*
}

@test "VRP networks give what their tables hold" {
    scores "$REAL"/vrp-*
}

@test "mixed networks give what their tables hold" {
    scores "$REAL"/mixed-*
}

@test "IOS XR networks give the recorded repairs' next hops and depths" {
    local recorded count=0 router fec neighbor stack
    for recorded in "$REAL"/iosxr-*/repairs.tsv; do
        while read -r router fec neighbor stack; do
            same "$(srkit protect --format tsv --router "$router" "${recorded%/*}/configs" |
                columns fec,neighbor,stack | awk -v fec="$fec" '$1 == fec { print $2, split($3, labels, "/") }')" \
                "$neighbor $(wc -w <<<"$stack")"
            count=$((count + 1))
        done < <(columns router,fec,backup_neighbor,stack <"$recorded")
    done
    same $count 6
}
