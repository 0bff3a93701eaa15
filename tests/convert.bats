#!/usr/bin/env bats
# `convert`: yanglint and jq judge whether the data is kept.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

as_yanglint_reads() {
    yanglint -p "$ROOT/yang" -t config -f json "$ROOT"/yang/*.yang "$1"
}

@test "there and back keeps the data of every sample, and adds nothing" {
    srkit convert --output once "$ROOT/samples/clean"
    srkit convert --output twice once
    for file in "$ROOT"/samples/clean/*.{xml,json}; do
        local name=${file##*/}
        as_yanglint_reads "$file" >wanted
        as_yanglint_reads once/"${name%.*}".* | diff wanted -
        as_yanglint_reads "twice/$name" | diff wanted -
        [[ $name == *.xml ]] || same "$(jq -S . "twice/$name")" "$(jq -S . "$file")"
    done
}

@test "list order, keys first, empty leaves, 64-bit numbers and awkward text" {
    cat >r.json <<'END'
{"ietf-key-chain:key-chains": {"key-chain": [
  {"description": " <a> & \"b\" ]]> \\\n\t\u202e é ", "name": "z",
   "key": [{"crypto-algorithm": "ietf-key-chain:md5", "key-id": "18446744073709551615",
            "lifetime": {"send-accept-lifetime": {"always": [null]}}}]},
  {"name": "a"}]},
 "ietf-routing:routing": {"ietf-segment-routing:segment-routing": {"ietf-segment-routing-mpls:sr-mpls": {
   "srgb": {"srgb": [{"upper-bound": 999, "lower-bound": 900}, {"lower-bound": 100, "upper-bound": 199}]}}}}}
END
    srkit convert r.json >x.xml
    same "$(as_yanglint_reads x.xml | jq -S .)" "$(jq -S . r.json)"
    same "$(srkit convert x.xml | jq -S .)" "$(jq -S . r.json)"
}

@test "entries that XML interleaves become one JSON array" {
    network <<<$'router a xml=true area=49.0001,49.0002'
    sed -i '/<level-type>/d; /49.0001/a <level-type>level-2</level-type>' net/a.xml
    same "$(srkit convert net | jq -c '.. | ."area-address"? // empty')" '["49.0001","49.0002"]'
}

@test "a draft is upgraded, but its MSD is not lost without --force" {
    expect 1 convert "$ROOT/samples/draft"
    same "$output" ""
    contains "$stderr" "would lose the draft's MSD"
    srkit convert --force --format xml --output out "$ROOT/samples/draft" 2>warnings
    contains "$(cat warnings)" "left out the draft's MSD"
    as_yanglint_reads out/r1.xml >/dev/null
    findings_are "" out
    alike "$(srkit labels out)" "$(srkit labels "$ROOT/samples/draft")"
}

@test "other modules' data and unreadable state stop every file from being written" {
    network <<<"link a b"
    cp net/b.json b.json
    for member in '."ietf-system:system" = {hostname: "b"}' '."ietf-interfaces:interfaces".interface[0].statistics = {"in-octets": "1"}' \
        '."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol" += [{type: "ietf-bgp:bgp", name: "1"}]'; do
        jq "$member" b.json >net/b.json
        expect 1 convert --output out net
        contains "$stderr" "net/b.json:"
        same "$(ls -A out)" ""
    done
}

@test "envelopes go, and lenient values are written properly" {
    network <<<"router a"
    jq '{"ietf-restconf:data": .}' net/a.json | sed 's/16000/"16000"/; s/"iana-if-type:/"/' >a.json
    same "$(srkit convert --format json - <a.json | jq -S .)" "$(jq -S . net/a.json)"
}

@test "the input is overwritten only with --force, and a private file stays private" {
    network <<<"link a b"
    cp -r net before
    expect 2 convert --format json --output net net
    diff -r before net
    chmod 600 net/a.json
    umask 022
    srkit convert --output out net
    same "$(stat -c %a out/a.xml out/b.xml | xargs)" "600 644"
    expect 0 convert --force --format json --output net net
}
