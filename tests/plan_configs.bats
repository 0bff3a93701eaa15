#!/usr/bin/env bats
# plan on routers' own configs: what is written is exactly what an operator would write.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

# Each line of stdin starts with "+" if the plan adds it. In a line, «OLD|NEW» is a value that changes.
config() {
    mkdir -p "net/$(dirname "$1")" "wanted/$(dirname "$1")"
    cat >marked
    sed -E '/^\+/d; s/«([^|]*)\|[^»]*»/\1/g' marked >"net/$1"
    sed -E 's/^\+//; s/«[^|]*\|([^»]*)»/\1/g' marked >"wanted/$1"
}

# Tries the patch and --write, with both kinds of line end.
is_written() {
    cp -r net net.unix && cp -r wanted wanted.unix
    for ends in '' $'\r'; do
        rm -r net wanted && cp -r net.unix net && cp -r wanted.unix wanted
        find net wanted -type f -exec sed -i "s/\$/$ends/" {} +
        expect 0 plan "$@" net
        contains "$stderr" "--write edits in place"
        srkit plan "$@" --format diff net >fix.diff
        git apply --whitespace=nowarn fix.diff && diff -r wanted net && git apply -R --whitespace=nowarn fix.diff || return
        expect 0 plan "$@" --write net
        diff -r wanted net
    done
    rm -r net wanted net.unix wanted.unix
}

# is_refused MESSAGE ARGUMENT...: plan lists it all, and says that --write will not do it.
is_refused() {
    local message=$1
    shift
    cp -r net before
    expect 0 plan "$@" net
    contains "$stderr" "${message/: /: note: }"
    contains "$stderr" "--write refuses"
    lacks "$stderr" "error"
    for how in --write --format=diff; do
        expect 2 plan "$@" $how net
        contains "$stderr" "$message"
        same "$output" ""
    done
    diff -r before net
}

# xr NUMBER: up to the loopback's block in IS-IS.
xr() {
    cat <<EOF
hostname r$1
interface Loopback0
 ipv4 address 192.0.2.$1 255.255.255.255
!
router isis 1
 net 49.0001.0000.0000.000$1.00
 address-family ipv4 unicast
  metric-style wide
  segment-routing mpls
 !
 interface Loopback0
  passive
EOF
}

@test "IOS XR: a new SID, in an empty block or after its last statement" {
    { xr 1 && printf '%s\n' '  address-family ipv4 unicast' '+   prefix-sid index 5' '  !' ' !' '!' end; } | config r1.cfg
    { xr 2 && printf '%s\n' '  address-family ipv4 unicast' '   metric 5' '+   prefix-sid index 6' '  !' ' !' '!'; } | config r2.cfg
    is_written --pool 5-9
}

@test "IOS XR: tabs, no indents, and formal lines" {
    { xr 1 && printf '%s\n' '  address-family ipv4 unicast' '+   prefix-sid index 5'; } |
        sed -E ':a; s/^(\+?\t*) /\1\t/; ta' | config r1.cfg
    { xr 2 && printf '%s\n' 'address-family ipv4 unicast' '+prefix-sid index 6'; } | sed 's/^ *//' | config r2.cfg
    config r3.cfg <<'EOF'
hostname r3
interface Loopback0 ipv4 address 192.0.2.3 255.255.255.255
router isis 1 net 49.0001.0000.0000.0003.00
router isis 1 address-family ipv4 unicast metric-style wide
router isis 1 address-family ipv4 unicast segment-routing mpls
router isis 1 interface Loopback0 passive
router isis 1 interface Loopback0 address-family ipv4 unicast
+router isis 1 interface Loopback0 address-family ipv4 unicast prefix-sid index 7
EOF
    is_written --pool 5-9 --input-vendor iosxr
}

@test "IOS XR: each IGP of the loopback gets the SID, and each router of a file its own" {
    for n in 1 2; do
        xr $n
        printf '%s\n' '  address-family ipv4 unicast' "+   prefix-sid index $((n + 4))" '!' 'router ospf 1' \
            " router-id 192.0.2.$n" ' segment-routing mpls' ' area 0' '  interface Loopback0' '   passive enable' \
            "+   prefix-sid index $((n + 4))" '!' end
    done | config all.cfg
    is_written --pool 5-9
}

@test "IOS XR: --srgb moves blocks and labels, and writes a block in place of the default" {
    { xr 1 && printf '%s\n' '  address-family ipv4 unicast' '   prefix-sid absolute «17001|100001»' '!' \
        segment-routing ' global-block «17000|100000» «24999|100999»'; } | config r1.cfg
    { xr 2 && printf '%s\n' '  address-family ipv4 unicast' '   prefix-sid index 2'; } |
        sed 's/^router isis/+segment-routing\n+ global-block 100000 100999\n+!\n&/' | config r2.cfg
    is_written --srgb 100000-100999
}

@test "IOS XR: an adjacency's label moves out of the SRGB" {
    {
        xr 1 && printf '%s\n' '  address-family ipv4 unicast' '   prefix-sid index 1'
        printf ' interface GigabitEthernet0/0/0/%s\n  point-to-point\n  address-family ipv4 unicast\n   adjacency-sid %s\n' 1 'index 0' 2 'absolute «16005|15001»'
        printf 'interface GigabitEthernet0/0/0/%s\n ipv4 address 10.0.%s.1 255.255.255.0\n' 1 1 2 2
        printf '%s\n' segment-routing ' local-block 15000 15999'
    } | config r1.cfg
    is_written
}

@test "a value from a group is refused, and the whole plan is checked all the same" {
    { xr 1 && printf '%s\n' '  address-family ipv4 unicast' '   prefix-sid index 1'; } | config r1.cfg
    { printf '%s\n' 'group SID' " router isis '.*'" "  interface 'Loopback.*'" '   address-family ipv4 unicast' \
        '    prefix-sid index 1' end-group 'apply-group SID' && xr 2 && echo '  address-family ipv4 unicast'; } | config r2.cfg
    xr 3 | config r3.cfg
    sed -i '$a\  address-family ipv4 unicast' net/r3.cfg
    for n in 1 2; do
        printf 'router isis 1\n interface GigabitEthernet0/0/0/0\n  address-family ipv4 unicast\n!\ninterface GigabitEthernet0/0/0/0\n ipv4 address 10.0.0.%s 255.255.255.0\n' $n >>net/r$n.cfg
    done
    is_refused "net/r2.cfg:5: cannot change the SID of 192.0.2.2/32 on r2: the value comes from a group"
    expect 0 plan net
    contains "$stderr" "planned 2 changes in 2 files"
}

@test "an edit that would not read back as planned is refused" {
    { xr 1 && printf '%s\n' '  address-family ipv4 unicast' '!' 'router isis 1' ' interface Loopback0' \
        '  address-family ipv4 unicast' '   no prefix-sid'; } | config r1.cfg
    is_refused "net/r1.cfg:11: cannot add the SID of 192.0.2.1/32 on r1: the edited file would not mean what is planned"
}

@test "the summary says when --write would fail" {
    { xr 1 && echo '  address-family ipv4 unicast'; } | config r1.cfg
    chmod 444 net/r1.cfg
    expect 0 plan net
    contains "$stderr" "--write would fail"
}

junos_set() {
    cat <<EOF
set system host-name r$1
set interfaces lo0 unit 0 family inet address 192.0.2.$1/32
set interfaces lo0 unit 0 family iso address 49.0001.0000.0000.000$1.00
set protocols isis interface lo0.0 passive
EOF
}

junos_braces() {
    cat <<EOF
interfaces {
    lo0 {
        unit 0 {
            family inet {
                address 192.0.2.$1/32;
            }
            family iso {
                address 49.0001.0000.0000.000$1.00;
            }
        }
    }
}
protocols {
    isis {
        interface lo0.0;
EOF
    sed -E 's/^(\+?)/\1        /'
    printf '    }\n}\n'
}

junos_xml() {
    cat <<EOF
<configuration>
  <interfaces><interface><name>lo0</name><unit><name>0</name><family>
    <inet><address><name>192.0.2.$1/32</name></address></inet>
    <iso><address><name>49.0001.0000.0000.000$1.00</name></address></iso>
  </family></unit></interface></interfaces>
  <protocols>
    <isis>
      <interface><name>lo0.0</name></interface>
      <source-packet-routing>
EOF
    sed -E 's/^(\+?)/\1        /'
    printf '      </source-packet-routing>\n    </isis>\n  </protocols>\n</configuration>\n'
}

@test "Junos: a new SID in set lines, braces and XML" {
    local sr='set protocols isis source-packet-routing'
    { junos_set 1 && printf '%s\n' "$sr srgb start-label 16000" "$sr srgb index-range 8000" "+$sr node-segment ipv4-index 5"; } | config r1.conf
    junos_braces 2 <<'EOF' | config r2.conf
source-packet-routing {
    srgb start-label 16000 index-range 8000;
+    node-segment ipv4-index 6;
}
EOF
    junos_braces 3 <<'EOF' | config r3.conf
source-packet-routing {
+    node-segment {
+        ipv4-index 7;
+    }
    srgb {
        start-label 16000;
        index-range 8000;
    }
}
EOF
    junos_xml 4 <<'EOF' | config r4.xml
<srgb>
  <start-label>16000</start-label>
  <index-range>8000</index-range>
</srgb>
+<node-segment>
+  <ipv4-index>8</ipv4-index>
+</node-segment>
EOF
    is_written --pool 5-9
}

@test "Junos: --srgb keeps a block as a start and a size" {
    local sr='set protocols isis source-packet-routing'
    { junos_set 1 && printf '%s\n' "$sr srgb start-label «16000|20000»" "$sr srgb index-range «8000|1000»"; } | config r1.conf
    junos_braces 2 <<<'source-packet-routing { srgb start-label «800|20000» index-range «100|1000»; }' | config r2.conf
    junos_xml 3 <<<'<srgb><start-label>«800|20000»</start-label><index-range>1000</index-range></srgb>' | config r3.xml
    { junos_set 4 && printf '%s\n' "$sr node-segment ipv4-index 4" "+$sr srgb start-label 20000" "+$sr srgb index-range 1000"; } | config r4.conf
    is_written --srgb 20000-20999
}

@test "Junos: a second loopback address needs a policy, and is refused" {
    { junos_set 1 && printf 'set %s\n' 'interfaces lo0 unit 0 family inet address 198.51.100.1/32' \
        'protocols isis source-packet-routing '{'node-segment ipv4-index 1','srgb start-label 16000 index-range 8000'}; } | config r1.conf
    is_refused "net/r1.conf:4: cannot add the SID of 198.51.100.1/32 on r1: node-segment serves another address"
}

@test "IOS XE: a new SID with the blocks that it lacks, and an SRGB" {
    xe() {
        printf '%s\n' "hostname r$1" 'interface Loopback0' " ip address 192.0.2.$1 255.255.255.255" ' ip router isis 1' '!' 'segment-routing mpls'
        cat
        printf '%s\n' '!' 'router isis 1' " net 49.0001.0000.0000.000$1.00" ' metric-style wide' ' segment-routing mpls' '!'
    }
    xe 1 <<'EOF' | config r1.cfg
 global-block 16000 23999
+ connected-prefix-sid-map
+  address-family ipv4
+   192.0.2.1/32 index 5 range 1
+  exit-address-family
+ !
EOF
    xe 2 <<'EOF' | config r2.cfg
 connected-prefix-sid-map
  address-family ipv4
   198.51.100.1/32 index 1 range 1
+   192.0.2.2/32 index 6 range 1
  exit-address-family
 !
EOF
    is_written --pool 5-9 --input-vendor iosxe
    xe 1 <<<'+ global-block 20000 20999' | config r1.cfg
    is_written --srgb 20000-20999 --input-vendor iosxe
}

@test "EOS: a node segment, and a range as a base and a size" {
    eos() {
        printf '%s\n' "hostname r1" 'interface Loopback0' "   ip address 192.0.2.1/32" '   isis enable 1' "$1" '!' 'ip routing' 'mpls ip' '!' "$2" \
            'router isis 1' "   net 49.0001.0000.0000.0001.00" '   address-family ipv4 unicast' '   !' '   segment-routing mpls' '      no shutdown'
    }
    eos '+   node-segment ipv4 index 5' '!' | config r1.cfg
    is_written --pool 5-9 --input-vendor eos
    eos '   node-segment ipv4 index 5' 'mpls label range isis-sr «900000|800000» «65536|1000»' | config r1.cfg
    is_written --srgb 800000-800999 --input-vendor eos
    eos '   node-segment ipv4 index 5' '+mpls label range isis-sr 800000 1000' | config r1.cfg
    is_written --srgb 800000-800999 --input-vendor eos
}

@test "FRRouting: only the daemon's file that has the statement changes" {
    frr() {
        printf '%s\n' 'hostname r1' 'interface lo' ' ip address 192.0.2.1/32' ' ip address 192.0.2.2/32' '!' | config r1/zebra.conf
        printf '%s\n' 'interface lo' ' ip router isis 1' '!' 'router isis 1' ' net 49.0001.0000.0000.0001.00' ' segment-routing on' "$@" exit | config r1/isisd.conf
    }
    frr ' segment-routing prefix 192.0.2.1/32 index «9000|5»' '+ segment-routing prefix 192.0.2.2/32 index 6'
    is_written --pool 5-9
    frr ' segment-routing prefix 192.0.2.1/32 absolute «16001|20001»' '+ segment-routing global-block 20000 20999'
    is_written --srgb 20000-20999
    frr ' segment-routing global-block «16000|20000» «23999|20999» local-block 15000 15999' ' segment-routing prefix 192.0.2.1/32 index 1'
    ln net/r1/zebra.conf link
    expect 0 plan --srgb 20000-20999 --write net
    diff -r wanted net
    [[ ./link -ef net/r1/zebra.conf ]]
}

@test "VRP: a SID on the loopback, and an SRGB in the instance" {
    vrp() {
        printf '%s\n' 'sysname r1' '#' 'mpls lsr-id 192.0.2.1' '#' mpls '#' segment-routing '#' 'isis 1' ' cost-style wide' ' network-entity 49.0001.0000.0000.0001.00' \
            ' segment-routing mpls' "$1" '#' 'interface LoopBack0' ' ip address 192.0.2.1 255.255.255.255' ' isis enable 1' "$2" '#' return
    }
    vrp ' segment-routing global-block 16000 23999' '+ isis prefix-sid index 5' | config r1.cfg
    is_written --pool 5-9
    vrp '+ segment-routing global-block 20000 20999' ' isis prefix-sid index 5' | config r1.cfg
    is_written --srgb 20000-20999
}

sros_flat() {
    printf '/configure router "Base" %s\n' 'interface "system" ipv4 primary '{"address 192.0.2.$1",'prefix-length 32'} \
        'mpls-labels sr-labels '{"start $2","end $3"} 'isis 0 '{'admin-state enable','advertise-router-capability area','area-address [49.0001]'} \
        'isis 0 segment-routing '{'admin-state enable','prefix-sid-range global'} 'isis 0 interface "system" passive true'
}

@test "SR OS: flat MD-CLI, braces and the classic CLI" {
    { sros_flat 1 20000 27999 && echo '+/configure router "Base" isis 0 interface "system" ipv4-node-sid index 5'; } | config r1.cfg
    config r2.cfg <<'EOF'
configure {
    router "Base" {
        interface "system" {
            ipv4 {
                primary {
                    address 192.0.2.2
                    prefix-length 32
                }
            }
        }
        mpls-labels {
            sr-labels {
                start 20000
                end 27999
            }
        }
        isis 0 {
            admin-state enable
            advertise-router-capability area
            segment-routing {
                admin-state enable
                prefix-sid-range {
                    global
                }
            }
            interface "system" {
+                ipv4-node-sid {
+                    index 6
+                }
            }
        }
    }
}
EOF
    config r3.cfg <<'EOF'
configure
    router Base
        interface "system"
            address 192.0.2.3/32
            no shutdown
        exit
        mpls-labels
            sr-labels start 20000 end 27999
        exit
        isis 0
            advertise-router-capability area
            segment-routing
                prefix-sid-range global
                no shutdown
            exit
            interface "system"
+                ipv4-node-sid index 7
                no shutdown
            exit
            no shutdown
        exit
    exit
exit all
EOF
    is_written --pool 5-9 --input-vendor sros
    sros_flat 1 '«20000|30000»' '«27999|30999»' | config r1.cfg
    is_written --srgb 30000-30999 --input-vendor sros
}

@test "SR OS: a mapping's index is a key, and changes on each of its lines" {
    local map='/configure router "Base" isis 0 segment-routing mapping-server'
    { sros_flat 1 20000 27999 && printf '%s\n' "$map admin-state enable" "$map node-sid-map «9000|5» "{'ip-prefix 198.51.100.1/32','range 2'}; } | config r1.cfg
    is_written --pool 5-9 --no-assign --input-vendor sros
}

@test "SR Linux: a SID, and the named range of the SRGB" {
    local isis='network-instance default protocols isis instance 1'
    srl() {
        printf 'set / %s\n' 'interface system0 subinterface 0 ipv4 '{'admin-state enable','address 192.0.2.1/32'} \
            'network-instance default interface system0.0' 'system mpls label-ranges static srgb '{"start-label $1","end-label $2"} \
            'system mpls label-ranges dynamic srlb '{'start-label 15000','end-label 15999'} \
            'network-instance default segment-routing mpls global-block label-range srgb' \
            "$isis "{'admin-state enable','net [ 49.0001.0000.0000.0001.00 ]','segment-routing mpls dynamic-adjacency-sids all-interfaces true'} \
            'network-instance default protocols isis dynamic-label-block srlb' \
            "$isis interface system0.0 passive true"
    }
    { srl 16000 23999 && echo "+set / $isis interface system0.0 segment-routing mpls ipv4-node-sid index 5"; } | config r1.cfg
    is_written --pool 5-9
    srl '«16000|30000»' '«23999|30999»' | config r1.cfg
    is_written --srgb 30000-30999
}
