#!/usr/bin/env bats
# The syntax of braces and set commands, on Junos's statements.

load helpers
load read
load junos

LO0="interfaces { lo0 { unit 0 { family inet { address 10.0.0.1/32; } } } }"

# router: r1 has a loopback, and then stdin.
router() {
    { echo "$LO0" && cat; } | config r1
}

addresses() {
    model r1 | sorted_jq -r '[.. | .ip? | values] | join(" ")'
}

nested() {
    printf 'a {\n%.0s' $(seq "$1")
    printf '}\n%.0s' $(seq "$1")
}

@test "braces, one line and set commands say the same" {
    junos isis 1
    flat=$(model r1)
    router <<'END'
system { host-name r1; }
set interfaces lo0 unit 0 family iso address 49.0001.0000.0000.0001.00
protocols
{
    isis {
        level 1 disable; level 2 { wide-metrics-only }
        interface lo0.0 passive;
        source-packet-routing {
            srgb start-label 16000 index-range 8000;
            node-segment { ipv4-index 1; }
        }
    }
}
END
    alike "$(model r1)" "$flat"
}

@test "64 levels are read, and 65 refused" {
    nested 64 | router
    findings_are ""
    nested 65 | router
    refused "deeper than the limit of 64 levels"
    printf 'edit a\n%.0s' {1..64} | router
    findings_are ""
    printf 'edit a\n%.0s' {1..65} | router
    refused "deeper than the limit of 64 levels"
}

@test "what is left open is an error where it opens" {
    printf 'protocols {\n    isis {\n        interface lo0.0;\n' | router
    refused "ends before this brace is closed"
    same "$(query '"\(.line):\(.column)"')" 3:10
    echo 'apply-groups [ a b' | router
    refused "ends before a list is closed"
    printf 'system {\n message "hello;\n}\n' | router
    refused "before the quote that closes"
    same "$(query .line)" 3
    echo '/* soon' | router
    refused "before the */"
}

@test "a brace too many, and a merge conflict, are errors" {
    echo '}' | router
    refused "closes nothing"
    echo '<<<<<<< HEAD' | router
    refused "merge conflict"
}

@test "quotes and comments hide marks and statements" {
    router <<'END'
system { login { message "a } \" ; # {
set interfaces lo0 unit 0 family inet address 10.0.0.2/32"; } }
# set interfaces lo0 unit 0 family inet address 10.0.0.3/32 {
/* } set interfaces lo0 unit 0 family inet address 10.0.0.4/32
*/
set interfaces lo0 unit 0 family inet address "10.0.0.5/32" ## }
END
    same "$(addresses)" "10.0.0.1 10.0.0.5"
}

@test "a list is a statement for each value, over any lines" {
    junos isis 1
    printf 'protocols isis source-packet-routing flex-algorithm [ 128\n 129];\n' >>net/r1.cfg
    same "$(lowered r1 flex-algo 'map(.algorithm)')" "[128,129]"
    append r1 "protocols { isis { source-packet-routing { replace: flex-algorithm [ 130 131 ]; } } }"
    same "$(lowered r1 flex-algo 'map(.algorithm)')" "[130,131]"
}

@test "a second host name is refused, unless it is the same or the first is deleted" {
    printf '%s\n' "system { host-name a; }" "set system host-name a" | router
    findings_are ""
    append r1 "set groups re1 system host-name other" "delete system host-name" "set system host-name b"
    findings_are ""
    append r1 "set groups re0 system host-name another" "system { host-name c; }"
    refused "a second host name, after 'b'"
}

@test "up goes one block, exit one edit, and top all the way" {
    router <<'END'
edit interfaces lo0 unit 0 family inet
set address 10.0.0.2/32
up
set family inet address 10.0.0.3/32
up 2
edit lo0 unit 0
set family inet address 10.0.0.4/32
exit
set lo0 unit 0 family inet address 10.0.0.5/32
edit lo0
top
up
set interfaces lo0 unit 0 family inet address 10.0.0.6/32
END
    same "$(addresses)" "$(echo 10.0.0.{1..6})"
}

@test "inside braces, top and up are only names" {
    echo "protocols { source-packet-routing { segment-list a { top label 16; up { label 17; } } } }" | router
    same "$(lowered r1 sr-policies '[."segment-list"[0].segment[].label]')" "[16,17]"
}

@test "delete acts in order, on a statement, on all of a kind, or on the level" {
    inet="interfaces lo0 unit 0 family inet"
    printf '%s\n' "delete $inet address 10.0.0.2/32" "set $inet address 10.0.0."{2,3}/32 "delete $inet address 10.0.0.3/32" | router
    same "$(addresses)" "10.0.0.1 10.0.0.2"
    append r1 "delete $inet address" "set $inet address 10.0.0.4/32"
    same "$(addresses)" 10.0.0.4
    append r1 "edit $inet" "delete" "set address 10.0.0.5/32"
    same "$(addresses)" 10.0.0.5
}

@test "delete and deactivate make no block on their way" {
    printf '%s\n' "delete protocols isis level 1 disable" "deactivate protocols ospf area 0" | router
    lacks "$(model r1)" control-plane-protocol
}

@test "replace: and delete: take the old block away" {
    echo "interfaces { replace: lo0 { unit 0 { family inet { address 10.0.0.2/32; } } } }" | router
    same "$(addresses)" 10.0.0.2
    append r1 "interfaces { lo0 { unit 0 { protect: family inet { delete: address 10.0.0.2/32; address 10.0.0.3/32; } } } }"
    same "$(addresses)" 10.0.0.3
}

@test "inactive: and deactivate hide a statement and all under it, until activate" {
    router <<'END'
interfaces { lo0 { unit 0 { family inet { inactive: address 10.0.0.2/32; } } } }
inactive: protocols { isis { unknown-knob; } }
set interfaces ge-0/0/0 unit 0 family inet address 10.1.0.1/24
deactivate interfaces ge-0/0/0
END
    findings_are ""
    same "$(addresses)" 10.0.0.1
    append r1 "activate interfaces ge-0/0/0"
    same "$(addresses)" "10.0.0.1 10.1.0.1"
}

@test "a very long statement is passed over, and what follows is read" {
    printf '%s\n' "policy-options { community big members [ $(seq -s ' ' 1000) ]; }" "snmp $(seq -s ' ' 1000);" \
        "set interfaces lo0 unit 0 family inet address 10.0.0.2/32" | router
    same "$(addresses)" "10.0.0.1 10.0.0.2"
}
