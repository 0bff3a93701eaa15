#!/usr/bin/env bats
# Route maps and prefix lists, as several platforms spell them, flattened into terms.

load helpers
load read
load read_ios

# redistributes PLATFORM PROTOCOL: r1 takes those routes into IS-IS through the route map M.
redistributes() {
    ios_router "$1" isis 1 2
    under r1 "router isis 1" "redistribute $2 route-map M"
}

ranges() {
    lowered r1 prefix-range '.[] | "\(.prefix) \(."min-length")-\(."max-length")\(if .deny then " deny" else "" end)"' |
        tr -d '"'
}

@test "a prefix list is in order of its numbers, with ge, le and eq" {
    redistributes eos static
    under r1 "route-map M permit 10" "match ip address prefix-list L"
    append r1 "ip prefix-list L seq 30 permit 10.3.0.0/16 le 24" "ip prefix-list L permit 10.4.0.0/16"
    under r1 "ip prefix-list L" "seq 10 deny 10.1.0.0/16 ge 25" "seq 20 permit 10.2.0.0/16 eq 32" "seq 25 permit 1.0.0.0/8"
    append r1 "no ip prefix-list L seq 25"
    same "$(ranges)" "10.1.0.0/16 25-32 deny
10.2.0.0/16 32-32
10.3.0.0/16 16-24
10.4.0.0/16 16-16"
}

@test "clauses are in order of their numbers, and what none matches is rejected" {
    redistributes iosxe static
    append r1 "ip prefix-list A seq 5 permit 10.1.0.0/16" "ipv6 prefix-list A seq 5 permit 2001:db8::/32 ge 128" \
        "ip prefix-list B seq 5 permit 10.2.0.0/16"
    under r1 "route-map M permit 20" "match ip address prefix-list A B" "set tag 7" "set metric 9" "set community 1:1"
    under r1 "route-map M deny 5" "match tag 1 2" "match route-type level-1"
    same "$(lowered r1 term '.[] | [.action, .tag, ."from-level", ."prefix-range"[]?.prefix, ."set-tag", ."set-metric"]' | xargs -n1)" \
        "[reject,[1,2],1,null,null]
[accept,null,null,10.1.0.0/16,7,9]
[accept,null,null,10.2.0.0/16,7,9]"
    same "$(lowered r1 default-action)" '"reject"'
}

@test "match interface picks connected routes, and leaves others unknown" {
    redistributes iosxe connected
    under r1 "route-map M permit 10" "match interface Lo0 Gi2"
    same "$(lowered r1 prefix-range '.[].prefix' | xargs)" "10.0.0.1/32 10.1.2.0/24"
    sed -i 's/redistribute connected/redistribute static/' net/r1.cfg
    same "$(lowered r1 not-simulated)" '"match interface"'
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
    same "$(lowered r1 term)" '[{"action":"accept","index":1}]'
}

# bats test_tags=slow
@test "a route map is flattened up to 100000 terms and prefixes" {
    redistributes iosxe static
    awk 'BEGIN { for (i = 1; i <= 100000; i++) printf "ip prefix-list L seq %d permit 11.%d.%d.%d/32\n", i, i / 65536, i / 256 % 256, i % 256 }' >>net/r1.cfg
    under r1 "route-map M permit 10" "match ip address prefix-list L"
    same "$(srkit convert --format json net/r1.cfg | grep -c '"11\.')" 100000
    append r1 "ip prefix-list L permit 12.0.0.0/8"
    same "$(lowered r1 not-simulated)" '"more than 100000 prefixes"'
}
