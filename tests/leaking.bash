# Helpers for leaking.bats and redistribution.bats.
# shellcheck disable=SC2154 # bats sets output

# in_instance ROUTER NAME JSON: merges into the control-plane-protocol entry.
in_instance() {
    edit "$1" "(.. | objects | select(has(\"type\") and .name == \"$2\")) *= $3"
}

# redistribute ROUTER NAME JSON: adds a source to that instance. Its lists are numbered in order.
redistribute() {
    edit "$1" "def numbered: to_entries | map({index: (.key + 1)} + .value);
        (.. | objects | select(has(\"type\") and .name == \"$2\"))[\"srkit-extensions:redistribute\"] |=
        (. + [$3 | walk(if type == \"array\" and (.[0] | type) == \"object\" then numbered else . end)] | numbered)"
}

# leak ROUTER [JSON]
leak() {
    redistribute "$1" core "({protocol: \"isis\", instance: \"core\", \"from-level\": 2, \"to-level\": 1} + ${2:-null})"
}

# only PREFIX: a policy that accepts nothing else.
only() {
    echo "{\"default-action\": \"reject\", term: [{\"prefix-range\": [{prefix: \"$1\"}], action: \"accept\"}]}"
}

# trace_is FROM TO "ROUTER ACTION STACK; ..." ARGUMENT...
trace_is() {
    srkit trace --format tsv --from "$1" --to "$2" "${@:4}" net >.trace 2>.errors || [[ -s .trace ]] || fail "$(cat .errors)"
    same "$(columns router,action,out_stack <.trace | join_rows)" "$3"
}

last_note() {
    columns note <.trace | tail -1
}

# advert ROUTER PREFIX FILTER: a jq filter over what the router's databases hold for the address.
advert() {
    srkit state --lsdb --format json --router "$1" net | jq -c ".. | objects | select(.[\"ip-prefix\"] == \"$2\") | $3"
}
