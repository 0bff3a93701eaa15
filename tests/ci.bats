#!/usr/bin/env bats
# The CI recipes' scripts, run as each service would. tests/install/ runs their install step.

load helpers
load ci

ZEROS=0000000000000000000000000000000000000000

# The commit "old" has a collision; "harmless" and "harmful" each follow it.
setup() {
    begin_test
    hash gojq || skip "gojq reads the YAML"
    export HOME=$PWD GIT_CONFIG_GLOBAL=$PWD/gitconfig CONFIGS=configs
    git config --global user.name test
    git config --global user.email test@example.net
    git init -q -b old repository
    cd repository || return
    cp -r "$ROOT/samples/mixed" configs
    git add .
    git commit -qm old
    change harmless 's/ssh server v2/ssh server/'
    change harmful 's/prefix-sid index 1$/prefix-sid index 2/'
}

change() {
    git checkout -q -b "$1" old
    sed -i "$2" configs/p1.cfg
    git commit -qam "$1"
}

# job STATUS VARIABLE=VALUE...: runs $script, which must leave the report whatever its status.
job() {
    rm -f "$artifact"
    run "-$1" env "${@:2}" sh -ec "$script"
    grep -qi '<html' "$artifact"
}

# As both services do for a request to merge that branch.
merge() {
    git checkout -q --detach old
    git merge -q --no-ff -m merge "$1"
}

@test "GitHub: a pull request or a push fails on a new error only, and a first push on any" {
    local script artifact
    script=$(recipe github '.jobs.srkit.steps[] | select(.name == "Check").run')
    artifact=$(recipe github '.jobs.srkit.steps[-1] | select(.if | test("!cancelled")).with.path')
    same "$(recipe github '[.permissions.contents, .jobs.srkit.steps[1].with."fetch-depth", .env.CONFIGS] | join(" ")')" "read 0 configs"
    export GITHUB_WORKSPACE=$PWD
    merge harmless
    job 0 GITHUB_EVENT_NAME=pull_request BEFORE=
    merge harmful
    # On a later push to a pull request, "before" is the request's own previous commit.
    job 1 GITHUB_EVENT_NAME=pull_request "BEFORE=$(git rev-parse harmful)"
    contains "$output" "::error file=configs/p1.cfg"
    lacks "$output" pe3.cfg
    git checkout -q harmless
    job 0 GITHUB_EVENT_NAME=push "BEFORE=$(git rev-parse old)"
    job 1 GITHUB_EVENT_NAME=push BEFORE=$ZEROS
    contains "$output" "::error file=configs/pe3.cfg"
}

@test "GitLab: the same, and the Code Quality report lists old findings too" {
    local script artifact quality old
    script=$(recipe gitlab '.srkit.script[]')
    artifact=$(recipe gitlab '.srkit.artifacts | select(.when == "always").paths[]')
    quality=$(recipe gitlab .srkit.artifacts.reports.codequality)
    contains "$(recipe gitlab '.srkit.rules[].if')" CI_DEFAULT_BRANCH
    old=$(git rev-parse old)
    export CI_COMMIT_BEFORE_SHA=$ZEROS
    job 1 "CI_MERGE_REQUEST_DIFF_BASE_SHA=$old" CI_MERGE_REQUEST_TARGET_BRANCH_SHA=
    contains "$output" "1 error, 0 warnings, 0 notes (and 2 that the base has too)"
    same "$(gojq -r '.[].location.path' "$quality" | paste -sd ' ')" "configs/p1.cfg configs/pe2.cfg configs/pe3.cfg"
    # With merged results, what the target has gained since is not the request's doing.
    git merge -q --no-ff -m merge harmless
    job 0 "CI_MERGE_REQUEST_DIFF_BASE_SHA=$old" "CI_MERGE_REQUEST_TARGET_BRANCH_SHA=$(git rev-parse HEAD^)"
    git checkout -q harmless
    job 0 "CI_COMMIT_BEFORE_SHA=$old" CONFIGS=.
    job 1
}

@test "in a shallow clone that lacks the base, old errors fail the job" {
    local script artifact=srkit-report.html old
    script=$(recipe gitlab '.srkit.script[]')
    old=$(git rev-parse old)
    git clone -q --depth 1 -b harmless "file://$PWD" ../shallow
    cd ../shallow
    job 1 "CI_MERGE_REQUEST_DIFF_BASE_SHA=$old"
    contains "$output" "1 error, 1 warning, 0 notes"
}
