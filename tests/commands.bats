#!/usr/bin/env bats
# usage, topology, trace, diff, and the table formats.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

@test "usage counts indexes, ranges and local labels, range by range" {
    network <<<$'router a srgb=100-109,200-299\nlink a b\nlink a b\nmap b 10.9.0.0/32 8 range=5\nlocal a 10.8.0.0/24 500 range=3'
    expect 0 usage --format tsv --router a net
    same "$(columns block,lower,size,used,free <<<"$output")" $'srgb 100 10 4 6\nsrgb 200 100 3 97\nsrlb 15000 1000 5 995'
}

@test "usage draws a bar only on a terminal" {
    network <<<$'router a srgb=100-109'
    lacks "$(srkit usage net)" "#"
    contains "$(on_terminal usage net)" "[##..................]  10%"
}

@test "topology lists adjacencies, and says why an interface has none" {
    network <<<$'link a b metric=5/7\nlink a c type=point-to-point/broadcast\nlink a b set={}/{"passive":true}\nlink a z'
    rm net/z.json
    echo "a:eth0 b:eth0 srlg=9,7" >links
    expect 0 topology --format tsv --router a --links links net
    same "$(columns interface,neighbor,scope,metric,srlg,status <<<"$output")" \
        $'eth0 b level-2 5 7,9 up\neth1 c - - - mismatch\neth2 b - - - passive-neighbor\neth3 - - - - no-neighbor'
}

@test "topology as DOT marks faults, and keeps names as text" {
    network <<<$'router a b index=1\nlink a b c\nlink a c type=point-to-point/broadcast'
    mv net/c.json 'net/c"] \N &lt;.json'
    expect 0 topology --format dot net
    contains "$output" '"a" [label="a\n192.0.2.1/32 index 1\n! sid-collision'
    contains "$output" '"c\"] \\N &amp;lt;" -- "lan/1"'
    contains "$output" "no adjacency"
}

@test "trace follows a stack through null, own and adjacency labels" {
    network <<<$'router b hop=explicit-null\nrouter c hop=no-php\nlink a b\nlink b c\nlink c d\nadj c eth1 15100'
    expect 0 trace --format tsv --from a --stack 16001/16002/15100 net
    same "$(columns router,action,out_stack <<<"$output" | paste -sd ,)" \
        "a swap 0/16002/15100,b pop 16002/15100,b swap 16002/15100,c pop 15100,c pop -,d receive -"
}

@test "trace exits 1 on a drop, an unknown label, a misdelivery and a failed path" {
    network <<<$'router x sr=false\nlink a x\nlink x b\nlink a c'
    expect 1 trace --from a --to b net
    contains "$output" "x does not run SR"
    expect 1 trace --from a --stack 16999 net
    contains "$output" "no entry for label 16999"
    expect 1 trace --from a --to c --fail a:eth1 net
    network two <<<$'router d index=7\nrouter o igp=ospf index=7\nrouter m igp=isis+ospf\nlink a m igp=isis\nlink m d igp=isis\nlink m o igp=ospf'
    expect 1 trace --from a --to d two
    contains "$output" "misdelivered"
}

@test "trace takes an address, and counts paths without listing them" {
    for i in $(seq 20); do printf 'link r%d r%d\n' "$i" $((i + 1)) "$i" $((i + 1)); done >lines
    echo "sid r21 198.51.100.0/24 100" >>lines
    network <lines
    expect 0 trace --from r1 --to 198.51.100.77 net
    contains "$output" "1048576 paths arrive"
    same "$(wc -l <<<"$output")" 44
}

@test "trace refuses bad usage" {
    network <<<"link alpha b"
    expect 2 trace --to b net
    expect 2 trace --from alpha net
    expect 2 trace --from alpha --stack 16001//2 net
    expect 2 trace --from alpah --to b net
    contains "$stderr" "did you mean 'alpha'"
}

@test "trace --stack takes label 1048575, but not 1048576 (RFC 3032, 2.1)" {
    network <<<$'router a b srlb=1048000-1048575\nlink a b\nadj a eth0 1048575\nadj b eth0 1048575'
    expect 0 trace --format tsv --from a --stack 1048575/1048575 net
    same "$(columns router,action,out_stack <<<"$output" | paste -sd ,)" "a pop 1048575,b pop -,a receive -"
    for stack in 1048576 1048575/1048576; do
        expect 2 trace --from a --stack $stack net
        contains "$stderr" "'$stack'"
    done
}

@test "diff: added, removed and changed entries, and which routers have them" {
    network old <<<$'link a b\nlink b c\nsid c 10.9.0.1/32 50\nrouter z'
    network new <<<$'router a b\nrouter c index=9\nlink a b\nlink b c\nsid c 10.9.0.2/32 51'
    expect 0 diff old old
    expect 1 diff --format tsv --router a old new
    same "$(columns change,fec,old_label,new_label,new_forwarding <<<"$output")" \
        $'removed 10.9.0.1/32 16050 - -\nadded 10.9.0.2/32 - 16051 swap 16051 eth0 b\nchanged 192.0.2.3/32 16003 16009 swap 16009 eth0 b'
    expect 1 diff old new
    contains "$output" "a: 1 added, 1 removed, 1 changed (1 with a new incoming label)"
    contains "$output" "z (gone)"
    contains "$output" "Labels change on 4 of 4 routers"
}

@test "diff warns when a block moves, but not when it grows" {
    network old <<<"link a b"
    network grown <<<$'router a srgb=16000-29999\nlink a b'
    network moved <<<$'router a srgb=30000-37999\nlink a b'
    expect 0 diff old grown
    same "$stderr" ""
    expect 1 diff old moved
    contains "$stderr" "on a the SRGB moves from 16000-23999 to 30000-37999"
}

@test "tables: TSV, CSV and JSON hold the same cells, and names stay text" {
    network <<<"link a b"
    mv net/b.json $'net/=b,"\t\e[31m.json'
    same "$(srkit labels -f json -r a net | jq -c '.format_version, .rows[2]')" \
        '1
{"router":"a","in_label":16002,"type":"prefix","fec":"192.0.2.2/32","algorithm":0,"index":2,"action":"pop","out_label":null,"interface":"eth0","neighbor":"=b,\"\t\u001b[31m","flags":null}'
    same "$(srkit labels -f csv -r a net | sed -n '1p;$p')" 'router,in_label,type,fec,algorithm,index,action,out_label,interface,neighbor,flags
a,16002,prefix,192.0.2.2/32,0,2,pop,-,eth0,"'"'"'=b,""\t\x1b[31m",-'
    same "$(srkit labels -f tsv -r a net | tail -1 | cut -f10)" '=b,"\t\x1b[31m'
    same "$(srkit labels -f json --fail a -r a net | jq -c .)" '{"format_version":1,"rows":[]}'
}

@test "simulating commands run on a network with errors, and say so" {
    network <<<$'router a b index=1\nlink a b'
    expect 0 labels net
    contains "$stderr" "the network has 1 error"
}

@test "trace takes the longest match even if it has no SID" {
    network <<<$'link a b\nlink a c\nsid b 10.2.0.0/16 50\nsid c 10.2.2.5/32 none'
    expect 0 trace --from a --to 10.2.2.4 net
    expect 1 trace --from a --to 10.2.2.5 net
    contains "$output" "no label for 10.2.2.5/32"
}

@test "trace to a router takes its router ID, or else its lowest loopback" {
    for case in 2:16002 none:16072; do
        network <<<"router b index=${case%:*}"$'\nlink a x\nlink x b\nsid b 10.9.0.2/32 71\nsid b 10.9.0.1/32 72'
        same "$(srkit trace -f tsv --from a --to b net | columns out_stack | head -1)" "${case#*:}"
    done
}
