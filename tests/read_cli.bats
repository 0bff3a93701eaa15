#!/usr/bin/env bats
# The syntax that Cisco-like platforms share, tried on IOS XR: the ways to write one configuration,
# what a terminal leaves in a file, and what is said of lines that are not read.
# shellcheck disable=SC2154 # bats sets stderr

load helpers
load read

# The router that the tests spell in other ways.
saved() {
    cat <<'END'
!! IOS XR Configuration 7.9.2
hostname r1
interface Loopback0
 ipv4 address 10.0.0.1 255.255.255.255
!
interface GigabitEthernet0/0/0/2
 description "to r2
 ipv4 address 10.1.2.1 255.255.255.0
!
router isis 1
 is-type level-2-only
 net 49.0001.0000.0000.0001.00
 address-family ipv4 unicast
  metric-style wide
  segment-routing mpls
 !
 interface Loopback0
  passive
  address-family ipv4 unicast
   prefix-sid index 1
  !
 !
 interface GigabitEthernet0/0/0/2
  point-to-point
  address-family ipv4 unicast
   metric 25
  !
 !
!
segment-routing
 global-block 20000 20999
!
end
END
}

# Stdin is the same router as `saved`, and has no finding.
reads_as_saved() {
    config r1
    saved >saved.cfg
    same "$(query '"\(.line): \(.message)"')" ""
    alike "$(model r1)" "$(srkit convert --format json saved.cfg | jq -S .)"
}

# changed LINE...: the saved router, with these lines typed after it.
changed() {
    saved | config r1
    append r1 "$@"
}

@test "a saved config" {
    saved | config r1
    iosxr isis 2 1
    append r2 "segment-routing global-block 20000 20999"
    findings_are ""
    same "$(table topology router,neighbor,scope,metric)" "r1 r2 level-2 25; r2 r1 level-2 10"
    entry_is r2 10.0.0.1/32 "20001 pop - r1"
}

@test "formal lines" {
    reads_as_saved <<'END'
hostname r1
interface Loopback0 ipv4 address 10.0.0.1 255.255.255.255
interface GigabitEthernet0/0/0/2
interface GigabitEthernet0/0/0/2 description shutdown
interface GigabitEthernet0/0/0/2 ipv4 address 10.1.2.1 255.255.255.0
router isis 1
router isis 1 is-type level-2-only
router isis 1 net 49.0001.0000.0000.0001.00
router isis 1 address-family ipv4 unicast
router isis 1 address-family ipv4 unicast metric-style wide
router isis 1 address-family ipv4 unicast segment-routing mpls
router isis 1 interface Loopback0
router isis 1 interface Loopback0 passive
router isis 1 interface Loopback0 address-family ipv4 unicast prefix-sid index 1
router isis 1 interface GigabitEthernet0/0/0/2 point-to-point
router isis 1 interface GigabitEthernet0/0/0/2 address-family ipv4 unicast metric 25
segment-routing
segment-routing global-block 20000 20999
END
}

script() {
    cat <<'END'
configure terminal
hostname r1
int lo 0
ipv4 add 10.0.0.1/32
exit
int gi0/0/0/2
shut
ipv4 address 10.1.2.1/24
no shut
root
router isis 1
is-type level-2
net 49.0001.0000.0000.0001.00
address-family ipv4 uni
metric-style wide
segment-routing mpls
exit
int Lo0
passive
address-family ipv4
prefix-sid index 1
exit
exit
int Gi 0/0/0/2
point-to-point
add ipv4 uni
metric 25
root
segment-routing
global-block 20000 20999
commit
end
END
}

@test "a paste script, with abbreviations and no indents" {
    script | reads_as_saved
}

@test "a terminal log of that script" {
    script | sed '1s/^/RP\/0\/RP0\/CPU0:ios#/; 2,$s/^/RP\/0\/RP0\/CPU0:ios(config-isis)#/' | reads_as_saved
}

@test "indents may be wider, tabs, uneven or absent" {
    saved | sed -E 's/^( *)/\1\1\1/' | reads_as_saved
    saved | sed -E ':a; s/^(\t*) /\1\t/; ta' | reads_as_saved
    saved | sed 's/^ interface Gig/    interface Gig/' | reads_as_saved
    saved | sed 's/^ *//' | reads_as_saved
    saved | sed 's/^/    /' | reads_as_saved
    saved | grep -v '^ *!$' | reads_as_saved
}

@test "without indents, an interface after the IGP's last 'exit' is the router's own" {
    script | sed '/^int gi0/,/^root/d; s/^root$/exit\nexit\nexit\nint gi0\/0\/0\/2\nipv4 address 10.1.2.1\/24\nexit/' |
        reads_as_saved
}

@test "CRLF, CR, a BOM, UTF-16, trailing blanks and no final newline" {
    saved | sed 's/$/\r/' | reads_as_saved
    saved | tr '\n' '\r' | reads_as_saved
    { printf '\xef\xbb\xbf' && saved; } | reads_as_saved
    { printf '\xef\xbb\xbf' && saved | tail -n +2; } | reads_as_saved
    saved | iconv -t UTF-16 | reads_as_saved
    saved | sed 's/$/   /' | reads_as_saved
    printf %s "$(saved)" | reads_as_saved
}

@test "prompts, dates and pager marks" {
    local prompt=RP/0/RP0/CPU0:r1#
    {
        printf '%s\n' "${prompt}sh run" "Mon Mar  3 10:00:00.123 UTC" "Building configuration..."
        saved
        printf '\n%s' "$prompt"
    } | reads_as_saved
    saved | sed $'s/^ interface Gig/ --More-- \b\b\b\b\b\b\b\b\b\b          \b\b\b\b\b\b\b\b\b\b&/' | reads_as_saved
    saved | sed $'s/^   metric/\e[7m--More--\e[m\e[8D\e[K&/' | reads_as_saved
    saved | sed 's/^  passive/ --More-- \n&/' | reads_as_saved
    saved | sed 's/^  passive/          &/' | reads_as_saved
}

@test "the output of another command in a log is not configuration" {
    {
        saved
        printf '%s\n' "RP/0/RP0/CPU0:r1#show isis interface brief" "IS-IS 1 Interfaces" \
            "    Interface      All     Adjs" "Interface          IP-Address      Status" \
            "RP/0/RP0/CPU0:r1#exit"
    } | reads_as_saved
}

@test "a banner is text, whatever it says" {
    local lies=$'hostname evil\nrouter isis 1\n interface Loopback0\n  shutdown\nend' delimiter
    for delimiter in '^C' @ % ';' '#' '"' $'\003'; do
        { saved && echo "banner motd $delimiter" && echo "$lies" && echo "bye$delimiter"; } | reads_as_saved
        { saved | head -2 && echo "banner login ${delimiter}one line$delimiter" && saved | tail -n +3; } | reads_as_saved
    done
}

@test "so are policies and sets" {
    {
        saved | head -2
        printf '%s\n' "route-policy P(\$x)" "hostname evil" "interface Loopback0" " shutdown" "  endif" "end-policy" \
            "prefix-set S" "  10.9.9.9/32," "router isis 2" "end-set" "extcommunity-set rt R" "  1:1" "end-set"
        saved | tail -n +3
    } | reads_as_saved
}

@test "a policy that is only named opens no text" {
    {
        saved
        printf '%s\n' "router bgp 1" " neighbor 10.0.0.2" "  address-family ipv4 unicast" "   route-policy P in" "!" \
            "no route-policy OLD" "no banner motd"
    } | reads_as_saved
    { script && printf '%s\n' "router bgp 1" "neighbor 10.0.0.2" "route-policy P out" "root"; } | reads_as_saved
}

@test "a banner or policy that is never closed is refused" {
    changed "banner motd ^C" "hello"
    refused "ends before the delimiter"
    changed "route-policy P" "  pass"
    refused "ends before the 'end-policy'"
}

@test "other features' interfaces are not the router's" {
    local others=("router pim" " address-family ipv4" "  interface Loopback0" "   disable" "!"
        "lldp" " interface GigabitEthernet0/0/0/2" "  shutdown" "!"
        "router hsrp" " interface GigabitEthernet0/0/0/2" "  mtu 300" "!"
        "performance-measurement" " interface GigabitEthernet0/0/0/9" "  delay-measurement" "!")
    { saved && printf '%s\n' "${others[@]}"; } | reads_as_saved
    { saved && echo "router bgp 1 neighbor 10.0.0.2 shutdown"; } | reads_as_saved
}

@test "in a script, another feature's shutdown is not the last interface's" {
    { script && printf '%s\n' "interface Gi0/0/0/2" "router bgp 1" "neighbor 10.0.0.2" "shutdown" "root"; } | reads_as_saved
    { script && printf '%s\n' "interface Gi0/0/0/2" "controller Optics0/0/0/9" "shutdown" "root"; } | reads_as_saved
    { script && printf '%s\n' "interface Gi0/0/0/2" "router hsrp" "mtu 300" "root"; } | reads_as_saved
}

@test "in a script, an interface's other settings do not close it" {
    local line
    for line in "ipv4 access-group A ingress" "ipv4 verify unicast source reachable-via any" "ipv6 nd suppress-ra" \
        "mpls mtu 1600" "lldp" "frobnicate"; do
        script | sed "s/^shut$/&\n$line/" | reads_as_saved
    done
}

@test "re-opened blocks merge, and the last value wins" {
    {
        saved | sed 's/index 1/index 9/; s/metric 25/metric 7/; s/20000 20999/30000 30999/; /point-to-point/d; s/10.1.2.1/10.9.9.1/'
        printf '%s\n' "router isis 1" " interface Lo0" "  address-family ipv4 unicast" "   prefix-sid index 1" \
            " interface Gi0/0/0/2" "  point-to-point" "  address-family ipv4 unicast metric 25" \
            "interface Gi0/0/0/2" " ipv4 address 10.1.2.1/24" "segment-routing global-block 20000 20999"
    } | reads_as_saved
}

@test "'no' takes back a line, a block or a whole path" {
    local isis="router isis 1" family="address-family ipv4 unicast"
    {
        saved
        printf '%s\n' "interface Loopback7" " ipv4 address 10.7.7.7/32" "no interface Loopback7" \
            "router ospf 1" " area 0" "  interface Loopback0" "no router ospf 1" \
            "$isis" " set-overload-bit" " no set-overload-bit" " $family" "  mpls ldp auto-config" "  no mpls ldp auto-config" \
            "$isis interface Lo0 shutdown" "no $isis interface Lo0 shutdown" \
            "$isis interface Lo0 $family prefix-sid strict-spf index 5" "$isis interface Lo0 $family no prefix-sid strict-spf"
    } | reads_as_saved
    changed "no $isis interface Lo0 $family prefix-sid index 1"
    same "$(table sids index)" ""
    changed "no $isis interface Lo0 $family prefix-sid"
    same "$(table sids index)" ""
    changed "no $isis interface Lo0" "$isis interface Lo0 $family"
    same "$(table sids index)" ""
    changed "no segment-routing global-block"
    same "$(table sids label)" 16001
}

@test "'no' for one level leaves the line for both" {
    { saved && printf '%s\n' "router isis 1" " interface Gi0/0/0/2" "  address-family ipv4 unicast" \
        "   metric 7 level 2" "   no metric 7 level 2"; } | reads_as_saved
}

@test "two routers in one file" {
    iosxr_chain isis
    { cat net/r1.cfg && echo end && cat net/r2.cfg && echo end; } | config both
    rm net/r[12].cfg
    findings_are ""
    entry_is r1 10.0.0.3/32 "16003 swap 16003 r2"
    sed -i 's/prefix-sid index 2/prefix-sid index 1/' net/both.cfg
    same "$(query '"\(.rule) \(.router) \(.file):\(.line):\(.column)"')" \
        "sid-collision r2 net/both.cfg:$(place_of both "prefix-sid index" 1)"
}

@test "a host name that is changed makes no second router, and a file without one names it" {
    changed "hostname r1" "end"
    same "$(table sids router)" r1
    saved | sed 's/^hostname r1/hostname old\nhostname new/' | config r1
    same "$(table sids router)" new
    saved | sed '/^hostname/d' | config r1
    same "$(table sids router)" r1
}

@test "a planted collision is found at its line and column, in every form" {
    local form
    for form in cat "sed s/\$/\r/" "sed s/^\x20*//" "sed s/^\x20/\t/"; do
        iosxr_chain isis
        sed 's/prefix-sid index 3/prefix-sid  index   2/' net/r3.cfg | $form >changed && mv changed net/r3.cfg
        same "$(query '"\(.rule) \(.file):\(.line):\(.column) \(.related[0] | "\(.file):\(.line):\(.column)")"')" \
            "sid-collision net/r3.cfg:$(place_of r3 prefix-sid 2) net/r2.cfg:$(place_of r2 prefix-sid 2)"
    done
    expect 1 check net
    contains "$output" "prefix-sid  index   2"
}

@test "no secret is shown, even from a line that has a finding" {
    iosxr isis 2 1
    changed "username admin" " secret 10 hunter" "snmp-server community hunter RO" \
        "router isis 1" " lsp-pasword hmac-md5 clear hunter" " lsp-password text clear hunter" " pasword hunter" " lsp-pssword clear hunter" \
        " interface Gi0/0/0/2" "  hello-password hmac-md5 encrypted hunter" "  hello-pasword clear hunter" \
        "  hello-password text clear" "hunter" \
        "router ospf 1" " area 0" "  authentication-kee clear hunter" "  mesage-digest-key 1 md5 hunter" \
        "  interface Gi0/0/0/2" "   authentication message-digest keychain hunter"
    contains "$(query .rule)" unread-statement
    local command
    for command in check "check --format json" "check --format sarif" sids labels topology "convert --format json -r r1" \
        "render --vendor iosxr"; do
        # shellcheck disable=SC2086 # a command with its options
        run srkit $command net
        ((status <= 1))
        lacks "$output" hunter
    done
}

@test "unread-statement: one note for each kind, and only where it may matter" {
    changed "router isis 1" " frobnicate level 1" "  metric 5" " frobnicate level 2"
    same "$(query '"\(.severity) \(.rule) \(.message)"' | cut -d"'" -f1,2)" "note unread-statement 'frobnicate level"
    changed "frobnicate level 1" "interface Loopback0" " frobnicate" "router bgp 1" " frobnicate" "router isis 1" " nsr"
    findings_are ""
}

@test "unread-statement: a slip is a warning with a suggestion" {
    saved | sed 's/prefix-sid index/prefix-sid indx/' | config r1
    same "$(query '"\(.severity) \(.rule) \(.line):\(.column)"')" "warning sid-missing 17:12"$'\n'"warning unread-statement $(place_of r1 indx indx)"
    contains "$(query .message)" "did you mean 'index'?"
    saved | sed 's/prefix-sid index/prefix-sid ind/' | reads_as_saved
    local slip
    for slip in prefix-sid:prefx-sid global-block:globl-block point-to-point:piont-to-point "ipv4 address:ipv4 adress"; do
        saved | sed "s/${slip%:*}/${slip#*:}/" | config r1
        slip=${slip%:*}
        contains "$(query 'select(.severity == "warning") | .message')" "did you mean '${slip#* }'?"
    done
}

@test "a value that the router would refuse is an error, and the last good one is not" {
    saved | sed 's/metric 25/metric 16777215/' | config r1
    same "$(query '"\(.rule) \(.line):\(.column)"')" "schema $(place_of r1 16777215 16777215)"
    saved | sed 's/metric 25/metric 16777214/' | config r1
    findings_are ""
    saved | sed 's/255.255.255.0/255.0.255.0/' | config r1
    findings_are "schema@r1"
}

@test "cut-short: a saved config without its end" {
    saved | head -n -4 | config r1
    findings_are "cut-short@r1"
    same "$(table sids label)" 16001
    saved | head -n -4 | tail -n +2 | config r1
    findings_are ""
}

@test "cut-short: an 'end' before the saved config is not its end" {
    { printf '%s\n' "RP/0/RP0/CPU0:r1(config)#end" "RP/0/RP0/CPU0:r1#show running-config" && saved | head -n -4; } | config r1
    findings_are "cut-short@r1"
}

@test "cut-short: a router that lacks its end does not swallow the next" {
    iosxr isis 2 1
    { saved | head -n -4 && saved | head -1 && cat net/r2.cfg && echo end; } | config both
    rm net/r2.cfg
    findings_are "cut-short@r1"
    same "$(table sids router,index)" "r1 1; r2 2"
}

@test "a merge conflict is refused" {
    saved | sed 's/^   metric 25/<<<<<<< ours\n&\n=======\n   metric 30\n>>>>>>> theirs/' | config r1
    refused "merge conflict"
}

@test "a line of more words than any statement has is still one line" {
    { saved && echo "interface Loopback0 description $(printf 'shutdown %.0s' {1..300})"; } | reads_as_saved
}
