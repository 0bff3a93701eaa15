#!/usr/bin/env bats
# srkit as a CI gate: the report formats, and --base.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

# An old collision between b and c, and an old warning.
setup() {
    begin_test
    network <<<$'router a\nrouter b c index=2\nrouter d srgb=17000-24999'
    unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
}

commit_all() {
    git init -q .
    git add -A
    git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm state
}

set_index() {
    sed -i -E "s/(\"start-sid\": )[0-9]+/\1$2/" "net/$1.json"
}

@test "JSON has the promised members" {
    expect 1 check --format json net
    same "$(jq -c '.format_version, .summary, (.findings[0] | keys_unsorted, (.related[0] | keys_unsorted))' <<<"$output")" '1
{"routers":4,"errors":1,"warnings":1,"notes":0}
["rule","severity","message","hint","router","file","line","column","path","prefix","index","fingerprint","related"]
["router","file","line","column","message"]'
}

@test "text shows the line, the other party, a hint and the totals" {
    local line
    line=$(grep -n start-sid net/c.json | cut -d: -f1)
    expect 1 check --router b net
    same "$output" "net/c.json:$line:30: error: index 2 stands for both 192.0.2.3/32 on c and 192.0.2.2/32 on b; by RFC 8660, 192.0.2.2/32 wins [sid-collision]
    $line | \"start-sid\": 2
       |              ^
  note: net/b.json:$line:30: 192.0.2.2/32: b gives it index 2
  hint: give each its own index: 'srkit free' lists the free ones, and 'srkit plan' picks them
4 routers checked: 1 error, 0 warnings, 0 notes"
}

@test "SARIF 2.1.0" {
    mv net/c.json "net/c é#[1].json"
    expect 1 check --format sarif net
    jq -e '.version == "2.1.0" and (.runs | length) == 1 and (.runs[0] | .tool.driver.name == "srkit" and
        .tool.driver.rules as $rules | all(.results[]; $rules[.ruleIndex].id == .ruleId and
            (.level | IN("note", "warning", "error")) and .locations[0].physicalLocation.region.startLine >= 1))' <<<"$output"
    same "$(jq -r '.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri' <<<"$output")" "net/c%20%C3%A9%23%5B1%5D.json"
    contains "$(jq -r '.runs[0].results[0].message.text' <<<"$output")" 'c é#\[1\]'
}

@test "JUnit: failures follow --fail-on, and clean routers pass" {
    mv net/c.json $'net/c<&"\x01\xff.json'
    srkit check --format junit net >junit.xml || true
    same "$(xmllint --xpath 'concat(/testsuites/@tests, count(//testcase), /testsuites/@failures, count(//failure), count(//system-out))' junit.xml)" 44111
    srkit check --format junit --fail-on warning net >junit.xml || true
    same "$(xmllint --xpath 'count(//failure)' junit.xml)" 2
}

@test "GitHub annotations are one line each, whatever a name holds" {
    mv net/c.json $'net/c,1:%\n::error::##[x].json'
    expect 1 check --format github net
    same "$(wc -l <<<"$output")" 2
    contains "$output" '::error file=net/c%2C1%3A%25\n%3A%3Aerror%3A%3A## [x].json,line='
    contains "$output" ',col=30,title=sid-collision::index 2 stands'
    contains "$output" '%0Ahint: '
    contains "$output" $'\n::warning file=net/d.json,'
}

@test "GitLab Code Quality, with fingerprints that survive line shifts" {
    expect 1 check --format gitlab net
    same "$(jq -c '.[] | [.check_name, .severity, .location.path, (.location.lines.begin, .description, .fingerprint | type)]' <<<"$output")" \
        '["sid-collision","critical","net/c.json","number","string","string"]
["srgb-collision","minor","net/d.json","number","string","string"]'
    local before=$output
    sed -i '1s/^/\n\n/' net/*
    expect 1 check --format gitlab net
    alike "$(jq -c 'map(.fingerprint) | unique' <<<"$output")" "$(jq -c 'map(.fingerprint) | unique | select(length == 2)' <<<"$before")"
    rm net/[cd].json
    expect 0 check --format gitlab net
    same "$output" "[]"
}

@test "--base DIR: old findings pass, however lines, encodings and bystanders change" {
    cp -r net old
    srkit convert --format xml net/c.json >net/c.xml
    rm net/c.json
    network more <<<"router a b c d e" && cp more/e.json net/
    expect 0 check --base old --fail-on note net
    contains "$output" "0 errors, 0 warnings, 0 notes (and 2 that the base has too)"
}

@test "--base: a new clash stands at the changed file, though the unchanged one loses" {
    cp -r net old
    set_index a 4
    findings_are "sid-collision@a" --base old net
    same "$(query '[.prefix, .related[0].router] | join(" ")' --base old net)" "192.0.2.1/32 d"
}

@test "--base: joining an old clash is new, and leaving one is not" {
    cp -r net old
    set_index a 2
    findings_are "sid-collision@a" --base old net
    findings_are "" --base net old
}

@test "--base: an old schema error passes, but a changed file that cannot be read does not" {
    sed -i 's/"passive"/"pasive"/' net/a.json
    echo x >>net/d.json
    cp -r net old
    sed -i '1s/^/\n/' net/a.json
    findings_are "" --base old net
    set_index d 1
    findings_are "syntax@d" --base old net
}

@test "--base git:REV in a real repository, from anywhere in it" {
    mv net/a.json "net/a é.json"
    mkdir store && mv net/b.json store/b.data && ln -s ../store/b.data net/b.json
    commit_all
    expect 0 check --base git:HEAD net
    (cd net && srkit check --base git:HEAD && GIT_DIR=$PWD/../.git srkit check --base git:HEAD b.json c.json)
    expect 0 diff git:HEAD net
    set_index "a é" 4
    findings_are "sid-collision@a é" --base git:HEAD net
    expect 1 diff git:HEAD net
    cp -r net added
    expect 1 check --base git:HEAD --router b added
}

@test "--base git:REV uses that revision's project file" {
    echo '{"ignore": [{"rule": "sid-collision", "reason": "r"}]}' >.srkit.json
    commit_all
    echo '{}' >.srkit.json
    findings_are "sid-collision@c" --base git:HEAD net
}

@test "--base: a bad revision is exit 2, and reaches no shell" {
    GIT_CEILING_DIRECTORIES=$(dirname "$PWD") expect 2 check --base git:HEAD net
    commit_all
    # shellcheck disable=SC2016 # the point is that nothing expands it
    for base in git:nowhere 'git:$(touch made);touch made' git:--output=made git: absent; do
        expect 2 check --base "$base" net
        same "$output" ""
    done
    same "$(find . -name made)" ""
}

@test "the pre-commit hook's command stops a commit that clashes with an unchanged file" {
    grep -q '^  pass_filenames: false$' "$ROOT/.pre-commit-hooks.yaml"
    set_index c 3
    commit_all
    printf '#!/bin/sh\nexec %s\n' "$(sed -n 's/^  entry: //p' "$ROOT/.pre-commit-hooks.yaml")" >.git/hooks/pre-commit
    chmod +x .git/hooks/pre-commit
    set_index a 9
    commit_all
    set_index a 3
    run ! commit_all
    contains "$output" "[sid-collision]"
}

@test "--base: a faulty project file in the base is a warning, so that a change can mend it" {
    echo '{"rules": }' >.srkit.json
    commit_all
    echo '{}' >.srkit.json
    expect 0 check --base git:HEAD net
    contains "$stderr" "warning: the earlier network is read without a file of its own: .srkit.json:1:11"
}

@test "--base: an old fault that spreads is new" {
    network old <<<$'router a index=5\nmap b 10.9.0.0/32 5 range=2'
    network longer <<<$'router a index=5\nmap b 10.9.0.0/32 5 range=50'
    findings_are "sid-collision@b" --base old longer
    local common=$'router x sr=false\nlink a x\nlink x b\nlink c a\nlink c b'
    network before <<<"$common"$'\nlink d x metric=99\nlink d a metric=1\nlink d b metric=50'
    network after <<<"$common"$'\nlink d x metric=1\nlink d a metric=1\nlink d b metric=50'
    findings_are "" --base before before
    findings_are "label-path-broken@x" --base before after
}

@test "--base git:HEAD before the first commit, and when a doubled file is removed" {
    git init -q .
    findings_are "sid-collision@c srgb-collision@d" --base git:HEAD net
    cp net/a.json net/a.xml
    commit_all
    rm net/a.xml
    findings_are "" --base git:HEAD net
}
