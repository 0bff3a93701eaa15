# Repairs in the shapes where srkit takes short cuts: long rings, and LANs.
load helpers
load protect

# ring [LINE]...: r1 to r41 in a ring, every metric 1. Router n has 192.0.2.n/32 with index n.
ring() {
    local n pairs=()
    for n in {1..41}; do pairs+=("r$n-r$((n % 41 + 1))"); done
    { printf '%s\n' "$@" && links tilfa=true "${pairs[@]}"; } | network
}

# stacks: "N:STACK" for each destination rN behind r1's link to r2.
stacks() {
    srkit protect --format tsv --router r1 net |
        awk -F'\t' '$10 == "r2" { printf "%s%d:%s", n++ ? " " : "", $8 - 16000, $7 == "-" ? $11 : $7 }'
}

# In a ring of 41, a router's own paths reach 20 hops either way. So the repair for rN must get to
# r(N+20), the first router that sends to it the other way round. For r21, that is the first hop.
@test "on a long ring, each repair ends at the first router that goes the other way" {
    ring
    same "$(stacks)" "$(for n in {2..20}; do echo -n "$n:$((16020 + n))/$((16000 + n)) "; done)21:16021"
    same "$(srkit protect --summary --format csv net | tail -1)" "(network),1640,1640,0,0,100.0,2"
}

@test "on a long ring, a router without SR or without a node SID is not passed over" {
    ring "router $(echo r{1..29})" "router r30 index=none"
    # r10's repair would end at r30, and goes on to r29.
    contains "$(stacks)" " 9:16029/16009 10:16029/16010 11:16031/16011 "
    rm -r net
    ring "router $(echo r{1..9})" "router r10 sr=false"
    contains "$(stacks)" " 9:no-safe-path 11:16031/16011 "
}

@test "on a LAN, each neighbour fails by itself" {
    # D is behind A, and E is behind B. X is next to A and to E, but reaches D only through A.
    { echo "router S A B D E X" && links tilfa=node S-A-B A-D B-E S-X:5 X-A X-E:9; } | network
    repair_is S 192.0.2.4/32 "link X 16004"
    repair_is S 192.0.2.5/32 "node X 15002"
}

# bats test_tags=slow
@test "random long rings: TI-LFA repairs arrive, avoid the failure, and are the shortest" {
    run -0 python "$ROOT/tests/properties/protect.py" rings 1 2
    contains "$output" "3-labels:"
}
