# Shared by the tests of `srkit plan`.
# shellcheck disable=SC2154 # bats sets output

# plan_is "ROUTER FEC OLD NEW; ..." OPTION...: these changes, and nothing left to fix.
plan_is() {
    plan_exits 0 "$@"
}

plan_exits() {
    local code=$1 wanted=$2
    shift 2
    expect "$code" plan --format tsv "$@" net
    same "$(joined_columns router,fec,old,new <<<"$output")" "$wanted"
}

# project MEMBERS: writes the project file.
project() {
    echo "{\"format_version\": 1, $1}" >net/.srkit.json
}

# values_are "VALUE ..." NAME FILE: all members of that name in a JSON file.
values_are() {
    same "$(jq -r --arg name "$2" '[.. | objects | .[$name] // empty] | join(" ")' "$3")" "$1"
}
