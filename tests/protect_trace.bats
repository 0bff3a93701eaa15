# trace --fail, with and without --repair.
# shellcheck disable=SC2154 # bats sets stderr
load helpers
load protect

# A reaches Z by S and D. The way round from S to D is by N and P.
square() {
    { echo "router S D N P A Z" && links "${1-tilfa=true}" S-D S-N N-P P-D:2 A-S D-Z; } | network
}

@test "after convergence the label takes the new path, and before it the repair" {
    square
    path_is 0 "A push 16006; S swap 16006; N swap 16006; P swap 16006; D pop; Z receive" \
        --from A --to Z --fail S:eth0
    for end in S:eth0 D:eth0; do
        path_is 0 "A push 16006; S repair 16004/16006; N pop 16006; P swap 16006; D pop; Z receive" \
            --from A --to Z --fail $end --repair
        contains "$output" "eth0 is down: link protection"
    done
}

@test "a repair at the first router, and one above other labels" {
    square
    path_is 0 "S repair 16004/16002; N pop 16002; P pop; D receive" --from S --to D --fail S:eth0 --repair
    path_is 0 "S repair 16004/16002/16006; N pop 16002/16006; P pop 16006; D pop; Z receive" \
        --from S --stack 16002/16006 --fail S:eth0 --repair
}

@test "a failure off the path changes nothing" {
    square
    path_is 0 "A push 16002; S pop; D receive" --from A --to D --fail N --repair
}

@test "without a repair, or with a failed backup, the packet drops" {
    square ""
    path_is 1 "A push 16006; S drop" --from A --to Z --fail S:eth0 --repair
    contains "$output" "has no repair: disabled"
    square
    path_is 1 "A push 16006; S drop" --from A --to Z --fail S:eth0 --fail N --repair
    contains "$output" "and so is its backup"
    path_is 1 "A drop" --from A --to Z --fail A --repair
    path_is 1 "D forward; Z drop" --from D --to Z --fail Z:lo --repair
}

@test "the other equal-cost next hops take a failed one's share" {
    links "" S-D S-D | network
    path_is 0 "S forward; D receive" --from S --to D --fail S:eth0 --repair
    same "$(columns interface <<<"$output" | head -1)" eth1
}

@test "link protection loops when the node fails, and node protection does not" {
    { echo "router S D" && links tilfa=true S-E E-D S-N N-E N-D:9; } | network
    expect 1 trace --from S --to D --fail E --repair net
    contains "$output" "a loop"
    { echo "router S D" && links tilfa=node S-E E-D S-N N-E N-D:9; } | network
    path_is 0 "S repair 15002; N pop; D receive" --from S --to D --fail E --repair
}

@test "only a protected adjacency SID is repaired" {
    square "tilfa=true protection=dual"
    path_is 0 "S repair 16004/15003/16006; N pop 15003/16006; P pop 16006; D pop; Z receive" \
        --from S --stack 15000/16006 --fail S:eth0 --repair
    path_is 1 "S drop" --from S --stack 15001/16006 --fail S:eth0 --repair
    contains "$output" "the label is not protected"
}

@test "a repair and a given stack are held to the MSD" {
    square
    echo '{"format_version": 1, "routers": [{"match": "S", "msd": 2}]}' >net/.srkit.json
    expect 0 trace --from A --to Z --fail S:eth0 --repair net
    expect 0 trace --from S --stack 16002/16006 net
    expect 1 trace --from S --stack 16002/16006 --fail S:eth0 --repair net
    contains "$output" "msd-exceeded: 3 labels, but the MSD here is 2"
    expect 1 trace --from S --stack 16004/16002/16006 net
    echo '{"format_version": 1, "routers": [{"match": "S", "msd": 1}]}' >net/.srkit.json
    expect 1 trace --from A --to Z --fail S:eth0 --repair net
    contains "$stderr" "deeper than the MSD of S"
}

@test "--repair needs a failure that exists" {
    square
    expect 2 trace --from A --to Z --repair net
    contains "$stderr" "--repair needs --fail"
    expect 2 trace --from A --to Z --repair --fail S:eth9 net
    contains "$stderr" "S has no interface 'eth9'"
}
