#!/usr/bin/env bats
# Link-state dumps as input: what is taken for one, and what each command makes of it.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load live

@test "a dump gives the labels of its configs" {
    mixed_network
    for style in eos frr; do
        dump $style >lsdb
        alike "$(prefix_labels lsdb)" "$(prefix_labels net)"
        alike "$(table router,prefix,index,label,last_hop,type sids lsdb | tr ';' '\n' | grep prefix | sed 's/^ //')" \
            "$(table router,prefix,index,label,last_hop,type sids net | tr ';' '\n' | sed 's/^ //')"
    done
}

@test "a dump gives the repairs, traces, usage and free indexes of its configs" {
    mixed_network
    dump frr >lsdb
    repairs() { srkit protect --all --format tsv "$1" | columns router,fec,neighbor | sort; }
    alike "$(repairs lsdb)" "$(repairs net)"
    alike "$(table router,out_stack trace --from e --to b lsdb)" "$(table router,out_stack trace --from e --to b net)"
    alike "$(table router,block,lower,upper usage lsdb)" "$(table router,block,lower,upper usage net)"
    same "$(srkit free --count 2 lsdb | xargs)" "$(srkit free --count 2 net | xargs)"
    lacks "$(srkit free --pool 100-101 lsdb)" 100
}

@test "an interface is named by its address, or else by its neighbour" {
    network <<<$'link a b\nlink a b metric=20'
    dump frr >frr.txt
    same "$(table interface,metric,subnet topology -r a frr.txt)" "$(table metric,subnet topology -r a net | sed 's/^/b /; s/; /; b#2 /')"
    same "$(table interface,out_label labels -r a --fail a:b frr.txt | tr ';' '\n' | grep -c 'b#2')" 2
    dump eos >eos.txt
    same "$(table interface topology -r a eos.txt)" "$(jq -r '[.[].interface[1:][]?."ietf-ip:ipv4".address[0].ip] | join("; ")' net/a.json)"
}

@test "adjacency labels are the dump's own, and on a LAN each leads to its neighbour" {
    network <<<'link a b c type=broadcast'
    dump frr | sed 's/SID: 15001/SID: 777/' >lsdb
    same "$(table in_label,neighbor,flags labels -r a lsdb | cut -d';' -f1,2)" "777 c -; 15000 b -"
    findings_are "" lsdb
}

@test "a finding points at the dump's line, and shows it" {
    network <<<$'router a\nrouter b index=1\nlink a b'
    dump frr >lsdb
    findings_are "sid-collision@b" lsdb
    same "$(query .line lsdb)" "$(grep -n 'Index: 1,' lsdb | tail -1 | cut -d: -f1)"
    expect 1 check lsdb
    contains "$output" "SR Prefix-SID Index: 1"
}

@test "a password is never shown" {
    network <<<$'router a\nrouter b index=1\nlink a b'
    dump frr | sed '/Hostname/a\  Authentication:\n    Password: hunter2
        s/Flags: NODE PHP/& Password: hunter2/' >lsdb
    expect 1 check lsdb
    lacks "$output$stderr" hunter2
}

@test "prompts, pager marks and CRLF do no harm" {
    mixed_network
    for style in eos frr; do
        { echo "a# show isis database detail"; dump $style | sed '7~9s/^/ --More-- \x08\x08\x08/; s/$/ \r/'; printf 'a# '; } >lsdb
        alike "$(prefix_labels lsdb)" "$(prefix_labels net)"
        same "$(cat .errors)" ""
    done
}

@test "diff shows what changed between two dumps" {
    network <<<$'link a b\nlink b c'
    dump eos >old
    sed 's/Prefix-SID: 3 /Prefix-SID: 33 /' old >new
    expect 0 diff old old
    same "$(table router,change,old_label,new_label diff old new)" \
        "a changed 16003 16033; b changed 16003 16033; c changed 16003 16033"
}

@test "commands that need configs say so" {
    network <<<'link a b'
    dump eos >lsdb
    for command in plan 'plan --write' render convert state; do
        # shellcheck disable=SC2086
        expect 2 $command lsdb
        contains "$stderr" "lsdb is a link-state dump"
        contains "$stderr" "needs their configs"
    done
    expect 2 check lsdb net
    contains "$stderr" "give it with --live"
}

@test "a dump without contents or without SR is refused, with the command to run" {
    network <<<$'defaults sr=false\nlink a b'
    dump frr >plain
    grep -v '^  [A-Z]' plain >frr-list
    dump eos | grep -v '^      ' >eos-list
    for file in plain frr-list eos-list; do
        expect 2 check $file
        contains "$stderr" "'show isis database detail'"
    done
}

@test "a dump beside configs is left alone, and a directory of dumps is one network" {
    network <<<$'link a b\nlink b c'
    dump eos >net/lsdb.txt
    expect 0 check net
    same "$output" "3 routers checked: 0 errors, 0 warnings, 0 notes"
    mkdir dumps
    cp net/lsdb.txt dumps/one
    dump frr | sed 's/Area core/Area other/' >dumps/two
    { echo '```'; sed 's/SID: 1 /SID: 2 /; s/  5  /  9  /' net/lsdb.txt; } >dumps/README.md
    findings_are "" dumps
    same "$(table instance topology -r a dumps)" core
}

@test "of several dumps, a finding names the right one" {
    { level 2; router 1; neighbor r2.00; } >one
    { level 2; echo; router 2; neighbor r1.00; reach 192.0.2.22/32 0 1; } >two
    same "$(query '"\(.rule) \(.file):\(.line)"' one two)" "sid-collision two:13"
    expect 1 check one two
    contains "$output" "13 |"
}

@test "a rule about settings stays quiet on a dump, and the project's platform does not apply" {
    network <<<'link a b'
    dump eos | sed 's/Adj-sid: 15000/Adj-sid: 100000/' >lsdb
    echo '{"routers": [{"match": "*", "vendor": "srlinux"}]}' >.srkit.json
    findings_are "" lsdb
    entry_is a 192.0.2.2/32 "16002 pop - b" lsdb
}

@test "a router without SR breaks a path, unless mappings suggest that it runs LDP" {
    { level 2; router 1; neighbor r2.00; lsp r2.00-00; neighbor r1.00; neighbor r3.00; router 3; neighbor r2.00; } >lsdb
    same "$(query '"\(.rule) \(.severity)"' lsdb)" "label-path-broken error"
    printf '      Segment Binding: Flags: [] Weight: 0 Range: 4 Pfx 203.0.113.0/32\n        SR Prefix-SID: 50 Flags: [] Algorithm: 0\n' >>lsdb
    same "$(query '"\(.rule) \(.severity)"' lsdb)" "label-path-broken warning"
    contains "$(table prefix,index,range,type sids lsdb)" "203.0.113.0/32 50 4 mapping"
}

# r1 - r2 - r3, and a direct link r1 - r3, which has colour 33.
flexible() {
    local number
    level 2
    for number in 1 2 3; do
        router $number
        echo "        SR Prefix-SID: 10$number Flags: [N] Algorithm: 128"
        capability $number
        echo "        Algorithms:  0, 128"
        printf '        Flex Algo: Algorithm: 128 Metric: IGP Metric (0) Calc: SPF (0) Prio: 100\n          Exclude admin groups: 33\n'
        neighbor "r$((number % 3 + 1)).00"
        ((number != 3)) || printf '%b' "$1"
        neighbor "r$(((number + 1) % 3 + 1)).00"
        ((number != 1)) || printf '%b' "$1"
    done
}

@test "flexible algorithms go by the link attributes that are theirs" {
    local heading='        Application Specific Link Attributes:\n          Standard applications:'
    flexible "$heading Flex-Algo\n            Administrative group (Color): BLUE2(33)\n" >own
    flexible "        Administrative group (Color): 33\n$heading [L] Flex-Algo\n" >legacy
    flexible "$heading SR-TE\n            Administrative group (Color): 33\n        TE default metric: 5\n" >other
    flexible "" >bare
    contains "$(table in_label,neighbor labels -r r1 own)" "16103 r2"
    contains "$(table in_label,neighbor labels -r r1 legacy)" "16103 r2"
    contains "$(table in_label,neighbor labels -r r1 other)" "16103 r3"
    contains "$(query .message bare)" "shows no link attributes"
    findings_are "" own
}

@test "FRRouting's flexible algorithms have their colours as masks" {
    network <<<$'link a b\nlink b c\nlink a c'
    dump frr | sed '/Local Block/a\    SR Algorithm:\n      0: SPF\n      128: Flex-Algo 128\n    Flex-Algo Definition: 128\n     Metric-Type: 0\n     Priority: 128\n     Exclude-Any: 0x00000002 00000000
        s/.*Index: \(.\),.*/&\n      SR Prefix-SID Index: 10\1, Algorithm: 128, Flags: NODE PHP/
        0,/0003.00 (Metric/{/0003.00 (Metric/a\    Application Specific Link Attributes:\n      L flag: 0, SA-Length: 1, UDA-Length: 0\n      Standard Applications: 0x10 Flex-Algo\n      Ext Admin Group: 0x00000002 00000010\n        Bit positions: 4,\n                       33
        }' >lsdb
    contains "$(table in_label,neighbor labels -r a lsdb)" "16003 c; 16101 -; 16102 b; 16103 b"
}

@test "IPv6 has links and metrics of its own in its topology" {
    ipv6() {
        echo "      Reachability (MT-IPv6): 2001:db8::$1/128 Metric: 0 Type: 1 Up"
        echo "        SR Prefix-SID: 6$1 Flags: [N] Algorithm: 0"
        shift
        for far; do echo "      IS Neighbor (MT-IPv6): r${far%=*}.00  Metric: ${far#*=}"; done
    }
    {
        level 2
        router 1; neighbor r2.00; neighbor r3.00; ipv6 1 2=10 3=50
        router 2; neighbor r1.00; neighbor r3.00; ipv6 2 1=10 3=10
        router 3; neighbor r1.00; neighbor r2.00; ipv6 3 1=50 2=10
    } >lsdb
    entry_is r1 192.0.2.3/32 "16003 pop - r3" lsdb
    entry_is r1 2001:db8::3/128 "16063 swap 16063 r2" lsdb
    same "$(table neighbor topology -r r1 lsdb)" "r2; r3"
}

@test "a dump that is cut at any line, or has any line garbled, is read or refused" {
    mixed_network
    dump frr >whole
    for line in $(seq 4 7 "$(wc -l <whole)"); do
        head -n "$line" whole >short
        sed "${line}s/[0-9]\+/99999999999/g" whole >garbled
        for file in short garbled; do
            run srkit labels $file
            ((status == 0 || status == 2)) || fail "line $line of $file: $output"
        done
    done
}

@test "the sample dump differs from its configs as samples/README.md says" {
    findings_are "" "$ROOT/samples/live/lsdb.txt"
    same "$(table router,kind,intended,live audit --live "$ROOT/samples/live/lsdb.txt" "$ROOT/samples/iosxr")" \
        "pe2 metric 100 500; pe4 sid 14 41"
}
