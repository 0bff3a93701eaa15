#!/usr/bin/env bats
# For ../runner.bats. Each test's name starts with the verdict that it must get.
# shellcheck disable=SC2317 # a failure leaves the rest unreached
# shellcheck disable=SC2030,SC2031 # that a change is lost is what is tested

load ../helpers

setup_file() {
    export FROM_SETUP_FILE=yes
}

teardown() {
    [[ ! -e break-teardown ]] && no_faults
}

fails_half_way() {
    false
    true
}

@test "ok: setup_file has run, and a test may leave things behind" {
    same "$FROM_SETUP_FILE" yes
    touch file
    FROM_SETUP_FILE=no
}

@test "ok: the next test sees none of them" {
    same "$FROM_SETUP_FILE $(ls -A)" "yes "
}

@test "ok: a test is skipped" {
    skip "with a reason"
    false
}

@test "ok: run keeps the status, the output and its lines" {
    run -3 sh -c 'echo a; echo b >&2; exit 3'
    same "$status ${lines[1]} $output" $'3 b a\nb'
    run ! --separate-stderr sh -c 'echo a; echo b >&2; exit 3'
    # shellcheck disable=SC2154 # run sets stderr
    same "$output $stderr" "a b"
}

@test "ok: a network is written afresh, without what another script added" {
    network_by ldp_network <<<"link a b ldp=true"
    network_of "link a c"
    same "$(echo net/*)" "net/a.json net/c.json"
    run ! network <<<"link a b ldp=true"
}

@test "not ok: a command fails before the last" {
    [[ -e missing ]]
    true
}

@test "not ok: a command fails inside a function" {
    fails_half_way
    true
}

@test "not ok: the last command is a list that fails" {
    false && true
}

@test "not ok: a test exits before its end" {
    exit 0
}

@test "not ok: a test is killed" {
    kill -KILL "$BASHPID"
}

@test "not ok: the teardown fails" {
    touch break-teardown
}

@test "not ok: run wants another status" {
    run -1 true
    true
}

@test "not ok: run wants a failure" {
    run ! true
    true
}

@test "not ok: srkit crashes where its status is lost" {
    SRKIT="sh" srkit -c 'kill -ABRT $$' | true
}

@test "not ok: srkit crashes in a script" {
    SRKIT="sh" run sh -c "srkit -c 'exit 99'"
}

@test "not ok: srkit crashes where a failure is expected" {
    SRKIT="sh" expect 1 -c 'echo a; exit 99'
}

@test "not ok: a table lacks a column" {
    same "$(columns a,c <<<$'a\tb\n1\t2')" ""
}

@test "not ok: a network's description is faulty" {
    network <<<"link a b colour=red"
    true
}

# bats test_tags=slow
@test "slow: a tag selects a test" {
    true
}
