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
