#!/usr/bin/env bats
# Boots FRRouting from a translated IOS XR network, and changes it as it runs.

load ../helpers
load lab

teardown() {
    lab_stop && no_faults
}

# A kernel without the dummy module has veth, which does as well while both ends are up.
add_dummy_link() {
    ip -n "$SPACE$1" link add "$2" up type dummy 2>/dev/null && return
    ip -n "$SPACE$1" link add "$2" up type veth peer name "$2-peer"
    ip -n "$SPACE$1" link set "$2-peer" up
}

# The lab takes its routers and its wiring from ./net. FRRouting itself sets the addresses.
boot() {
    local router loopback
    srkit convert --format json --output net "$1"
    lab_wire
    for router in $(routers); do
        ip -n "$SPACE$router" address flush scope global
        # shellcheck disable=SC2013 # a name is one word
        for loopback in $(sed -n 's/^! note: Linux must have \(.*\), as a dummy link/\1/p' "$1/$router.conf"); do
            add_dummy_link "$router" "$loopback"
        done
        install -d -o frr -g frr "$LAB/$router"
        touch "$LAB/$router/vtysh.conf"
        start_daemon "$router" zebra
        start_daemon "$router" isisd
        paste_into "$router" "$1/$router.conf"
        vty "$router" -c configure -c 'router isis CORE' -c 'lsp-gen-interval 1' # the default is 30 s
    done
}

predicted_for() {
    srkit labels --format tsv "$1" | columns type,action,router,fec,in_label,out_label,neighbor |
        awk '$1 == "prefix" && ($2 == "swap" || $2 == "pop") {
            print $3, $4, $5, $2 == "pop" ? "pop" : $6, $7 }' | sort
}

# Each interface becomes the router at its far end, as the two platforms name interfaces apart.
found_by_neighbor() {
    found isis | awk 'NR == FNR { far[$1, $2] = $3; next } { $5 = far[$1, $5]; print }' .ends - | sort
}

lab_runs() {
    diff <(predicted_for "$1") <(found_by_neighbor) >&2
}

pe2_has_heard() {
    found isis | grep -q '^pe2 192.0.2.11/32 16111 '
}

@test "a translated IOS XR network holds its labels, before and after a change" {
    local file
    cp -r "$ROOT/samples/iosxr" old
    cp -r old new
    sed -i 's/prefix-sid index 11$/prefix-sid index 111 explicit-null/' new/pe1.cfg
    sed -i 's/prefix-sid index 12$/prefix-sid index 11/' new/pe2.cfg
    sed -i '/prefix-sid index 14$/d' new/pe4.cfg
    sed -i 's/global-block 16000 23999/global-block 30000 37999/' new/p1.cfg
    printf '%s\n' "router isis CORE" " interface TenGigE0/0/0/0" "  address-family ipv4 unicast" \
        "   metric 5000" >>new/pe3.cfg
    srkit render --full --vendor frr --output lab old
    srkit topology --format tsv lab | columns router,interface,neighbor >.ends
    boot lab
    contains "$(predicted_for old)" "p1 192.0.2.11/32 16011 pop pe1"
    eventually lab_runs old

    srkit render --vendor frr --base old --output change new
    paste_into pe1 change/pe1.conf
    eventually pe2_has_heard # until then, FRRouting refuses to give index 11 to another prefix
    for file in change/{pe2,pe3,pe4,p1}.conf; do
        paste_into "$(basename "$file" .conf)" "$file"
    done
    contains "$(predicted_for new)" "p1 192.0.2.11/32 30111 0 pe1"
    eventually lab_runs new
}
