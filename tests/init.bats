#!/usr/bin/env bats
# srkit init.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

member() {
    sorted_jq -c ".$1" "${2:-net}/.srkit.json"
}

# pools_are JSON: of the network that stdin describes.
pools_are() {
    rm -rf net
    network
    expect 0 init net
    same "$(member pools)" "$1"
}

@test "an empty or missing directory gets a network that checks clean" {
    expect 0 init "new/my lab"
    contains "$output" "srkit check 'new/my lab'"
    same "$(srkit check --protection "new/my lab")" "4 routers checked: 0 errors, 0 warnings, 0 notes"
    mkdir -p repository/.git && cd repository && touch README.md LICENSE
    expect 0 init
    same "$(srkit free)" 5
    sed -i 's/index 2/index 1/' r2.cfg
    findings_are "sid-collision@r2" .
}

@test "nothing is overwritten or hidden, and a failure leaves nothing" {
    network <<<"router a"
    echo '{}' >net/.srkit.json
    expect 2 init net
    contains "$stderr" "net/.srkit.json exists already"
    same "$(<net/.srkit.json)" '{}'
    mkdir net/site && mv net/a.json net/site
    expect 2 init net/site
    contains "$stderr" "is in the project of net/.srkit.json"
    mkdir -p taken/r3.cfg dangling other && ln -s gone dangling/.srkit.json && echo hello >other/notes.txt
    for directory in taken dangling other other/notes.txt; do
        expect 2 init "$directory"
    done
    same "$(find taken dangling other -type f)" other/notes.txt
    # shellcheck disable=SC2016 # for the inner shell
    run -2 bash -c 'ulimit -f 0 && "$0" init new/lab 2>&1 | cat; exit "${PIPESTATUS[0]}"' "$SRKIT"
    [[ ! -e new ]]
}

@test "each family has the pool that its indexes lie in, inside the smallest SRGB" {
    pools_are '{"ipv4":"1-999","ipv6":"1001-1999"}' <<'END'
router a b c
router d srgb=16000-17999
sid a 10.9.0.1/32 1500
sid a 2001:db8::1/128 1001
sid b 2001:db8::2/128 1002
sid c 2001:db8::3/128 1003
sid c 2001:db8::4/128 5000
END
    same "$(srkit free net) $(srkit free --family ipv6 net)" "5 1004"
}

@test "families share a pool if they interleave, or if one would have no room" {
    pools_are '{"ipv4":"10-7999","ipv6":"10-7999"}' <<'END'
router a index=10
router b index=20
sid a 2001:db8::1/128 11
sid b 2001:db8::2/128 21
END
    pools_are '{"ipv4":"1-7999","ipv6":"1-7999"}' <<<$'router a b\nsid a 2001:db8::1/128 7'
    pools_are '{"ipv4":"1-7","ipv6":"8-7999"}' <<<$'router a b\nsid a 2001:db8::1/128 8'
}

@test "a flexible algorithm has a pool, which free and plan take from" {
    srkit init net >/dev/null && rm net/.srkit.json
    sed -i -E 's/^ net .*/&\n flex-algo 128\n  advertise-definition\n !/
        s/prefix-sid index (.)/&\n   prefix-sid algorithm 128 index 20\1/' net/*.cfg
    expect 0 init net
    same "$(member pools)" '{"ipv4":"1-199","ipv4-algorithm-128":"201-7999"}'
    same "$(srkit free --algorithm 128 net) $(srkit free --algorithm 129 net)" "205 5"
    sed -i 's/index 204/index 203/' net/r4.cfg
    same "$(srkit plan -f tsv net 2>/dev/null | columns router,algorithm,new)" "r4 128 204"
}

@test "copies of configs and files that hold no router are excluded, and each is named" {
    mkdir -p net/{configs,old,2031-01-09}
    cp "$ROOT"/samples/iosxr/* net/configs
    cp net/configs/p?.cfg net/old
    cp net/configs/p1.cfg net/2031-01-09
    cp net/configs/pe1.cfg net/old/pe1.cfg.bak && cp net/configs/pe1.cfg net/old
    cp net/configs/pe2.cfg 'net/configs/pe2 [1].cfg'
    head -n 75 net/configs/pe3.cfg | tee net/pe3.cfg >net/pe3.cfg.bak
    printf '[flake8]\nmax-line-length = 100\n' >net/setup.cfg
    expect 0 init net
    same "$stderr" ""
    contains "$output" "exclude old: net/old/p1.cfg is another file for p1, beside net/configs/p1.cfg"
    same "$(member exclude)" '["2031-01-09","configs/pe2 \\[1].cfg","old","/pe3.cfg","pe3.cfg.bak","setup.cfg"]'
    same "$(srkit check net)" "6 routers checked: 0 errors, 0 warnings, 0 notes"
    # What is excluded can still be named.
    contains "$(srkit check net/old)" "3 routers checked"
}

@test "a copy of IETF data is known by its addresses, and a router with such a name is not" {
    network <<<$'router a b a-backup\nlink a b\nlink a a-backup'
    cp net/a.json net/a-old.json && cp net/b.json net/c.json
    echo '{"name": "tools"}' >net/package.json
    cp "$ROOT/samples/iosxr/p1.cfg" net
    expect 0 init net
    same "$(member exclude)" '["a-old.json","package.json"]'
    contains "$stderr" "net/p1.cfg is a config, and is not read beside IETF routers"
}

@test "what may be a router stays, with a warning" {
    mkdir -p net/old
    cp "$ROOT"/samples/iosxr/p[12].cfg net
    cp "$ROOT"/samples/iosxr/{p1,pe1,pe3}.cfg net/old
    sed 's/hostname pe2/hostname p2/' "$ROOT/samples/iosxr/pe2.cfg" >net/pe2.cfg
    echo "ssh: connect to host pe3 port 22: Connection refused" >net/pe3.cfg
    touch net/pe4.cfg
    expect 0 init net
    same "$(member exclude)" '["old/p1.cfg","old/pe3.cfg"]'
    contains "$stderr" "net/p2.cfg and net/pe2.cfg both have a router 'p2'"
    contains "$stderr" "net/old/pe1.cfg lies among copies"
    same "$(grep -c 'pe[34].cfg holds no config' <<<"$stderr")" 2
}

@test "a dump gives pools too" {
    cp -r "$ROOT/samples/live" net
    expect 0 init net
    contains "$(member pools)" '"ipv4":"1-'
    lacks "$output" "srkit plan"
}
