#!/usr/bin/env bats
# Reads a running FRRouting network back from one router: from its text, and from captures on the
# lab's own links. Each must give the labels that all the routers hold.

load ../helpers
load lab

teardown() {
    lab_stop && no_faults
}

# start_capture ROUTER DEVICE: into DEVICE.pcap, until the lab stops.
start_capture() {
    command -v tcpdump >/dev/null || cannot_run "tcpdump is not installed"
    ip netns exec "$SPACE$1" tcpdump -Z root -U -s 2000 -B 8192 -i "$2" -w "$2.pcap" >"$2.log" 2>&1 3>&- &
    disown
    eventually grep -q listening "$2.log"
}

# run_network DAEMON PROTOCOL: the network on stdin, with SR, captured on router a from the start.
run_network() {
    network
    lab_wire
    start_capture a eth0
    start_capture a any
    lab_start "$1"
    eventually igp_has_converged "$2"
    paste_snippets
    eventually labels_agree "$2"
}

# Who sends which label to whom. Routers go by their first loopback's address, and links by their
# subnets, which a dump has too.
held() {
    local router fec in out interface
    found "$1" | while read -r router fec in out interface; do
        jq -r --arg name "$interface" --arg row "$fec $in $out" '."ietf-routing:routing"."router-id" + " \($row) " +
            (."ietf-interfaces:interfaces".interface[] | select(.name == $name) | ."ietf-ip:ipv4".address[0].ip)' "net/$router.json"
    done | sed 's/\.[0-9]*$//' | sort
}

# dumped FILE: the same, from a dump.
dumped() {
    srkit topology --format tsv "$1" | columns router,interface,subnet >.links
    srkit sids --format tsv "$1" | columns type,router,prefix >.sids
    srkit labels --format tsv "$1" | columns type,action,router,fec,in_label,out_label,interface |
        awk 'FILENAME == ".links" { sub(/\.[0-9]*\/.*/, "", $3); subnet[$1, $2] = $3; next }
            FILENAME == ".sids" { if ($1 == "prefix" && sub(/\/32/, "", $3) && $3 ~ /^192\.0\.2\./) id[$2] = $3; next }
            $1 == "prefix" && ($2 == "swap" || $2 == "pop") {
                print id[$3], $4, $5, $2 == "pop" ? "pop" : $6, subnet[$3, $7] }' .links .sids - | sort
}

# gives_the_labels FILE: of ./routers-labels, and nothing is said to be missing.
gives_the_labels() {
    alike "$(dumped "$1")" "$(cat routers-labels)" && same "$(query 'select(.rule == "dump-incomplete") | .message' "$1")" ""
}

# shows_the_labels COMMAND...: from what router a prints.
shows_the_labels() {
    local command
    for command; do
        vty a -c "$command"
    done >shown
    gives_the_labels shown
}

@test "IS-IS: the text and the captures give the routers' own labels" {
    run_network isisd isis <<'EOF'
router a index6=101 hop=explicit-null
router b index6=102 srgb=20000-27999
router c index6=103 hop=no-php srgb=30000-30999
router d index6=104
router e index6=105 srgb=40000-40999
link a b ipv6=true
link b c ipv6=true
link b c ipv6=true
link b d ipv6=true metric=50/5
link c d e ipv6=true
EOF
    held isis >routers-labels
    contains "$(cat routers-labels)" "192.0.2.1 192.0.2.5/32 16005 20005 "
    eventually shows_the_labels 'show isis hostname' 'show isis database detail'
    eventually gives_the_labels eth0.pcap
    eventually gives_the_labels any.pcap
}

@test "OSPF: the text, the JSON and the captures give the routers' own labels" {
    run_network ospfd ospf <<'EOF'
defaults igp=ospf
router a hop=explicit-null
router b srgb=20000-27999
router c hop=no-php srgb=30000-30999
router d
router e srgb=40000-40999
link a b
link b c
link b c
link b d metric=50/5
link c d e
EOF
    vty e -c 'configure terminal' -c 'router ospf' -c 'default-information originate always'
    held ospf >routers-labels
    contains "$(cat routers-labels)" "192.0.2.1 192.0.2.5/32 16005 20005 "
    commands=('show ip ospf database '{router,network,external,opaque-area})
    eventually shows_the_labels "${commands[@]}"
    eventually shows_the_labels "${commands[@]/%/ json}"
    eventually gives_the_labels eth0.pcap
    eventually gives_the_labels any.pcap
}
