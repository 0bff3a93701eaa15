#!/usr/bin/env bats
# audit: each drift gives exactly its row, and what a dump cannot show gives none.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load live

INTENT=$'router a\nrouter b\nrouter c\nrouter d\nlink a b\nlink a b metric=30\nlink b c d type=broadcast\nlink c d'

# drifts SED-SCRIPT ROWS: the running network is the intended one, edited so.
drifts() {
    local style
    network <<<"$INTENT"
    rm -rf running
    sed "$1" <<<"$INTENT" | network running
    for style in eos frr; do
        dump $style running >lsdb
        same "$(table router,kind,subject,intended,live audit --live lsdb net)" "$2" || return
    done
    expect $((${#2} > 0)) audit --live lsdb net
}

@test "a network that runs as intended has no row" {
    drifts '' ''
    same "$output" "4 of 4 routers compared: 0 differences"
}

@test "srgb and srlb" {
    drifts 's/router b/& srgb=16000-19999/' 'b srgb IS-IS core 16000-23999 16000-19999'
    drifts 's/router b/& srlb=14000-15999/' 'b srlb IS-IS core 15000-15999 14000-15999'
    drifts 's/router b/& srlb=none/' ''
    drifts 's/router b/& sr=false/' 'b srgb IS-IS core 16000-23999 -'
}

@test "sid" {
    drifts 's/router c/& index=33/' 'c sid 192.0.2.3/32 3 33'
    drifts 's/router c/& index=none/' 'c sid 192.0.2.3/32 3 -'
    drifts "\$a sid c 198.51.100.1/32 100" 'c sid 198.51.100.1/32 - 100'
}

@test "a SID that is written as a label is compared by its index" {
    network running <<<$'link a b\nsid a 198.51.100.1/32 100'
    dump eos running >lsdb
    network <<<$'link a b\nsid a 198.51.100.1/32 16100 absolute'
    expect 0 audit --live lsdb net
}

@test "a static adjacency label must be advertised" {
    network <<<$'link a b\nadj a eth0 15000\nadj b eth0 15077'
    dump frr >lsdb
    same "$(table router,kind,subject,intended,live audit --live lsdb net)" 'b sid adjacency on eth0 to a 15077 -'
}

@test "mappings are compared however the platform cuts their ranges" {
    network <<<$'link a b\nmap b 203.0.113.0/32 50 range=4'
    binding() { printf '      Segment Binding: Flags: [] Weight: 0 Range: 2 Pfx 203.0.113.%s/32\n        SR Prefix-SID: %s Flags: [] Algorithm: 0\n' "$@"; }
    { dump eos; binding 0 50; } >lsdb
    same "$(table router,kind,subject,intended,live audit --live lsdb net)" 'b sid mapping of 203.0.113.0/32 50-53 50-51'
    binding 2 52 >>lsdb
    expect 0 audit --live lsdb net
}

@test "last-hop" {
    drifts 's/router a/& hop=explicit-null/' 'a last-hop 192.0.2.1/32 php explicit-null'
}

@test "overload" {
    drifts 's/router d/& set={"overload":{"status":true}}/' 'd overload IS-IS core clear set'
}

@test "metric, on one of two parallel links and on a LAN" {
    drifts 's/metric=30/metric=30\/5/' 'b metric eth1 to a 30 5'
    drifts 's/type=broadcast/& metric=10\/10\/15/' 'd metric eth0 to a LAN 10 15'
}

@test "link" {
    drifts '/^link c d/d' 'c link eth1 to d up -'
    drifts 's/link b c d/link b c/' 'd link eth0 to a LAN up -'
    network <<<"$INTENT"
    network running <<<"$INTENT"$'\nlink a d'
    dump frr running >lsdb
    same "$(table router,kind,subject,intended,live audit --live lsdb net)" 'a link d to d - up'
    same "$(table kind audit --router d --live lsdb net)" link
    expect 0 audit --router b --live lsdb net
}

@test "a missing or an extra router has one row, and its links none" {
    drifts "\$a link d e" 'e router IS-IS level-2 - present'
    expect 0 audit --live lsdb net/a.json
    dump eos net >lsdb
    same "$(table router,kind,subject,intended,live audit --live lsdb running)" 'e router IS-IS level-2 present -'
    drifts 's/router d/& id=0000.0000.0044/' 'd router system ID 0000.0000.0004 0000.0000.0044'
}

@test "a router whose LSP is stale is unreachable" {
    network <<<$'link a b\nlink b c'
    dump eos | sed '/: c.00 /,+2d' >lsdb
    same "$(table router,kind,intended,live audit --live lsdb net)" 'c router present unreachable'
}

@test "another level-1 area is no difference" {
    network <<<$'router a level=1\nrouter b level=12\nrouter c level=12 area=49.0002\nrouter d level=1 area=49.0002\nlink a b level=1\nlink b c level=2\nlink c d level=1'
    dump eos | awk '/Level/ { level = $3 } /^    [a-d]\./ { name = substr($1, 1, 1) } /IS-IS/ || level == 2 || name < "c"' >lsdb
    expect 0 audit --live lsdb net
    same "$output" "3 of 4 routers compared: 0 differences"
}

@test "routers that an excerpt leaves out are no difference, but the gap is told" {
    network <<<$'link a b\nlink b c\nlink c d'
    dump eos | sed '/^    c.00-00/,$d' >lsdb
    expect 0 audit --live lsdb net
    contains "$stderr" "no LSP or LSA: c"
}

@test "links that the files cannot show are no difference" {
    network running <<<'link a b'
    dump frr running >lsdb
    network <<<'link a b metric=10 bare'
    expect 0 audit --live lsdb net
}

@test "an audit that compares nothing is no pass" {
    network <<<'link a b'
    { level 1; router 7; } >lsdb
    expect 2 audit --live lsdb net/a.json
    contains "$stderr" "nothing was compared"
    expect 2 audit net
    expect 2 audit --live net/a.json net
    expect 2 audit --live lsdb lsdb
}
