#!/usr/bin/env bats
# The runner of these files, held to bats itself.

load helpers

RUN=$ROOT/tests/runner/run
VERDICTS=$ROOT/tests/runner/verdicts.bats

# passed: the names of the tests in $output that passed.
passed() {
    sed -n 's/^ok [0-9]* //p' <<<"$output"
}

@test "the runner passes and fails the tests that bats does" {
    local wanted
    wanted=$(sed -n 's/^@test "\(ok: .*\)" {$/\1/p' "$VERDICTS" | sed '/skipped/s/$/ # skip with a reason/')
    run -1 bats --tap --filter-tags '!slow' "$VERDICTS"
    alike "$(passed)" "$wanted"
    run -1 python "$RUN" --filter-tags '!slow' "$VERDICTS"
    alike "$(passed)" "$wanted"
    same "$(grep -c '^not ok [0-9]* not ok: ' <<<"$output")" "$(grep -c '^@test "not ok: ' "$VERDICTS")"
    contains "$output" "at line $(grep -n '^    false$' "$VERDICTS" | sed 's/:.*//;q') fails_half_way $VERDICTS"
    run -0 python "$RUN" --filter-tags slow "$VERDICTS"
    same "$output" $'1..1\nok 1 slow: a tag selects a test'
}

@test "a file that is faulty outside its tests fails" {
    local fault
    for fault in "if" "load missing" "exit 0" "setup_file() { false; true; }" "teardown_file() { false; }"; do
        printf '%s\n' '@test "a" {' true '}' "$fault" >faulty.bats
        run -1 python "$RUN" faulty.bats
        contains "$output" "faulty.bats failed outside its tests"
    done
}
