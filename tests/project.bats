#!/usr/bin/env bats
# .srkit.json and links files.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

setup() {
    begin_test
    network <<<$'router core1 core2 core3\nrouter lab1 srgb=17000-24999\nlink core1 core2'
}

@test "rule levels and --fail-on" {
    expect 0 check net
    expect 1 check --fail-on warning net
    echo '{"format_version": 1, "rules": {"srgb-collision": "error"}}' >.srkit.json
    expect 1 check net
    expect 0 check --fail-on never net
    echo '{"rules": {"srgb-collision": "note"}}' >net/.srkit.json
    expect 0 check --fail-on warning net
    expect 1 check --fail-on note net/lab1.json net/core1.json
    echo '{"rules": {"srgb-collision": "off"}}' >net/other.json
    findings_are "" --config net/other.json net
}

@test "the project file is found from a directory above the current one" {
    echo '{"rules": {"srgb-collision": "off"}}' >.srkit.json
    cd net
    same "$(srkit check)" "4 routers checked: 0 errors, 0 warnings, 0 notes"
}

@test "an ignore hides its finding, and is an unused-ignore when there is none" {
    echo '{"ignore": [{"rule": "srgb-collision", "router": "lab*", "reason": "migration"}]}' >.srkit.json
    findings_are ""
    printf '{"ignore": [\n  {"rule": "srgb-collision", "router": "core*", "reason": "r"}]}' >.srkit.json
    same "$(query '"\(.rule) \(.file):\(.line)"')" $'unused-ignore .srkit.json:2\nsrgb-collision net/lab1.json:'"$(grep -n 17000 net/lab1.json | cut -d: -f1)"
    findings_are "" net/core1.json
}

@test "an ignore excuses a clash from either side, but not one that stands without it" {
    echo '{"ignore": [{"rule": "sid-collision", "router": "a", "reason": "r"}]}' >.srkit.json
    network two <<<"router a b index=1"
    findings_are "" two
    network three <<<"router a b c index=1"
    findings_are "unused-ignore@ sid-collision@c" three
}

@test "an ignore can name a prefix" {
    network two <<<$'sid a 2001:db8::1/128 9000\nsid a 2001:db8::2/128 9001'
    echo '{"ignore": [{"rule": "index-out-of-range", "prefix": "2001:DB8:0::1/128", "reason": "r"}]}' >.srkit.json
    same "$(query .prefix two)" "2001:db8::2/128"
}

@test "exclude is relative to the project file" {
    mkdir -p net/build/deep net/keep
    echo '{}' | tee net/build/deep/x.json net/keep/package.json >net/keep/y.json
    echo '{"exclude": ["net/build/*", "package.json", "net/lab?.json"]}' >.srkit.json
    findings_are "no-routing-data@y"
    findings_are "no-routing-data@y" "$PWD/net/"
}

@test "a faulty project file is exit 2, with its place and cause" {
    local text wanted
    while IFS='|' read -r text wanted; do
        printf '%b' "$text" >.srkit.json
        expect 2 check net
        contains "$stderr" "$wanted"
    done <<'END'
{\n "exlude": []}|.srkit.json:2:2: unknown member 'exlude'; did you mean 'exclude'?
{"format_version": 2, "new": 1}|needs a newer srkit
{"rules": {"sid-colision": "off"}}|did you mean 'sid-collision'?
{"rules": {"schema": "fatal"}}|one of: error, warning, note, off
{"ignore": [{"rule": "schema"}]}|needs a "reason"
{"ignore": [{"rule": "schema", "reason": " "}]}|"reason" is empty
{"ignore": {"rule": "schema"}}|must be an array of objects
{"routers": [{"match": "*", "vendor": "ios-xr"}]}|did you mean 'iosxr'?
{"routers": [{"match": "*", "msd": "5x"}]}|from 0 to 255
{"pools": {"ipv4": "9-1"}}|LO <= HI
{"ospf_default_cost": 0}|from 1 to 65535
{"exclude": "build"}|must be an array of strings
{"links": "gone.txt"}|cannot read gone.txt
// \xfc\n{/* \xe9 */ "pools": {"ipv4": "1-9",}, "link": "a",}|.srkit.json:2:37: unknown member 'link'
{"pools": {"ipv4-algorithm-2": "1-9"}}|must be 1, or 128 to 255
{"pools": {"ipv5": "1-9"}}|did you mean 'ipv4'?
[]|one JSON object
END
    expect 2 check --config absent.json net
}

@test "a project file of format 1 with every member opens, also from Windows" {
    cp "$ROOT"/tests/formats/1/{.srkit.json,links.txt} .
    findings_are ""
    contains "$(srkit topology net)" "7,9"
    iconv -t UTF-16 "$ROOT/tests/formats/1/.srkit.json" >.srkit.json
    sed 's/$/\r/' "$ROOT/tests/formats/1/links.txt" | iconv -t UTF-16 >links.txt
    contains "$(srkit topology net)" "7,9"
}

@test "a project file and a links file are read as people type them" {
    mv net/core2.json net/Zürich.json
    echo 'core1:eth0 Zürich:eth0 SRLG=7 # Genève–Zürich' | iconv -t CP1252 >links
    iconv -t CP1252 >.srkit.json <<'END'
// Réseau
{
  "format_version": "1",
  "links": "links", # beside this file
  "routers": [{"match": "Zürich", "vendor": " IOSXR ", "msd": "5",},],
  /* "rules": {}, */
  "rules": {"SRGB-collision": "Off"},
  "pools": {"ipv4": "100 - 199"},
}
END
    findings_are ""
    same "$(srkit topology -f tsv -r core1 net | columns neighbor,srlg)" "Zürich 7"
    contains "$(srkit render -r Zürich net)" "prefix-sid index 2"
    same "$(srkit free net)" 100
}

@test "an exclude with a leading slash matches only beside the project file" {
    cp net/core1.json .
    echo '{"exclude": ["/core1.json"]}' >.srkit.json
    contains "$(srkit check)" "4 routers checked"
    echo '{"exclude": ["core1.json"]}' >.srkit.json
    contains "$(srkit check)" "3 routers checked"
}

@test "a links file overrides subnets, and takes quoted names" {
    network two <<<$'link a b\nlink a c'
    mv two/c.json "two/c #1.json"
    printf '# swapped\n\na:eth0 "c #1:eth0"  # why\n' >links
    same "$(srkit topology -f tsv -r a --links links two | columns interface,neighbor)" $'eth0 c #1\neth1 -'
}

@test "a faulty links file is exit 2, with its place and cause" {
    local text wanted
    while IFS='|' read -r text wanted; do
        printf '%b' "$text" >links
        expect 2 check --links links net
        contains "$stderr" "$wanted"
    done <<'END'
\ncore1:eth0 cor2:eth0|links:2:12: there is no router 'cor2'; did you mean 'core2'?
core1:eth0 core2:eht0|core2 has no interface 'eht0'; did you mean 'eth0'? It has eth0,
core1:eth0|at least two ports
core1:eth0 core2|expected ROUTER:INTERFACE
core1:eth0 core2:eth0 srlg=1,x|an SRLG is a number
core1:eth0 core2:eth0\ncore3:lo core1:eth0|links:2:10: core1:eth0 is already on the link of line 1
core1:eth0 "core2:eth0|a quote is not closed
END
}

@test "single files can be checked in a project whose links name other routers" {
    echo '{"links": "links"}' >.srkit.json
    echo "core1:eth0 core2:eth0" >links
    expect 0 check net/core1.json
    contains "$output" "1 router checked"
}

@test "an ignore excuses a clash with an anycast SID, a range over several SIDs, and either prefix" {
    echo '{"ignore": [{"rule": "sid-collision", "router": "lab*", "reason": "r"}]}' >.srkit.json
    network anycast <<<$'router lab index=50\nsid a 10.9.0.1/32 50\nsid b 10.9.0.1/32 50'
    findings_are "" anycast
    network range <<<$'router a b\nmap lab 10.9.0.1/32 1 range=2'
    findings_are "" range
    network pair <<<"router a b index=1"
    for prefix in 192.0.2.1/32 192.0.2.2/32; do
        echo '{"ignore": [{"rule": "sid-collision", "prefix": "'$prefix'", "reason": "r"}]}' >.srkit.json
        findings_are "" pair
    done
}

@test "an ignore excuses a router where LDP takes over, whoever sends to it" {
    network chain <<<$'router x sr=false\nlink a x\nlink x b'
    echo '{"ignore": [{"rule": "label-path-broken", "router": "x", "reason": "LDP"}]}' >.srkit.json
    findings_are "" chain
}
