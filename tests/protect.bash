# Helpers for the protect*.bats files.

# links SETTINGS A-B[:METRIC]...: a line of the network description for each link.
links() {
    local settings=$1 link metric
    shift
    for link; do
        metric=1
        [[ $link == *:* ]] && metric=${link#*:}
        link=${link%:*}
        echo "link ${link//-/ } metric=$metric $settings"
    done
}

# lfa JSON: the link setting that puts these members under fast-reroute/lfa.
lfa() {
    echo "set={\"fast-reroute\":{\"lfa\":{$1}}}"
}

# repair_is ROUTER FEC "PROTECTION NEIGHBOR STACK PROBLEM; ..." ARGUMENT...: that FEC's rows, less
# the columns that have no value.
repair_is() {
    local router=$1 fec=$2 wanted=$3 rows
    shift 3
    srkit protect --format tsv --router "$router" "$@" net >.repairs 2>.errors || fail "$(cat .errors)"
    read_rows fec,protection,neighbor,stack,problem <.repairs || return
    keep_rows_of "$fec"
    rows=("${rows[@]// -/}")
    rows_are "$wanted"
}
