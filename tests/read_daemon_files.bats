#!/usr/bin/env bats
# A directory of FRRouting's daemon files is one router.

load helpers
load read

# daemons N ZEBRA_HOST ISISD_HOST: net/dN, with index N, on a LAN with the others.
daemons() {
    mkdir -p "net/d$1"
    printf '%s\n' "hostname $2" "interface lo" " ip address 10.0.0.$1/32" "interface eth0" \
        " ip address 10.1.0.$1/24" end >"net/d$1/zebra.conf"
    printf '%s\n' "hostname $3" "interface lo" " ip router isis 1" "interface eth0" " ip router isis 1" \
        "router isis 1" " net 49.0001.0000.0000.000$1.00" " is-type level-1" " segment-routing on" \
        " segment-routing prefix 10.0.0.$1/32 index $1" end >"net/d$1/isisd.conf"
    printf '%s\n' "isisd=yes" 'zebra_options="-A 127.0.0.1"' >"net/d$1/daemons"
    : >"net/d$1/vtysh.conf"
}

@test "the files are joined, and a host name counts if they agree on it" {
    daemons 1 one one
    daemons 2 zebra isisd
    daemons 3 three other
    daemons 4 four isisd
    findings_are ""
    same "$(table sids router,index)" "d2 2; d3 3; four 4; one 1"
    entry_is one 10.0.0.3/32 "16003 pop - d3"
    expect 0 check net/d1/*
    contains "$output" "1 router checked"
}

@test "each file may have been saved by its daemon, or have no indents" {
    daemons 1 a b
    daemons 2 c d
    sed -i '1i !\n! Zebra configuration saved from vty\nfrr version 8.4.4' net/d1/{zebra,isisd}.conf
    sed -i 's/^ //; /^end/d' net/d2/{zebra,isisd}.conf
    truncate -s -1 net/d2/zebra.conf
    findings_are ""
    entry_is d1 10.0.0.2/32 "16002 pop - d2"
}

@test "a finding has the place and the line of the file that it is in" {
    daemons 1 a a
    daemons 2 b b
    sed -i 's/index 2/index 1/' net/d2/isisd.conf
    same "$(query '"\(.rule) \(.file):\(.line):\(.column)"')" "sid-collision net/d2/isisd.conf:10:43"
    expect 1 check net
    contains "$output" "10 | segment-routing prefix 10.0.0.2/32 index 1"
    contains "$output" "net/d1/isisd.conf:10:43"
    daemons 2 b b
    sed -i 's|10.1.0.2/24|10.1.0.2/33|' net/d2/zebra.conf
    same "$(query 'select(.rule == "schema") | "\(.file):\(.line)"')" "net/d2/zebra.conf:5"
}

@test "--base reads the files from git" {
    daemons 1 a a
    daemons 2 b b
    sed -i 's/index 2/index 1/' net/d2/isisd.conf
    git init -q .
    git add net
    git -c user.name=test -c user.email=test@example.com commit -qm base
    sed -i '1i ! a comment' net/d2/{zebra,isisd}.conf
    expect 0 check --base git:HEAD net
    sed -i 's/index 1/index 9000/' net/d2/isisd.conf
    same "$(query '"\(.rule) \(.file):\(.line)"' --base git:HEAD)" "index-out-of-range net/d2/isisd.conf:11"
}

@test "frr.conf replaces the daemons' files, as it does for FRRouting" {
    daemons 1 a a
    cat net/d1/{zebra,isisd}.conf | sed 's/index 1/index 7/' >net/d1/frr.conf
    same "$(table sids router,index,file)" "a 7 net/d1/frr.conf"
}

@test "a vtysh.conf that many routers share is none itself" {
    daemons 1 a a
    cat net/d1/{zebra,isisd}.conf >net/a.conf
    rm net/d1/{zebra,isisd}.conf
    mv net/d1/* net
    for text in "" "service integrated-vtysh-config"; do
        echo "$text" >net/vtysh.conf
        expect 0 check net
        contains "$output" "1 router checked"
    done
}

@test "a daemon's file needs only one sign, but an empty one is an error" {
    mkdir -p net/host
    printf '%s\n' "interface swp1" " ip address 10.1.0.9/24" >net/host/zebra.conf
    expect 0 check net
    : >net/host/zebra.conf
    same "$(query .rule)" no-routing-data
}
