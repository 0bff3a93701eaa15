# Helpers for the ldp*.bats files.

# Like network, with LDP: see lib/ldp_network.py.
# shellcheck disable=SC2120 # the directory is optional
ldp_network() {
    network_by ldp_network "$@"
}

# island [BC [CD [B [D]]]]: the chain a-b-c-d-e, where c has no SR. The arguments are the settings of
# c's links, which have LDP by default, and of its neighbours.
island() {
    ldp_network <<END
router a
router b ${3:-}
router c sr=false
router d ${4:-}
link a b
link b c ${1:-ldp=true}
link c d ${2:-ldp=true}
link d e
map a 192.0.2.3/32 3
END
}

# border [LINE...]: the chain of RFC 8661, 3, with SR from pe1 to p6 and LDP from there to pe3. A
# line that describes a router comes before the chain.
border() {
    {
        printf '%s\n' "$@" | grep '^router' || true
        printf '%s\n' "router pe1 index=101" "router p5 index=105" "router p6 index=106" \
            "router p7 p8 pe3 sr=false" "link pe1 p5" "link p5 p6" "link p6 p7 ldp=true" \
            "link p7 p8 ldp=true" "link p8 pe3 ldp=true"
        printf '%s\n' "$@" | grep -v '^router' || true
    } | ldp_network
}
