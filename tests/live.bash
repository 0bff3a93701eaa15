# Writes link-state dumps: of a test network, or by hand in the words of EOS.

# dump eos|frr [DIRECTORY]
dump() {
    "$PYTHON" -S "$ROOT/tests/lib/lsdb.py" "$1" "${2:-net}"
}

# level NUMBER [INSTANCE]
level() {
    printf 'IS-IS Instance: %s VRF: default\n  IS-IS Level %s Link State Database\n' "${2:-core}" "$1"
}

# lsp NAME.PP-FF [SEQUENCE [LIFETIME [SYSTEM-ID]]]
lsp() {
    echo "    $1  ${2:-1}  4711  ${3:-900}  100 L2  ${4:+$4${1: -6}}  <>"
}

# router NUMBER [NAME [SEQUENCE]]: the start of an LSP, with the loopback 192.0.2.N and index N.
router() {
    lsp "${2:-r$1}.00-00" "${3:-1}" 900 "0000.0000.000$1"
    echo "      Hostname: ${2:-r$1}"
    capability "$1"
    reach "192.0.2.$1/32" 0 "$1"
}

capability() {
    printf '      Router Capabilities: Router Id: 192.0.2.%s Flags: []\n' "$1"
    printf '        SR Capability: Flags: [I]\n          SRGB Base: 16000 Range: %s\n' "${2:-8000}"
}

# neighbor NAME.PP [METRIC [ADDRESS]]
neighbor() {
    echo "      IS Neighbor          : $1  Metric: ${2:-10}"
    [[ -z $3 ]] || echo "        IPv4 Interface Address: $3"
}

# reach PREFIX METRIC [INDEX [FLAGS [Down]]]
reach() {
    echo "      Reachability         : $1 Metric: $2 Type: 1 ${5:-Up}"
    [[ -z $3 ]] || echo "        SR Prefix-SID: $3 Flags: [${4-N}] Algorithm: 0"
}

# table COLUMNS ARGUMENT...: those columns of a command's rows, with "; " between the rows.
table() {
    local names=$1
    shift
    srkit "$@" --format tsv 2>.errors | joined_columns "$names"
}

# ECMP, parallel links, unequal metrics and SRGBs, a LAN, anycast and each last hop.
mixed_network() {
    network "$@" <<'EOF'
router a
router b srgb=20000-20999 hop=no-php
router c hop=explicit-null
router d srgb=30000-30999
router e
link a b
link a b
link a b metric=30
link a c metric=5/40
link b c d type=broadcast
link d e metric=7
link c e metric=17
sid d 198.51.100.1/32 100 node=false
sid e 198.51.100.1/32 100 node=false
EOF
}
