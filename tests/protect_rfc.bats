# The worked examples of the fast-reroute RFCs, and FRRouting's repairs. Routers are numbered in the
# order of their first mention, and router n has 192.0.2.n/32 with index n.
load helpers
load protect

LFA=$(lfa '"enabled":true')
REMOTE=$(lfa '"enabled":true,"remote-lfa":{"enabled":true,"SR:use-segment-routing-path":true}')

ring() {
    { echo "router S E D C B A" && links "$1" S-E E-D D-C "C-B:${2:-1}" B-A A-S; } | network
}

@test "RFC 5286 figure 1: N is a loop-free alternate, until its path runs through S" {
    links "$LFA" S-E:5 E-D:4 S-N:8 N-D:3 | network
    repair_is S 192.0.2.3/32 "node N 16003"
    same "$(columns fec,primary_neighbor <.repairs | grep 192.0.2.3/)" "192.0.2.3/32 E"
    links "$LFA" S-E:5 E-D:4 S-N:8 N-D:30 | network
    repair_is S 192.0.2.3/32 "none no-safe-path"
}

@test "RFC 5286 figure 2: the alternate protects the link, but not the node" {
    links "$LFA" S-E:5 S-N:5 N-E:4 E-D:10 | network
    repair_is S 192.0.2.4/32 "link N 16004"
}

@test "RFC 7490 figure 1: a ring has no alternate, and C is its PQ node" {
    ring "$LFA"
    repair_is S 192.0.2.2/32 "none no-safe-path"
    repair_is S 192.0.2.3/32 "none no-safe-path"
    ring "$REMOTE"
    repair_is S 192.0.2.2/32 "link A 16004/16002"
    repair_is S 192.0.2.3/32 "link A 16004/16003"
}

@test "RFC 7490, 5.2: with a dear link there is no PQ node, and TI-LFA crosses it by its SID" {
    ring "$REMOTE" 4
    repair_is S 192.0.2.2/32 "none no-safe-path"
    ring tilfa=true 4
    entry_is B B:eth0 "15000 pop - C"
    repair_is S 192.0.2.2/32 "link A 16005/15000/16002"
}

@test "RFC 7490 figure 3: PE1 has no alternate, and its PQ node is P2" {
    links "$LFA" P1-P2:100 P1-PE1:1000 P2-PE2:1000 PE1-PE2:5 | network
    repair_is PE1 192.0.2.1/32 "none no-safe-path"
    links "$REMOTE" P1-P2:100 P1-PE1:1000 P2-PE2:1000 PE1-PE2:5 | network
    repair_is PE1 192.0.2.1/32 "link PE2 16002/16001"
}

@test "RFC 9855, 5: the node SID of R1, and the adjacencies R1-R2 and R2-R3" {
    for igp in isis ospf; do
        network <<EOF
defaults igp=$igp
router R1 D
$(links tilfa=node R1-R2:1000 R2-R3:1000 S-N1 N1-D S-N2 N2-R1 N1-R1 N1-R2 R3-D S-N3:1000 N3-R1:1000)
adj R1 eth0 15012
adj R2 eth1 15023
EOF
        repair_is S 192.0.2.2/32 "node N2 16001/15012/15023/16002"
    done
}

@test "RFC 9855, 9: the adjacencies R7-R8 and R8-R4" {
    network <<EOF
router D
$(links tilfa=node R7-R8:1000 R8-R4:1000 R2-R7:1000 R7-R9:1000 S-R2 R2-R3 R3-R4 R4-R5 R5-D R3-R7 R3-R8 R8-R10 R9-R10)
adj R7 eth0 15078
adj R8 eth1 15084
EOF
    repair_is R2 192.0.2.1/32 "node R7 15078/15084/16001"
}

@test "RFC 8661, 4.2 and 4.3: mapped destinations that do not run SR" {
    network <<EOF
defaults srgb=100-300 srlb=9000-9999
router A B C D E F G
router X Y Z sr=false
$(links tilfa=true F-G:30 A-B:10 B-E:10 A-D:10 B-C:10 D-C:10 C-F:10 E-G:10)
$(links "" X-B:10 Y-A:10 E-Z:10)
map A 192.0.2.8/32 101 range=3
adj F eth0 9001
EOF
    repair_is B 192.0.2.9/32 "link C 104/202"
    entry_is C 192.0.2.4/32 "104 pop - D"
    repair_is B 192.0.2.10/32 "link C 106/9001/203"
}

@test "each of FRRouting's backups has a repair by one of its next hops, with no more labels" {
    for kind in link node; do
        case=$ROOT/tests/cases/frr-isis-tilfa-$kind
        srkit protect --format tsv "$case/configs" | columns router,fec,interface,neighbor,stack >ours
        columns router,fec,interface,neighbor,stack <"$case/backup.tsv" >theirs
        same "$(awk '
            { route = $1 " " $2; depth = $5 == "-" ? 0 : split($5, labels, "/") }
            FILENAME == "theirs" { open[route]; most[route, $3, $4] = depth; next }
            (route, $3, $4) in most && depth <= most[route, $3, $4] { delete open[route]; met++ }
            END { for (route in open) print route; print (met > 60 ? "met" : "too few") }' theirs ours)" met
    done
}

# bats test_tags=slow
@test "random networks: TI-LFA repairs arrive, avoid the failure, and are the shortest" {
    run -0 python "$ROOT/tests/properties/protect.py" tilfa 1 30
    for kind in link node srlg node+srlg ecmp none 4-labels; do
        contains " $output" " $kind:"
    done
}

@test "random networks: there is an alternate exactly where a neighbour's table is safe" {
    run -0 python "$ROOT/tests/properties/protect.py" lfa 1 10
    contains "$output" " node:"
}

# bats test_tags=slow
@test "random networks: repairs are safe across levels and areas" {
    run -0 python "$ROOT/tests/properties/protect.py" areas 1 15
    contains "$output" "3-labels:"
    # Borders that take a packet into a third area, and one whose advert outlives its route.
    for seed in 120 492 494 603 609; do
        python "$ROOT/tests/properties/protect.py" areas $seed 1
    done
}

# RFC 5286, 3.6 leaves the choice open; srkit's must not change from one release to the next.
@test "of alternates that protect alike, the cheaper is taken, and the first interface on a tie" {
    links "$LFA" S-D S-M:2 M-D:2 S-N:2 N-D | network
    repair_is S 192.0.2.2/32 "link N 16002"
    links "$LFA" S-D S-M:2 M-D S-N:2 N-D | network
    repair_is S 192.0.2.2/32 "link M 16002"
}
