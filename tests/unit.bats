#!/usr/bin/env bats
# The C unit tests, which `make test` builds beside the program.

load helpers

@test "C unit tests" {
    local count=0 source
    for source in "$ROOT"/tests/unit/test_*.c; do
        "$(dirname "$SRKIT")/tests/unit/$(basename "$source" .c)"
        count=$((count + 1))
    done
    ((count > 0))
}
