#!/usr/bin/env bats
# Link-state dumps, held to the tables that come with them, and audited against their configs.
# shellcheck disable=SC2030,SC2031 # helpers read the output that their own run sets

load ../helpers
load score

LIVE=$SHARED/cases/live

@test "dumps from FRRouting and EOS give what their tables hold" {
    scores "$LIVE"/{frr,eos}-*
}

@test "dumps from IOS XR, IOS XE, Junos and VRP give what their tables hold" {
    scores "$LIVE"/{iosxr,iosxe,junos,vrp}-*
}

@test "IETF and SR OS state gives what its tables hold" {
    scores "$LIVE"/{ietf,sros}-*
}

@test "EOS's link attributes give the router's own labels of flexible algorithms" {
    mkdir with-attributes
    ln -s "$LIVE"/eos-isis-eantc2024-flex-algo/te-lsdb.txt with-attributes/lsdb.txt
    ln -s "$LIVE"/eos-isis-eantc2024-flex-algo/te-labels.tsv with-attributes/labels.tsv
    scores with-attributes
}

@test "each intent audits clean against each of its dumps" {
    local intent dump count=0
    for intent in "$LIVE"/*/intent; do
        for dump in "${intent%/*}"/lsdb.*; do
            expect 0 audit --live "$dump" "$intent"
            count=$((count + 1))
        done
    done
    same $count 13
}

# plants KIND JQ-FILTER: changing r02's file so gives one row, of that kind, against each dump.
plants() {
    local case dump
    for case in "$LIVE"/frr-{isis-l2,isis-lan,isis-dual-stack,ospf-area0}; do
        rm -rf intent
        cp -r --no-preserve=mode "$case/intent" intent
        if [[ -n $2 ]]; then
            jq "$2" "$case/intent/r02.json" >intent/r02.json
        else
            rm intent/r02.json
        fi
        [[ $1 != overload || $case != *ospf* ]] || continue
        for dump in "$case"/lsdb.*; do
            expect 1 audit --format tsv --live "$dump" intent
            same "$(columns kind <<<"$output")" "$1" || fail "$dump" "$output" || return
        done
    done
}

@test "each kind of planted drift gives exactly its row" {
    local sid='first(.. | objects | select(."start-sid"))' link='first(.. | objects | select(."interface-type" == "point-to-point"))'
    plants router ''
    plants srgb 'first(.. | .srgb? | arrays)[0]."upper-bound" += 1'
    plants srlb 'first(.. | .srlb? | arrays)[0]."upper-bound" -= 1'
    plants sid "$sid.\"start-sid\" = 0"
    plants last-hop "$sid.\"last-hop-behavior\" |= if . == \"no-php\" then \"php\" else \"no-php\" end"
    plants link "$link.passive = true"
    plants metric "$link |= if .cost then .cost += 1 else .metric.value = 77 end"
    plants overload 'first(.. | objects | select(."system-id")).overload.status = true'
}
