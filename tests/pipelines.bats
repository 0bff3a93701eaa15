#!/usr/bin/env bats
# Paths, streams, terminals, limits and the command line itself.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

setup() {
    begin_test
    network <<<$'router a b index=1\nlink a b'
}

@test "standard input, named or not, and process substitution" {
    findings_are "sid-collision@stdin" net/a.json - <net/b.json
    findings_are "sid-collision@new" --stdin-name configs/new.json net/a.json - <net/b.json
    expect 1 check --stdin-name pe1.lon net/a.json - <net/b.json
    contains "$output" "192.0.2.2/32 on pe1.lon"
    contains "$output" '| "start-sid": 1'
    expect 1 check net/a.json <(cat net/b.json)
}

@test "a router is named by its file, or by its directory" {
    mkdir -p tree/one "tree/zwei ü" tree/.hidden
    cp net/a.json tree/one/running-config.json
    cp net/b.json "tree/zwei ü/config.XML"
    echo junk | tee tree/.hidden/x.json tree/.y.json >tree/notes.txt
    findings_are "sid-collision@zwei ü" tree
    cd tree/one
    same "$(srkit usage -f tsv | columns router | uniq)" one
}

@test "two files for one name is exit 2, but one file reached twice is fine" {
    findings_are "sid-collision@b" net ./net/ net/b.json
    cp net/a.json net/a.xml
    expect 2 check net
    contains "$stderr" "net/a.json and net/a.xml are both router 'a'"
}

@test "symbolic links are followed, and loops end" {
    mkdir net/x net/y
    ln -s .. net/x/up && ln -s ../y net/x/y && ln -s ../x net/y/x && ln -s self net/self
    mv net/b.json elsewhere && ln -s ../../elsewhere net/y/b.json
    findings_are "sid-collision@b"
}

@test "no router is skipped in silence" {
    ln -s gone net/c.json
    expect 2 check net
    contains "$stderr" "cannot read net/c.json"
    rm net/c.json && mkfifo net/c.json
    expect 2 check net
    contains "$stderr" "not a regular file"
}

@test "an empty directory and a missing path are exit 2" {
    mkdir empty
    expect 2 check empty
    contains "$stderr" "no routers"
    expect 2 check net absent
    same "$output" ""
}

@test "a full disk is exit 2" {
    for command in check labels survive rules "convert -r a" --help; do
        # shellcheck disable=SC2016,SC2086 # a command and its options, for the inner shell
        run -2 bash -c 'cd net && "$0" "$@" >/dev/full' "$SRKIT" $command
        contains "$output" "cannot write the output"
    done
    # shellcheck disable=SC2016
    run -2 bash -c 'ulimit -f 1 && "$0" convert --output out net 2>&1 | cat; exit "${PIPESTATUS[0]}"' "$SRKIT"
    same "$(ls -A out)" ""
}

@test "a closed pipe ends the run quietly" {
    network big <<<$'router a igp=none\nmap a 10.0.0.0/32 2 range=7000'
    same "$(srkit labels big 2>errors | head -c 6)" router
    same "$(trap '' PIPE && srkit labels big 2>>errors | head -c 6)" router
    same "$(cat errors)" ""
}

@test "colour only on a terminal, or when asked for" {
    lacks "$(srkit check net)" $'\e['
    contains "$(srkit check --color always net)" $'\e[1;31merror'
    contains "$(on_terminal check net)" $'\e[1;31merror'
    lacks "$(NO_COLOR=1 on_terminal check net)" $'\e['
    lacks "$(on_terminal check --color never net)" $'\e['
}

@test "a file's text cannot drive the terminal" {
    sed -i 's/"passive": true/"passive": "\\u001b]0;x\\u0007\xc2\x9b\xe2\x80\xae"/' net/a.json
    expect 1 check net
    contains "$output" '\x1b]0;x\x07\u009b\u202e'
    lacks "$output" $'\xc2\x9b'
}

# Under a cap on memory and processor time. Sanitizers need the address space.
capped() {
    (
        [[ -n ${SANITIZED:-} ]] || ulimit -v 1500000
        ulimit -t 20
        srkit "$@"
    )
}

# bats test_tags=slow
@test "oversize, over-deep and entity-laden files are refused under a cap" {
    truncate -s 257M big.json
    python -c 'print("{\"a\":" * 100000)' >deep.json
    python -c 'print("{\"a\":" + "[" * 100000)' >arrays.json
    python -c 'print("<a>" * 100000)' >deep.xml
    python -c 'print("<a", *(f"a{i}=\"\"" for i in range(300000)), "/>")' >attributes.xml
    python -c 'print("<!DOCTYPE a [<!ENTITY e0 \"x\">", *(f"<!ENTITY e{i + 1} \"{f'"'&e{i};'"' * 10}\">" for i in range(12)), "]><a>&e12;</a>")' >laughs.xml
    local file wanted
    while read -r file wanted; do
        run -1 capped check "$file"
        contains "$output" "$wanted"
    done <<'END'
big.json larger than the limit of 256 MiB
deep.json deeper than the limit of 256
arrays.json deeper than the limit of 256
deep.xml deeper than the limit of 256
attributes.xml over 1000 attributes
laughs.xml DTDs and entities are refused
END
}

@test "nesting of 256 is within the limit" {
    python -c 'print("<a xmlns=\"urn:x\">" * 256 + "</a>" * 256)' >deep.xml
    findings_are "no-routing-data@deep" deep.xml
}

@test "huge ranges and blocks are never expanded by check" {
    network huge < <(
        echo "router a srgb=16-1048575 srlb=none"
        echo "map a 2001:db8::/128 5 range=4294967295"
        for i in $(seq 2000); do echo "map a 2001:db8:$i::/128 $((i * 400)) range=65535"; done
    )
    run -1 capped check huge
    contains "$output" "2 errors"
}

@test "--router narrows the output and not the analysis, and must match" {
    network three <<<$'router a b index=1\nrouter core'
    findings_are "sid-collision@b" --router a three
    expect 0 check --router 'c*' three
    expect 2 check --router cor three
    contains "$stderr" "did you mean 'core'"
}

@test "mistyped commands, options and values get a suggestion" {
    local words wanted
    while IFS='|' read -r words wanted; do
        # shellcheck disable=SC2086 # a command and its options
        expect 2 $words
        contains "$stderr" "$wanted"
        same "$output" ""
    done <<'END'
chek|did you mean 'check'
|a command is needed
check --fromat json|did you mean '--format'
check --form json|did you mean '--format'
check --format jsno|did you mean 'json'
check --format|--format needs a value
check -x|unknown option '-x'
check --help=1|takes no value
check --jobs 0|from 1 to 1024
diff net|two networks
END
}

@test "each sample of 'help input' is a sound input, with the SID that it shows" {
    mkdir shown
    srkit help input | awk 'match($0, /A small [a-z0-9.]+/) { file = "shown/" substr($0, RSTART + 8, RLENGTH - 8) }
        /^    / { print substr($0, 5) >file }'
    local file
    for file in shown/*; do
        same "$(srkit check "$file")" "1 router checked: 0 errors, 0 warnings, 0 notes"
        srkit sids --format tsv "$file" | columns router,label
    done >listed
    same "$(paste -sd , listed)" "pe2 16012,pe1 16011,pe3 16013"
}

@test "a help page offers a dump as a path only if the command takes one" {
    contains "$(srkit --help)" lsdb.txt
    contains "$(srkit labels --help)" "a dump of all routers"
    lacks "$(srkit rules --help)" pe1.cfg
    local command
    for command in plan convert state render audit; do
        contains "$(srkit "$command" --help)" pe1.cfg
        lacks "$(srkit "$command" --help)" "a dump of all routers"
    done
    for command in plan convert state render; do
        expect 2 "$command" "$ROOT/samples/dump"
        contains "$stderr" "needs their configs"
    done
}

@test "--version, and each command's --help with an example" {
    [[ $(srkit --version) =~ ^srkit\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
    local commands command
    commands=$(srkit --help | sed -n '/^Commands to /,/^$/s/^  \([a-z]*\) .*/\1/p' | paste -sd ' ')
    same "$(tr ' ' '\n' <<<"$commands" | sort)" "$(sed -n 's/^const struct command \(.*\)_command = {$/\1/p' "$ROOT"/cli/commands/*.c | sort)"
    for command in $commands; do
        expect 0 "$command" --help
        contains "$output" $'Example:\n  srkit '"$command"
        same "$(srkit help "$command")" "$output"
    done
}
