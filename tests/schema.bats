#!/usr/bin/env bats
# Schema errors: all of them in one run, in plain words, and none that is only an echo of another.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

setup() {
    begin_test
    network <<<$'router a\nrouter b xml=true\nlink a b metric=10'
}

# says FILE SED-SCRIPT MESSAGE: the edit gives that one finding.
says() {
    sed -E "$2" "net/$1" >"$1"
    same "$(query '"\(.rule): \(.message)"' "$1")" "schema: $3"
}

@test "a bad value is shown with what is allowed" {
    says a.json 's/"start-sid": 1/"start-sid": -1/' "start-sid is '-1', but must be a whole number from 0 to 4294967295"
    says a.json 's/"prefix-length": 24/"prefix-length": 33/' "prefix-length is '33', but must be a whole number from 0 to 32"
    says a.json 's/"level-2"/"level2"/' "level-type is 'level2', but must be level-1, level-2 or level-all"
    says a.json 's|2.1/32|2.256/32|' "prefix is '192.0.2.256/32', but must be a prefix such as 192.0.2.1/32 or 2001:db8::1/128"
    says b.xml 's/0000.0000.0002/2/' "system-id is '2', but must be a system ID such as 0000.0000.0001"
    says b.xml 's/<passive>true/<passive>yes/' "passive is 'yes', but must be true or false"
    says b.xml 's/<start-sid>2/<start-sid>0x2/' "start-sid is '0x2', but must be a whole number from 0 to 4294967295"
    says b.xml 's/<start-sid>2/<start-sid>/' "start-sid is empty, but must be a whole number from 0 to 4294967295"
    says a.json 's/"start-sid": 1/"start-sid": null/' "start-sid is null, but must be a whole number from 0 to 4294967295"
    says a.json 's/"core"/"c\\u0007"/' "name is 'c"$'\a'"', but must be text without control characters"
}

@test "JSON's shapes" {
    says a.json 's/"core"/1.10/' "name is '1.10', which must be written in quotes"
    says a.json 's/"start-sid": 1/"start-sid": [1]/' "'start-sid' is not a list: write it without [ ]"
    says a.json 's/"start-sid": 1/"start-sid": {}/' "'start-sid' takes a value, not other nodes"
    says a.json 's/"passive": true/"metric": 5/' "'metric' holds other nodes, not a value, but has '5'"
}

@test "what is missing or repeated" {
    says b.xml '/<start-sid>/d' "'connected-prefix-sid' has no 'start-sid', which is required"
    says b.xml '/<algorithm/d' "'connected-prefix-sid' has no 'algorithm', which is required"
    says b.xml '/<prefix-length>24/d' "'address' needs 'prefix-length' or 'netmask'"
    says b.xml '/<prefix-length>24/a <netmask>255.0.0.0</netmask>' "'prefix-length' and 'netmask' exclude each other"
    says b.xml '/<start-sid>/p' "'start-sid' appears twice"
    says b.xml '/<area-address>/p' "area-address '49.0001' appears twice"
    says b.xml '/<\/ipv4>/{x;s/^/x/;/^x$/{x;s|^|<address><ip>192.0.2.2</ip><prefix-length>8</prefix-length></address>|;b};x}' "a second 'address' has ip '192.0.2.2'"
    says b.xml '/<area-address>/d' "isis is not valid: an IS-IS instance needs at least one area-address"
    says b.xml '/<isis /,/<\/isis>/d' "isis is not valid: an IS-IS instance needs at least one area-address"
}

@test "conditions and references" {
    says b.xml 's/23999/16000/' "upper-bound is '16000': upper-bound must be above lower-bound"
    says b.xml '/<interface-type>/a <priority><value>64</value></priority>' "'priority' is only allowed when interface-type is broadcast"
    says b.xml '/<isis /,/<\/isis>/s/eth0/eth9/' "name is 'eth9', but the file defines no such interface"
    says b.xml '/<enabled>/a <bindings><advertise><policies>p</policies></advertise></bindings>' "policies is 'p', but the file defines no such policy"
}

@test "a LAN's adjacency SID needs a neighbour, and a point-to-point one may not have one" {
    network lan <<<$'link a b type=none\nadj a eth0 15000\nlink c d\nadj c eth0 15000 neighbor=0000.0000.0004\nadj d eth0 15000'
    same "$(query 'select(.rule == "schema") | .message' lan)" "'adj-sids' has no 'neighbor-system-id', which is required
'neighbor-system-id' is only allowed when interface-type is broadcast"
}

@test "a misspelt node, module, namespace or identity is one error with a suggestion" {
    says a.json 's/"start-sid"/"start_sid"/' "unknown node 'start_sid'; did you mean 'start-sid'?"
    says a.json 's/"area-address"/"area-adress"/' "unknown node 'area-adress'; did you mean 'area-address'?"
    says a.json 's/"ietf-isis:isis": /"ietf-isis:isiss": /' "unknown node 'isiss'; did you mean 'isis'?"
    says a.json 's/"ietf-routing:routing"/"ietf-routng:routing"/' "'routing' is not in 'ietf-routng'; did you mean module ietf-routing?"
    says a.json 's/"ietf-routing:routing"/"rt:routing"/' "'routing' is not in 'rt'; did you mean module ietf-routing?"
    says a.json 's/"ietf-routing:routing"/"routing"/' "'routing' belongs to module ietf-routing, which is not named"
    says a.json 's/ietf-segment-routing-mpls:sr/ietf-sr-mpls:sr/' "'sr-mpls' is not in 'ietf-sr-mpls'; did you mean module ietf-segment-routing-mpls?"
    says a.json 's/ietf-segment-routing-mpls:sr-mpls/ietf-segment-routing-mpl:srmpls/' "unknown node 'srmpls'; did you mean 'sr-mpls'?"
    says a.json 's/"ietf-isis-sr-mpls:segment/"segment/' "'segment-routing' belongs to module ietf-isis-sr-mpls, which is not named"
    says b.xml 's/yang:ietf-routing"/ietf-routing"/' "'routing' is not in 'urn:ietf:params:xml:ns:ietf-routing'; did you mean module ietf-routing?"
    says a.json 's/shortest-path/shortest-pth/' "unknown algorithm 'ietf-segment-routing-common:prefix-sid-algorithm-shortest-pth'; did you mean 'prefix-sid-algorithm-shortest-path' of module ietf-segment-routing-common?"
    says a.json 's/ietf-segment-routing-common:/sr-cmn:/' "unknown algorithm 'sr-cmn:prefix-sid-algorithm-shortest-path'; did you mean 'prefix-sid-algorithm-shortest-path' of module ietf-segment-routing-common?"
    says a.json 's/"type": "ietf-isis:/"type": "ietf-isi:/' "unknown type 'ietf-isi:isis'; did you mean 'isis' of module ietf-isis?"
    says b.xml 's/<algorithm xmlns:x=/<algorithm xmlns:y=/' "algorithm is 'x:prefix-sid-algorithm-shortest-path', whose prefix is not declared"
    says a.json 's|"iana-if-type:softwareLoopback"|"2001:db8::1"|' "type is '2001:db8::1', but must be an iana-if-type identity, such as ethernetCsmacd or softwareLoopback"
    says a.json 's/"passive": true/"colour": 1/' "unknown node 'colour' in 'interface'"
}

@test "unknown-module: other modules' data is passed over, once for each module" {
    jq '."openconfig-interfaces:interfaces" = {"interface": [1]} | ."ietf-system:system" = {}
        | ."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol" += [
            {"type": "ietf-bgp:bgp", "name": "1", "ietf-bgp:bgp": {}}, {"type": "ietf-rip:ripv2", "name": "2", "ietf-rip:rip": {}}]
        | ."ietf-interfaces:interfaces".interface[] += {"acme-qos:policy": "gold"}' net/a.json >extended && mv extended net/a.json
    same "$(query '"\(.rule) \(.message | split("'"'"'")[1])"' | sort | paste -sd ' ')" \
        "unknown-module acme-qos unknown-module ietf-bgp unknown-module ietf-rip unknown-module ietf-system unknown-module openconfig-interfaces"
    entry_is b 192.0.2.1/32 "16001 pop - a"
}

@test "all errors of all files come in one run, also those inside a misspelt node" {
    sed -i 's/"level-2"/"l2"/; s/"srlb": {/"srbl": {/; s/15999/-5/; s/"passive"/"pasive"/' net/a.json
    sed -i 's/49.0001/49/; s/>49</>4</; s/<value>10/<value>ten/; /<type.*Loopback/d' net/b.xml
    same "$(query '"\(.router) \(.path | split("/")[-1])"' | paste -sd ' ')" \
        "a level-type a passive a srlb a upper-bound b type b area-address b value"
}

@test "the sound parts of a file with errors still take part" {
    sed -i 's/"start-sid": 1/"start-sid": 2, "last-hop-behavior": "non-php"/; s/ietf-isis:isis": /ietf-isis:iss": /' net/a.json
    findings_are "schema@a schema@a sid-collision@b"
}

@test "an entry whose value-type is misspelt is not guessed at" {
    sed -i 's/"start-sid": 1/"start-sid": 16001, "valuetype": "absolute"/' net/a.json
    findings_are "schema@a"
}

@test "other commands stop on a schema error, and show it" {
    sed -i 's/"level-2"/"l2"/' net/a.json
    for command in labels usage topology "state -r a" "convert -r b" "trace --from a --to b"; do
        # shellcheck disable=SC2086 # a command and its options
        expect 1 $command net
        same "$output" ""
        contains "$stderr" "level-type is 'l2'"
    done
}

@test "--yang-dir loads a vendor's augmentation and deviation" {
    mkdir modules
    cat >modules/acme@2026-01-01.yang <<'END'
module acme {
  yang-version 1.1; namespace "urn:acme"; prefix acme;
  import ietf-routing { prefix rt; }
  import ietf-interfaces { prefix if; }
  revision 2026-01-01;
  augment "/rt:routing" {
    container fabric {
      presence "on";
      leaf size { type int8 { range "-3..3"; } mandatory true; }
      leaf spare { when "../size > 1"; type string; mandatory true; }
      list plane { key id; unique colour; max-elements 2; leaf id { type uint8; } leaf colour { type string; } }
      leaf chosen { type uint8; }
      leaf shade { type leafref { path "../plane[id = current()/../chosen]/colour"; } }
    }
  }
  deviation "/if:interfaces/if:interface/if:description" { deviate not-supported; }
}
END
    fabric() {
        jq '."ietf-routing:routing"."acme:fabric" = '"$1" net/a.json >a.json
        same "$(query .message --yang-dir modules a.json)" "$2"
    }
    fabric '{"size": 1, "plane": [{"id": 1, "colour": "red"}], "chosen": 1, "shade": "red"}' ""
    fabric '{"size": 4}' "size is '4', but must be a whole number from -3 to 3"
    fabric '{"size": 2}' "'fabric' has no 'spare', which is required"
    fabric '{"size": 1, "plane": [{"id": 1, "colour": "red"}, {"id": 2, "colour": "red"}]}' "a second 'plane' has colour 'red'"
    fabric '{"size": 1, "plane": [{"id": 1}, {"id": 2}, {"id": 3}]}' "'plane' has 3 entries, but may have at most 2"
    fabric '{"size": 1, "plane": [{"id": 1, "colour": "red"}], "chosen": 2, "shade": "red"}' "shade is 'red', which the file does not define"
    findings_are "unknown-module@a" a.json
    sed -i '0,/"name": "lo"/s//&, "description": "x"/' net/a.json
    findings_are "schema@a" --yang-dir modules net
}

@test "--yang-dir replaces a module, and RFC 9130's priority must spares point-to-point links" {
    mkdir modules
    python - <<END
import re
text = open("$ROOT/yang/ietf-isis.yang").read()
text, count = re.subn(r'when ("../interface-type = .broadcast.")', r'must \1', text)
assert count == 1
open("modules/ietf-isis.yang", "w").write(text)
END
    findings_are "" --yang-dir modules net
    sed -i '/<interface-type>/a <priority><value>64</value></priority>' net/b.xml
    same "$(query .message --yang-dir modules net)" "priority is not valid: it needs ../interface-type = 'broadcast'"
}

@test "--yang-dir that is missing, empty or broken is exit 2" {
    expect 2 check --yang-dir modules net
    contains "$stderr" "cannot read modules"
    mkdir modules
    expect 2 check --yang-dir modules net
    contains "$stderr" "no .yang files"
    echo 'module bad { namespace "urn:bad"; prefix b; import nowhere { prefix n; } }' >modules/bad.yang
    sed -i '1a "bad:settings": {},' net/a.json
    expect 2 check --yang-dir modules net
    contains "$stderr" "nowhere"
}

@test "--yang-dir: a module that cannot be loaded stops only what needs it" {
    mkdir modules
    echo 'module bad { namespace "urn:bad"; prefix b; import nowhere { prefix n; } }' >modules/bad.yang
    echo 'module worse { namespace "urn:worse"; prefix w; container c { uses missing; } }' >modules/worse.yang
    echo 'module acme { namespace "urn:" + "fabric"; prefix a; leaf size { type uint8; } }' >modules/acme.yang
    expect 0 check --yang-dir modules net
    contains "$output" "0 errors, 0 warnings, 0 notes"
    contains "$stderr" "only the modules that the data needs are used: cannot load YANG module bad"
    echo '<size xmlns="urn:fabric">300</size>' >>net/b.xml
    findings_are "schema@b" --yang-dir modules net
    sed -i '1a "acme:size": 300,' net/a.json
    findings_are "schema@a schema@b" --yang-dir modules net
    echo 'module lean { namespace "urn:lean"; prefix l; import ietf-routing { prefix rt; }
        deviation /rt:routing/rt:router-id { deviate not-supported; } }' >modules/lean.yang
    contains "$(query .message --yang-dir modules net)" "unknown node 'router-id'"
    echo 'module ietf-ip { namespace "urn:ip"; prefix i; import nowhere { prefix n; } }' >modules/ietf-ip.yang
    expect 2 check --yang-dir modules net
}

@test "a vendor's protocol identity is read as the standard one that it derives from" {
    sed -i 's/"type": "ietf-isis:isis"/"type": "acme-routing:isis"/' net/a.json
    same "$(query .message)" "type 'acme-routing:isis' is of a module that is not loaded, and was read as ietf-isis:isis"
    entry_is b 192.0.2.1/32 "16001 pop - a"
    expect 1 convert net/a.json
    contains "$stderr" "would lose data of module 'acme-routing'"
    mkdir modules
    echo 'module acme-routing { yang-version 1.1; namespace "urn:acme"; prefix a; import ietf-isis { prefix isis; }
        identity own; identity isis { base own; base isis:isis; } }' >modules/acme-routing.yang
    findings_are "" --yang-dir modules net
    entry_is b 192.0.2.1/32 "16001 pop - a" --yang-dir modules net
    expect 0 convert --yang-dir modules --format json net/a.json
    contains "$output" '"acme-routing:isis"'
}

@test "a vendor's static or direct is passed over, and its OSPF keeps its version" {
    network ospf <<<$'defaults igp=ospf\nlink a b'
    sed -i 's/"ietf-ospf:ospfv2"/"acme-routing:ospfv2"/' ospf/a.json
    entry_is b 192.0.2.1/32 "16001 pop - a" ospf
    sed -i 's/"acme-routing:ospfv2"/"acme-routing:ospfv3"/' ospf/a.json
    contains "$(query .message ospf/a.json)" "was read as ietf-ospf:ospfv3"
    sed -i 's/"control-plane-protocol": \[/&{"type": "acme:static", "name": "s"}, {"type": "acme:direct", "name": "d"},/' net/a.json
    same "$(query .message)" "data of module 'acme' was passed over"
}

@test "XML keys come first, in their order (RFC 7950, 7.8.5)" {
    sed '/<prefix>/{h;d}; /<start-sid>/G' net/b.xml >b.xml
    same "$(query '"\(.rule): \(.message)"' b.xml)" "lenient-input: prefix '192.0.2.2/32' is a key, but is not at the start of its list entry"
    sed '/<algorithm/{h;d}; /<start-sid>/G' net/b.xml >b.xml
    findings_are "lenient-input@b" b.xml
    jq -S 'walk(if type == "object" then to_entries | reverse | from_entries else . end)' net/a.json >a.json
    findings_are "" a.json
}

@test "what a router learnt may lack mandatory nodes, and what was configured may not" {
    neighbor() {
        sed "0,/<\/ipv4>/s||<neighbor $1><ip>192.0.2.9</ip>$2</neighbor>&|" net/b.xml >b.xml
        findings_are "$3" b.xml
    }
    local origin='xmlns:o="urn:ietf:params:xml:ns:yang:ietf-origin" o:origin'
    neighbor "" "" schema@b
    neighbor "$origin='o:learned'" "" ""
    neighbor "$origin='o:intended'" "" schema@b
    neighbor "" "<origin>dynamic</origin>" ""
    neighbor "" "<origin>static</origin>" schema@b
    neighbor "$origin='o:learned'" "<link-layer-address>x</link-layer-address>" schema@b
    sed '0,/"ietf-ip:ipv4": {/s//&"neighbor": [{"@": {"ietf-origin:origin": "ietf-origin:system"}, "ip": "192.0.2.9"}],/' net/a.json >a.json
    findings_are "" a.json
}

@test "the layout from before RFC 8022 is named" {
    says b.xml 's|<router-id>|<routing-instance><name>default</name></routing-instance>&|' \
        "'routing-instance' belongs to a draft of ietf-routing from before RFC 8022, as Cisco IOS XE sends it: srkit cannot read that layout"
}

@test "LDP by RFC 9070 is valid, with its extensions and state" {
    jq '."ietf-routing:routing"."control-plane-protocols"."control-plane-protocol" += [{
        type: "ietf-mpls-ldp:mpls-ldp", name: "ldp", "ietf-mpls-ldp:mpls-ldp": {
          global: {"lsr-id": "192.0.2.1", "graceful-restart": {enabled: true, "ietf-mpls-ldp-extended:helper-enabled": true},
            "address-families": {ipv4: {bindings: {"fec-label": [{fec: "192.0.2.2/32"}]}},
              "ietf-mpls-ldp-extended:ipv6": {"transport-address": "2001:db8::1", "label-policy": {accept: {"prefix-list": "hosts"}}}}},
          discovery: {interfaces: {"hello-interval": 10, interface: [{name: "eth0", "ietf-mpls-ldp-extended:hello-interval": 5}]},
            targeted: {"address-families": {ipv4: {target: [{"adjacent-address": "192.0.2.2"}]}}}},
          peers: {peer: [{"lsr-id": "192.0.2.2", "label-space-id": 0, authentication: {key: "k"}, "session-state": "operational"}]}}}]' \
        net/a.json >ldp.json
    mv ldp.json net/a.json
    same "$(query 'select(.severity != "note") | .message')" ""
    sed -i 's/"hello-interval": 10/"hello-interval": 4/' net/a.json
    same "$(query 'select(.rule == "schema") | .message')" "hello-interval is '4', but must be a whole number from 5 to 1200"
}

@test "OpenConfig and vendors' namesakes are other modules' data, in XML as in JSON" {
    cat >>net/b.xml <<'END'
<interfaces xmlns="http://openconfig.net/yang/interfaces"><interface><config/></interface></interfaces>
<routing xmlns="http://frrouting.org/yang/routing"><x/></routing>
END
    sed -i 's|<system-id>|<segment-routing xmlns="http://acme.example/ns/ietf-isis-ext"/>&|' net/b.xml
    sed -i '1a "frr-routing:routing": {}, "acme-interfaces:interfaces": {},' net/a.json
    same "$(query .rule | sort | uniq -c | xargs)" "5 unknown-module"
}

@test "a module that is wrong beyond a slip still never drops known data" {
    says a.json 's/ietf-segment-routing-common:/sr-common:/' "unknown algorithm 'sr-common:prefix-sid-algorithm-shortest-path'; did you mean 'prefix-sid-algorithm-shortest-path' of module ietf-segment-routing-common?"
    says a.json 's/"ietf-routing:routing"/"itef-rt:routing"/' "'routing' is not in 'itef-rt'; did you mean module ietf-routing?"
    says a.json 's/"ietf-routing:routing"/"core:routing"/' "'routing' is not in 'core'; did you mean module ietf-routing?"
    sed 's/"ietf-routing:routing"/"ietf-network-instance:network-instances"/' net/a.json >a.json
    findings_are "no-routing-data@a unknown-module@a" a.json
}

@test "a harmless typo switches no rule off, and one that hides SR raises no false alarm" {
    network chain <<<$'router x sr=false\nlink a x\nlink x b'
    sed -i '0,/"name": "lo"/s//&, "descripton": "x"/' chain/x.json
    findings_are "schema@x label-path-broken@x" chain
    network fine <<<$'link a x\nlink x b'
    sed -i 's/"enabled"/"enabeld"/' fine/x.json
    findings_are "schema@x" fine
}

@test "an excused schema error is still told by other commands, and stops render" {
    sed -i 's/"start-sid": 1/"start-sid": "one"/' net/a.json
    echo '{"rules": {"schema": "off"}}' >.srkit.json
    expect 0 labels net
    contains "$stderr" "net/a.json could not be read in full"
    expect 1 render --vendor frr net
    same "$output" ""
}
