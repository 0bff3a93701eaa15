#!/usr/bin/env bats
# Standard input beside a directory, and a revision that lacks its "git:".
# shellcheck disable=SC2154 # bats sets stderr

load helpers

setup() {
    begin_test
    network <<<$'router a\nrouter b index=1 xml\nlink a b'
}

@test "standard input replaces its namesake in a directory, and says so" {
    cp -r "$ROOT/samples/iosxr" xr
    sed 's/index 12$/index 11/' xr/pe2.cfg >new.cfg
    expect 1 check xr - <new.cfg
    same "$stderr" "srkit: note: standard input replaces router pe2 of xr/pe2.cfg"
    contains "$output" "6 routers checked: 1 error"
    findings_are "sid-collision@pe2" --base xr xr - <new.cfg
    expect 2 check xr/pe2.cfg - <new.cfg
    # IETF data has no host name, and a file's name counts even if the host name changes.
    sed 's/>1</>2</' net/b.xml >new.xml
    expect 0 check --stdin-name b net - <new.xml
    contains "$output" "2 routers checked"
    expect 0 check --stdin-name ./xr/pe2.cfg xr - < <(sed 's/hostname pe2/hostname pe9/' xr/pe2.cfg)
    same "$stderr" "srkit: note: standard input replaces xr/pe2.cfg"
    contains "$output" "6 routers checked"
}

@test "a revision without git: gets a suggestion, and git:REV works with standard input" {
    git init -q -b trunk . && git add net
    git -c user.name=t -c user.email=t@example.net commit -qm one && git tag deployed
    for word in main deployed HEAD~1; do
        expect 2 check --base "$word" net
        contains "$stderr" "did you mean 'git:$word'?"
    done
    expect 2 diff deployed
    contains "$stderr" "did you mean 'git:deployed'?"
    expect 2 diff git:trunk deployed net
    contains "$stderr" "did you mean 'git:deployed'?"
    expect 2 check --base absent net
    lacks "$stderr" git:
    cp -r net main
    expect 0 check --base main net
    findings_are "" --base git:trunk --stdin-name b net - <main/b.xml
    findings_are "index-out-of-range@b" --base git:trunk --stdin-name b net - < <(sed 's/sid>1</sid>9000</' net/b.xml)
}
