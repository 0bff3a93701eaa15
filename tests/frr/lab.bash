# Runs FRRouting for the network in ./net: a network namespace for each router, all made here.
# shellcheck disable=SC2154 # helpers.bash sets ROOT

DAEMONS=/usr/lib/frr

# Skips the test, unless this is CI, where a test that does not run must not pass.
cannot_run() {
    [[ ${CI:-} != true ]] || fail "$1" || return
    skip "$1"
}

needs_frr() {
    [[ -x $DAEMONS/zebra ]] || cannot_run "FRRouting is not installed"
}

lab_tool() {
    python "$ROOT/tests/frr/lab.py" "$@"
}

routers() {
    basename -s .json net/*.json
}

# vty ROUTER ARGUMENT...
vty() {
    local router=$1
    shift
    vtysh --vty_socket "$LAB/$router" --config_dir "$LAB/$router" "$@"
}

add_namespace() {
    ip netns add "$SPACE$1" && echo "$SPACE$1" >>"$LAB/namespaces"
}

start_daemon() {
    local home=$LAB/$1
    ip netns exec "$SPACE$1" "$DAEMONS/$2" --daemon -P 0 -f /dev/null -i "$home/$2.pid" \
        -z "$home/zserv" --vty_socket "$home" --log "file:$home/$2.log" >/dev/null 2>&1 3>&-
}

# The namespaces and their links, with nothing running yet.
lab_wire() {
    local router words
    needs_frr
    ((EUID == 0)) || cannot_run "network namespaces need root"
    # The daemons run as frr, which cannot enter the directories of bats.
    LAB=$(mktemp -d /tmp/srkit-frr.XXXXXX)
    SPACE=${LAB##*/}-
    chmod 755 "$LAB"
    add_namespace lan || cannot_run "network namespaces cannot be made here"
    for router in $(routers); do
        add_namespace "$router"
    done
    lab_tool wiring net "$SPACE" >.wiring
    while read -ra words; do
        ip "${words[@]}"
    done <.wiring
}

# lab_start DAEMON...: every router runs its IGP, with no SR.
lab_start() {
    local router daemon
    [[ -n ${LAB:-} ]] || lab_wire
    for router in $(routers); do
        install -d -o frr -g frr "$LAB/$router"
        touch "$LAB/$router/vtysh.conf"
        for daemon in zebra "$@"; do
            start_daemon "$router" "$daemon"
        done
        lab_tool base "net/$router.json" >.base
        paste_into "$router" .base
    done
}

# paste_into ROUTER FILE: the router must take every line without a word.
paste_into() {
    local said
    said=$(vty "$1" -f "$2" 2>&1) || fail "$1 refused $2:" "$said"
    same "$said" ""
}

lab_stop() {
    local space
    [[ -n ${LAB:-} ]] || return 0
    touch "$LAB/namespaces"
    while read -r space; do
        ip netns pids "$space" | xargs -r kill -KILL
        ip netns delete "$space"
    done <"$LAB/namespaces"
    rm -rf "$LAB"
}

# eventually COMMAND...: it must pass within a minute and a half.
eventually() {
    local deadline=$((SECONDS + 90))
    until "$@" 2>/dev/null; do
        if ((SECONDS > deadline)); then
            retry_if_ospfd_lacks_an_out_label
            "$@"
            return
        fi
        sleep 1
    done
}

own_prefixes() {
    srkit labels --format tsv net | columns action,router,fec | awk '$1 == "receive" { print $2, $3, "" }'
}

predicted() {
    srkit labels --format tsv net | columns type,action,router,fec,in_label,out_label,interface |
        awk '$1 == "prefix" && ($2 == "swap" || $2 == "pop") {
            print $3, $4, $5, $2 == "pop" ? "pop" : $6, $7 }' | sort
}

# A router's own prefixes are left out.
found() {
    local router
    local -A commands=([isis]='show isis route prefix-sid' [ospf]='show ip ospf database segment-routing json')
    for router in $(routers); do
        vty "$router" -c "${commands[$1]}" | lab_tool "$1" "$router"
    done | grep -vFf <(own_prefixes) | sort
}

# Now and then ospfd 8.4.4 is left with out label 0 for a neighbour that has an SRGB. Only such a lab is
# started afresh. A wrong prediction of that shape fails every time.
retry_if_ospfd_lacks_an_out_label() {
    local rows
    compgen -G "$LAB/*/ospfd.pid" >/dev/null || return 0
    rows=$(awk 'NR == FNR { out_label[$1, $2, $3, $5] = $4; next } $4 == 0 && out_label[$1, $2, $3, $5]' \
        <(predicted) <(found ospf))
    [[ -n $rows ]] || return 0
    echo "# ospfd is left with out label 0: ${rows//$'\n'/; }" >&3
    export BATS_TEST_RETRIES=2
}

# labels_agree PROTOCOL
labels_agree() {
    diff <(predicted) <(found "$1") >&2
}

# igp_has_converged PROTOCOL: every router has a route to every other's first loopback.
igp_has_converged() {
    local router
    for router in $(routers); do
        (($(vty "$router" -c "show ip route $1" | grep -c '^[IO]>.* 192\.0\.2\..*/32') >= $(routers | wc -l) - 1)) ||
            fail "$router has not converged" || return
    done
}

paste_snippets() {
    local router
    srkit render --vendor frr --output snippets net
    for router in $(routers); do
        paste_into "$router" "snippets/$router.conf"
    done
}
