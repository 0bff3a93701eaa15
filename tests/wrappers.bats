#!/usr/bin/env bats
# Routers' data inside what tools put around it: each gives the findings of the plain files.
# shellcheck disable=SC2154 # bats sets output and stderr

load helpers

setup() {
    begin_test
    network <<<$'router a\nrouter b index=1\nlink a b'
    network xml <<<$'defaults xml\nrouter a\nrouter b index=1\nlink a b'
}

# nso_xml NAME...: an export of those routers of ./xml.
nso_xml() {
    local name
    echo '<config xmlns="http://tail-f.com/ns/config/1.0"><devices xmlns="http://tail-f.com/ns/ncs">'
    for name; do
        printf '<device><name>%s</name><address>192.0.2.99</address><config>\n%s\n</config></device>\n' "$name" "$(cat "xml/$name.xml")"
    done
    echo '</devices></config>'
}

@test "an NSO export holds a router for each device" {
    nso_xml a b >all.xml
    same "$(query '"\(.rule) \(.router) \(.line)"' all.xml)" "sid-collision b $(grep -n start-sid all.xml | tail -1 | cut -d: -f1)"
    expect 1 check all.xml
    contains "$output" "| <start-sid>1</start-sid>"
    alike "$(srkit convert --router b all.xml)" "$(srkit convert xml/b.xml)"
}

@test "an NSO export in JSON, from the container or from the list" {
    jq -s '{"tailf-ncs:device": [{name: "a", config: .[0]}, {name: "b", config: .[1]}]}' net/?.json >list.json
    jq '{data: {"tailf-ncs:devices": {device: .[]}}}' list.json >all.json
    findings_are "sid-collision@b" list.json
    findings_are "sid-collision@b" all.json
}

@test "a device that cannot be read is an error of its own" {
    echo '<hostname xmlns="http://tail-f.com/ned/cisco-ios-xr">c</hostname>' >xml/c.xml
    nso_xml a c >all.xml
    same "$(query '"\(.rule) \(.router): \(.message)"' all.xml)" \
        "no-routing-data c: device 'c' has no configuration that srkit reads: it looks like a Cisco model"
}

@test "plan edits the devices of an export" {
    nso_xml a b >all.xml
    expect 0 plan --write all.xml
    findings_are "" all.xml
    sed -i '/<connected-prefix-sid-map>/,/<\/connected-prefix-sid-map>/d' all.xml
    expect 0 plan --write all.xml
    same "$(srkit sids --format tsv all.xml | columns router,prefix | paste -sd ,)" "a 192.0.2.1/32,b 192.0.2.2/32"
    findings_are "" all.xml
}

@test "an Ansible result with the data in stdout, where findings keep their place" {
    jq -Rsa '{changed: false, stdout: ("<data><!-- é 😀 -->" + . + "</data>")}' xml/b.xml >net/b.json
    findings_are "sid-collision@b"
    same "$(sed -n "$(query .line)p" net/b.json | cut -c"$(query .column)"- | cut -c-13)" "1</start-sid>"
    expect 1 check net
    lacks "$output" "start-sid>"
    cp net/b.json before
    expect 2 plan --write net
    contains "$stderr" "a string in an Ansible result"
    cmp net/b.json before
}

@test "an Ansible result with CLI among its outputs" {
    printf '%s\n' '!! IOS XR Configuration 7.5.2' 'hostname r9' 'interface Loopback0' ' ipv4 address 192.0.2.9 255.255.255.255' \
        'router isis 1' ' net 49.0001.0000.0000.0009.00' ' address-family ipv4 unicast' '  metric-style wide' '  segment-routing mpls' \
        ' interface Loopback0' '  address-family ipv4 unicast' '   prefix-sid index 9' end >r9.cfg
    jq -Rs '{changed: false, stdout: ["uptime is 3 days", .]}' r9.cfg >result.json
    same "$(srkit sids --format tsv result.json | columns router,prefix,index)" "r9 192.0.2.9/32 9"
    jq -Rs '{changed: false, stdout: [., .]}' r9.cfg >result.json
    contains "$(query .message result.json)" "without exactly one configuration"
}

@test "the result of a task that failed is refused" {
    echo '{"changed": false, "failed": true, "msg": "timeout"}' >net/b.json
    same "$(query .message net/b.json)" "this is the result of an Ansible task that failed"
}

@test "restconf_get, instance data files, YANG-Push, copy-config and a reply with a warning" {
    local wrapper
    mv net/b.json b.json
    for wrapper in '{changed: false, response: {"ietf-restconf:data": .}}' \
        '{"ietf-yang-instance-data:instance-data-set": {name: "b", "content-data": .}}' \
        '{"ietf-restconf:notification": {eventTime: "2026-01-01T00:00:00Z", "ietf-yang-push:push-update": {id: 1, "datastore-contents": .}}}' \
        '{"ietf-netconf-nmda:output": {data: .}}' \
        '{rpc: {"copy-config": {target: {running: [null]}, source: {config: .}}}}' \
        '{"rpc-reply": {"rpc-error": {"error-severity": "warning"}, data: .}}'; do
        jq "$wrapper" b.json >net/b.json
        findings_are "sid-collision@b"
    done
    jq '{"ietf-yang-push:push-update": {"incomplete-update": [null], "datastore-contents": .}}' b.json >net/b.json
    same "$(query .message net/b.json)" "the router marked this update as incomplete"
}

@test "an unknown wrapper is named, and the file is not called empty" {
    jq '{inventory: {node: .}}' net/b.json >b.json
    same "$(query .message b.json)" "the file's IETF data cannot be read: it is wrapped in /inventory/node"
}

@test "devices in a platform's own model stand beside IETF ones" {
    cat >xml/j.xml <<'END'
<configuration xmlns="http://yang.juniper.net/junos/conf/root">
<interfaces><interface><name>lo0</name><unit><name>0</name>
<family><inet><address><name>192.0.2.9/32</name></address></inet>
<iso><address><name>49.0001.0000.0000.0009.00</name></address></iso></family></unit></interface></interfaces>
<protocols><isis><interface><name>lo0.0</name></interface><source-packet-routing>
<node-segment><ipv4-index>9</ipv4-index></node-segment></source-packet-routing></isis></protocols>
</configuration>
END
    nso_xml a j b >all.xml
    same "$(srkit sids --format tsv all.xml 2>/dev/null | columns router,index | sort | paste -sd ,)" "a 1,b 1,j 9"
    sed 's/2[.]9/2.8/; s/0009/0008/' xml/j.xml >xml/k.xml
    nso_xml a j k >all.xml
    expect 2 plan --write all.xml
    contains "$stderr" "only IETF data can be changed"
}
