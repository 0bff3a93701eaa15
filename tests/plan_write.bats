# shellcheck disable=SC2154 # bats sets stderr
load helpers
load plan

# b's index must go from 777 to 0.
collide() {
    network <<<$'router a index=777\nrouter b index=777 '"${1:-}"
}

# edit_is FILE SED: --write, and a patch too, do to the file what the sed script does.
edit_is() {
    LC_ALL=C sed "$2" "$1" >wanted
    if cmp -s "$1" wanted; then fail "the script changes nothing"; fi
    cp "$1" original
    srkit plan --format diff net >fix.diff
    cmp "$1" original
    git apply fix.diff
    cmp "$1" wanted
    cp original "$1"
    expect 0 plan --write net
    cmp "$1" wanted
}

# bats test_tags=slow
@test "plan --write: every layout and encoding is edited as its own writer would, and as the patch says" {
    python "$ROOT/tests/properties/plan_edits.py" 1
}

@test "plan --write: comments, other modules' data and white space round a value survive" {
    collide xml=true
    sed -i 's|>777<|> <!-- was 777 -->\n 777 <|; 1i <x xmlns="urn:example:x"><start-sid>777</start-sid></x>' net/b.xml
    edit_is net/b.xml 's/^ 777 / 0 /'
}

@test "plan --write: CDATA and character references" {
    collide xml=true
    sed -i 's|>777<|><![CDATA[777]]><|' net/b.xml
    edit_is net/b.xml 's/777/0/'
    sed -i 's|<!\[CDATA\[0]]>|7\&#55;7|' net/b.xml
    edit_is net/b.xml 's/7&#55;7/0/'
}

@test "plan --write: a quoted number stays quoted" {
    collide
    sed -i 's/777/"777"/' net/b.json
    edit_is net/b.json 's/777/0/'
}

@test "plan --write: folded lines and a declared encoding survive" {
    collide xml=true
    LC_ALL=C sed -i -e 's/prefix-sid-algorithm/prefix-sid-\\\n    algorithm/' \
        -e '1i <?xml version="1.0" encoding="ISO-8859-1"?><!-- caf\xe9 -->' net/b.xml
    edit_is net/b.xml 's/777/0/'
}

@test "plan --write: the draft layout keeps its families and its prefix" {
    mkdir net
    sed '/<ipv6-prefix-sid>/,/<\/ipv6-prefix-sid>/d' "$ROOT/samples/draft/r1.xml" >net/r1.xml
    expect 0 plan --write --pool 1001-1001 net
    cmp net/r1.xml "$ROOT/samples/draft/r1.xml"
}

@test "plan --write: a new entry takes one line where the others do" {
    network <<<'sid a 198.51.100.1/32 none'
    python -c 'import re, sys
print(re.sub(r"{\s*(\"prefix\": [^}]*?)\s*}", lambda m: "{" + re.sub(r"\s+", " ", m[1]) + "}", sys.stdin.read()))' \
        <net/a.json >flat
    mv flat net/a.json
    edit_is net/a.json '/"start-sid": 1}/{h; s/$/,/; p; g; s/192.0.2.1/198.51.100.1/; s/: 1}/: 0}/}'
}

@test "plan --write: follows a symbolic link, keeps the mode, and leaves other files alone" {
    collide
    mkdir store && mv net/b.json store/ && ln -s ../store/b.json net/b.json
    chmod 640 store/b.json
    before=$(stat -c '%i %y' net/a.json)
    expect 0 plan --write net
    [[ -L net/b.json ]]
    same "$(stat -c %a store/b.json)" 640
    same "$(stat -c '%i %y' net/a.json)" "$before"
    same "$(ls -A store)" b.json
    sed -i 's/"start-sid": 0/"start-sid": 777/' store/b.json
    edit_is store/b.json 's/777/0/'
}

@test "plan --write: a reader of the old file goes on reading the old file" {
    collide
    exec 9<net/b.json
    expect 0 plan --write net
    contains "$(cat <&9)" 777
    values_are 0 start-sid net/b.json
}

@test "plan --write: a write that fails at the second file changes neither" {
    network <<<'router a b c index=1'
    head -c 20000 /dev/zero | tr '\0' ' ' >>net/c.json
    cp -r net before
    run bash -c 'ulimit -f 8; exec "$SRKIT" plan --write net'
    same "$status" 2
    contains "$output" "cannot write net/c.json"
    diff -r before net
}

@test "plan --write: what a kill leaves behind is not read, and is not in the way" {
    collide
    head -c 100 net/b.json >net/.b.json.srkit-0
    edit_is net/b.json 's/777/0/'
}

# The links file is read after the routers, once for the network and once for the result. As a pipe,
# it holds srkit at those points while the file $2 changes during pass $1.
change_during_pass() {
    rm -f links.1 links.2
    mkfifo links.1 links.2
    ln -sf links.1 links
    {
        { ln -sf links.2 links && if (($1 == 1)); then echo >>"$2"; fi; } >links.1
        { if (($1 == 2)); then echo >>"$2"; fi; } >links.2
    } 3>&- &
    expect 2 plan --write --links links net
    kill $! 2>/dev/null || true
    contains "$stderr" "$2 has changed since it was read"
    values_are 777 start-sid net/b.json
    same "$(ls -A net)" $'a.json\nb.json'
}

@test "plan --write: stops if a file changes after it was read" {
    collide
    change_during_pass 1 net/b.json
    change_during_pass 1 net/a.json
    change_during_pass 2 net/b.json
}

@test "plan --write: refuses standard input, a shared file and a part of the plan" {
    collide
    expect 2 plan --write net/a.json - <net/b.json
    contains "$stderr" "cannot edit standard input"
    expect 2 plan --write --router b net
    ln net/b.json net/c.json && cp net/a.json net/d.json
    expect 2 plan --write net
    contains "$stderr" "are one file"
}

@test "plan --format diff: applies in a subdirectory of a repository, for any spelling of the path" {
    git init -q && mkdir site && cd site
    collide
    mv net/b.json 'net/b "é".json'
    srkit plan --format diff "$PWD/../site/./net/" | git apply
    values_are 0 start-sid net/b*.json
}

@test "plan --format diff: is what diff -u prints" {
    network <<<$'router a\nrouter b index=1\nsid b 198.51.100.1/32 1\nsid b 198.51.100.2/32 none'
    cp -r net before
    srkit plan --format diff --write net >fix.diff
    alike "$(tail -n +3 fix.diff)" "$(diff -u before/b.json net/b.json | tail -n +3)"
}

@test "plan --format diff: names standard input by --stdin-name" {
    collide
    srkit plan --format diff --stdin-name net/b.json net/a.json - < <(cat net/b.json) >fix.diff
    git apply fix.diff
    values_are 0 start-sid net/b.json
}

@test "plan --format diff: refuses a file that no patch can reach" {
    collide
    mkdir elsewhere && cd elsewhere
    expect 2 plan --format diff ../net
    same "$output" ""
    contains "$stderr" "outside the current directory"
}
