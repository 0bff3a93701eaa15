#!/usr/bin/env bats
# The modules in yang/ against the facts of the published ones. A condition may be spelled in any
# way, so each is held to documents on both sides of it, with yanglint as the judge.

setup_file() {
    export ROOT="$BATS_TEST_DIRNAME/../.."
    export SHARED="$ROOT/../shared"
    export FACTS="$SHARED/schema/facts.txt"
    export SCHEMA_FACTS="$BATS_FILE_TMPDIR/schema-facts"
    "${CC:-cc}" -o "$SCHEMA_FACTS" "$SHARED/tools/schema-facts.c" -lyang
}

WHEN='When condition'
MANDATORY='Mandatory node'
P2P='"interface-type": "point-to-point"'
STUB='"area-type": "ietf-ospf:stub-area"'
NSSA='"area-type": "ietf-ospf:nssa-area"'
OSPF_SR='"ietf-ospf-sr-mpls:segment-routing"'

# validate FILE...: as configuration, or as the yanglint data type in $DATA_TYPE.
validate() {
    yanglint -p "$ROOT/yang" -t "${DATA_TYPE:-config}" "$ROOT"/yang/*.yang "$@"
}

# accepts DOCUMENT
accepts() {
    echo "$1" | tee "$BATS_TEST_TMPDIR/router.json"
    validate "$BATS_TEST_TMPDIR/router.json"
}

# rejects REASON DOCUMENT: the reason keeps a mistake in the test from passing as a rejection.
rejects() {
    run accepts "$2"
    echo "$output"
    [ "$status" -ne 0 ] && [[ $output == *"$1"* ]]
}

# Each builder prints a whole document, with the JSON members it is given at the place it names.

routing() {
    echo '{"ietf-interfaces:interfaces":
             {"interface": [{"name": "eth0", "type": "iana-if-type:ethernetCsmacd"}]},
           "ietf-routing:routing":
             {"ribs": {"rib": [{"name": "main", "address-family": "ietf-routing:ipv4"}]}, '"$1"'}}'
}

# protocol TYPE MEMBERS
protocol() {
    routing '"control-plane-protocols":
               {"control-plane-protocol": [{"type": "'"$1"'", "name": "core"'"${2:+, $2}"'}]}'
}

isis() {
    protocol ietf-isis:isis '"ietf-isis:isis": {"area-address": ["49.0001"], '"$1"'}'
}

isis_interface() {
    isis '"interfaces": {"interface": [{"name": "eth0", '"$1"'}]}'
}

isis_switching_capability() {
    isis '"database": {"levels": [{"level": 2, "lsp": [{"lsp-id": "0000.0000.0001.00-00",
            "extended-is-neighbor": {"neighbor": [{"neighbor-id": "0000.0000.0002.00", "instances":
              {"instance": [{"id": 0, "interface-switching-capability": {'"$1"'}}]}}]}}]}]}'
}

# ospf VERSION MEMBERS
ospf() {
    protocol "ietf-ospf:ospfv$1" '"ietf-ospf:ospf": {'"$2"'}'
}

# ospf_area VERSION MEMBERS [INSTANCE-MEMBERS]: the backbone, beside a normal area 1 and a stub area 2.
ospf_area() {
    ospf "$1" '"areas": {"area": [{"area-id": "0.0.0.0", '"$2"'}, {"area-id": "0.0.0.1"},
                                  {"area-id": "0.0.0.2", '"$STUB"'}]}'"${3:+, $3}"
}

# ospf_interface, ospf_sham_link, ospf_virtual_link VERSION MEMBERS
ospf_interface() {
    ospf_area "$1" '"interfaces": {"interface": [{"name": "eth0", '"$2"'}]}'
}

ospf_sham_link() {
    ospf_area "$1" '"sham-links":
        {"sham-link": [{"local-id": "192.0.2.1", "remote-id": "192.0.2.2", '"$2"'}]}'
}

ospf_virtual_link() {
    ospf_area "$1" "$(virtual_link 0.0.0.1 "$2")"
}

# ospf_sr_interface MEMBERS: with SR on in the instance and in the area.
ospf_sr_interface() {
    ospf_area 2 "$OSPF_SR"': {}, "interfaces": {"interface": [{"name": "eth0", '"$1"'}]}' \
        "$OSPF_SR"': {"enabled": true}'
}

sr_mpls() {
    routing '"ietf-segment-routing:segment-routing": {"ietf-segment-routing-mpls:sr-mpls": {'"$1"'}}'
}

mpls_block() {
    routing '"ietf-mpls:mpls": {"mpls-label-blocks": {"mpls-label-block": [{"index": "a", '"$1"'}]}}'
}

# These print members for a builder.

# virtual_link TRANSIT-AREA [MEMBERS]
virtual_link() {
    echo '"virtual-links": {"virtual-link":
            [{"transit-area-id": "'"$1"'", "router-id": "192.0.2.2"'"${2:+, $2}"'}]}'
}

# topology [MEMBERS]
topology() {
    echo '"topologies": {"topology": [{"name": "main"'"${1:+, $1}"'}]}'
}

# adjacency_sid IGP [MEMBERS]
adjacency_sid() {
    echo '"ietf-'"$1"'-sr-mpls:segment-routing":
            {"adjacency-sid": {"adj-sids": [{"value": 15001'"${2:+, $2}"'}]}}'
}

# label_block CONTAINER LIST LOWER UPPER
label_block() {
    echo '"'"$1"'": {"'"$2"'": [{"lower-bound": '"$3"', "upper-bound": '"$4"'}]}'
}

@test "identities, nodes, types, defaults and patterns are the published ones" {
    diff <("$SCHEMA_FACTS" "$ROOT/yang") <(grep -v '^ *?' "$FACTS")
}

@test "revisions, prefixes, typedef names and leafref paths are the published ones" {
    local conditions='^ *\? (when|must) '
    diff <("$SCHEMA_FACTS" -c "$ROOT/yang" | grep -Ev "$conditions") <(grep -Ev "$conditions" "$FACTS")
}

@test "the same nodes have conditions, apart from those that repeat the protocol's type" {
    local unspelled='s/^( *\?) (when|must) .*/\1 condition/'
    diff <("$SCHEMA_FACTS" -c "$ROOT/yang" | sed -E "$unspelled") \
        <(grep -Ev -e "\? when [a-z-]+\((\.\./)+rt:type, ?'(isis:isis|ospf)'\)  \(" \
            -e "\? when [a-z-]+\(/[a-z:/-]+, 'ospf:ospf'\)  \(" "$FACTS" | sed -E "$unspelled")
}

@test "the recorded networks and the clean sample are valid" {
    validate "$SHARED"/cases/frr-*/configs/*
    validate "$ROOT"/samples/clean/*.{xml,json}
}

@test "a protocol's container needs that protocol's type" {
    local isis='"ietf-isis:isis": {"area-address": ["49"], "ietf-isis-sr-mpls:segment-routing": {"enabled": true}}'
    local ospf='"ietf-ospf:ospf": {'"$OSPF_SR"': {"enabled": true}}'
    accepts "$(protocol ietf-isis:isis "$isis")"
    rejects "$WHEN" "$(protocol ietf-ospf:ospfv2 "$isis")"
    accepts "$(protocol ietf-ospf:ospfv2 "$ospf")"
    accepts "$(protocol ietf-ospf:ospfv3 "$ospf")"
    rejects "$WHEN" "$(protocol ietf-ospf:ospf "$ospf")"
    rejects "$WHEN" "$(protocol ietf-routing:static "$ospf")"
}

@test "static-routes needs the static type" {
    # The container holds nothing until another module fills it, and only then can it be wrong.
    echo 'module route { namespace "urn:route"; prefix r; import ietf-routing { prefix rt; }
            augment /rt:routing/rt:control-plane-protocols/rt:control-plane-protocol/rt:static-routes {
              leaf to { type string; } } }' >"$BATS_TEST_TMPDIR/route.yang"
    protocol ietf-routing:static '"static-routes": {"route:to": "a"}' >"$BATS_TEST_TMPDIR/good.json"
    protocol ietf-routing:direct '"static-routes": {"route:to": "a"}' >"$BATS_TEST_TMPDIR/bad.json"
    validate "$BATS_TEST_TMPDIR"/{route.yang,good.json}
    run validate "$BATS_TEST_TMPDIR"/{route.yang,bad.json}
    [[ $output == *"$WHEN"* ]]
}

@test "a label range ends above its start" {
    local block builder container list
    for block in 'sr_mpls srgb srgb' 'sr_mpls srlb srlb' 'isis ietf-isis-sr-mpls:protocol-srgb srgb'; do
        read -r builder container list <<<"$block"
        accepts "$("$builder" "$(label_block "$container" "$list" 9999 10000)")"
        rejects 'upper-bound must' "$("$builder" "$(label_block "$container" "$list" 9999 9999)")"
    done
    accepts "$(ospf 2 "$(label_block ietf-ospf-sr-mpls:protocol-srgb srgb 9999 10000)")"
    rejects 'upper-bound must' "$(ospf 2 "$(label_block ietf-ospf-sr-mpls:protocol-srgb srgb 10000 9999)")"
}

@test "an MPLS label block has both ends, in order" {
    accepts "$(mpls_block '"start-label": 100, "end-label": 100')"
    rejects 'start-label must' "$(mpls_block '"start-label": 100')"
    rejects 'end-label must' "$(mpls_block '"end-label": 100')"
    rejects '-label must' "$(mpls_block '"start-label": 100, "end-label": 99')"
}

@test "a reference bandwidth needs auto-cost" {
    accepts "$(isis '"auto-cost": {"enabled": true, "reference-bandwidth": 100}')"
    rejects "$WHEN" "$(isis '"auto-cost": {"enabled": false, "reference-bandwidth": 100}')"
    accepts "$(ospf 2 '"auto-cost": {"enabled": true, "reference-bandwidth": 100}')"
    rejects "$WHEN" "$(ospf 2 '"auto-cost": {"reference-bandwidth": 100}')"
}

@test "IS-IS: an instance has an area address" {
    accepts "$(isis '"enabled": true')"
    rejects 'one area-address' "$(protocol ietf-isis:isis '"ietf-isis:isis": {"enabled": true}')"
}

@test "IS-IS: a mesh group needs mesh-set" {
    accepts "$(isis_interface '"mesh-group-enabled": "mesh-set", "mesh-group": 1')"
    rejects "$WHEN" "$(isis_interface '"mesh-group-enabled": "mesh-blocked", "mesh-group": 1')"
}

@test "IS-IS: a point-to-point interface fails only on a priority that is written" {
    accepts "$(isis_interface "$P2P")"
    accepts "$(isis_interface '"priority": {"value": 100}')"
    rejects "$WHEN" "$(isis_interface "$P2P"', "priority": {"value": 100}')"
    rejects "$WHEN" "$(isis_interface "$P2P"', "priority": {"value": 64}')"
    rejects "$WHEN" "$(isis_interface "$P2P"', "priority": {"level-2": {"value": 1}}')"
}

@test "IS-IS: an adjacency SID names its neighbour on a LAN, and only there" {
    local neighbor='"neighbor-system-id": "0000.0000.0002"'
    accepts "$(isis_interface "$(adjacency_sid isis "$neighbor")")"
    rejects "$MANDATORY" "$(isis_interface "$(adjacency_sid isis)")"
    accepts "$(isis_interface "$P2P, $(adjacency_sid isis)")"
    rejects "$WHEN" "$(isis_interface "$P2P, $(adjacency_sid isis "$neighbor")")"
}

@test "IS-IS: the details of a switching capability match its kind" {
    local DATA_TYPE=data psc='"psc-specific": {"mtu": 1500}' tdm='"tdm-specific": {"indication": 1}'
    accepts "$(isis_switching_capability '"switching-capability": 1, '"$psc")"
    accepts "$(isis_switching_capability '"switching-capability": 4, '"$psc")"
    rejects "$WHEN" "$(isis_switching_capability '"switching-capability": 0, '"$psc")"
    rejects "$WHEN" "$(isis_switching_capability '"switching-capability": 5, '"$psc")"
    accepts "$(isis_switching_capability '"switching-capability": 100, '"$tdm")"
    rejects "$WHEN" "$(isis_switching_capability '"switching-capability": 1, '"$tdm")"
}

@test "OSPF: address families and instance IDs belong to version 3" {
    accepts "$(ospf 3 '"address-family": "ipv4"')"
    rejects "$WHEN" "$(ospf 2 '"address-family": "ipv4"')"
    accepts "$(ospf_interface 3 '"instance-id": 1')"
    rejects "$WHEN" "$(ospf_interface 2 '"instance-id": 1')"
}

@test "OSPF: the topologies of an area or an interface belong to version 2" {
    local builder
    for builder in ospf_area ospf_interface; do
        accepts "$("$builder" 2 "$(topology)")"
        rejects "$WHEN" "$("$builder" 3 "$(topology)")"
    done
    accepts "$(ospf 3 "$(topology)")"
}

@test "OSPF: authentication matches the version, on every kind of link" {
    local builder member
    for builder in ospf_interface ospf_sham_link ospf_virtual_link; do
        accepts "$("$builder" 2 '"authentication": {"ospfv2-key-id": 1}')"
        rejects "$WHEN" "$("$builder" 3 '"authentication": {"ospfv2-key-id": 1}')"
        for member in '"sa": "a"' '"ospfv3-sa-id": 1'; do
            accepts "$("$builder" 3 '"authentication": {'"$member"'}')"
            rejects "$WHEN" "$("$builder" 2 '"authentication": {'"$member"'}')"
        done
    done
}

@test "OSPF: the dead interval exceeds the hello interval, on every kind of link" {
    local builder
    for builder in ospf_interface ospf_sham_link ospf_virtual_link; do
        accepts "$("$builder" 2 '"hello-interval": 9, "dead-interval": 10')"
        rejects 'dead-interval needs' "$("$builder" 2 '"hello-interval": 10, "dead-interval": 10')"
        rejects 'dead-interval needs' "$("$builder" 2 '"dead-interval": 10')"
    done
}

@test "OSPF: summary and default-cost need a stub or not-so-stubby area" {
    local leaf member
    for leaf in '"summary": true' '"default-cost": 1'; do
        for member in "$leaf" "$(topology "$leaf")"; do
            accepts "$(ospf_area 2 "$STUB, $member")"
            accepts "$(ospf_area 2 "$NSSA, $member")"
            rejects "$WHEN" "$(ospf_area 2 "$member")"
        done
    done
}

@test "OSPF: a virtual link belongs to a normal backbone" {
    accepts "$(ospf_area 2 "$(virtual_link 0.0.0.1)")"
    rejects "$WHEN" "$(ospf_area 2 "$STUB, $(virtual_link 0.0.0.1)")"
    rejects "$WHEN" "$(ospf 2 '"areas": {"area": [{"area-id": "0.0.0.1", '"$(virtual_link 0.0.0.1)"'}]}')"
}

@test "OSPF: a virtual link crosses neither the backbone nor a stub area" {
    rejects 'a transit area must' "$(ospf_area 2 "$(virtual_link 0.0.0.0)")"
    rejects 'a transit area must' "$(ospf_area 2 "$(virtual_link 0.0.0.2)")"
}

@test "OSPF: SR in an area needs SR in the instance" {
    accepts "$(ospf_area 2 "$OSPF_SR: {}" "$OSPF_SR"': {"enabled": true}')"
    rejects "$WHEN" "$(ospf_area 2 "$OSPF_SR: {}")"
}

@test "OSPF: SR on an interface needs SR in an area" {
    accepts "$(ospf_sr_interface "$(adjacency_sid ospf)")"
    rejects "$WHEN" "$(ospf_area 2 '"interfaces": {"interface": [{"name": "eth0", '"$(adjacency_sid ospf)"'}]}' \
        "$OSPF_SR"': {"enabled": true}')"
}

@test "OSPF: an adjacency SID names its neighbour on a multi-access link, and only there" {
    local type neighbor='"neighbor-id": "192.0.2.2"'
    for type in '"interface-type": "broadcast"' '"interface-type": "non-broadcast"'; do
        accepts "$(ospf_sr_interface "$type, $(adjacency_sid ospf "$neighbor")")"
        rejects "$MANDATORY" "$(ospf_sr_interface "$type, $(adjacency_sid ospf)")"
    done
    accepts "$(ospf_sr_interface "$P2P, $(adjacency_sid ospf)")"
    rejects "$WHEN" "$(ospf_sr_interface "$P2P, $(adjacency_sid ospf "$neighbor")")"
}
