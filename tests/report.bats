#!/usr/bin/env bats
# The HTML report as a file. tests/browser/ tries it in a browser.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

# The text of one section of the page, on one line.
section() {
    sed -n "/<section[^>]* id=\"$1\"/,/<\/section>/p" "${2:-page.html}" | sed 's/<[^>]*>/ /g' | tr -s ' \n' ' '
}

# Puts a script in Graphviz's place.
fake_dot() {
    mkdir -p bin
    printf '#!/bin/sh\nPATH=/usr/bin:/bin\n%s\n' "$1" >bin/dot
    chmod +x bin/dot
}

report_with_path() {
    PATH=$PWD/bin "$SRKIT" report --output page.html "$@"
}

@test "the page is whole, the same every time, and allows only its own style and script" {
    expect 0 report --output out/page.html "$ROOT/samples/iosxr"
    same "$output" ""
    srkit report --jobs 1 --output - "$ROOT/samples/iosxr" | cmp - out/page.html
    python - <<'END'
import base64, hashlib, re
page = open("out/page.html").read()
for kind, start, end in ("style", "<style>", "</style>"), ("script", '<script type="module">', "</script>"):
    digest = hashlib.sha256(page.split(start)[1].split(end)[0].encode()).digest()
    assert f"{kind}-src 'sha256-{base64.b64encode(digest).decode()}';" in page, kind
assert "default-src 'none';" in page and page.endswith("</html>\n")
assert not re.search(r'https?:|src=|url\(|@import|href="(?!#|data:,)', page)
END
}

@test "the exit status is 0 once it is written, unless --fail-on says otherwise" {
    network <<<$'router a b index=1\nlink a b'
    expect 0 report --output page.html net
    contains "$stderr" "wrote page.html: The network has 1 error"
    contains "$(section findings)" 'index 1 stands for both 192.0.2.2/32 on b and 192.0.2.1/32 on a'
    contains "$(section findings)" '&quot;start-sid&quot;: 1'
    expect 1 report --fail-on error --output gated.html net
    cmp page.html gated.html
    expect 0 report --fail-on note --base net --output page.html net
    expect 2 report net
    expect 2 report --output page.html absent
    expect 2 report --output net net
    contains "$stderr" "not a regular file"
}

@test "no input is overwritten, and a failed write leaves the last page" {
    network <<<'link a b'
    cp -r net old
    cp "$ROOT/samples/iosxr/p1.cfg" old/p1.txt
    echo '{}' >net/.srkit.json
    echo '# none' >links
    ln -s net/a.json symbolic.html && ln net/b.json hard.html
    local before target
    before=$(cat net/* net/.srkit.json old/* links)
    for target in net/a.json symbolic.html hard.html net/.srkit.json links old/a.json; do
        expect 2 report --output $target --links links --base old net
        contains "$stderr" "$target: it is one of the inputs"
    done
    expect 2 report --output old/p1.txt old/p1.txt
    # shellcheck disable=SC2094 # that is what is refused
    expect 2 report --output net/a.json - <net/a.json
    alike "$(cat net/* net/.srkit.json old/* links)" "$before"
    mkdir out && echo last >out/page.html
    # shellcheck disable=SC2016 # for the inner shell
    run -2 bash -c 'ulimit -f 1 && "$0" report --output out/page.html net' "$SRKIT"
    same "$(ls -A out) $(cat out/page.html)" "page.html last"
}

@test "a page among the configs is not taken for one, and shows no secret" {
    cp -r "$ROOT/samples/iosxr" net
    sed -i '/^router isis/a\ lsp-pasword hmac-md5 clear hunter2\n mystery-knob 7' net/p1.cfg
    expect 0 report --output net/page.html net
    contains "$(section findings net/page.html)" mystery-knob
    lacks "$(cat net/page.html)" hunter2
    cp net/page.html first.html
    expect 0 report --output net/page.html net
    cmp net/page.html first.html
}

@test "with a base: new and mended findings, labels and failures" {
    network old <<<$'router a b index=1\nrouter c d e index=5\nlink a b\nlink b c\nlink c d\nlink d e\nlink e a'
    network <<<$'router a b\nrouter c d index=5\nrouter e index=9000\nlink a b\nlink b c\nlink c d\nlink d e'
    expect 0 report --base old --output page.html net
    local changes
    changes=$(section changes)
    contains "$stderr" "The change adds 1 error"
    contains "$changes" "New findings 1 error error new index-out-of-range e "
    # c and d still clash without e.
    contains "$changes" "Mended findings 1 error mended error sid-collision b "
    contains "$changes" "192.0.2.2/32 5 added On a : no entry &rarr; 16002 pop eth0 b"
    contains "$changes" "b:eth1 new link to c cut-off"
    echo '{' >net/b.json
    expect 0 report --base old --output page.html net
    contains "$stderr" "1 router could not be read in full"
    contains "$(section changes)" "Mended findings none"
}

@test "the verdict tells of failures, and --router and --live narrow it" {
    network <<<$'router a b\nrouter c srlb=16000-16009\nlink a b\nlink b c'
    expect 0 report --router a --output page.html net
    contains "$stderr" "No errors or warnings; 3 single failures would lose traffic"
    same "$(grep -o 'id="table-[0-9]*"' page.html)" 'id="table-0"'
    expect 0 report --live "$ROOT/samples/live/lsdb.txt" --output page.html "$ROOT/samples/iosxr/pe1.cfg"
    contains "$(section verdict)" "Only findings that a file is a party to"
}

@test "an index is out of range only for a router that hears of it" {
    network <<<$'router a srgb=16000-16099\nrouter b index=99\nrouter c index=100\nrouter x y igp=ospf\nsid x 198.51.100.1/32 500\nlink a b\nlink b c\nlink x y'
    expect 0 report --output page.html net
    contains "$(section srgb)" "6 indexes used. Of the 100 that every SRGB holds, 96 free."
    contains "$(section srgb)" "Given to 100 out of range 192.0.2.3/32 from c ; the SRGB of a ends at index 99 SRGBs in use"
}

@test "Graphviz sees only numbers, and the page does without it if it fails" {
    network <<<'link secret-a secret-b'
    mkdir bin
    report_with_path net 2>errors
    lacks "$(cat errors)" Graphviz
    contains "$(cat page.html)" "laid out by srkit."
    fake_dot 'cat >given; printf "graph 1 1 1\nnode 0 0 0\nnode 1 1 1\n"'
    report_with_path net
    contains "$(cat page.html)" "laid out by Graphviz."
    contains "$(cat given)" "0 -- 1"
    lacks "$(cat given)" secret
    local script
    for script in 'exit 1' 'printf "\nnode 0 0 0\n"' 'printf "\nnode 0 0 0\nnode 1 nan 1\n"'; do
        fake_dot "$script"
        contains "$(report_with_path net 2>&1)" "Graphviz failed"
        contains "$(cat page.html)" "laid out by srkit, as Graphviz failed"
    done
}

# bats test_tags=slow
@test "a Graphviz that hangs is stopped" {
    network <<<'link a b'
    fake_dot 'exec sleep 600'
    contains "$(report_with_path net 2>&1)" "Graphviz failed or took too long"
}

# Routers that have only an ID, as that is quick to read and to simulate.
lone_routers() {
    mkdir -p net
    local i
    for ((i = $1; i <= $2; i++)); do
        printf '{"ietf-routing:routing": {"router-id": "10.0.%d.%d"}}' $((i / 250)) $((i % 250)) >net/r$i.json
    done
}

# bats test_tags=slow
@test "past its limits, the page says what it leaves out" {
    mkdir bin
    lone_routers 1 1500
    report_with_path net
    lacks "$(section verdict)" "Past 1,500 routers"
    lone_routers 1501 1501
    report_with_path net
    contains "$(section verdict)" "Past 1,500 routers, this page tries no failures, and has no labels"
    lone_routers 1502 2000
    report_with_path --router r7 net
    same "$(grep -c '<g class="node ' page.html) $(grep -c 'id="table-' page.html)" "2000 1"
    lone_routers 2001 2001
    report_with_path net
    contains "$(section topology)" "These are 400 of its 2,001 routers"
}

@test "a flood of one rule is cut short, and hides no other" {
    local sids=() i
    for ((i = 1; i <= 251; i++)); do
        sids+=("sid a 198.51.100.$i/32 $((9000 + 2 * i))")
    done
    printf '%s\n' "${sids[@]}" 'router z srlb=16000-16009' | network
    expect 0 report --output page.html net
    same "$(grep -c 'data-rule="index-out-of-range"' page.html)" 250
    contains "$(section findings)" "This page leaves out 1 more finding."
    contains "$(section findings)" "block-overlap z"
}

# beside_lone_routers COUNT: the chain a-b-c, with the lines on stdin, in a network of COUNT routers.
beside_lone_routers() {
    rm -rf net
    { cat && printf 'link a b\nlink b c\n'; } | network_by policies
    lone_routers 4 "$1"
    report_with_path net
}

# bats test_tags=slow
@test "the page tries every failure with two IGPs and a policy, also in a large network" {
    beside_lone_routers 201 <<<$'defaults igp=isis:one+ospf:two\nlist a loose 192.0.2.3/32\npolicy a gold 192.0.2.3\npath a 100 loose'
    lacks "$(section failures)" "tries all"
    contains "$(section failures)" "cut-off 4"
    contains "$(section failures)" "policy-down"
    beside_lone_routers 201 <<<$'router a b\nrouter c index=1'
    contains "$(section failures)" "4 work today"
}
