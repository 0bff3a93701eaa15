# Helpers for the tests of the Junos reader, beside those of read.bash.

# junos IGP N PEER...: writes router rN, with index N on 10.0.0.N/32 and the SRGB 16000-23999. Its
# unit ge-0/0/PEER.0 leads to rPEER, on 10.LOWER.HIGHER.0/24. The IGP is isis or ospf.
junos() {
    local igp=$1 n=$2 peer
    shift 2
    junos_base "$igp" "$n" "$@"
    for peer; do
        sets "r$n" "interfaces ge-0/0/$peer unit 0 family mpls"
    done
    sets "r$n" "protocols $igp source-packet-routing srgb start-label 16000 index-range 8000" \
        "protocols $igp source-packet-routing node-segment ipv4-index $n"
}

# The same without MPLS and SR.
junos_base() {
    local igp=$1 n=$2 peer address member="protocols isis interface" type=point-to-point
    shift 2
    empty_config "r$n"
    sets "r$n" "system host-name r$n" "interfaces lo0 unit 0 family inet address 10.0.0.$n/32"
    if [[ $igp == isis ]]; then
        sets "r$n" "interfaces lo0 unit 0 family iso address 49.0001.0000.0000.000$n.00" \
            "protocols isis level 1 disable" "protocols isis level 2 wide-metrics-only"
    else
        member="protocols ospf area 0.0.0.0 interface" type="interface-type p2p"
    fi
    sets "r$n" "$member lo0.0 passive"
    for peer; do
        set_address "$n" "$peer"
        sets "r$n" "interfaces ge-0/0/$peer unit 0 family iso" "$member ge-0/0/$peer.0 $type" \
            "interfaces ge-0/0/$peer unit 0 family inet address $address/24"
    done
}

# sets NAME PATH...: adds a set command for each path.
sets() {
    printf 'set %s\n' "${@:2}" >>"net/$1.cfg"
}

junos_chain() {
    chain_of junos "$1"
}

junos_triangle() {
    triangle_of junos "$1"
}

r1_sids() {
    table sids prefix,algorithm,index --router r1
}
