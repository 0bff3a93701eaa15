#!/usr/bin/env bats
# Files as operators have them: each form gives the clean file's result, or names the cause.

load helpers

# Two routers that share index 1, so that there is a finding whose place can be followed.
setup() {
    begin_test
    network <<<$'router a\nrouter b index=1 xml\nlink a b'
    LINE=$(grep -n start-sid net/b.xml | cut -d: -f1)
}

# b's collision is found, that many lines below where it was.
still_found() {
    same "$(query '"\(.rule) \(.router) \(.line)"')" "sid-collision b $((LINE + ${1:-0}))"
}

wrap() {
    printf '%s\n%s\n%s\n' "$1" "$(cat net/b.xml)" "$2" >wrapped && mv wrapped net/b.xml
}

recode() {
    iconv -f UTF-8 -t "$2" "$1" >recoded && mv recoded "$1"
}

# refused FILE RULE TEXT
refused() {
    expect 1 check "$1"
    contains "$output" "$3"
    findings_are "$2@$(basename "${1%.*}")" "$1"
}

@test "a finding points at the value" {
    same "$(query '"\(.file):\(.line):\(.column)"')" "net/b.xml:$LINE:$(($(grep start-sid net/b.xml | cut -d'>' -f1 | wc -c) + 1))"
    contains "$(query .path)" "/connected-prefix-sid[prefix='192.0.2.2/32'][algorithm='ietf-segment-routing-common:prefix-sid-algorithm-shortest-path']/start-sid"
}

@test "a byte-order mark" {
    sed -i '1s/^/\xef\xbb\xbf/' net/*
    still_found
}

@test "UTF-16 and UTF-32, with and without a mark" {
    cp -r net clean
    for charset in UTF-16 UTF-16LE UTF-16BE UTF-32; do
        cp clean/* net/
        recode net/a.json $charset
        recode net/b.xml $charset
        still_found
    done
}

@test "a declared encoding is followed, and an undeclared one is guessed with a warning" {
    sed -i 's|<name>lo</name>|<name>Zürich</name>|' net/b.xml
    recode net/b.xml ISO-8859-1
    contains "$(srkit check net/b.xml)" "b.xml:3:12: warning: the file is not UTF-8 [lenient-input]"
    wrap '<?xml version="1.0" encoding="ISO-8859-1"?>' ''
    still_found 1
    contains "$(srkit convert net/b.xml)" '"Zürich"'
}

@test "a UTF-16 declaration on a file that has been recoded to UTF-8" {
    wrap '<?xml version="1.0" encoding="utf-16"?>' ''
    still_found 1
}

@test "CRLF and CR line ends" {
    sed -i 's/$/\r/' net/*
    still_found
    tr -d '\n' <net/b.xml >cr && mv cr net/b.xml
    still_found
}

@test "a NETCONF reply with its end marker" {
    wrap $'<?xml version="1.0"?>\n<nc:rpc-reply message-id="1" xmlns:nc="urn:ietf:params:xml:ns:netconf:base:1.0">\n<nc:data>' $'</nc:data></nc:rpc-reply>\n]]>]]>'
    still_found 3
}

@test "an edit-config request" {
    wrap '<rpc xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><edit-config><target><candidate/></target><default-operation>merge</default-operation><config>' '</config></edit-config></rpc>'
    still_found 1
}

@test "RESTCONF's data wrapper" {
    jq '{"ietf-restconf:data": .}' net/a.json >wrapped && mv wrapped net/a.json
    wrap '<data xmlns="urn:ietf:params:xml:ns:yang:ietf-restconf">' '</data>'
    still_found 1
}

@test "RFC 8792 folding, without its header and with it" {
    sed -i 's/ietf-routing"/ietf-\\\n      routing"/; s/>192.0.2.2\/32/>192.0\\\n  .2.2\/32/' net/b.xml
    sed -i 's/common:prefix/common:\\\n   prefix/' net/a.json
    still_found 2
    wrap $'=========== NOTE: \'\\\' line wrapping per RFC 8792 ============\n' ''
    still_found 4
}

@test "without a header, a backslash that ends a line of free text stays" {
    sed -i '0,/<name>lo<\/name>/s||&<description>D:\\configs\\\n  ask</description>|' net/b.xml
    same "$(srkit convert net/b.xml | jq -c '.. | .description? // empty')" '"D:\\configs\\\n  ask"'
    wrap $'=========== NOTE: \'\\\' line wrapping per RFC 8792 ============\n' ''
    same "$(srkit convert net/b.xml | jq -c '.. | .description? // empty')" '"D:\\configsask"'
}

@test "RFC 8792 folding with two backslashes" {
    sed -i 's/>192.0.2.2\/32/>192.0\\\n  \\.2.2\/32/' net/b.xml
    wrap $'====== NOTE: \'\\\\\' line wrapping per RFC 8792 ======\n' ''
    still_found 3
}

@test "white space around a value, comments and CDATA" {
    sed -i 's|<start-sid>1<|<start-sid>\n  1\n<|; s|<enabled>true|<enabled> <!-- on --><![CDATA[true]]> |; s|>x:isis<|> x:isis\t<|' net/b.xml
    still_found 1
}

@test "a leading zero is not octal" {
    sed -i 's|<start-sid>1<|<start-sid>010<|' net/b.xml
    entry_is a 192.0.2.2/32 "16010 pop - b"
}

@test "state data is accepted, whatever it holds" {
    sed -i 's|<name>lo</name>|&<statistics><x>1</x></statistics>|;T;:a;n;ba' net/b.xml
    sed -i 's|<system-id>|<spf-log><event/></spf-log><database><levels><level>9</level></levels></database>&|' net/b.xml
    wrap '<interfaces-state xmlns="urn:ietf:params:xml:ns:yang:ietf-interfaces"><interface/></interfaces-state>' ''
    still_found 1
}

@test "attributes and JSON metadata" {
    sed -i 's|<start-sid>|<start-sid xmlns:nc="urn:ietf:params:xml:ns:netconf:base:1.0" nc:operation="replace">|' net/b.xml
    sed -i 's|"router-id"|"@": {"ietf-origin:origin": "ietf-origin:intended"}, "@router-id": {"x:y": 1}, &|' net/a.json
    still_found
}

@test "a value that is tagged as a default was not written" {
    sed -i 's|<interface-type>|<priority><value xmlns:wd="urn:ietf:params:xml:ns:netconf:default:1.0" wd:default="true">64</value></priority>&|' net/b.xml
    still_found
}

@test "content decides the format, not the extension" {
    mv net/b.xml net/b.JSON
    still_found
}

@test "lenient-input: quoted numbers, once for a file" {
    sed -i -E 's/("(start-sid|lower-bound)": )([0-9]+)/\1"\3"/' net/a.json
    findings_are "lenient-input@a sid-collision@b"
    contains "$(query .message)" "is a number in quotes (and 2 more like it)"
}

@test "lenient-input: JSON as people type it means the same, and each kind is reported once" {
    local script wanted clean
    sed -i 's/"core"/"7"/; 0,/"name": "lo",/s||& "description": "a // b, ] /* True",|' net/a.json
    clean=$(srkit convert net/a.json)
    while IFS='|' read -r script wanted; do
        sed -E "$script" net/a.json >a.json
        same "$(query '"\(.rule): \(.message)"' a.json | sed 's/ (and .*//')" "lenient-input: $wanted"
        alike "$(srkit convert a.json)" "$clean"
    done <<'END'
1s,^,# "saved"\n/* by\nhand */,; s,$, // it's,|the JSON has a comment
s/("start-sid": 1)$/\1,/; s/\]$/],/|the JSON has a comma after a last item
s/"name"/'name'/; s/"lo"/“lo”/|the JSON has a string in single or typographic quotes
s/: true/: True/|the JSON has true, false or null in another spelling
s/^ /\xc2\xa0/|the JSON has a no-break space
s/"passive": true/"passive": "True"/|passive 'True' is a boolean in quotes
s/"7"/7/|name '7' is a string without quotes
s/16000/&.0/|lower-bound '16000.0' is a whole number with a decimal point
/"area-address"/{N;N;s/[][]//g}|area-address is a list, but its one entry is not inside [ ]
END
}

@test "JSON that could mean two things stays an error" {
    local script
    for script in s/16000/16.000/ s/16000/016000/ 's/16000/"16,000"/' 's/"core"/1.10/' 's/"core"/true/' \
        's/"passive": true/"passive": 1/' s/16000/null/ 's/"core"/1.0/'; do
        sed "$script" net/a.json >a.json
        [[ $(query .rule a.json) == @(schema|syntax) ]] || fail "$script"
    done
}

@test "a comment that holds a password is not shown" {
    sed -i '1s|$| // password hunter2|' net/a.json
    run srkit check net/a.json
    contains "$output" "has a comment"
    lacks "$output" hunter2
}

@test "a Windows code page is read, and plan --write keeps its bytes" {
    local charset text
    cp "$ROOT/samples/iosxr/p1.cfg" .
    for text in "CP1252 Zürich–€" "CP1251 Ђорђе Ѓ" "CP932 表示"; do
        charset=${text%% *}
        mkdir "$charset"
        sed "s|<name>lo</name>|&<description>$text</description>|;T;:a;n;ba" net/b.xml | iconv -t "$charset" >"$charset/b.xml"
        sed "s|\"name\": \"lo\",|& \"description\": \"$text\",|;T;:a;n;ba" net/a.json | iconv -t "$charset" >"$charset/a.json"
        sed "s|^hostname.*|&\n! $text|; s|192.0.2.1 |192.0.2.9 |; s|0000.0001.00|0000.0009.00|" p1.cfg | iconv -t "$charset" >"$charset/p1.cfg"
        cp -r "$charset" before
        run srkit plan --write --pool 2-9 "$charset"/*
        same "$(cat before/* | cmp -l - <(cat "$charset"/*) | wc -l)" 2
        rm -r before
    done
    contains "$(srkit convert CP1252/a.json)" "Zürich–€"
    contains "$(srkit convert CP932/a.json)" "表示"
}

@test "plan --write adds to JSON with comments, final commas or a list without brackets" {
    local script
    network two <<<$'router a\nsid a 10.9.0.1/32 50'
    jq '(.. | ."connected-prefix-sid"? // empty) |= map(select(."start-sid" == 50))' two/a.json >lacking
    # shellcheck disable=SC2016 # sed's last line
    for script in 's|[]}]$|&, // end|; $s/,//' 's|[]}]$|& // end|' 's|[]}],?$|& /* a\n, b */|'; do
        sed -E "$script" lacking | tee before >two/a.json
        expect 0 plan --write two
        same "$(srkit sids -f tsv two | columns index | sort -n | xargs)" "0 50"
        alike "$(grep -c 'end$\|/\* a$' two/a.json)" "$(grep -c 'end$\|/\* a$' before)"
    done
    sed -E 's|[]}]$|&, // end|; $s/,//' lacking | tee before >two/a.json
    srkit plan --write two
    same "$(diff before two/a.json | cut -c1 | grep '[<>]' | uniq)" ">"
    jq '(.. | ."connected-prefix-sid"? // empty) |= .[0]' lacking >two/a.json
    srkit plan --write two
    same "$(jq -c '[.. | ."connected-prefix-sid"? // empty | .[]."start-sid"]' two/a.json)" "[50,0]"
}

@test "a dump that was copied from a web page" {
    sed 's/ /\xc2\xa0/g' "$ROOT/samples/live/lsdb.txt" >lsdb.txt
    alike "$(srkit labels lsdb.txt)" "$(srkit labels "$ROOT/samples/live/lsdb.txt")"
}

@test "lenient-input: an identity without its prefix" {
    sed -i 's/"ietf-segment-routing-common:/"/' net/a.json
    sed -i 's/>x:isis</>isis</' net/b.xml
    findings_are "lenient-input@a lenient-input@b sid-collision@b"
}

@test "lenient-input: interfaces without an interface list" {
    jq 'del(."ietf-interfaces:interfaces")' net/a.json >bare && mv bare net/a.json
    findings_are "lenient-input@a sid-collision@b"
}

@test "syntax: an rpc-error" {
    echo '<rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0"><rpc-error><error-tag>access-denied</error-tag></rpc-error></rpc-reply>' >r.xml
    refused r.xml syntax "rpc-error (access-denied)"
    echo '{"ietf-restconf:errors": {"error": [{"error-tag": "in-use"}]}}' >r.json
    refused r.json syntax "(in-use)"
}

@test "syntax: delete operations" {
    sed -i 's|<srlb>|<srlb xmlns:nc="urn:ietf:params:xml:ns:netconf:base:1.0" nc:operation="delete">|' net/b.xml
    refused net/b.xml syntax "a 'delete' operation"
    sed -i 's|"router-id"|"@router-id": {"ietf-netconf:operation": "remove"}, &|' net/a.json
    refused net/a.json syntax "a 'remove' operation"
}

@test "syntax: JSON's usual faults are named, with their place" {
    local text wanted
    while IFS='|' read -r text wanted; do
        printf '%b' "$text" >r.json
        refused r.json syntax "$wanted"
    done <<'END'
{"a": 1,\n "a": 2}|r.json:2:2: error: the member 'a' appears twice
{"a": 1} x|r.json:1:10: error: there is more text after the end
{"a": [,]}|r.json:1:8: error: expected a value
{"a": [1,,]}|r.json:1:10: error: expected a value
/* ü */ {"a": 1, // x\n /* y */ "b" 2,}|r.json:2:14: error: expected ':'
{"a": 1 /* note}|this comment is not closed
{"a": 'say "x"'}|plain double quotes
{"a": 1 "b": 2}|expected ',' or '}'
{"a": "x\n}|no closing quote
{"a": "\\q"}|invalid escape
{"a": 007}|leading zeros
{"a": {|the file ends too early
{"a":\0}|a NUL byte
router#show\n{"ietf-routing:routing": {}}|text before the start
END
}

@test "syntax: XML's usual faults are named, with their place" {
    local text wanted
    while IFS='|' read -r text wanted; do
        printf '%b' "$text" >r.xml
        refused r.xml syntax "$wanted"
    done <<'END'
<a>\n<b></c></a>|r.xml:2:4: error: </c> does not close <b> of line 2
<a>\n <b>|r.xml:2:2: error: the file ends before <b> is closed
<a/></b>|</b> closes nothing
<a/>\nrouter#|r.xml:2:1: error: there is text outside
<a>R&D</a>|write & as &amp;
<a><x:b/></a>|Namespace prefix x
<a/></srkit><b/>|r.xml:1:
<a>\n<<<<<<< HEAD\n</a>|merge conflict
END
}

@test "syntax: DTDs and entities are refused, and nothing is fetched" {
    echo hidden >secret
    printf '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY x SYSTEM "file://%s/secret">]>\n<a>&x;</a>\n' "$PWD" >r.xml
    refused r.xml syntax "r.xml:2:1: error: DTDs and entities are refused"
    lacks "$output" hidden
}

@test "no-routing-data says what the file looks like" {
    local text wanted
    while IFS='|' read -r text wanted; do
        printf '%b' "$text" >r.json
        refused r.json no-routing-data "$wanted"
    done <<'END'
|it is empty
{}|it has no data
{"openconfig-interfaces:interfaces": {"interface": []}}|OpenConfig
<isis xmlns="http://cisco.com/ns/yang/Cisco-IOS-XR-clns-isis-cfg"/>|IOS XR
hostname r1\nrouter isis core|CLI text
{"name": "a package"}|it starts with 'name'
{"ietf-segment-routing-mpls:sr-mpls": {}}|must start at the top
END
}

@test "keys and passwords are never printed" {
    local secret='hunter2\&' file
    sed "s|<system-id>|<authentication><key>\n$secret\n</key></authentication>&|" net/b.xml >entity.xml
    sed "s|<system-id>|<authentication><kye>hunter2</kye><key-chain>hunter2</key-chain></authentication>&|" net/b.xml >schema.xml
    sed "s|<system-id>|<authentication><key>a<hunter2</key></authentication>&|" net/b.xml >tag.xml
    jq -c '.[][][]?[]?."ietf-isis:isis"? |= (select(.) | .authentication = {key: "hunter2"} | ."lsp-mtu" = -1)' net/a.json >line.json
    sed 's|"system-id"|"authentication": {"key": hunter2}, &|' net/a.json >bare.json
    echo '{"ietf-key-chain:key-chains": {"key-chain": [{"name": "k", "key": [{"key-id": "1", "crypto-algorithm": "md5",
        "key-string": {"hexadecimal-string":
        "hunter2"}}]}]}}' >chain.json
    for file in entity.xml schema.xml tag.xml line.json bare.json chain.json; do
        grep -q hunter2 $file
        for format in text json; do
            expect 1 check --format $format $file
            lacks "$output" hunter2
        done
    done
}

@test "legacy-model: the 2018 draft gives the same labels as the published layout" {
    cat >net/b.json <<'END'
{"ietf-routing:routing": {"ietf-segment-routing:segment-routing": {
  "transport-type": "ietf-segment-routing-common:segment-routing-transport-mpls",
  "node-capabilities": {"entropy-readable-label-depth": 3}, "sid-list": {"sid": []},
  "msd": {"node-msd": 4},
  "global-srgb": {"srgb": [{"lower-bound": 16000, "upper-bound": 23999}]},
  "srlb": {"srlb": [{"lower-bound": 15000, "upper-bound": 15999}]},
  "bindings": {
    "mapping-server": {"policy": [{"name": "p",
      "ipv4": {"mapping-entry": [{"prefix": "198.51.100.1/32", "algorithm": "ALGORITHM", "start-sid": 20}]},
      "ipv6": {"mapping-entry": [{"prefix": "2001:db8::9/128", "algorithm": "ALGORITHM", "start-sid": 21}]}}]},
    "local-prefix-sid": {
      "ipv4": {"ipv4-prefix-sid-local": [{"prefix": "203.0.113.0/24", "algorithm": "ALGORITHM", "start-sid": 5}]},
      "ipv6": {"ipv6-prefix-sid-local": [{"prefix": "2001:db8:5::/48", "algorithm": "ALGORITHM", "start-sid": 6}]}},
    "connected-prefix-sid-map": {
      "ipv4": {"ipv4-prefix-sid": [{"prefix": "192.0.2.2/32", "algorithm": "ALGORITHM", "start-sid": 2}]},
      "ipv6": {"ipv6-prefix-sid": [{"prefix": "2001:db8::2/128", "algorithm": "ALGORITHM",
        "start-sid": 1}]}}}}}}
END
    sed -i 's/ALGORITHM/ietf-segment-routing-common:prefix-sid-algorithm-shortest-path/' net/b.json
    rm net/b.xml
    same "$(query '"\(.rule) \(.line)"')" $'legacy-model 2\nsid-collision 17'
    same "$(srkit labels -f tsv -r b net 2>/dev/null | columns in_label,fec | paste -sd ' ')" \
        "15005 203.0.113.0/24 15006 2001:db8:5::/48 16001 192.0.2.1/32 16002 192.0.2.2/32 16020 198.51.100.1/32 16021 2001:db8::9/128"
    sed -i 's/transport-mpls/transport-ipv6/' net/b.json
    contains "$(query .message)" "srkit is for SR-MPLS"
}

@test "legacy-model: the draft IGP modules, where SR covers every OSPF area" {
    network old <<<$'defaults igp=isis+ospf\nrouter a\nrouter b xml=true\nlink a b tilfa=true'
    srkit labels old >published
    jq 'del(..|.area?[]?."ietf-ospf-sr-mpls:segment-routing")' old/a.json >bare && mv bare old/a.json
    sed -i -E 's/ietf-(isis|ospf)-sr-mpls/ietf-\1-sr/; /ti-lfa/{n;s/enabled/enable/g}' old/*
    findings_are "legacy-model@a legacy-model@b" old
    alike "$(srkit labels old)" "$(cat published)"
}

@test "nor are secrets beside a finding, or in another module's data" {
    sed 's|"system-id"|"authentication": {"key":\n"hunter2"}, "lsp-mtu": -1, &|' net/a.json >beside.json
    sed 's|"system-id"|"authentication":\n{"x": "hunter2" 1}, &|' net/a.json >broken.json
    sed 's|<router-id>|<bgp xmlns="urn:acme"><word>hunter2</word></bgp>&|' net/b.xml >vendor.xml
    run srkit check beside.json broken.json vendor.xml
    contains "$output" "[unknown-module]"
    contains "$output" "lsp-mtu is '-1'"
    contains "$output" "[syntax]"
    lacks "$output" hunter2
}
