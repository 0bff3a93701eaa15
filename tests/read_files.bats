#!/usr/bin/env bats
# Which files are read as routers' own configs, and what the commands make of them.

load helpers

# xr NAME NUMBER [LINE...]: a router with one SID. The lines follow it, in formal style.
xr() {
    local name=$1 number=$2
    shift 2
    cat <<END
!! IOS XR Configuration 7.11.2
hostname $name
interface Loopback0
 ipv4 address 192.0.2.$number 255.255.255.255
!
router isis core
 is-type level-2-only
 net 49.0001.0000.0000.000$number.00
 address-family ipv4 unicast
  metric-style wide
  segment-routing mpls
 !
 interface Loopback0
  address-family ipv4 unicast
   prefix-sid index $number
END
    printf '%s\n' "$@" end
}

routers() {
    srkit usage --format tsv "$@" | columns router | uniq | paste -sd ' '
}

@test "a directory's configs are read whatever their names, and its other files are not" {
    mkdir -p net/site
    xr a 1 >net/first.txt
    xr b 2 >net/second
    xr c 3 | grep -v '^hostname' >net/site/c.cfg
    printf '# Our network\n\nRun make.\n' >net/README.md
    printf '#!/bin/sh\nssh a show running-config\n' >net/fetch.sh
    same "$(routers net)" "a b c"
    srkit render --vendor iosxr --router a net >snippet.cfg
    mv snippet.cfg net
    same "$(routers net)" "a b c"
}

@test "a containerlab directory has a router for each node, named by the node if need be" {
    local path n=0
    for path in a/first-boot.cfg b/config/startup-config.cfg c/flash/startup-config d/tftpboot/config.txt \
        e/A/config/cf3/config.cfg f/config/juniper.conf; do
        mkdir -p "clab-x/${path%/*}"
        xr none $((++n)) | grep -v '^hostname' >"clab-x/$path"
    done
    mkdir -p clab-x/a/xr-storage clab-x/b/config/checkpoint
    xr old 7 | tee clab-x/{ansible.cfg,a/xr-storage/x.conf,d/tftpboot/bof.cfg} >clab-x/b/config/checkpoint/checkpoint-0.json
    echo '{"name": "x", "type": "clab"}' >clab-x/topology-data.json
    same "$(routers clab-x)" "a b c d e f"
    same "$(routers clab-x/d/tftpboot/bof.cfg)" old
}

@test "a backup is skipped beside its original, and read without it" {
    mkdir net
    xr a 1 | tee net/a.cfg.{bak,old,sav,new,1} >net/a.cfg
    xr b 2 >net/b.cfg.bak
    xr c 3 >net/10.0.0
    xr d 4 >net/10.0.0.1
    same "$(routers net)" "a b c d"
}

@test "an empty or unrecognised .cfg or .conf is an error, as an export may have failed" {
    mkdir net
    xr a 1 >net/a.cfg
    : >net/empty.txt
    expect 0 check net
    : >net/b.cfg
    echo "Connection refused" >net/c.conf
    same "$(query 'select(.severity == "error") | .file')" $'net/b.cfg\nnet/c.conf'
}

@test "passed-over: beside IETF routers, a config is read only if the project includes it" {
    network <<<"router a"
    echo "notes" >net/notes.txt
    findings_are ""
    xr b 2 >net/b.cfg
    xr c 3 >net/c.cfg
    same "$(query .rule)" passed-over
    same "$(routers net)" a
    echo '{"format_version": 1, "include": ["*.cfg"]}' >net/.srkit.json
    same "$(routers net)" "a b c"
    same "$(query 'select(.rule == "passed-over")')" ""
}

@test "--input-vendor reads a fragment that is too short to recognise" {
    printf 'hostname a\nsegment-routing\n' >a.txt
    expect 1 check a.txt
    contains "$output" no-routing-data
    expect 0 check --input-vendor iosxr a.txt
    expect 2 check --input-vendor iosxz a.txt
}

@test "sids lists each kind of SID with the router's own label, file and line" {
    network <<END
router a srgb=20000-27999
link a b
sid a 198.51.100.1/32 20050 absolute hop=explicit-null
sid a 198.51.100.2/32 51 owned=false
map a 10.9.0.0/32 100 range=4
adj a eth0 15001
END
    srkit sids --format tsv --router a net >table
    same "$(head -1 table | tr '\t' ' ')" "router prefix algorithm index range label type last_hop advertised file line"
    same "$(columns index,range,label,type <table | sort -n)" "1 1 15001 adjacency
1 1 20001 prefix
50 1 20050 prefix
51 1 20051 prefix
100 4 20100 mapping"
    same "$(grep 198.51.100.2 table | cut -f9)" no
    same "$(grep 198.51.100.1 table | cut -f8,9)" $'explicit-null\tyes'
    xr a 7 >a.cfg
    same "$(srkit sids --format tsv a.cfg | columns label,file,line)" "16007 a.cfg 15"
}

@test "plan changes only the digits of a SID in a config" {
    mkdir net
    xr a 1 >net/a.cfg
    xr b 2 | sed 's/index 2/index 1/; s/$/\r/' >net/b.cfg
    sed 's/index 1/index 700/' net/b.cfg >wanted
    expect 1 check net
    expect 0 plan --pool 700-799 --write net
    cmp net/b.cfg wanted
}

# bats test_tags=slow
@test "gen-network's IOS XR and JSON forms give the same labels and repairs in every shape" {
    for shape in mesh ring metro grid clos lan; do
        for format in json iosxr; do
            python "$ROOT/bench/gen-network" 38 $shape-$format --shape $shape --degree 4 --format $format
            for command in labels protect; do
                srkit $command --format tsv $shape-$format 2>/dev/null |
                    sed 's,TenGigE0/0/0/,eth,g; s/Loopback0/lo/g' | sort >$command-$format
            done
        done
        (($(wc -l <labels-json) > 38))
        cmp labels-json labels-iosxr
        cmp protect-json protect-iosxr
    done
}

@test "labels lists every candidate where equal-cost paths are limited, and flags them" {
    network <<END
router a set={"spf-control":{"paths":1}}
router b set={"spf-control":{"paths":2}}
link a b
link a c
link b d
link c d
END
    srkit labels --format tsv net | columns router,fec,neighbor,flags >table
    same "$(grep ecmp-limited table)" $'a 192.0.2.4/32 b ecmp-limited\na 192.0.2.4/32 c ecmp-limited'
}
