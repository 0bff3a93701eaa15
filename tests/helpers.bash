# Loaded by every bats file. Each test runs in an empty directory of its own.
# To start a process costs more than most checks do, so the helpers that many tests call start few.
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

# As lib/path/srkit, without its shell.
srkit() {
    local code=0
    "$SRKIT" "$@" || code=$?
    ((code <= 2 || code == 141)) ||
        echo "srkit $*: crashed with status $code" >>"${BATS_TEST_TMPDIR:-$BATS_FILE_TMPDIR}.faults"
    return $code
}

python() {
    "$PYTHON" "$@"
}

# jq -S. jq 1.6 takes longer to start than srkit takes to run, and gojq does not.
sorted_jq() {
    if hash gojq 2>/dev/null; then gojq "$@"; else jq -S "$@"; fi
}

script_server() {
    exec "$PYTHON" -S "$ROOT/tests/lib/script_server.py" 3>&-
}

# In runner/run, a file's tests take turns, so one server does for all. A subshell loses coproc's own descriptors.
if [[ -v RUNNER_WORK ]]; then
    coproc script_server
    exec {SCRIPT_ANSWERS}<&"${COPROC[0]}" {SCRIPT_REQUESTS}>&"${COPROC[1]}"
fi

# run_script SCRIPT ARGUMENT [OUTPUT [STALE]]: lib/SCRIPT.py on stdin, once the directory STALE is removed.
run_script() {
    local text
    read_all text
    set -- "$PWD" "$1" "$2" "$text" "${3:-}" "${4:-}"
    if [[ -v SCRIPT_REQUESTS ]]; then
        printf '%s\0' "$@" >&"$SCRIPT_REQUESTS"
        script_has_run "$2" <&"$SCRIPT_ANSWERS"
    else
        printf '%s\0' "$@" | script_server | script_has_run "$2"
    fi
}

script_has_run() {
    local directory error
    { IFS= read -r -d '' directory && IFS= read -r -d '' error; } || error="the server has stopped"
    [[ $directory == "$PWD" && -z $error ]] || fail "lib/$1.py failed:" "$error"
}

# Writes the network that stdin describes (see lib/network.py) into a directory, "net" by default.
network() {
    run_script network "${1:-net}"
}

# network_by SCRIPT [DIRECTORY]: the same with lib/SCRIPT.py, in place of what the directory held.
network_by() {
    run_script "$1" "${2:-net}" "" "${2:-net}"
}

# network_of LINE...: writes net/ afresh from these lines.
network_of() {
    local text
    printf -v text '%s\n' "$@"
    network_by network <<<"$text"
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

# expect STATUS ARGUMENT...: runs srkit, and sets $output, $lines and $stderr as `run --separate-stderr` does.
expect() {
    local wanted=$1
    shift
    status=0
    output=$(exec "$SRKIT" "$@" 2>"$BATS_TEST_TMPDIR.stderr") || status=$?
    read -d '' -r stderr <"$BATS_TEST_TMPDIR.stderr" || true
    # shellcheck disable=SC2034 # the tests read it
    IFS=$'\n' read -d '' -ra lines <<<"$output" || true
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
    local found
    query '"\(.rule)@\(.router)"' "${@:2}" >"$BATS_TEST_TMPDIR.found" || return
    found=$(<"$BATS_TEST_TMPDIR.found")
    same "${found//$'\n'/ }" "$1"
}

# read_all VARIABLE: all of stdin. Without -N, bash reads a pipe a byte at a time.
read_all() {
    IFS= read -r -N 1000000000 "$1" || true
}

# read_rows NAME,NAME: sets the array $rows to those columns of the TSV on stdin, with spaces between.
# shellcheck disable=SC2206 # the splitting is meant, and nothing is globbed
read_rows() {
    local - IFS=$'\n' tsv table cells name line row place places=()
    local -A place_of
    set -f
    read_all tsv
    [[ $tsv != *$'\n\n'* ]] || fault "an empty line in the table:" "$tsv" || return
    table=(${tsv//$'\t'/$'\x1f'}) # as tabs in a row would count as one
    IFS=$'\x1f' cells=(${table[0]})
    for place in "${!cells[@]}"; do place_of[=${cells[place]}]=$place; done
    for name in ${1//,/$IFS}; do
        [[ -n ${place_of[=$name]} ]] || fault "no table with the columns $1" || return
        places+=("${place_of[=$name]}")
    done
    rows=()
    for line in "${table[@]:1}"; do
        cells=($line) row=""
        for place in "${places[@]}"; do row+=" ${cells[place]}"; done
        rows+=("${row# }")
    done
}

# keep_rows_of WORD: leaves in $rows the rest of each that starts with the word.
keep_rows_of() {
    local row kept=()
    for row in "${rows[@]}"; do
        [[ $row != "$1 "* ]] || kept+=("${row#"$1 "}")
    done
    rows=("${kept[@]}")
}

# rows_are "ROW; ROW": what $rows holds.
rows_are() {
    local joined
    printf -v joined '%s; ' "${rows[@]}"
    same "${joined%; }" "$1"
}

# columns NAME,NAME: those columns of the TSV on stdin, with spaces between and no header.
columns() {
    local rows
    read_rows "$1" || return
    ((${#rows[@]} == 0)) || printf '%s\n' "${rows[@]}"
}

# The same as one line, with "; " between the rows.
joined_columns() {
    local rows joined
    read_rows "$1" || return
    printf -v joined '%s; ' "${rows[@]}"
    printf %s "${joined%; }"
}

# The lines on stdin as one, with "; " between.
join_rows() {
    local text
    read_all text
    text=${text%$'\n'}
    printf %s "${text//$'\n'/; }"
}

# rows_of WORD: the rest of each line on stdin that starts with the word, joined.
rows_of() {
    awk -v word="$1" '$1 == word { $1 = ""; print substr($0, 2) }' | join_rows
}

# prefix_labels ARGUMENT...: the label rows of prefixes, without the names of interfaces.
prefix_labels() {
    srkit labels --format tsv "$@" 2>.errors | columns type,router,in_label,fec,action,out_label,neighbor |
        grep ^prefix | sort
}

# path_is STATUS "ROUTER ACTION OUT_STACK; ..." ARGUMENT...: the steps of a trace. It leaves $output.
path_is() {
    local rows
    expect "$1" trace --format tsv "${@:3}" net
    read_rows router,action,out_stack <<<"$output" || return
    rows=("${rows[@]% -}")
    rows_are "$2"
}

# entry_is ROUTER FEC "IN ACTION OUT NEIGHBOR; ..." ARGUMENT...: the router's rows for that FEC.
entry_is() {
    local router=$1 fec=$2 wanted=$3 rows
    shift 3
    srkit labels --format tsv --router "$router" "${@:-net}" >.labels 2>.errors || fail "$(cat .errors)"
    read_rows fec,in_label,action,out_label,neighbor <.labels || return
    keep_rows_of "$fec"
    rows_are "$wanted"
}

# Runs srkit with a terminal for all its output.
on_terminal() {
    TERM=xterm "$PYTHON" -c 'import pty, sys; pty.spawn(sys.argv[1:])' srkit "$@" </dev/null
}
