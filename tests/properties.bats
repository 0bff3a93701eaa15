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
