#!/usr/bin/env bats
# `render --base` and `plan --format cli`: the commands of a change. render_full.bats has the
# property test that reads them back.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers
load render
load translate

# own VENDOR: the network of stdin as configs of that platform, in old and in new.
own() {
    network
    srkit render --full --vendor "$1" --output old net 2>/dev/null
    cp -r old new
}

@test "a new index is one command, on one router" {
    network old <<<"link a b"
    network new <<<$'router a index=7\nlink a b'
    expect 0 render --vendor iosxr --base old new
    types "router isis core" " interface Loopback0" "  address-family ipv4 unicast" "   prefix-sid index 7" \
        "  exit" " exit" "exit"
    expect 0 render --vendor junos --base old new
    types "set protocols isis source-packet-routing node-segment ipv4-index 7"
}

@test "no change gives no commands and no files" {
    network <<<"link a b"
    expect 0 render --vendor eos --base net --output out net
    same "$output$stderr" "srkit: nothing to change"
    [[ ! -e out ]]
}

@test "removals come first and last line first, and a block goes as a whole" {
    network old <<<$'link a b\nsid a 198.51.100.1/32 50'
    network new <<<$'link a b metric=20/10'
    expect 0 render --vendor iosxe --base old new
    types "segment-routing mpls" " connected-prefix-sid-map" "  address-family ipv4" \
        "   no 198.51.100.1/32 index 50 range 1" "  exit" " exit" "exit" "no interface Loopback1" \
        "interface GigabitEthernet1" " isis metric 20" "exit"
}

@test "a SID is given up before it is taken, on one router and between two" {
    network old <<<$'link a b\nsid b 198.51.100.1/32 50'
    network new <<<$'router a index=2\nrouter b index=50\nlink a b\nsid b 198.51.100.1/32 51'
    expect 0 render --vendor frr --base old new
    types "router isis core" " no segment-routing prefix 198.51.100.1/32 index 50" "exit" \
        "router isis core" " segment-routing prefix 192.0.2.2/32 index 50" \
        " segment-routing prefix 198.51.100.1/32 index 51" "exit" "" \
        "router isis core" " segment-routing prefix 192.0.2.1/32 index 2" "exit"
}

@test "an interface keeps the name that it had in the base" {
    network old <<<$'link a b\nlink a b'
    cp -r old net
    edit a 'walk(if type == "array" then map(select(type != "object" or .name != "eth0")) else . end)'
    expect 0 render --force --vendor srlinux --base old net
    says "delete / network-instance default protocols isis instance core interface ethernet-1/1.0" \
        "delete / interface ethernet-1/1 subinterface 0"
    lacks "$(commands)" "ethernet-1/2"
}

@test "a renamed instance takes the interfaces' settings with it, so they are typed again" {
    network old <<<"link a b metric=20"
    network new <<<$'defaults igp=isis:other\nlink a b metric=20'
    expect 0 render --vendor frr --base old --router a new
    says " no ip router isis core" "no router isis core" " ip router isis other" " isis metric 20"
}

@test "a router's own config is changed in its own words, with what its groups give" {
    cp -r "$ROOT/samples/iosxr" new
    sed -i 's/    metric 100/    metric 50/; /fast-reroute per-prefix ti-lfa/d' new/pe1.cfg
    expect 0 render --base "$ROOT/samples/iosxr" new
    same "$(commands | grep -c 'metric 50')" 2
    lacks "$(commands)" "no "
    warns "in a group, no longer applies: change the group by hand"
}

@test "lines that srkit does not read, or that may hold a key, are named and not written" {
    own iosxr <<<"link a b"
    printf '%s\n' "router isis core" " interface GigabitEthernet0/0/0/0" "  hello-password hmac-md5 clear s3cret" \
        "interface GigabitEthernet0/0/0/0" " description new" >>new/a.conf
    expect 1 render --force --strict --base old new
    warns "must be typed by hand"
    warns "1 new line is left out"
    lacks "$output$stderr" s3cret
}

@test "Junos: a new term is moved before those that follow it, and only what srkit reads is deleted" {
    own junos <<<$'link a b\nsid a 198.51.100.1/32 50'
    local start="policy-options policy-statement sr-isis-sids term"
    sed -i "/^set system/a set $start first from route-filter 203.0.113.1/32 exact" new/a.conf
    sed -i '/^set protocols mpls/d' new/b.conf
    expect 0 render --force --base old new
    says "insert $start first before term sid-198-51-100-1-32" "delete protocols mpls label-range srgb-label-range"
    lacks "$(commands)"$'\n' $'delete protocols mpls\n'
}

@test "a saved default that has gone is not typed as its opposite" {
    own iosxe <<<"link a b"
    printf '%s\n' "interface GigabitEthernet9" " no ip address" " no shutdown" >>old/a.conf
    printf '%s\n' "interface GigabitEthernet9" " ip unnumbered Loopback0" >>new/a.conf
    expect 0 render --base old new
    types "interface GigabitEthernet9" " ip unnumbered Loopback0" "exit"
}

@test "in IOS XR's formal style too, an interface leaves the IGP as a whole" {
    own iosxr <<<"link a b"
    echo "router isis core interface GigabitEthernet0/0/0/7 address-family ipv4 unicast metric 5" >>old/a.conf
    expect 0 render --base old new
    types "router isis core" " no interface GigabitEthernet0/0/0/7" "exit"
}

@test "SR OS removes by no in its classic CLI, and by delete in the MD-CLI" {
    own sros <<<"link a b"
    echo '/configure router "Base" isis 0 interface "port-1/1/1" level 1 metric 7' >>old/a.conf
    expect 0 render --base old new
    types '/configure delete router Base isis 0 interface "port-1/1/1" level 1 metric'
    printf '/configure router Base isis 0 %s\n' "no shutdown" "level-capability level-2" >before.cfg
    mkdir classic edited
    cp before.cfg classic/r.cfg
    head -1 before.cfg >edited/r.cfg
    expect 0 render --force --base classic edited
    types "/configure router Base isis 0 no level-capability"
}

@test "the base may be a git revision" {
    own frr <<<"link a b"
    git -C new init -q
    git -C new add .
    git -C new -c user.name=test -c user.email=test@example.net commit -qm base
    sed -i '/^interface eth0/,$s/isis metric 10/isis metric 20/' new/b.conf
    expect 0 render --base git:HEAD new
    types "interface eth0" " isis metric 20" "exit"
}

@test "a new SRGB says what else it takes" {
    own eos <<<"link a b"
    sed -i 's/isis-sr 16000/isis-sr 100000/' new/a.conf
    expect 0 render --base old new
    types "mpls label range isis-sr 100000 8000"
    warns "the dynamic label range is moved"
}

@test "a new SRGB is noticed when an instance is added before the one that has it" {
    own iosxr <<<"link a b"
    printf 'router isis 1\n net 49.0002.0000.0000.0001.00\n' >extra
    sed -i '/^hostname/r extra' new/a.*
    expect 0 render --base old new
    lacks "$output" "the new SRGB"
    sed -i 's/global-block 16000 23999/global-block 30000 37999/' new/a.*
    expect 0 render --base old new
    warns "the new SRGB needs a reload"
}

@test "a new router is written whole, and one that has gone is mentioned" {
    network old <<<"link a b"
    network new <<<"link a c"
    expect 0 render --vendor vrp --base old new
    says "# note: c is not in the base, so all of it is written" "sysname c"
    contains "$stderr" "b is only in the base"
}

@test "a base that cannot be read gives no commands" {
    network <<<"link a b"
    cp -r net old
    echo '{' >old/a.json
    expect 1 render --vendor eos --base old net
    contains "$stderr" "of the base has errors"
}

indexes() {
    srkit sids --format tsv "$1" | columns router,prefix,index | sort
}

# bats test_tags=slow
@test "plan --format cli types the plan, on every platform, and leaves the files alone" {
    local vendor
    network <<<$'router a index=2\nlink a b\nlink b c\nsid c 198.51.100.1/32 none'
    cp -r net planned
    srkit plan --write planned >/dev/null 2>&1
    for vendor in "${VENDORS[@]}"; do
        srkit render --force --full --vendor "$vendor" --output "$vendor" net 2>/dev/null
        cp -r "$vendor" "$vendor-typed"
        for router in a b c; do
            srkit plan --format cli --router $router "$vendor" >>"$vendor-typed/$router.conf" 2>/dev/null
        done
        expect 1 check "$vendor"
        expect 0 check "$vendor-typed"
        alike "$(indexes "$vendor-typed")" "$(indexes planned)"
    done
}

@test "plan --format cli needs a vendor for IETF data" {
    network <<<$'router a index=2\nlink a b'
    expect 2 plan --format cli net
    expect 2 plan --vendor frr net
    expect 0 plan --format cli --vendor frr net
    types "router isis core" " segment-routing prefix 192.0.2.2/32 index 0" "exit"
}
