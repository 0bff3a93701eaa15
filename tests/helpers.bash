# Loaded by every bats file. Each test runs in an empty directory of its own.
# shellcheck disable=SC2154 # bats sets status, output and stderr

bats_require_minimum_version 1.8.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
SRKIT=${SRKIT:-$ROOT/build/srkit}
SEED_CONFIGS=$ROOT/tests/fuzz/seeds
export ROOT SRKIT SEED_CONFIGS PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$ROOT/tests/lib
# Debian's own Python starts several times faster than one behind a version manager.
PYTHON=$(command -v /usr/bin/python3 || command -v python3)
# Scripts and hooks that run `srkit` get the one that notes crashes.
PATH=$ROOT/tests/lib/path:$PATH

# A file that has a setup of its own starts it with begin_test.
setup() {
    begin_test
}

# bats notes the place of every command in every function, which doubles the tests' time. So that is
# switched off, and the place is found only when a command fails.
begin_test() {
    cd "$BATS_TEST_TMPDIR" || return
    set +o functrace
    trap print_call_stack ERR
}

print_call_stack() {
    local depth=0
    # shellcheck disable=SC2034 # or bats names the command before the one that failed
    BATS_DEBUG_LAST_STACK_TRACE_IS_VALID=1
    ((BASH_SUBSHELL > 0)) || while caller $((depth++)); do :; done | awk '!/bats-core/ { print "at line", $0 }' >&2
}

# A file that has a teardown of its own must end it with no_faults.
teardown() {
    no_faults
}

no_faults() {
    [[ ! -e $BATS_TEST_TMPDIR.faults ]] || fail "$(cat "$BATS_TEST_TMPDIR.faults")"
}

srkit() {
    "$ROOT/tests/lib/path/srkit" "$@"
}

python() {
    "$PYTHON" "$@"
}

# jq -S. jq 1.6 takes longer to start than srkit takes to run, and gojq does not.
sorted_jq() {
    if hash gojq 2>/dev/null; then gojq "$@"; else jq -S "$@"; fi
}

# Writes the network that stdin describes (see lib/network.py) into a directory, "net" by default.
network() {
    "$PYTHON" -S "$ROOT/tests/lib/network.py" "${1:-net}"
}

# network_by SCRIPT [DIRECTORY]: the same with lib/SCRIPT.py, in place of what the directory held.
network_by() {
    rm -rf "${2:-net}"
    "$PYTHON" -S "$ROOT/tests/lib/$1.py" "${2:-net}"
}

# network_of LINE...: writes net/ afresh from these lines.
network_of() {
    printf '%s\n' "$@" | network_by network
}

# edit ROUTER FILTER [JQ-OPTION...]: changes the router's JSON.
edit() {
    jq "${@:2}" "net/$1.json" >.edited && mv .edited "net/$1.json"
}

fail() {
    printf '%s\n' "$@" >&2
    return 1
}

# Like fail, but it also fails the test from inside $(...) or a pipeline.
fault() {
    printf '%s\n' "$@" >>"$BATS_TEST_TMPDIR.faults"
    fail "$@"
}

# expect STATUS ARGUMENT...: runs srkit, and sets $output and $stderr.
expect() {
    local wanted=$1
    shift
    run --separate-stderr "$SRKIT" "$@"
    [[ $status == "$wanted" ]] || fail "srkit $*: exit $status, not $wanted" "$output" "$stderr" || return
    [[ $status == 0 || -n $output$stderr ]] || fail "srkit $*: exit $status, without a word"
}

same() {
    [[ $1 == "$2" ]] || fail "expected:" "$2" "got:" "$1"
}

# Like same, for two texts that are both made by the test, and so could both be empty.
alike() {
    [[ -n $2 ]] || fail "nothing to compare with" || return
    same "$1" "$2"
}

contains() {
    [[ -n $2 ]] || fail "nothing to look for in:" "$1" || return
    [[ $1 == *"$2"* ]] || fail "expected to find: $2" "in:" "$1"
}

# An empty text lacks everything, so it fails: where none is expected, use same.
lacks() {
    [[ -n $1 ]] || fail "no text in which to look for: $2" || return
    [[ $1 != *"$2"* ]] || fail "expected not to find: $2" "in:" "$1"
}

# query FILTER ARGUMENT...: a jq filter over each finding of `srkit check`.
query() {
    local filter=$1 code=0
    shift
    srkit check --format json "${@:-net}" >.findings || code=$?
    ((code <= 1)) || fault "srkit check exited $code" || return
    [[ -s .findings ]] || fault "srkit check printed no report" || return
    sorted_jq -r ".findings[] | $filter" .findings || fault "jq failed on the report: $filter"
}

# findings_are "RULE@ROUTER ..." ARGUMENT...: exactly these findings, in this order.
findings_are() {
    local wanted=$1
    shift
    local found
    found=$(query '"\(.rule)@\(.router)"' "$@") || return
    same "${found//$'\n'/ }" "$wanted"
}

# columns NAME,NAME: those columns of the TSV on stdin, with spaces between and no header.
columns() {
    awk -F '\t' -v names="$1" '
        NR == 1 { count = split(names, wanted, ","); for (i = 1; i <= NF; i++) at[$i] = i; next }
        { row = $at[wanted[1]]; for (i = 2; i <= count; i++) row = row " " $at[wanted[i]]; print row }
        END { for (i = 1; i <= count; i++) if (!at[wanted[i]]) exit 1; exit !NR }' ||
        fault "no table with the columns $1"
}

# The lines on stdin as one, with "; " between.
join_rows() {
    awk '{ printf "%s%s", (NR > 1 ? "; " : ""), $0 }'
}

# prefix_labels ARGUMENT...: the label rows of prefixes, without the names of interfaces.
prefix_labels() {
    srkit labels --format tsv "$@" 2>.errors | columns type,router,in_label,fec,action,out_label,neighbor |
        grep ^prefix | sort
}

# path_is STATUS "ROUTER ACTION OUT_STACK; ..." ARGUMENT...: the steps of a trace. It leaves $output.
path_is() {
    expect "$1" trace --format tsv "${@:3}" net
    same "$(columns router,action,out_stack <<<"$output" | sed 's/ -$//' | join_rows)" "$2"
}

# entry_is ROUTER FEC "IN ACTION OUT NEIGHBOR; ..." ARGUMENT...: the router's rows for that FEC.
entry_is() {
    local router=$1 fec=$2 wanted=$3
    shift 3
    srkit labels --format tsv --router "$router" "${@:-net}" >.labels 2>.errors || fail "$(cat .errors)"
    same "$(columns fec,in_label,action,out_label,neighbor <.labels | rows_of "$fec")" "$wanted"
}

# rows_of WORD: the rest of each line on stdin that starts with the word, joined.
rows_of() {
    awk -v word="$1" '$1 == word { $1 = ""; print substr($0, 2) }' | join_rows
}

# Runs srkit with a terminal for all its output.
on_terminal() {
    TERM=xterm "$PYTHON" -c 'import pty, sys; pty.spawn(sys.argv[1:])' srkit "$@" </dev/null
}
