#!/usr/bin/env bats
# A packet without a label goes by the RIB: the longest match, then the distance, and a next hop
# that may resolve through another route.

load helpers

# a - m - b run IS-IS and b - c OSPF, so a has no IGP route to c, 192.0.2.4. The links are
# 10.0.1.0/24 to 10.0.3.0/24. Further lines may follow.
two_igps() {
    network_of "router a m igp=isis:core" "router b igp=isis:core+ospf:far" "router c igp=ospf:far" \
        "link a m" "link m b igp=isis:core" "link b c igp=ospf:far" "$@"
}

# static_routes ROUTER "PREFIX NEXT-HOP [LEAF=JSON]"...: a next hop is an address or "discard".
static_routes() {
    # shellcheck disable=SC2016 # jq expands them
    jq '
        def leaf: split("=") | {("srkit-extensions:" + .[0]): (.[1] | fromjson)};
        def hop: ([if .[1] == "discard" then "discards=true" | leaf else {"next-hop-address": .[1]} end,
                   (.[2:][] | leaf)] | add);
        def route: {"destination-prefix": .[0][0], "next-hop": {"next-hop-list": {"next-hop":
                    [to_entries[] | {index: (.key | tostring)} + (.value | hop)]}}};
        ."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol" += [{
            type: "ietf-routing:static", name: "static", "static-routes": {"ietf-ipv4-unicast-routing:ipv4":
                {route: [$ARGS.positional | map(split(" ")) | group_by(.[0])[] | route]}}}]' \
        --args "${@:2}" <"net/$1.json" >.edited && mv .edited "net/$1.json"
}

to_c=(--from a --to 192.0.2.4)

@test "without an IGP route, a packet follows a static one, and without that it is dropped" {
    two_igps
    path_is 1 "a drop" "${to_c[@]}"
    static_routes a "192.0.2.0/24 10.0.1.2"
    path_is 1 "a forward; m drop" "${to_c[@]}"
    static_routes m "0.0.0.0/0 10.0.2.2"
    path_is 0 "a forward; m forward; b forward; c receive" "${to_c[@]}"
    contains "$output" "unlabelled, by the static route to 192.0.2.0/24: no IS-IS links join a to its owner c"
}

@test "the longest match comes before the distance" {
    two_igps "link a b igp=isis:core"
    static_routes a "192.0.2.0/24 10.0.1.2 preference=1" "192.0.2.4/30 10.0.4.2 preference=200"
    path_is 0 "a forward; b forward; c receive" "${to_c[@]}"
}

@test "a floating route takes over when the better one's link is down, and equal ones share" {
    two_igps "link a b igp=isis:core"
    static_routes a "192.0.2.4/30 10.0.4.2 preference=5" "192.0.2.4/30 10.0.1.2 preference=6"
    path_is 0 "a forward; b forward; c receive" "${to_c[@]}"
    path_is 1 "a forward; m drop" --fail a:eth1 "${to_c[@]}"
    path_is 1 "a forward; m drop" --fail b:eth2 "${to_c[@]}"
    path_is 1 "a drop" --fail b:eth2 --repair "${to_c[@]}"
    two_igps "link a b igp=isis:core"
    static_routes a "192.0.2.4/30 10.0.4.2" "192.0.2.4/30 10.0.1.2"
    path_is 1 "a forward; a forward; b forward; m drop; c receive" "${to_c[@]}"
}

@test "a next hop that resolves through the IGP gives the packet that route's label" {
    two_igps
    static_routes a "192.0.2.4/30 192.0.2.3"
    path_is 0 "a push 16003; m pop; b forward; c receive" "${to_c[@]}"
    contains "$output" "towards 192.0.2.3/32, by the static route to 192.0.2.4/30"
    path_is 1 "a drop" --fail m "${to_c[@]}"
}

@test "where the next hop asks for its label, it pops that and routes the packet" {
    two_igps "sid b 198.51.100.1/32 40 hop=no-php igp=isis:core"
    static_routes a "192.0.2.4/30 198.51.100.1"
    path_is 0 "a push 16040; m swap 16040; b pop; b forward; c receive" "${to_c[@]}"
}

@test "a next hop without a label is reached by the IGP's next hops, which route the packet themselves" {
    network_of "router a m igp=isis:core" "router b igp=isis:core+ospf:far sr=false" "router c igp=ospf:far" \
        "link a m" "link m b igp=isis:core" "link b c igp=ospf:far"
    static_routes a "192.0.2.4/30 192.0.2.3"
    path_is 1 "a forward; m drop" "${to_c[@]}"
}

@test "a next hop resolves only if its route may recurse, and never through itself or a default route" {
    two_igps
    static_routes a "192.0.2.4/30 192.0.2.3 recursive=false"
    path_is 1 "a drop" "${to_c[@]}"
    two_igps
    static_routes a "192.0.2.4/30 192.0.2.5"
    path_is 1 "a drop" "${to_c[@]}"
    two_igps
    static_routes a "192.0.2.4/30 203.0.113.1 preference=1" "0.0.0.0/0 192.0.2.3"
    path_is 0 "a push 16003; m pop; b forward; c receive" "${to_c[@]}"
    contains "$output" "by the static route to 0.0.0.0/0"
}

# A route to c whose next hop takes that many look-ups to resolve.
chain_of_routes() {
    local routes=("192.0.2.4/30 203.0.113.1") i
    for ((i = 1; i < $1; i++)); do routes+=("203.0.113.$i/32 203.0.113.$((i + 1))"); done
    two_igps
    static_routes a "${routes[@]}" "203.0.113.$1/32 10.0.1.2"
}

@test "a next hop resolves through eight routes, but not through nine" {
    chain_of_routes 8
    path_is 1 "a forward; m drop" "${to_c[@]}"
    chain_of_routes 9
    path_is 1 "a drop" "${to_c[@]}"
}

@test "a discarding route drops, and so does one that leads out of the files; an unsure one is unknown" {
    for better in discard 10.0.1.99; do
        two_igps
        static_routes a "192.0.2.4/30 $better" "192.0.2.0/24 192.0.2.3"
        path_is 1 "a drop" "${to_c[@]}"
    done
    two_igps
    static_routes a '192.0.2.4/30 192.0.2.3 not-simulated="tracked"'
    path_is 1 "a unknown" "${to_c[@]}"
    contains "$output" "the static route to 192.0.2.4/30 is not simulated: tracked"
}

level_1_behind_two_borders() {
    network_of "router a level=1" "router b1 b2 level=12" "router c area=49.0002" \
        "link a b1" "link a b2 metric=50" "link b1 c" "link b2 c"
}

@test "a static default route beats the IGP's unless its distance is higher" {
    level_1_behind_two_borders
    static_routes a "0.0.0.0/0 10.0.2.2 preference=115"
    path_is 0 "a forward; b2 forward; c receive" --from a --to c
    level_1_behind_two_borders
    static_routes a "0.0.0.0/0 10.0.2.2 preference=116"
    path_is 0 "a forward; b1 forward; c receive" --from a --to c
}

@test "after a failure, a static route is a route, but no label path" {
    network_of "router a igp=isis:core+ospf:far" "router b igp=isis:core+ospf:far" "link a b igp=isis:core" \
        "link a b igp=ospf:far" "router c igp=isis:core" "link b c igp=isis:core"
    expect 1 survive --format tsv --router a net
    contains "$(columns failure,problem,to <<<"$output")" "a:eth0 cut-off 192.0.2.3/32"
    static_routes a "192.0.2.3/32 10.0.2.2 preference=200"
    expect 1 survive --format tsv --router a net
    contains "$(columns failure,problem,to <<<"$output")" "a:eth0 label-path-broken 192.0.2.3/32"
}

@test "of two IGPs with one distance, the first gives the label, even if that is the higher" {
    network_of "router a b c igp=isis:one+isis:two" "link a b igp=isis:one" "link b c igp=isis:one" \
        "link a b igp=isis:two" "link b c igp=isis:two"
    edit a '(."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol"[] | select(.name == "one"))
        ."ietf-isis:isis"."ietf-isis-sr-mpls:protocol-srgb" = {srgb: [{"lower-bound": 30000, "upper-bound": 30999}]}'
    expect 0 trace --format tsv --from a --to c net
    same "$(columns router,interface <<<"$output" | rows_of a)" eth0
}

@test "RFC 3032, 2.1: each family's explicit null is popped" {
    network_of "router a index6=11" "router b hop=explicit-null index6=12" "link a b ipv6"
    path_is 0 "a push 0; b receive" --from a --to 192.0.2.2
    path_is 0 "a push 2; b receive" --from a --to 2001:db8::2
}
