#!/usr/bin/env bats
# Seeded random networks, held to naive models.

load helpers

# bats test_tags=slow
@test "SID rules agree with a model that expands every range, in XML as in JSON" {
    python "$ROOT/tests/properties/sid_rules.py"
}

# bats test_tags=slow
@test "on multi-level networks, every label reaches its owner at the best cost, without a loop" {
    python "$ROOT/tests/properties/forwarding.py"
}

# bats test_tags=slow
@test "on mutated files, srkit finds a schema error exactly when yanglint does" {
    python "$ROOT/tests/properties/schema_verdicts.py"
}

# bats test_tags=slow
@test "whatever stops a trace between SR routers has a finding, and state hears what labels holds" {
    python "$ROOT/tests/properties/drops.py"
}

# bats test_tags=slow
@test "redistributed SIDs reach whom a naive model says, and whatever stops one has a finding" {
    python "$ROOT/tests/properties/redistribution.py"
}

# bats test_tags=slow
@test "route policies decide as a naive interpreter says, and the same once they are converted" {
    python "$ROOT/tests/properties/policy_languages.py"
}

# bats test_tags=slow
@test "compare-builds names just the calls that differ, and takes the old build's results from its cache" {
    python "$ROOT/tests/lib/random_network.py" . 0 1
    printf '#!/bin/sh\necho "$*" >>"%s"\nexec "%s" "$@"\n' "$PWD/calls" "$SRKIT" >old
    # shellcheck disable=SC2016 # the script expands it
    printf '#!/bin/sh\n"%s" "$@"\n[ "$1" != usage ] || echo more\n' "$SRKIT" >new
    chmod +x old new
    compare=(python "$ROOT/scripts/compare-builds" --cache cache --only usage --only sids --diff 1)
    run -0 "${compare[@]}" ./old "$SRKIT" 0
    [ "$output" = "0 of 2 calls differ, on 1 networks" ]
    rm calls
    run -1 "${compare[@]}" ./old ./new 0
    [ "${lines[0]}" = "stdout: usage --format tsv $(realpath 0)" ]
    [ "${lines[3]}" = "    +more" ]
    [ "${lines[4]}" = "1 of 2 calls differ, on 1 networks" ]
    [ ! -e calls ]
    rm 0/a.json
    run -0 "${compare[@]}" ./old "$SRKIT" 0
    [ -e calls ]
}

# Runs mixtures.py, and requires that it met each kind of case in $1, a line each.
agrees_with_model() {
    local kind kinds=$1
    shift
    python "$ROOT/tests/properties/mixtures.py" "$@" >met
    while read -r kind; do
        grep -qx "[0-9]* $kind" met
    done <<<"$kinds"
}

# bats test_tags=slow
@test "on mixtures of features, labels, trace, survive, protect and check agree with a naive model" {
    agrees_with_model "trace: arrives
        trace: lost
        trace: over LDP
        survive: cut-off
        survive: label-path-broken
        survive: policies surely down
        protect: several labels
        protect: node
        protect: cut-off
        protect: outside-area
        check: a router without labels
        check: a link without labels" 0 66
}

# bats test_tags=slow
@test "SR policies beside LDP, and flexible algorithms across borders, agree with that model" {
    agrees_with_model "survive: policies surely down" 1000 8 isis ospf levels areas policies ldp
    agrees_with_model "protect: several labels" 2000 8 levels many-areas two-igps redistribution flex
}

# bats test_tags=slow
@test "the benchmark's shapes agree with that model" {
    for shape in areas levels two-igps redistribution policies-ldp; do
        python "$ROOT/bench/gen-network" --shape $shape 17 $shape
        expect 0 check --fail-on note $shape
    done
    python "$ROOT/bench/gen-network" --shape grid --without-sr 3 16 grid
    agrees_with_model "survive: label-path-broken" areas levels two-igps redistribution policies-ldp grid
}
