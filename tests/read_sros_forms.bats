#!/usr/bin/env bats
# The forms of an SR OS configuration all give one model.

load helpers
load read
load nokia

# means_the_seed: stdin is the router that the MD-CLI seed describes.
means_the_seed() {
    config r1
    config seed <"$SEED_CONFIGS/sros.cfg"
    # The note on missing indents is carried along.
    alike "$(model r1 | sorted_jq 'del(.. | ."srkit-extensions:carried-finding"?)')" \
        "$(model seed | sorted_jq 'del(.. | ."srkit-extensions:carried-finding"?)')"
    rm net/seed.cfg
    same "$(query 'select(.rule != "not-simulated") | .message')" ""
}

# flatten: one path a line, from a classic or MD-CLI file with sound indents.
flatten() {
    awk '/^    / && !/^ *(exit|})$/ {
        depth = (match($0, /[^ ]/) - 1) / 4; line = $0
        sub(/^ */, "", line); sub(/ {$/, "", line)
        whole = path[depth - 1] " " line; print "/configure" whole
        sub(/ create$/, "", whole); path[depth] = whole
    }'
}

@test "the classic CLI means what the MD-CLI does" {
    means_the_seed <"$SEED_CONFIGS/sros-classic.cfg"
}

@test "either may be flat" {
    flatten <"$SEED_CONFIGS/sros-classic.cfg" | means_the_seed
    flatten <"$SEED_CONFIGS/sros.cfg" | means_the_seed
    flatten <"$SEED_CONFIGS/sros.cfg" | sed 's|^/configure \(.*\)|configure { \1 }|' | means_the_seed
}

@test "classic nests by exit where a stretch is shifted" {
    sed '/^    port 1.1.c1$/,/^    lag 7/s/^    //; /^        isis 0/,/^        pim/s/^/  /' "$SEED_CONFIGS/sros-classic.cfg" | means_the_seed
}

@test "classic without indents is read, with a note" {
    sed 's/^ *//' "$SEED_CONFIGS/sros-classic.cfg" | means_the_seed
    contains "$(notes)" "no indents"
}

@test "a terminal log with a BOM, CRLF, prompts and pager marks" {
    {
        printf '\xef\xbb\xbf'
        printf '%s\n' "*A:pe1# show port" "Port 1/1/c1/9" "*A:pe1# admin display-config"
        sed '40s/^/Press any key to continue (Q to quit)\r                                      \r/' "$SEED_CONFIGS/sros-classic.cfg"
        echo "*A:pe1# logout"
    } | sed 's/$/\r/' | means_the_seed
}

@test "typed classic: short keywords, no instance number, and a missing exit" {
    config r1 <<'EOF'
configure router
    interface "system"
        addr 10.0.0.1/32
    mpls-labels sr-labels start 20000 end 27999
    isis
        interface "system"
            ipv4-node-sid index 4 # the old one
        exit
        no shut
    exit
exit all
/configure router isis 0 interface "system" ipv4-node-sid index 5
EOF
    same "$(table sids prefix,index)" "10.0.0.1/32 5"
    same "$(lowered r1 isis '.enabled // "on"')" '"on"'
}

@test "no and delete take statements away" {
    sros isis 1
    base r1 'isis 0 interface "system" delete ipv4-node-sid'
    same "$(table sids index)" ""
    config r1 <"$SEED_CONFIGS/sros-classic.cfg"
    append r1 "/configure router no ldp" '/configure router isis no interface "anycast"'
    same "$(lowered r1 ldp-interworking .)$(circuit r1 anycast .name)" ""
    same "$(circuit r1 west .name)" west
}

@test "a group fills in what is not written, for any router, unless it is excluded" {
    sros isis 1 2 3 4
    append r1 '/configure groups group "g" router "<.*>" isis "<.*>" interface "<to.*>" level 2 metric 70' \
        '/configure apply-groups ["g"]'
    base r1 'isis 0 interface "to3" level 2 metric 5' 'isis 0 interface "to4" apply-groups-exclude ["g"]'
    same "$(lowered r1 isis '[.interfaces.interface[].metric.value]')" "[0,70,5,null]"
}

@test "a file that was cut short is told" {
    head -n 150 "$SEED_CONFIGS/sros-classic.cfg" | config r1
    contains "$(query .rule)" cut-short
    head -n 150 "$SEED_CONFIGS/sros.cfg" | config r1
    refused "ends before this brace is closed"
    sros isis 1
    sed -i '1i # TiMOS-B-24.10.R1\n# Generated 2026-01-01 by admin' net/r1.cfg
    findings_are cut-short@r1
    append r1 "# Finished 2026-01-01"
    findings_are ""
}

@test "classic nesting has a limit" {
    nested() { awk -v count="$1" 'BEGIN { print "# TiMOS-"; for (i = 0; i <= count; i++) printf "%*sx\n", i, "" }' | config r1; }
    nested 64
    same "$(query 'select(.rule == "syntax") | .message')" ""
    nested 65
    refused "deeper than the limit of 64"
}

@test "nokia-conf XML and JSON" {
    mkdir net
    cat >net/r1.xml <<'EOF'
<rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><data>
<configure xmlns="urn:nokia.com:sros:ns:yang:sr:conf"><router><router-name>Base</router-name>
  <interface><interface-name>system</interface-name>
    <ipv4><primary><address>10.0.0.1</address><prefix-length>32</prefix-length></primary></ipv4></interface>
  <mpls-labels><sr-labels><start>20000</start><end>27999</end></sr-labels></mpls-labels>
  <isis><isis-instance>0</isis-instance><admin-state>enable</admin-state><area-address>49.0001</area-address>
    <advertise-router-capability>area</advertise-router-capability>
    <segment-routing><admin-state>enable</admin-state><prefix-sid-range><global/></prefix-sid-range></segment-routing>
    <interface><interface-name>system</interface-name><ipv4-node-sid><index>1</index></ipv4-node-sid></interface>
  </isis></router>
  <router><router-name>management</router-name><interface><interface-name>system</interface-name>
    <admin-state>disable</admin-state></interface></router>
</configure></data></rpc-reply>
EOF
    cat >net/r2.json <<'EOF'
{"nokia-conf:configure": {"system": {"name": "pe2"}, "router": [{
  "interface": [{"interface-name": "system", "ipv4": {"primary": {"address": "10.0.0.2", "prefix-length": 32}}}],
  "mpls-labels": {"sr-labels": {"start": 20000, "end": 27999}},
  "ospf": [{"admin-state": "enable", "advertise-router-capability": "area", "ospf-instance": 0,
    "segment-routing": {"admin-state": "enable", "prefix-sid-range": {"global": [null]}},
    "area": [{"area-id": "0.0.0.0", "interface": [{"interface-name": "system", "node-sid": {"label": 20002}}]}]}],
  "router-name": "Base"}]}}
EOF
    findings_are ""
    same "$(table sids router,prefix,label,line)" "pe2 10.0.0.2/32 20002 6; r1 10.0.0.1/32 20001 9"
}

@test "in JSON, the keys of a prefix list may come in either order" {
    mkdir net
    cat >net/r1.json <<'EOF'
{"nokia-conf:configure": {"policy-options": {
  "prefix-list": [{"name": "l", "prefix": [{"type": "exact", "ip-prefix": "10.9.0.0/16"}]}],
  "policy-statement": [{"name": "p", "entry": [{"entry-id": 1, "action": {"action-type": "accept"},
    "from": {"prefix-list": ["l"], "protocol": {"name": ["static"]}}}]}]},
  "router": [{"router-name": "Base", "isis": [{"isis-instance": 0, "admin-state": "enable", "export-policy": ["p"]}]}]}}
EOF
    contains "$(srkit convert --format json net/r1.json)" '"ip-prefix": "10.9.0.0/16"'
    cat >net/r1.json <<'EOF'
{"srl_nokia-routing-policy:routing-policy": {
  "prefix-set": [{"name": "l", "prefix": [{"mask-length-range": "exact", "ip-prefix": "10.9.0.0/16"}]}],
  "policy": [{"name": "p", "statement": [{"name": "1", "action": {"policy-result": "accept"},
    "match": {"prefix-set": "l", "protocol": "static"}}]}]},
 "srl_nokia-network-instance:network-instance": [{"name": "default",
  "protocols": {"isis": {"instance": [{"name": "i", "admin-state": "enable", "export-policy": "p"}]}}}]}
EOF
    contains "$(srkit convert --format json net/r1.json)" '"ip-prefix": "10.9.0.0/16"'
}

@test "prose and scripts are not configurations" {
    sros isis 1
    printf '%s\n' "We run SR OS. The" "router Base holds the IGP; type" "exit all when done." >net/NOTES
    printf '%s\n' "#!/bin/sh" "/configure router interface x" >net/push
    same "$(table sids router)" r1
    findings_are ""
}
