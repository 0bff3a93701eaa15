# For the tests of `render --full` and `render --base`.
# shellcheck disable=SC2154 # bats sets output

# The rows of prefixes, without the interfaces' names.
prefix_labels() {
    srkit labels --format tsv "$1" | columns type,router,in_label,fec,action,out_label,neighbor |
        grep ^prefix | sort
}

# types LINE...: exactly these commands, in this order.
types() {
    same "$(commands)" "$(printf '%s\n' "$@")"
}
