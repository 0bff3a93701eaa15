#!/usr/bin/env bats
# --live: configs laid over a dump.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load live

# The running network is a - b - c. The argument describes the one that the files in net/ are of.
running_and_meant() {
    network running <<<$'link a b\nlink b c'
    dump eos running >lsdb
    network <<<$'link a b\nlink b c\n'"$1"
}

@test "any one router's file gives the labels of all the files" {
    mixed_network
    for style in eos frr; do
        dump $style >lsdb
        for name in a b d; do
            alike "$(prefix_labels --live lsdb net/$name.json)" "$(prefix_labels net)"
        done
        alike "$(prefix_labels --live lsdb net/{a,c}.json)" "$(prefix_labels net)"
    done
}

@test "a new router's clash with the running network stands at its file" {
    running_and_meant $'router d index=1\nlink c d'
    sed -i 's/192.0.2.4/10.9.9.9/g' net/d.json
    expect 0 check net/d.json
    same "$(query '"\(.rule) \(.file) \(.related[0].file)"' --live lsdb net/d.json)" "sid-collision net/d.json lsdb"
}

@test "a new router that takes a running node's loopback and SID is a party" {
    running_and_meant $'link c d\nsid d 192.0.2.1/32 1'
    findings_are "anycast-node-flag@a" --live lsdb net/d.json
}

@test "a file whose metric sends labels through a running router without SR is told" {
    network running <<<$'router a\nrouter b sr=false\nrouter c\nlink a b\nlink b c\nlink a c'
    dump eos running >lsdb
    findings_are "" --live lsdb running/a.json
    network <<<$'router a\nrouter b sr=false\nrouter c\nlink a b\nlink b c\nlink a c metric=50/10'
    findings_are "label-path-broken@b" --live lsdb net/a.json
}

@test "faults that no file is a party to are not shown" {
    running_and_meant 'link c d'
    sed -i 's/Prefix-SID: 2 /Prefix-SID: 1 /' lsdb
    findings_are "sid-collision@b" lsdb
    findings_are "" --live lsdb net/d.json
    findings_are "sid-collision@a" --live lsdb net/a.json
    findings_are "" --live lsdb net/b.json
}

@test "what the dump lacks is said on stderr, and fails no gate" {
    running_and_meant 'link c d'
    neighbor x.00 >>lsdb
    expect 0 check --fail-on note --live lsdb net/d.json
    contains "$stderr" "no LSP or LSA: x"
}

@test "a file replaces the router of its ID, or else of its name" {
    running_and_meant ''
    sed 's/"start-sid": 3/"start-sid": 9/' net/c.json >other.json
    same "$(table router,index,type sids --live lsdb other.json | tr ';' '\n' | grep prefix | xargs)" "a 1 prefix b 2 prefix other 9 prefix"
    contains "$(cat .errors)" "other has the ID of the live router c"
    sed 's/0000.0000.0003/0000.0000.0099/' other.json >c.json
    entry_is a 192.0.2.3/32 "16009 swap 16009 b" --live lsdb c.json
    same "$(cat .errors)" ""
}

@test "new links between files are used, and a link that a file lacks is gone" {
    running_and_meant $'link c d\nlink a d metric=1'
    entry_is b 192.0.2.4/32 "16004 swap 16004 a" --live lsdb net/{a,c,d}.json
    same "$(table router trace --from b --to d --live lsdb net/{c,d}.json)" "b; c; d"
    contains "$(table fec,neighbor protect --all -r a --live lsdb net/{a,c,d}.json)" "192.0.2.2/32 d"
    network gone <<<$'link a b\nrouter c'
    entry_is a 192.0.2.3/32 "" --live lsdb gone/b.json
}

@test "a new router joins a running LAN" {
    network <<<'link a b c d type=broadcast'
    mv net/d.json .
    dump frr >lsdb
    entry_is a 192.0.2.4/32 "16004 pop - d" --live lsdb d.json
}

@test "unnumbered interfaces find their live links by metric" {
    network running <<<$'link a b metric=5\nlink b c metric=7'
    dump frr running >lsdb
    network <<<$'link a b metric=5 bare\nlink b c metric=7 bare'
    same "$(table interface,neighbor topology -r b --live lsdb net/b.json)" "eth0 a; eth1 c"
}

@test "settings that a dump cannot show cause no mismatch, and those that it shows do" {
    running_and_meant ''
    jq '(.. | objects | select(.name == "eth0" and ."interface-type")) += {"srkit-extensions:authenticated": true}' net/a.json >a.json
    findings_are "" --live lsdb a.json
    sed 's/point-to-point/broadcast/' net/a.json >a.json
    contains "$(query .rule --live lsdb a.json)" adjacency-mismatch
}

@test "free leaves out what is running" {
    running_and_meant 'link c d'
    same "$(srkit free --pool 1-9 net/d.json)" 1
    same "$(srkit free --pool 1-9 --live lsdb net/d.json)" 5
}

@test "plan moves the file's SID though it would win the tie, and never writes the dump" {
    running_and_meant $'router d index=3\nlink c d'
    sed -i 's/192.0.2.4/10.9.9.9/g' net/d.json
    cp lsdb before
    expect 0 plan --write --pool 1-9 --live lsdb net/d.json
    same "$(table index sids net/d.json)" 4
    cmp lsdb before
}

@test "plan gives a new anycast owner the running index, and leaves the running faults alone" {
    network running <<<$'router a\nrouter b index=1\nrouter c index=none\nlink a b\nlink b c\nsid a 198.51.100.1/32 100 node=false'
    dump frr running >lsdb
    network <<<$'router a b c d\nsid d 198.51.100.1/32 50 node=false'
    expect 0 plan --write --live lsdb net/d.json
    same "$(table prefix,index sids net/d.json)" "192.0.2.4/32 4; 198.51.100.1/32 100"
}

@test "plan --srgb moves only the files" {
    running_and_meant ''
    same "$(table router plan --srgb 20000-27999 --live lsdb net/a.json)" a
}

@test "a border's copy follows the file's new SID" {
    network <<<'router r1 level=1 index=7'
    {
        level 1; router 1; neighbor r2.00; router 2; neighbor r1.00
        level 2; router 2; neighbor r3.00; reach 192.0.2.1/32 10 1 'R N P'; router 3; neighbor r2.00
    } >lsdb
    lacks "$(srkit check --live lsdb net/r1.json)" conflict
    entry_is r3 192.0.2.1/32 "16007 swap 16007 r2" --live lsdb net/r1.json
}

@test "a border's file does not hide the SIDs of an area that the dump lacks" {
    running_and_meant ''
    reach 203.0.113.1/32 10 4 'R P' >>lsdb
    same "$(srkit free --pool 1-9 --live lsdb net/c.json)" 5
}

@test "--live is repeatable, and takes only dumps" {
    running_and_meant 'link c d'
    { level 1; router 5; } >area
    same "$(srkit free --pool 1-9 --live lsdb --live area net/d.json)" 6
    expect 2 check --live net/a.json net/d.json
    contains "$stderr" "net/a.json is no link-state dump"
    expect 2 check --live missing net/d.json
    expect 2 check --live lsdb area
    contains "$stderr" "give each dump with --live"
}

@test "a links file may name the interfaces of routers that the dump gives" {
    running_and_meant ''
    echo 'a:eth0 b:eth0' >links
    entry_is a 192.0.2.3/32 "16003 swap 16003 b" --links links --live lsdb net/a.json
}

@test "--base and --live keep what the change adds" {
    running_and_meant $'router d index=1\nlink c d'
    mkdir old new
    cp net/d.json old
    cp net/d.json new
    expect 0 check --live lsdb --base old new
    sed -i 's/"start-sid": 1/"start-sid": 4/' old/d.json
    expect 1 check --live lsdb --base old new
}
