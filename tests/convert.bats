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

# xr NAME NUMBER [LINE]: a config, with that line in its IS-IS instance.
xr() {
    cat <<END
!! IOS XR Configuration 7.9.1
hostname $1
ipv4 access-list MANAGEMENT
 10 deny ipv4 any any
interface Loopback0
 ipv4 address 192.0.2.$2/32
interface GigabitEthernet0/0/0/0
 ipv4 address 198.51.100.$2/24
router isis 1
 net 49.0001.0000.0000.000$2.00
 ${3:-nsr}
 address-family ipv4 unicast
  metric-style wide
  segment-routing mpls
 interface Loopback0
  address-family ipv4 unicast
   prefix-sid index $2
 interface GigabitEthernet0/0/0/0
  address-family ipv4 unicast
router bgp 64496
end
END
}

@test "CLI becomes data that yanglint takes, with the same labels, and BGP and ACLs are only named" {
    local format
    for format in xml json; do
        expect 0 convert --format $format --output $format "$ROOT/samples/iosxr"
        contains "$(grep pe1.cfg <<<"$stderr")" "left out BGP, ACLs, VRFs"
        as_yanglint_reads $format/pe1.$format >/dev/null
        alike "$(srkit labels $format)" "$(srkit labels "$ROOT/samples/iosxr")"
    done
}

@test "each router of one file gets a file of its own" {
    { xr a 1 && xr b 2; } >both.cfg
    expect 0 convert --output out both.cfg
    same "$(echo out/*)" "out/a.xml out/b.xml"
    entry_is a 192.0.2.2/32 "16002 pop - b" out
}

@test "a lost statement of the IGP needs --force, and its finding is carried over" {
    xr a 1 "max-link-metric" >a.cfg
    expect 1 convert a.cfg
    contains "$stderr" "a.cfg:11: converting would lose this statement: max-link-metric is not"
    srkit convert --force a.cfg >a.xml 2>/dev/null
    as_yanglint_reads a.xml >/dev/null
    contains "$(query .message a.xml)" "max-link-metric is not simulated"
    alike "$(query '[.rule, .message] | @tsv' a.xml)" "$(query '[.rule, .message] | @tsv' a.cfg)"
}

@test "a lost statement of neither SR nor the IGP is a warning" {
    xr a 1 | sed 's/^router bgp.*/mpls static/' >a.cfg
    expect 0 convert a.cfg
    contains "$stderr" "warning: a.cfg:20: left out this statement: static MPLS labels"
}
