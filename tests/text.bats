#!/usr/bin/env bats
# Text for people: r2 before r10, and tables that fit the terminal.

load helpers

# r2 and r10 are joined by eth0 to eth10, and r9 hangs on both.
numbered() {
    network "$1" < <(
        echo "router r2 r9 r10 ${2:-}"
        for _ in {0..10}; do echo "link r2 r10"; done
        printf 'link r9 r2\nlink r9 r10\n'
    )
}

# column_of NAME: that column of the first text table on stdin, without repeats in a row.
column_of() {
    awk -v name="$1" '!NF { exit } NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) at = i; next } { print $at }' |
        uniq | paste -sd ' '
}

@test "text lists r2 before r10, and TSV keeps the order of bytes" {
    numbered net
    numbered moved srgb=20000-27999
    local command
    for command in sids usage topology labels "protect --all" "plan --srgb 30000-37999" "diff moved"; do
        # shellcheck disable=SC2086 # a command and its options
        same "$command: $(srkit $command net 2>/dev/null | column_of router)" "$command: r2 r9 r10"
        # shellcheck disable=SC2086
        same "$(srkit $command --format tsv net 2>/dev/null | columns router | uniq | paste -sd ' ')" "r10 r2 r9"
    done
    same "$(srkit protect --summary net | column_of router)" "r2 r9 r10 (network)"
    same "$(srkit render --vendor frr net | grep -o 'for r[0-9]*' | paste -sd ' ')" "for r2 for r9 for r10"
    sed -i 's/"passive"/"pasive"/' net/*.json
    same "$(srkit check net | grep -o '^net/r[0-9]*' | paste -sd ' ')" "net/r2 net/r9 net/r10"
    same "$(query .router | paste -sd ' ')" "r10 r2 r9"
}

@test "text lists eth2 before eth10, and has the same rows as TSV" {
    numbered net
    local ports command
    ports=$(echo eth{0..10})
    contains "$(srkit topology --router r2 net | column_of interface)" "$ports"
    contains "$(srkit labels --router r2 net | grep -e ^router -e 192.0.2.3/32 | column_of interface)" "$ports"
    contains "$(srkit protect --all --router r2 net | grep -e ^router -e 192.0.2.3/32 | column_of primary)" "$ports"
    contains "$(srkit trace --from r2 --to r10 net | column_of interface)" "$ports"
    for command in topology labels; do
        alike "$(srkit $command net | tr -s ' ' '\t' | sort)" "$(srkit $command --format tsv net | sort)"
    done
}

@test "a table fits a terminal of any width, and loses no character" {
    cp -r "$ROOT/samples/iosxr" "réseau-with-a-name-that-is-longer-than-a-line"
    python "$ROOT/tests/lib/fitting.py" sids réseau-*
    python "$ROOT/tests/lib/fitting.py" plan --srgb 20000-27999 réseau-*
}

@test "in 80 columns, short names keep a row on one line, and can be typed" {
    srkit init net >/dev/null
    shown() { COLUMNS=$1 on_terminal labels net | tr -d '\r' | tr -s ' '; }
    same "$(shown 80 | head -2)" "rtr in_label type fec alg idx action out_label intf nbr flags
r1 15000 adj r1:Gi0/0/0/0 - - pop - Gi0/0/0/0 r2 dynamic"
    lacks "$(shown 60)" Gi0
    alike "$(srkit labels --fail r1:gi0/0/0/1 net)" "$(srkit labels --fail r1:GigabitEthernet0/0/0/1 net)"
    echo "r1:Gi0/0/0/0 r2:Gi0/0/0/1 srlg=7" >links
    alike "$(srkit labels --links links --fail srlg:7 net)" "$(srkit labels --fail r1:r2 net)"
    expect 2 labels --fail r1:Te0/0/0/1 net
}

@test "on a terminal, a table gives up no more of its layout than it must" {
    network <<<$'router a b index=1\nlink a b'
    local piped width
    piped=$(srkit topology net 2>/dev/null)
    width=$(wc -L <<<"$piped")
    shown() { COLUMNS=$1 on_terminal "${@:2}" net | tr -d '\r' | grep -v ^srkit:; }
    same "$(shown "$width" topology)" "$piped"
    same "$(shown $((width - 1)) topology | tail -1)" "In every row: srlg=-"
    same "$(COLUMNS=30 srkit topology net 2>/dev/null)" "$piped"
    same "$(shown 30 topology --format tsv)" "$(srkit topology --format tsv net 2>/dev/null)"
    same "$(shown 72 plan)" "router  fec           algorithm  old  new  reason
b       192.0.2.2/32  0          1    0    sid-collision: 192.0.2.1/32
                                           on a stays, as it wins by RFC
                                           8660"
}
