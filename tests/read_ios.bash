# Routers for read_eos.bats, read_iosxe.bats and read_route_maps.bats. It needs read.bash.

# ios_router PLATFORM IGP N PEER...: writes router rN, with index N on 10.0.0.N/32. Its port number
# PEER leads to rPEER, on 10.LOWER.HIGHER.0/24. The IGP is `router isis 1` or `router ospf 1`.
ios_router() {
    local platform=$1 igp=$2 n=$3 peer address
    shift 3
    empty_config "r$n"
    {
        echo "hostname r$n"
        "${platform}_interface" "$igp" Loopback0 "10.0.0.$n" 32
        for peer; do
            set_address "$n" "$peer"
            "${platform}_interface" "$igp" "$peer" "$address" 24
        done
        "${platform}_$igp" "$n"
        echo "!"
    } >>"net/r$n.cfg"
}

eos_interface() {
    if [[ $2 == Loopback0 ]]; then
        printf '%s\n' "interface Loopback0" "   ip address $3/32" "   node-segment ipv4 index ${3##*.}"
    else
        printf '%s\n' "interface Ethernet$2" "   no switchport" "   ip address $3/24" \
            "   ${1/ospf/ip ospf} network point-to-point"
    fi
    [[ $1 == ospf ]] || echo "   isis enable 1"
    echo "!"
}

eos_isis() {
    printf '%s\n' "ip routing" "mpls ip" "!" "router isis 1" "   net 49.0001.0000.0000.000$1.00" \
        "   is-type level-2" "   address-family ipv4 unicast" "   !" "   segment-routing mpls" "      no shutdown"
}

eos_ospf() {
    printf '%s\n' "ip routing" "mpls ip" "!" "router ospf 1" "   network 10.0.0.0/8 area 0.0.0.0" \
        "   segment-routing mpls" "      no shutdown"
}

iosxe_interface() {
    if [[ $2 == Loopback0 ]]; then
        printf '%s\n' "interface Loopback0" " ip address $3 255.255.255.255"
    else
        printf '%s\n' "interface GigabitEthernet$2" " ip address $3 255.255.255.0" \
            " ${1/ospf/ip ospf} network point-to-point"
    fi
    [[ $1 == ospf ]] || echo " ip router isis 1"
    echo "!"
}

iosxe_sid() {
    printf '%s\n' "segment-routing mpls" " connected-prefix-sid-map" "  address-family ipv4" \
        "   10.0.0.$1/32 index $1 range 1" "  exit-address-family" " !" "!"
}

iosxe_isis() {
    iosxe_sid "$1"
    printf '%s\n' "router isis 1" " net 49.0001.0000.0000.000$1.00" " is-type level-2-only" \
        " metric-style wide" " segment-routing mpls"
}

iosxe_ospf() {
    iosxe_sid "$1"
    printf '%s\n' "router ospf 1" " segment-routing mpls" " network 10.0.0.0 0.255.255.255 area 0"
}

# chain PLATFORM IGP: r1 - r2 - r3
chain() {
    chain_of ios_router "$1" "$2"
}

triangle() {
    triangle_of ios_router "$1" "$2"
}

r1_neighbors() {
    table topology neighbor,status --router r1 | grep -o 'r[0-9] up' || true
}

ldp_interfaces() {
    lowered "$1" discovery '[.interfaces.interface[].name] | join(" ")' | tr -d '"'
}

# renders_back PLATFORM TABLE:COLUMNS...: takes SR out of net/, adds what `render` writes for the
# network as it was, and compares the tables. `without_sr NAME` is the test file's.
renders_back() {
    local platform=$1 each file name
    shift
    mkdir -p snippets
    for each; do table "${each%:*}" "${each#*:}" >"before-${each%:*}"; done
    for file in net/*.cfg; do
        name=$(basename "$file" .cfg)
        srkit render --vendor "$platform" --router "$name" net 2>/dev/null | grep -v '^! ' >"snippets/$name"
    done
    for file in net/*.cfg; do without_sr "$(basename "$file" .cfg)"; done
    same "$(table sids prefix)" ""
    for file in snippets/*; do append "${file#*/}" "$(<"$file")"; done
    for each; do alike "$(table "${each%:*}" "${each#*:}")" "$(cat "before-${each%:*}")"; done
    same "$(query 'select(.rule == "unread-statement") | .message')" ""
}
