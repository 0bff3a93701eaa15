# shellcheck disable=SC2154 # bats sets stderr
load helpers

free_is() {
    local wanted=$1
    shift
    expect 0 free "$@" net
    same "${lines[*]}" "$wanted"
}

@test "free: the lowest index, which may be 0" {
    network <<<'link a b'
    free_is "0"
    free_is "0 3 4" --count 3
    same "$stderr" ""
}

@test "free: stays clear of every kind of global SID, advertised or not" {
    network <<'END'
link a b
sid a 198.51.100.1/32 3 range=2
sid a 198.51.100.9/32 16006 absolute
sid b 198.51.100.20/32 8 owned=false
map a 203.0.113.1/32 10 range=3
map b 203.0.113.50/32 14 advertise=false
adj a eth0 16 absolute=false
END
    free_is "5 7 9 13 15 17" --count 6 --pool 1-99
}

@test "free: local SIDs take no global index" {
    network <<<$'link a b\nlocal a 203.0.113.1/32 3\nadj a eth0 15004'
    free_is "3 4" --count 2 --pool 1-99
}

@test "free: an absolute value counts through an SRGB of several ranges" {
    network <<<$'router a srgb=500-503,100-199\nsid a 198.51.100.1/32 101 absolute'
    free_is "4 6" --count 2 --pool 4-9
}

@test "free: --contiguous skips the gaps that are too short" {
    network <<<$'router a index=2\nrouter b index=6'
    free_is "3 4 5" --contiguous --count 3
    free_is "7 8 9 10" --contiguous --count 4
}

@test "free: the project's pools, by family, and --pool in their place" {
    network <<<'link a b'
    echo '{"format_version": 1, "pools": {"ipv4": "1-99", "ipv6": "1001-1099"}}' >net/.srkit.json
    free_is "3"
    free_is "1001" --family ipv6
    free_is "500" --pool 500-600
    echo '{"format_version": 1, "pools": {"ipv6": "1001-1099"}}' >net/.srkit.json
    free_is "1001"
}

@test "free: an index must fit the smallest SRGB" {
    network <<<$'router a\nrouter b srgb=16000-16004'
    free_is "0 3 4" --count 3
    expect 1 free --count 4 net
    same "$output" ""
    contains "$stderr" "only 3 of the 4 indexes asked for are free within the SRGB of b, which ends at index 4"
    expect 1 free --pool 100-200 net
    contains "$stderr" "no index is free within the pool 100-200 and the SRGB of b"
}

@test "free: a full or a fragmented pool is exit 1" {
    network <<<'link a b'
    expect 1 free --pool 1-2 net
    same "$stderr" "srkit: no index is free within the pool 1-2"
    expect 1 free --pool 0-3 --count 2 --contiguous net
    contains "$stderr" "2 indexes are free, but no 2 in a row"
}

@test "free: --base keeps the indexes that are still deployed" {
    network old <<<'router a b c'
    network <<<'router a b'
    free_is "3" --pool 1-9
    free_is "4" --pool 1-9 --base old
}

@test "free: says when a router's SRGB or SIDs are not known" {
    network <<<$'router a\nrouter b srgb=none'
    echo 'hostname c' >net/c.xml
    expect 1 free net
    same "$output" ""
    echo '{"rules": {"no-routing-data": "warning"}}' >.srkit.json
    free_is "0"
    contains "$stderr" "b has no valid SRGB"
    contains "$stderr" "net/c.xml could not be read in full"
    echo '{"a": ' >net/c.xml
    expect 1 free net
    same "$output" ""
}

@test "free: bad options are exit 2" {
    network <<<'router a'
    for option in --count=0 --count=x --pool=9-1 --pool=5 --pool=1-9999999 --family=mpls; do
        expect 2 free "$option" net
    done
}

@test "free: a failed export stops it, and data of another kind does not" {
    network <<<"router a"
    echo '{"name": "a package"}' >net/b.json
    free_is "0"
    for failed in '{}' '{"error": "timed out"}'; do
        echo "$failed" >net/b.json
        expect 1 free net
        same "$output" ""
    done
}
