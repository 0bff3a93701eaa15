# Helpers for read_sros*.bats and read_srlinux.bats. They follow those of read.bash.

# base NAME LINE...: adds lines under the base router of SR OS.
base() {
    local name=$1
    shift
    append "$name" "${@/#//configure router \"Base\" }"
}

# sros_without_sr IGP N PEER...: writes rN in flat MD-CLI. Its interface toPEER is on port 1/1/PEER.
sros_without_sr() {
    local igp=$1 n=$2 peer address in="$1 0"
    shift 2
    empty_config "r$n"
    append "r$n" "/configure system name \"r$n\""
    base "r$n" "interface \"system\" ipv4 primary address 10.0.0.$n prefix-length 32" "$in admin-state enable"
    if [[ $igp == isis ]]; then
        base "r$n" "$in area-address [49.0001]" "$in level-capability 2" "$in level 2 wide-metrics-only true"
    else
        in+=" area 0.0.0.0"
    fi
    base "r$n" "$in interface \"system\" { }"
    for peer; do
        set_address "$n" "$peer"
        append "r$n" "/configure port 1/1/$peer admin-state enable" "/configure port 1/1/$peer ethernet speed 10000"
        base "r$n" "interface \"to$peer\" port 1/1/$peer" \
            "interface \"to$peer\" ipv4 primary address $address prefix-length 24" \
            "$in interface \"to$peer\" interface-type point-to-point"
    done
}

# The same, with index N in the SRGB 20000-27999.
sros() {
    local sid='interface "system" ipv4-node-sid'
    [[ $1 == isis ]] || sid='area 0.0.0.0 interface "system" node-sid'
    sros_without_sr "$@"
    base "r$2" "mpls-labels sr-labels start 20000 end 27999" "$1 0 advertise-router-capability area" \
        "$1 0 segment-routing prefix-sid-range global" "$1 0 segment-routing admin-state enable" "$1 0 $sid index $2"
}

# default NAME LINE...: adds lines under the default network instance of SR Linux.
default() {
    local name=$1
    shift
    append "$name" "${@/#/set / network-instance default }"
}

# core NAME LINE...: the same under its IS-IS instance.
core() {
    local name=$1
    shift
    default "$name" "${@/#/protocols isis instance core }"
}

# srlinux_without_sr N PEER...: writes rN in flat form. ethernet-1/PEER.0 leads to rPEER.
srlinux_without_sr() {
    local n=$1 peer address
    shift
    empty_config "r$n"
    append "r$n" "set / system name host-name r$n" \
        "set / interface system0 subinterface 0 ipv4 admin-state enable address 10.0.0.$n/32"
    default "r$n" "interface system0.0"
    core "r$n" "admin-state enable" "net [ 49.0001.0000.0000.000$n.00 ]" "interface system0.0 passive true"
    for peer; do
        set_address "$n" "$peer"
        append "r$n" "set / interface ethernet-1/$peer subinterface 0 ipv4 admin-state enable" \
            "set / interface ethernet-1/$peer subinterface 0 ipv4 address $address/24"
        default "r$n" "interface ethernet-1/$peer.0"
        core "r$n" "interface ethernet-1/$peer.0 circuit-type point-to-point"
    done
}

srlinux() {
    srlinux_without_sr "$@"
    append "r$1" "set / system mpls label-ranges static global start-label 20000 end-label 27999" \
        "set / system mpls label-ranges dynamic links start-label 40000 end-label 40999"
    default "r$1" "segment-routing mpls global-block label-range global" "protocols isis dynamic-label-block links"
    core "r$1" "segment-routing mpls" "interface system0.0 segment-routing mpls ipv4-node-sid index $1"
}

# notes: the messages of the findings that say what was not read or simulated.
notes() {
    query 'select(.rule == "unread-statement" or .rule == "not-simulated") | .message'
}

# renders_back VENDOR WRITER...: the snippets, added to a triangle without SR, give the same labels.
renders_back() {
    local vendor=$1 n wanted
    shift
    wanted=$(srkit labels --format tsv net && srkit protect --format tsv net)
    srkit render --vendor "$vendor" --output snippets net 2>.errors || fault "srkit render failed" "$(cat .errors)" || return
    triangle_of "$@"
    for n in 1 2 3; do
        grep -v '^#' "snippets/r$n.conf" >>"net/r$n.cfg"
    done
    same "$(query 'select(.rule == "unread-statement") | .message')" ""
    alike "$(srkit labels --format tsv net && srkit protect --format tsv net)" "$wanted"
}
