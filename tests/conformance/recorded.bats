#!/usr/bin/env bats
# Generated networks, held to the label tables that FRRouting 10.7 and freeRtr computed for them.

load ../helpers
load score

RECORDED=$SHARED/cases/recorded

# scores_labels CASE...: only the configs, and only by their label table.
scores_labels() {
    local case
    for case; do
        [[ -d $case/configs && -s $case/labels.tsv ]] || fail "$case lacks its configs or its labels" || return
        mkdir "${case##*/}"
        ln -s "$case"/{configs,labels.tsv} "${case##*/}"
    done
    scores "${@##*/}"
}

@test "IS-IS levels with leaking give freeRtr's labels" {
    scores_labels "$RECORDED"/freertr-isis-*
}

@test "OSPF areas give freeRtr's labels" {
    scores_labels "$RECORDED"/freertr-ospf-*
}

@test "flexible algorithms give FRRouting's labels" {
    scores_labels "$RECORDED"/frr10-flex-*
}

@test "SR beside LDP gives FRRouting's labels" {
    scores_labels "$RECORDED"/frr10-ldp-*
}
