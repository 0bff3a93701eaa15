#!/usr/bin/env bats
# `state`: its contents, and that yanglint takes all of it in both encodings.

load helpers

yanglint_as() {
    yanglint -p "$ROOT/yang" -t "$@" "$ROOT"/yang/*.yang
}

rich_network() {
    network <<'END'
defaults mt=true
router a level=1 index6=101 hop=explicit-null
router b level=12 index6=102
router c hop=no-php
router o igp=ospf mt=false
router x igp=none
link a b ipv6=true tilfa=true protection=dual group=1
link a b ipv6=true group=1
link b c d ipv6=true
adj b eth2 70 absolute=false neighbor=0000.0000.0003 weight=3
sid c 192.0.2.3/32 203 algorithm=1
local a 10.8.0.0/24 5
map c 10.9.0.0/24 300 range=7
map c 10.9.0.0/24 400 range=7 algorithm=1
map c 2001:db8:9::/48 500 range=4
END
}

# lsp ROUTER LEVEL LSP-NUMBER FILTER
lsp() {
    srkit state --lsdb -r "$1" net | jq -c "def flags: [.flag[]? | sub(\".*:\"; \"\") | sub(\"-flag\"; \"\")] | join(\" \");
        .. | .levels? // empty | .[] | select(.level == $2) | .lsp[] | select(.\"lsp-id\" == \"0000.0000.000$3-00\") | $4"
}

@test "state with the database validates, and is the same data in XML and JSON" {
    rich_network
    srkit state --lsdb --format xml --output out net
    srkit state --lsdb --format json --output out net
    for router in a b c o x; do
        alike "$(yanglint_as data -f json "out/$router.xml")" "$(yanglint_as data -f json "out/$router.json")"
        yanglint_as data "out/$router.json"
    done
}

@test "label-blocks and sid-db" {
    network <<<$'router a\nrouter b c index=2\nrouter x sr=false\nlink a b\nlink a c\nlink a x\nmap a 192.0.2.4/32 40 range=2\nlocal a 10.8.0.0/24 5'
    srkit state -r a net 2>/dev/null | jq '.. | ."ietf-segment-routing-mpls:sr-mpls"? // empty' >sr.json
    same "$(jq -c '."label-blocks"[] | [.size, .used, .free, .scope]' sr.json)" $'[8000,4,7996,"global"]\n[1000,4,996,"local"]'
    same "$(jq -r '."sid-db".sid[] | "\(.target) \(.sid) \(.source) \(."binding-type") \(.scope) \(.used)"' sr.json)" \
        "10.8.0.0/24 5 192.0.2.1 prefix-sid local true
192.0.2.1/32 1 192.0.2.1 prefix-sid global true
192.0.2.2/32 2 192.0.2.2 prefix-sid global true
192.0.2.3/32 2 192.0.2.3 prefix-sid global false
192.0.2.4/32 40 192.0.2.1 binding-tlv global true
192.0.2.5/32 41 192.0.2.1 binding-tlv global false"
}

@test "adjacency state" {
    rich_network
    same "$(srkit state -r a net | jq -c '.. | .adjacency? // empty | .[] | [."neighbor-sysid", .usage, (."ietf-isis-sr-mpls:adjacency-sid"[] | [.value, ."protection-requested"])]')" \
        '["0000.0000.0002","level-1",[15000,true],[15001,false],[15003,false]]
["0000.0000.0002","level-1",[15002,false],[15003,false]]'
}

@test "the database: capabilities and prefix SID flags (RFC 8667, 2.1 and 3)" {
    rich_network
    same "$(lsp c 2 3.00 '."router-capabilities"."router-capability"[0] | [.[] | .. | scalars | tostring | sub(".*[:-]"; "")]')" \
        '["ipv4","ipv6","8000","16000","path","spf","1000","15000","128"]'
    local sids='[."extended-ipv4-reachability".prefixes[] | [."ip-prefix", .metric, (.[]."prefix-sid-sub-tlv"?[] | ."index-value", (."prefix-sid-flags" | flags))]]'
    same "$(lsp a 1 1.00 "$sids")" '[["192.0.2.1",10,1,"n p e"]]'
    same "$(lsp c 2 2.00 "$sids")" '[["192.0.2.1",20,1,"r n p"],["192.0.2.2",10,2,"n"]]'
    same "$(lsp c 2 3.00 "$sids")" '[["192.0.2.3",10,3,"n p",203,"n"]]'
    same "$(lsp a 1 1.00 '."mt-ipv6-reachability".prefixes[] | [."mt-id", ."ip-prefix"]')" '[2,"2001:db8::1"]'
}

@test "the database: adjacency SIDs, LANs and bindings (RFC 8667, 2.2 to 2.5)" {
    rich_network
    local sids='[."extended-is-neighbor" | .. | ."adj-sid-sub-tlv"? // empty | .[] | [(."adj-sid-flags" | flags), ."neighbor-id" // empty, ."index-value" // ."label-value"]]'
    same "$(lsp a 1 1.00 "$sids")" '[["b vi lg",15000],["vi lg",15001],["vi lg s",15003],["vi lg",15002],["vi lg s",15003]]'
    same "$(lsp c 2 2.00 "$sids")" '[["vi lg","0000.0000.0006",15003],["pe","0000.0000.0003",70]]'
    same "$(lsp c 2 6.01 '[."extended-is-neighbor".neighbor[]."neighbor-id"]')" '["0000.0000.0002.00","0000.0000.0003.00","0000.0000.0006.00"]'
    local bindings='[.. | select(."sid-binding-flags"?) | [.prefix, .range, ."mt-id", (."sid-binding-flags" | flags), (.. | ."index-value"? // empty)]]'
    same "$(lsp c 2 3.00 "$bindings")" '[["10.9.0.0/24",7,null,"sf",300,400],["2001:db8:9::/48",4,2,"af sf",500]]'
    contains "$(lsp a 1 2.00 "$bindings")" '"sf d"'
}

@test "all three notifications, each valid in both encodings" {
    network <<<$'router a b index=1\nrouter c srgb=17000-17099\nrouter d index=500\nlink a b c d'
    srkit state -r c net >state.json 2>/dev/null
    srkit state --notifications -r c net 2>/dev/null | jq -c . >events
    same "$(jq -c 'to_entries[] | [(.key | sub(".*segment-routing-"; "")), (.value | .. | scalars)]' events)" \
        '["srgb-collision",16000,23999,"core","0000.0000.0001",16000,23999,"core","0000.0000.0002",17000,17099,"core","0000.0000.0003",16000,23999,"core","0000.0000.0004"]
["global-sid-collision","192.0.2.2/32","0000.0000.0002","192.0.2.1/32","0000.0000.0001",1,"core"]
["index-out-of-range","192.0.2.4/32",500,"core"]'
    split -l 1 --additional-suffix .json events event-
    srkit state --notifications --format xml -r c net 2>/dev/null | csplit -sz -f event- -b %d.xml - '/^<seg/' '{*}'
    same "$(find . -name 'event-*' | wc -l)" 6
    for event in event-*; do
        yanglint_as notif -O state.json "$event"
    done
    lacks "$(srkit state --notifications -r a net 2>/dev/null)" index-out-of-range
}

@test "a clean network sends no notification" {
    expect 0 state --notifications -r pe1 "$ROOT/samples/clean"
    same "$output" ""
}

@test "state needs --output for several routers, and never writes over its input" {
    network <<<"link a b"
    cp -r net before
    expect 2 state net
    expect 2 state --output net net
    diff -r before net
}

@test "the database: two routers on a broadcast link are neighbours of a pseudonode" {
    local neighbors='[."extended-is-neighbor".neighbor[]."neighbor-id"]'
    network <<<"link a b type=broadcast"
    same "$(lsp a 2 1.00 "$neighbors")" '["0000.0000.0002.01"]'
    same "$(lsp a 2 2.01 "$neighbors")" '["0000.0000.0001.00","0000.0000.0002.00"]'
    network <<<"link a b"
    same "$(lsp a 2 1.00 "$neighbors")" '["0000.0000.0002.00"]'
}

@test "a LAN has an adjacency for each level, and a point-to-point link one for both (RFC 9130)" {
    network <<<$'defaults level=12\nlink a b\nlink a c d'
    same "$(srkit state -r a net | jq -r '.. | .adjacency? // empty | .[] | ."neighbor-sysid"[13:] + " " + .usage' | paste -sd ,)" \
        "2 level-all,3 level-1,3 level-2,4 level-1,4 level-2"
}

@test "the SR capability has only the families that SR serves" {
    network <<<'router a set={"srkit-extensions:sr-address-family":["ipv4"]}'
    same "$(lsp a 2 1.00 '[.. | ."sr-capability-flag"? // empty | .[] | sub(".*:"; "")]')" '["mpls-ipv4"]'
}

@test "the attached flag is on the level-1 LSP of a router that reaches another area (RFC 1195, 3.10.1)" {
    local attached='[.attributes, ."mt-entries" | .. | strings | select(test("attached")) | sub(".*:"; "")]'
    local routers=$'defaults mt=true\nrouter a level=1\nrouter b level=12\n' links=$'\nlink a b ipv6=true\nlink b c ipv6=true'
    network <<<"${routers}router c area=49.0002$links"
    same "$(lsp b 1 2.00 "$attached")" '["lsp-attached-default-metric-flag","tlv229-attached-flag"]'
    same "$(lsp b 2 2.00 "$attached")" '[]'
    same "$(lsp b 1 1.00 "$attached")" '[]'
    srkit state --lsdb -r b net >state.json
    yanglint_as data state.json
    network <<<"${routers}router c$links"
    same "$(lsp b 1 2.00 "$attached")" '[]'
}
