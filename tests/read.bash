# Helpers for the read*.bats files. Routers are files in net/.
# shellcheck disable=SC2154 # bats sets output and stderr
# shellcheck disable=SC2016 # jq's variables

# empty_config NAME: starts that router's file afresh.
empty_config() {
    [[ -d net ]] || mkdir net
    : >"net/$1.cfg"
}

# config NAME: stdin is that router's file.
config() {
    [[ -d net ]] || mkdir net
    cat >"net/$1.cfg"
}

# append NAME LINE...: adds lines to a router's file.
append() {
    printf '%s\n' "${@:2}" >>"net/$1.cfg"
}

# under NAME BLOCK LINE...: opens a block of the router again, and adds the lines to it. $LEAVE
# replaces the "!" that ends it.
under() {
    local lines=("${@:3}")
    append "$1" "$2" "${lines[@]/#/ }" "${LEAVE:-!}"
}

# without NAME REGEX: takes those lines out of the router's file. There must be some.
without() {
    grep -q -- "$2" "net/$1.cfg" || fail "no line of $1 has: $2" || return
    grep -v -- "$2" "net/$1.cfg" >.rest
    mv .rest "net/$1.cfg"
}

# set_address N PEER: sets $address to rN's on its link to rPEER.
set_address() {
    address=10.$(($1 < $2 ? $1 : $2)).$(($1 < $2 ? $2 : $1)).$1
}

# chain_of WRITER...: r1 - r2 - r3. The writer gets a router's number, and then its peers'.
chain_of() {
    "$@" 1 2
    "$@" 2 1 3
    "$@" 3 2
}

triangle_of() {
    "$@" 1 2 3
    "$@" 2 1 3
    "$@" 3 1 2
}

# iosxr IGP N PEER...: writes router rN, with index N on 10.0.0.N/32. Its port Gi0/0/0/PEER leads to
# rPEER, on 10.LOWER.HIGHER.0/24. The IGP is `router isis 1` or `router ospf 1`.
iosxr() {
    local igp=$1 n=$2 peer address
    shift 2
    empty_config "r$n"
    {
        printf '%s\n' "hostname r$n" "interface Loopback0" " ipv4 address 10.0.0.$n 255.255.255.255" "!"
        for peer; do
            set_address "$n" "$peer"
            printf '%s\n' "interface GigabitEthernet0/0/0/$peer" \
                " ipv4 address $address 255.255.255.0" "!"
        done
        "iosxr_$igp" "$n" "$@"
        echo "!"
    } >>"net/r$n.cfg"
}

iosxr_isis() {
    printf '%s\n' "router isis 1" " is-type level-2-only" " net 49.0001.0000.0000.000$1.00" \
        " address-family ipv4 unicast" "  metric-style wide" "  segment-routing mpls" " !" \
        " interface Loopback0" "  passive" "  address-family ipv4 unicast" "   prefix-sid index $1" "  !" " !"
    shift
    (($# == 0)) ||
        printf ' interface GigabitEthernet0/0/0/%s\n  point-to-point\n  address-family ipv4 unicast\n  !\n !\n' "$@"
}

iosxr_ospf() {
    printf '%s\n' "router ospf 1" " segment-routing mpls" " area 0" \
        "  interface Loopback0" "   passive enable" "   prefix-sid index $1" "  !"
    shift
    (($# == 0)) || printf '  interface GigabitEthernet0/0/0/%s\n   network point-to-point\n  !\n' "$@"
}

iosxr_chain() {
    chain_of iosxr "$1"
}

iosxr_triangle() {
    triangle_of iosxr "$1"
}

# table COMMAND COLUMNS ARGUMENT...: those columns of the command's table, with "; " between rows.
table() {
    srkit "$1" --format tsv "${@:3}" net >.table 2>.errors || fault "srkit $1 failed" "$(cat .errors)" || return
    joined_columns "$2" <.table
}

r1_metrics() {
    table topology metric --router r1
}

# model NAME: the router as srkit understands it, in the IETF's JSON with sorted members.
model() {
    srkit convert --format json "net/$1.cfg" >.model 2>.errors || fault "srkit convert failed" "$(cat .errors)" || return
    sorted_jq . .model
}

# lowered NAME MEMBER [FILTER]: each member of that name in the router's model, through a jq filter.
lowered() {
    model "$1" | sorted_jq -c --arg name "$2" \
        '.. | objects | to_entries[] | select(.key | sub(".*:"; "") == $name) | .value | '"${3:-.}"
}

# circuit NAME INTERFACE FILTER: a jq filter over that interface of the router's IGP.
circuit() {
    model "$1" | sorted_jq -r --arg name "$2" \
        '."ietf-routing:routing" | .. | .interfaces?.interface[]? | select(.name == $name) | '"$3"
}

# place_of NAME TEXT WORD: LINE:COLUMN of the word, in the last line of the file that has the text.
place_of() {
    awk -v text="$2" -v word="$3" 'index($0, text) { place = NR ":" index($0, word) } END { print place }' "net/$1.cfg"
}

# refused TEXT: the network's only finding is a syntax error that says so.
refused() {
    same "$(query .rule)" syntax
    contains "$(query .message)" "$1"
}

# statements NAME: those of the router's route policies, with "; " between them. Each is its prefix ranges, with those of
# its sets, and then its other leaves by name.
statements() {
    model "$1" | sorted_jq -r '."ietf-routing-policy:routing-policy" as $all |
        def ranges: (."srkit-extensions:prefix-range"[]? |
                "\(if .deny then "!" else "" end)\(.prefix):\(."min-length")-\(."max-length")"),
            (.prefixes."prefix-list"[]? | "\(."ip-prefix"):\(."mask-length-lower")-\(."mask-length-upper")");
        $all."policy-definitions"."policy-definition"[]?.statements.statement[]? |
        [(.conditions | ranges),
         (.conditions."match-prefix-set"."prefix-set" as $name |
            $all."defined-sets"."prefix-sets"."prefix-set"[]? | select(.name == $name) | ranges),
         ([del(.name, .conditions."srkit-extensions:prefix-range", .conditions."match-prefix-set",
               ."srkit-extensions:not-simulated-part") | .. | objects | to_entries[] | select(.value | type != "object") |
           "\(.key | sub(".*:"; ""))=\([.value] | flatten | map(tostring) | join(","))"] | sort[])] | join(" ")' |
        sed 's/policy-result=\([a-z]*\)-route/\1/' | join_rows
}
