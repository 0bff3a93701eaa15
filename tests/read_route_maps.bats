#!/usr/bin/env bats
# Route maps and prefix lists, as several platforms spell them.

load helpers
load read
load read_ios

# redistributes PLATFORM PROTOCOL: r1 takes those routes into IS-IS through the route map M.
redistributes() {
    ios_router "$1" isis 1 2
    under r1 "router isis 1" "redistribute $2 route-map M"
}

@test "a prefix list is in order of its numbers, with ge, le and eq" {
    redistributes eos static
    under r1 "route-map M permit 10" "match ip address prefix-list L"
    append r1 "ip prefix-list L seq 30 permit 10.3.0.0/16 le 24" "ip prefix-list L permit 10.4.0.0/16"
    under r1 "ip prefix-list L" "seq 10 deny 10.1.0.0/16 ge 25" "seq 20 permit 10.2.0.0/16 eq 32" "seq 25 permit 1.0.0.0/8"
    append r1 "no ip prefix-list L seq 25"
    same "$(statements r1)" "!10.1.0.0/16:25-32 10.2.0.0/16:32-32 10.3.0.0/16:16-24 10.4.0.0/16:16-16 accept"
}

@test "clauses are in order of their numbers, and what none matches is rejected" {
    redistributes iosxe static
    append r1 "ip prefix-list A seq 5 permit 10.1.0.0/16" "ipv6 prefix-list A seq 5 permit 2001:db8::/32 ge 128" \
        "ip prefix-list B seq 5 permit 10.2.0.0/16"
    under r1 "route-map M permit 20" "match ip address prefix-list A B" "set tag 7" "set metric 9" "set community 1:1"
    under r1 "route-map M deny 5" "match tag 1 2" "match route-type level-1"
    same "$(statements r1)" \
        "from-level=1 reject tag=1,2; 10.1.0.0/16:16-16 metric=9 accept set-tag=7; 10.2.0.0/16:16-16 metric=9 accept set-tag=7"
    same "$(lowered r1 default-action)" '"reject"'
}

# Those of r1's addresses in 10.9.0.0/24 that r2 hears of.
advertised() {
    local address
    ios_router iosxe isis 2 1
    for address in 10.9.0.{1,2,3}; do
        if [[ $(srkit trace --from r2 --to "$address" net 2>&1) == *"advertised without a SID"* ]]; then echo "$address"; fi
    done | xargs
}

@test "match interface picks connected routes, also beside a prefix list, and leaves others unknown" {
    redistributes iosxe connected
    for n in 1 2 3; do
        under r1 "interface Loopback$n" "ip address 10.9.0.$n 255.255.255.255"
    done
    under r1 "route-map M permit 10" "match interface Lo1 Lo2"
    same "$(advertised)" "10.9.0.1 10.9.0.2"
    append r1 "ip prefix-list L permit 10.9.0.2/31 ge 32"
    under r1 "route-map M permit 10" "match ip address prefix-list L"
    same "$(advertised)" "10.9.0.2"
    same "$(lowered r1 not-simulated) $(lowered r1 not-simulated-part)" '"match interface" "learnt-routes"'
}

@test "a route that is in no level matches neither" {
    redistributes iosxe connected
    under r1 "interface Loopback1" "ip address 10.9.0.1 255.255.255.255"
    under r1 "route-map M permit 10"
    same "$(advertised)" "10.9.0.1"
    under r1 "route-map M permit 10" "match route-type level-1 level-2"
    same "$(advertised)" ""
}

@test "any other condition or action is named, but only in a route map that the IGP uses" {
    for line in "match community C" "set level level-1" "continue 20"; do
        redistributes iosxe static
        under r1 "route-map M permit 10" "$line"
        contains "\"$line" "$(lowered r1 not-simulated | sed 's/"$//')"
    done
    without r1 redistribute
    findings_are ""
}

@test "a name that is not defined gets a warning, and the platform's meaning" {
    redistributes iosxe static
    contains "$(query .message)" "the route map 'M' is not defined, so it is taken to permit no route"
    same "$(lowered r1 default-action)" '"reject"'
    redistributes eos static
    contains "$(query .message)" "to permit every route"
    same "$(lowered r1 default-action)" ""
    under r1 "route-map M permit 10" "match ip address prefix-list L"
    contains "$(query .message)" "the prefix list 'L' is not defined"
    same "$(statements r1)" accept
}
