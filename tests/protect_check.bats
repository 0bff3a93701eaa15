# check --protection.
load helpers
load protect
load leaking

# Plain LFA is not held to repair everything.
LFA=$(lfa '"enabled":true')

# S and D have a repair of three labels for each other, and only their link has TI-LFA.
ring() {
    { links tilfa=true S-D && links "$LFA" S-A A-B B-C:9 C-D; } | network
}

msd_state() {
    echo "[{\"msd-type\": \"iana-msd-types:base-mpls-imposition-msd\", \"msd-value\": $1}]"
}

@test "unprotected: one finding for an interface, and only with --protection" {
    { links tilfa=true S-D && links "$LFA" S-A A-D D-X; } | network
    findings_are "" --protection net
    { echo "router S D" && links "tilfa=true/false $LFA" S-D &&
        links "$(lfa '"enabled":true,"candidate-enabled":false')" S-A && links "$LFA" A-D D-X; } | network
    findings_are ""
    findings_are "unprotected@S" --protection net
    same "$(query '.severity, .message, .prefix' --protection net)" "warning
if eth0 fails, S has no repair for 192.0.2.2/32 and 1 more destination, though another path exists
192.0.2.2/32"
    contains "$(query .path --protection net)" "interface[name='eth0']"
}

@test "unprotected: not for a destination that is cut off, nor where plain LFA finds nothing" {
    { links tilfa=true S-D && links "$(lfa '"enabled":true')" D-A A-B B-C C-D; } | network
    repair_is D 192.0.2.3/32 "none no-safe-path"
    findings_are "" --protection net
}

@test "unprotected: a router without fast reroute has one finding" {
    links "" a-b b-c c-a | network
    findings_are ""
    findings_are "unprotected@a unprotected@b unprotected@c" --protection net
    contains "$(query .message --protection net)" "a has no fast reroute: if eth0 fails, traffic to 192.0.2.2/32 is lost"
}

@test "unprotected: an interface without fast reroute, unless nothing could be gained" {
    { links tilfa=true a-b b-c && links tilfa=true/false c-a; } | network
    findings_are "unprotected@a" --protection net
    contains "$(query .message --protection net)" "a has no fast reroute on eth1"
    # A stub link has no other path, and parallel links cover each other.
    { links tilfa=true a-b b-c c-a && links "" c-d c-e c-e; } | network
    findings_are "" --protection net
}

@test "msd-exceeded: the project file's MSD, at the limit and past it" {
    ring
    echo '{"format_version": 1, "routers": [{"match": "S", "msd": 3}]}' >net/.srkit.json
    findings_are "" --protection net
    echo '{"format_version": 1, "routers": [{"match": "S", "msd": 2}]}' >net/.srkit.json
    findings_are ""
    findings_are "msd-exceeded@S" --protection net
    expect 1 check --protection net
    contains "$output" "if eth0 fails, the repair for 192.0.2.2/32 needs 3 labels, but the MSD of S is 2"
    contains "$output" "the repair leaves by eth1 with 16004/15001/16002"
    repair_is S 192.0.2.2/32 "link A 16004/15001/16002 msd-exceeded"
}

@test "msd-exceeded: the MSD of the repair's own link overrides the node's" {
    for case in "2 eth1 3:" "3 eth1 2:msd-exceeded@S" "3 eth0 2:" "2 eth0 3:msd-exceeded@S"; do
        read -r node interface link <<<"${case%:*}"
        ring
        edit S '.["ietf-routing:routing"]["ietf-mpls:mpls"] = {
            "ietf-mpls-msd:node-msds": {"node-msd": '"$(msd_state "$node")"'},
            "interfaces": {"interface": [{"name": "'"$interface"'",
                "ietf-mpls-msd:link-msds": {"link-msd": '"$(msd_state "$link")"'}}]}}'
        findings_are "${case#*:}" --protection net
    done
}

@test "msd-exceeded: the draft's msd container" {
    for case in "3:" "2: msd-exceeded@S"; do
        ring
        edit S '.["ietf-routing:routing"]["ietf-segment-routing:segment-routing"] |= {
            "global-srgb": .[].srgb, "msd": {"node-msd": '"${case%:*}"'}}'
        same "$(query '"\(.rule)@\(.router)"' --protection net | sort | paste -sd ' ')" "legacy-model@S${case#*:} sid-missing@S"
    done
}

@test "--base knows an old finding, though more destinations come to share it" {
    echo '{"format_version": 1, "routers": [{"match": "S", "msd": 2}]}' >.srkit.json
    ring
    mv net old
    { links tilfa=true S-D && links "$LFA" S-A A-B B-C:9 C-D D-X; } | network
    contains "$(query .message --protection net)" "1 more destination"
    findings_are "" --protection --base old net
    links tilfa=true S-D | network plain
    findings_are "msd-exceeded@S" --protection --base plain net
}

@test "an ignore for these rules is unused only under --protection" {
    ring
    echo '{"format_version": 1, "ignore": [{"rule": "unprotected", "reason": "lab"}]}' >net/.srkit.json
    findings_are ""
    same "$(query .rule --protection net)" unused-ignore
}

# detour ROUTERS DIRECT OTHER: the settings of the routers, of a-b, and of the path a-c-b.
detour() {
    { echo "defaults $1" && links "tilfa=true $2" a-b && links "$3 $LFA" a-c c-b; } | network
}

@test "a destination that survives through another level, area or IGP is unprotected" {
    detour level=12 level=1 level=2
    repair_is a 192.0.2.2/32 "none outside-area"
    findings_are "unprotected@a unprotected@b" --protection net
    contains "$(query .hint --protection net)" "another level"
    detour "igp=ospf ospf_area=1" area=1 area=0
    repair_is a 192.0.2.2/32 "none outside-area"
    detour igp=isis+ospf igp=ospf igp=isis
    repair_is a 192.0.2.2/32 "none outside-area"
}

@test "a path that no route would take leaves a destination cut off" {
    detour "igp=ospf ospf_area=1" area=1 area=2
    repair_is a 192.0.2.2/32 "none cut-off"
    findings_are "isolated-router@a isolated-router@c" --protection net
}

@test "a router's own redistributed copy of a route goes with the route" {
    network <<EOF
router a igp=isis:west
router x igp=isis:west+ospf:east
router c igp=ospf:east
link a x igp=isis:west tilfa=true
link x c igp=ospf:east
EOF
    redistribute x east '{protocol: "isis"}'
    entry_is x 192.0.2.1/32 "" --fail x:eth0 net
    repair_is x 192.0.2.1/32 "none cut-off"
}

@test "an adjacency SID whose neighbour survives in another level is not cut off" {
    detour level=12 "level=1 protection=single" level=2
    repair_is a a:eth0 "none outside-area"
}

@test "a border that loses its only link to the backbone is served by another border" {
    for case in "1|none outside-area" "0|none cut-off"; do
        printf '%s\n' "defaults igp=ospf" "router a ospf_area=${case%|*}" "link a b area=0 tilfa=true" \
            "link a c area=1" "link c b area=0" | network
        repair_is a 192.0.2.2/32 "${case#*|}"
        same "$(srkit labels -f tsv --router a --fail a:eth0 net | columns fec | grep -c 192.0.2.2/32)" "${case%|*}"
    done
}

# S reaches a's level by the border e, or else by the border b, whose loopback is only in level 1.
# two_borders OVERLOADED SETTINGS: whether b is overloaded, and the settings of S's links.
two_borders() {
    network <<EOF
router a level=1
router b level=12 set={"overload":{"status":$1}}
router e level=12
router S area=49.0002
$(links "$2" S-e S-b:5)
$(links "$LFA" e-a b-a)
EOF
    edit b '(.. | objects | select(.passive))."level-type" = "level-1"'
}

@test "RFC 3787, 4: behind an overloaded border, all but its own prefixes are cut off" {
    two_borders false ""
    repair_is S 192.0.2.1/32 "none disabled"
    repair_is S 192.0.2.2/32 "none disabled"
    two_borders true ""
    repair_is S 192.0.2.1/32 "none cut-off"
    repair_is S 192.0.2.2/32 "none disabled"
    entry_is S 192.0.2.1/32 "" --fail S:eth0 net
    entry_is S 192.0.2.2/32 "16002 pop - b" --fail S:eth0 net
}

@test "RFC 3787, 4: an overloaded border is a backup only for its own prefixes" {
    two_borders false tilfa=true
    repair_is S 192.0.2.1/32 "link b 16001"
    two_borders true tilfa=true
    repair_is S 192.0.2.1/32 "none cut-off"
    repair_is S 192.0.2.2/32 "link b"
    findings_are "sid-hidden@b" --protection net
}
