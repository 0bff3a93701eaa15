#!/usr/bin/env bats
# The same bytes for any --jobs and any order of paths. `make test-tsan` runs this file.

load helpers

setup_file() {
    cd "$BATS_FILE_TMPDIR" || return
    python "$ROOT/bench/gen-network" 140 clean --degree 4
    srkit convert --format xml --router '*[13579]' --output xml clean
    rm clean/*[13579].json && mv xml/* clean/
    cp -r clean faulty && cp -r clean moved
    sed -i 's/passive/pasive/; s/"start-sid": .*/"start-sid": 7/' faulty/*[05].*
    sed -i 's/"value": 10$/"value": 30/' moved/*0.json
}

setup() {
    cd "$BATS_FILE_TMPDIR" || return
}

# agrees STATUS ARGUMENT...
agrees() {
    local wanted=$1 one=0 five=0
    shift
    srkit "$@" --jobs 1 >one 2>&1 || one=$?
    srkit "$@" --jobs 5 >five 2>&1 || five=$?
    same "$one $five" "$wanted $wanted"
    [[ $(wc -l <one) -gt 100 ]]
    cmp one five
}

@test "a generated network checks clean" {
    same "$(srkit check --jobs 4 clean)" "140 routers checked: 0 errors, 0 warnings, 0 notes"
}

@test "findings" {
    agrees 1 check --format json faulty
    mapfile -t reversed < <(find faulty -type f | sort -r)
    srkit check --format json "${reversed[@]}" | cmp - one
}

@test "links" {
    agrees 0 topology --format csv clean
}

@test "families of rules that run side by side, several with routes of their own" {
    python "$ROOT/tests/lib/random_network.py" mixed 0 4 mixed-beside flex ldp policies overload \
        odd-metrics small-srgbs set-index route-policies collisions no-sr
    for network in mixed/*; do
        agrees 1 check --format json "$network"
        cat one
    done >all
    for rule in redistribution-loop index-out-of-range isolated-router flex-algo-split sid-hidden \
        label-path-broken policy-down; do
        contains "$(<all)" "\"$rule\""
    done
}

@test "labels, usage, protect and diff" {
    agrees 0 labels clean
    agrees 0 usage --format json clean
    agrees 0 protect --format csv clean
    agrees 1 diff clean moved
}

@test "survive" {
    python "$ROOT/bench/gen-network" 60 gaps --degree 4 --without-sr 7
    sed -i 's/"start-sid": .*/"start-sid": 1/' gaps/r000030.json
    agrees 1 survive gaps
}
