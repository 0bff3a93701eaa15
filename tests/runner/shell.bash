# The shell of one bats file: `bash shell.bash FILE WORK`. ./run has put the file's script in WORK, with
# a call of run_test and a directory for each test.
# shellcheck disable=SC1090,SC1091 # the files are the tests'
# shellcheck disable=SC2034 # the tests read what is set here
# shellcheck disable=SC2317 # the tests call these functions

export BATS_TEST_FILENAME=$1 BATS_FILE_TMPDIR=$2/file
BATS_TEST_DIRNAME=${1%/*}
RUNNER_WORK=$2
set --

bats_require_minimum_version() { :; }
setup_file() { :; }
teardown_file() { :; }
setup() { :; }
teardown() { :; }

load() {
    source "$BATS_TEST_DIRNAME/$1.bash" || exit 1
}

skip() {
    printf %s "${1:-}" >"$BATS_TEST_TMPDIR.skip"
    RUNNER_IS_COMPLETE=true
    exit
}

# run [! | -STATUS] [--separate-stderr] COMMAND...
run() {
    local wanted_status=any
    case $1 in ! | -[0-9]*) wanted_status=${1#-} && shift ;; esac
    status=0
    case $1 in
    --separate-stderr)
        output=$("${@:2}" 2>"$BATS_TEST_TMPDIR.stderr") || status=$?
        read -d '' -r stderr <"$BATS_TEST_TMPDIR.stderr" || true
        ;;
    -* | !) echo "run: $1 is not known here" && exit 1 ;;
    *) output=$("$@" 2>&1) || status=$? ;;
    esac
    IFS=$'\n' read -d '' -ra lines <<<"$output" || true
    case $wanted_status in
    any | "$status") return 0 ;;
    !) ((status == 0)) || return 0 ;;
    esac
    printf '%s\n' "run $*: exit $status" "$output" >&2
    return 1
}

end_test() {
    trap - EXIT ERR
    teardown && $RUNNER_IS_COMPLETE && exit 0
    exit 1
}

# run_test LINE NAME. The subshell must be no part of a condition or a list, where set -e does nothing.
run_test() {
    (
        export BATS_TEST_TMPDIR=$RUNNER_WORK/$1
        BASH_SUBSHELL=0 RUNNER_IS_COMPLETE=false # to the test, this is the main shell
        set -eE
        trap end_test EXIT
        setup
        "test_$1"
        RUNNER_IS_COMPLETE=true
        end_test
    ) >>"$RUNNER_WORK/$1.out" 2>&1
    echo "result $1 $? $2" >&3
}

exec 3>&1 >&2
trap 'exit 130' INT
set -e
source "$RUNNER_WORK/script"
setup_file
set +e
source "$RUNNER_WORK/calls"
teardown_file
