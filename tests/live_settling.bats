#!/usr/bin/env bats
# From a dump's records to one network: copies, fragments, purges, names, links and borders.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load live

sids_of() {
    table router,prefix,index,type sids "${@:-lsdb}"
}

@test "fragments are joined, whatever their numbers" {
    { level 2; router 1; lsp r1.00-07 1 900 0000.0000.0001; neighbor r2.00; reach 192.0.2.11/32 0 11; router 2; neighbor r1.00; } >lsdb
    entry_is r2 192.0.2.11/32 "16011 pop - r1" lsdb
    findings_are "" lsdb
}

@test "the highest sequence number counts, wherever it stands" {
    for order in '9 10' '10 9'; do
        { level 2; for sequence in $order; do router 1 r1 "$sequence"; reach 192.0.2.11/32 0 "$sequence"; done; } >lsdb
        same "$(sids_of)" "r1 192.0.2.1/32 1 prefix; r1 192.0.2.11/32 10 prefix"
    done
}

@test "a purge wins a tie, loses to a later LSP, and names nobody" {
    purged() { level 2; router 1; router 2 r2 5; lsp r2.00-00 "$1" 0 0000.0000.0002; echo "      Hostname: r1"; }
    purged 5 >lsdb
    same "$(sids_of)" "r1 192.0.2.1/32 1 prefix"
    purged 4 >lsdb
    same "$(sids_of)" "r1 192.0.2.1/32 1 prefix; r2 192.0.2.2/32 2 prefix"
}

@test "a purged first fragment takes the others along, and a missing one is told" {
    { level 2; router 1; lsp r2.00-01; reach 192.0.2.2/32 0 2; } >lsdb
    contains "$(sids_of)" "r2 192.0.2.2/32 2"
    contains "$(query .message lsdb)" "lacks the first fragment or router LSA of 1 router: r2"
    lsp r2.00-00 1 0 >>lsdb
    same "$(sids_of)" "r1 192.0.2.1/32 1 prefix"
}

@test "a one-way link is reported, and carries nothing" {
    {
        level 2
        router 1; neighbor r2.00; neighbor r3.00 1
        router 2; neighbor r1.00; neighbor r3.00
        router 3; neighbor r2.00
    } >lsdb
    findings_are "one-way-link@r1" lsdb
    entry_is r1 192.0.2.3/32 "16003 swap 16003 r2" lsdb
    neighbor r1.00 >>lsdb
    findings_are "" lsdb
    entry_is r1 192.0.2.3/32 "16003 pop - r3" lsdb
}

@test "a stale router's SIDs clash with nothing, and are not free" {
    {
        level 2
        router 1; neighbor r2.00
        router 2; neighbor r1.00; reach 192.0.2.22/32 0 3
        router 3; neighbor r2.00; reach 192.0.2.33/32 0 4
    } >lsdb
    findings_are "stale-lsp@r3" lsdb
    entry_is r1 192.0.2.33/32 "" lsdb
    same "$(srkit free --pool 1-9 lsdb)" 5
    sed -i '/Hostname: r2/a\      IS Neighbor          : r3.00  Metric: 10' lsdb
    findings_are "sid-collision@r2" lsdb
}

@test "routers that are named but absent are told once, and the rest is judged" {
    { level 2; router 1; neighbor r2.00; neighbor x.00; router 2; neighbor r1.00; neighbor x.00; neighbor y.00; reach 192.0.2.22/32 0 1; } >lsdb
    findings_are "dump-incomplete@ sid-collision@r2" lsdb
    contains "$(query .message lsdb)" "names 2 routers of which it has no LSP or LSA: x, y"
    expect 0 free lsdb
    contains "$stderr" "x, y"
}

@test "a dump that is cut short says so, and blames no link" {
    network <<<$'link a b\nlink b c'
    dump frr | sed '/Hostname: c/,$d' >lsdb
    same "$(query .rule lsdb | sort -u)" dump-incomplete
    contains "$(query .message lsdb)" "cut short"
    { dump eos | sed '/Hostname: c/,$d'; printf ' --More-- '; } >lsdb
    findings_are "dump-incomplete@" lsdb
}

@test "a LAN needs its pseudonode to list a member back" {
    lan() {
        level 2
        for number in 1 2 3; do router $number; neighbor r1.05 $((10 * number)); done
        (($#)) || return 0
        lsp r1.05-00 1 900 0000.0000.0001
        for member; do neighbor "$member.00" 0; done
    }
    lan r1 r2 r3 >lsdb
    same "$(table neighbor,metric topology -r r2 lsdb)" "r1 20; r3 20"
    findings_are "" lsdb
    lan r1 r2 >lsdb
    same "$(table neighbor topology -r r2 lsdb)" "r1"
    findings_are "stale-lsp@r3" lsdb
    lan >lsdb
    same "$(table neighbor topology -r r2 lsdb)" "r1; r3"
    contains "$(query .message lsdb)" "pseudonode or network LSA of 1 LAN: r1.05"
}

@test "a link or LAN in both levels is one interface" {
    network <<<$'defaults level=12\nlink a b\nlink a b c type=broadcast'
    for style in eos frr; do
        dump $style >lsdb
        same "$(table interface topology -r a lsdb | tr -d ';' | tr ' ' '\n' | sort | uniq -c | awk '{ print $1 }' | sort | xargs)" "2 4"
        alike "$(prefix_labels lsdb)" "$(prefix_labels net)"
    done
}

@test "parallel links are paired by address, and a repeated listing is no further link" {
    {
        level 2
        router 1; neighbor r2.00 10 10.0.0.0; neighbor r2.00 20 10.0.0.2; neighbor r2.00 10; reach 10.0.0.0/31 10; reach 10.0.0.2/31 20
        router 2; neighbor r1.00 5 10.0.0.3; neighbor r1.00 50 10.0.0.1; reach 10.0.0.0/31 50; reach 10.0.0.2/31 5
    } >lsdb
    same "$(table interface,neighbor_interface topology -r r1 lsdb)" "10.0.0.0 10.0.0.1; 10.0.0.2 10.0.0.3"
}

@test "routers that share a host name go by their IDs, and their subnets tell who is whose neighbour" {
    network <<<$'link a b\nlink b c metric=20\nlink c d'
    dump eos | sed -E 's/(^    |: )[a-d](\.0|$)/\1same\2/' >lsdb
    same "$(table router,neighbor topology lsdb | sed 's/0000.0000.000//g')" "1 2; 2 1; 2 3; 3 2; 3 4; 4 3"
    sed -i 's/ 0000.0000.000..00-00//' lsdb
    same "$(table router,neighbor topology lsdb | sed 's/192.0.2.//g')" "1 2; 2 1; 2 3; 3 2; 3 4; 4 3"
}

@test "names that are cut alike in LSP IDs stay apart" {
    network <<<$'link a-very-long-name-1 a-very-long-name-2\nlink a-very-long-name-2 a-very-long-name-3'
    dump frr >lsdb
    alike "$(prefix_labels lsdb)" "$(prefix_labels net)"
}

# Twins have the same neighbours and metrics, so only the order of the LSPs tells them apart.
@test "FRRouting's names are joined to its system IDs by order, and then by subnets" {
    network <<<$'router hub\nlink hub z\nlink hub y\nlink hub x\nlink x w\nlink w v'
    dump frr >whole
    same "$(table in_label,neighbor labels -r hub whole | cut -d';' -f1-3)" "15000 z; 15001 y; 15002 x"
    findings_are "" whole
    sed '/^v.00-00/,/LSPs/{/LSPs/!d}; s/6 LSPs/5 LSPs/' whole >part
    same "$(table in_label,neighbor labels -r hub part | cut -d';' -f1-3)" "15000 z; 15001 y; 15002 x"
    contains "$(query .message part)" "a guess"
    { printf 'Level  System ID      Dynamic Hostname\n2      0000.0000.0002 z\n     * 0000.0000.0003 y\n2      0000.0000.0005 w\n'; cat part; } >named
    same "$(query .message named)" "the dump names 1 router of which it has no LSP or LSA: 0000.0000.0006"
}

@test "one host name in two instances is one router, which takes the cheaper route" {
    {
        level 2 blue; router 1; neighbor r2.00 50; router 2; neighbor r1.00
        level 2 red; router 1 | sed 's/0000.0000/0001.0000/'; neighbor r3.00; router 3; neighbor r1.00; neighbor r2.00; router 2; neighbor r3.00
    } >lsdb
    same "$(table instance,neighbor topology -r r1 lsdb)" "blue r2; red r3"
    entry_is r1 192.0.2.2/32 "16002 swap 16002 r3" lsdb
}

# r1 in level 1, the border r2, and r3 in level 2. The arguments are what r2 adds to each level.
two_levels() {
    level 1; router 1; neighbor r2.00; router 2; neighbor r1.00; echo "$1"
    level 2; router 2; neighbor r3.00; echo "$2"; router 3; neighbor r2.00
}

@test "what a border passes on is taken as it stands" {
    two_levels "" "" >lsdb
    entry_is r3 192.0.2.1/32 "" lsdb
    two_levels "$(reach 192.0.2.3/32 10 3 'R N P' Down)" "$(reach 192.0.2.1/32 10 1 'R N P')" >lsdb
    entry_is r3 192.0.2.1/32 "16001 swap 16001 r2" lsdb
    entry_is r1 192.0.2.3/32 "16003 swap 16003 r2" lsdb
    entry_is r2 192.0.2.3/32 "16003 pop - r3" lsdb
    same "$(sids_of -r r2 lsdb)" "r2 192.0.2.2/32 2 prefix; r2 192.0.2.3/32 3 readvertised; r2 192.0.2.1/32 1 readvertised"
    findings_are "" lsdb
    entry_is r3 192.0.2.1/32 "" --fail r1 lsdb
}

@test "a copy without the R flag is no anycast SID, if level 1 shows its owner" {
    two_levels "" "$(reach 192.0.2.1/32 10 1 'N P')" >lsdb
    contains "$(sids_of)" "r2 192.0.2.1/32 1 readvertised"
    findings_are "" lsdb
}

@test "a SID from an unseen area has labels, is not free, and can collide" {
    { level 2; router 2; neighbor r3.00; reach 203.0.113.1/32 10 4 'R P'; router 3; neighbor r2.00; } >lsdb
    entry_is r3 203.0.113.1/32 "16004 swap 16004 r2" lsdb
    same "$(srkit free --pool 2-9 lsdb)" 5
    findings_are "" lsdb
    reach 203.0.113.2/32 10 4 'R P' >>lsdb
    findings_are "sid-collision@r3" lsdb
}

@test "a copy with another index than its owner's is a conflict" {
    two_levels "" "$(reach 192.0.2.1/32 10 9 'R N P')" >lsdb
    findings_are "prefix-conflict@r2" lsdb
}

@test "a leaked SID must fit the SRGBs of level 1" {
    two_levels "$(reach 203.0.113.1/32 10 500 'R P' Down)" "" | sed '0,/Range: 8000/s//Range: 500/' >lsdb
    contains "$(query .rule lsdb)" index-out-of-range
    sed -i 's/Range: 500/Range: 501/' lsdb
    lacks "$(query .rule lsdb)" index-out-of-range
}

@test "an overloaded router carries no transit" {
    network <<<$'router b set={"overload":{"status":true}}\nlink a b\nlink b c\nlink a c metric=100'
    for style in eos frr; do
        dump $style >lsdb
        entry_is a 192.0.2.3/32 "16003 pop - c" lsdb
    done
}

@test "a host name of any bytes stays text" {
    { level 2; router 1 $'r\x01\xc3\xa9'; } >lsdb
    run --separate-stderr srkit sids --format tsv lsdb
    lacks "$output$stderr" $'\x01'
}
