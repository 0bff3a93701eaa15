# For the tests of SR policies and BGP prefix SIDs. They work on ./net.

# Like `network`, with the further lines of lib/policies.py.
# shellcheck disable=SC2120 # the directory is optional
policy_network() {
    network_by policies "$@"
}

# The chain a-b-c-d, and the lines on stdin. Its links are 10.0.1.0/24 to 10.0.3.0/24.
chain() {
    { printf '%s\n' "$@" 'link a b' 'link b c' 'link c d' && cat; } | policy_network
}

# table_is COMMAND COLUMNS "ROW; ROW" [ARGUMENT...]
table_is() {
    local command=$1 names=$2 wanted=$3 rows
    shift 3
    rows=$(srkit "$command" --format tsv "$@" net 2>/dev/null | columns "$names")
    same "${rows//$'\n'/; }" "$wanted"
}

# levels_are "LEVEL RULE; ..." [ARGUMENT...]
levels_are() {
    local found
    found=$(query '"\(.severity) \(.rule)"' "${@:2}" net)
    same "${found//$'\n'/; }" "$1"
}
