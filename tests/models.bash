# Helpers for the tests of OpenConfig and of vendors' YANG models. The router under test is
# net/r1.json, which starts as one of the fuzzer's seeds.

# seed NAME [FILTER]: writes net/r1.json, through a jq filter. In that, `at("a")` is each object's
# member of that name.
seed() {
    [[ -d net ]] || mkdir net
    jq 'def at($name): .. | objects | select(has($name))[$name]; '"${2:-.}" "$SEED_CONFIGS/$1.json" >net/r1.json
}

# as_xml: replaces net/r1.json with the same data as a NETCONF reply.
as_xml() {
    jq -r '
        def space: if startswith("Cisco") then "http://cisco.com/ns/yang/" + .
            else "http://openconfig.net/yang/" + (ltrimstr("openconfig-") | sub("^if-"; "interfaces/")) end;
        def prefix: if type == "string" and test("^(openconfig|iana)-.*:") then split(":")[0] else empty end;
        def prefix_space: if startswith("iana") then "urn:ietf:params:xml:ns:yang:" + . else space end;
        def xml: to_entries[] | (.key | split(":")) as $name | (.value | if type == "array" then .[] else . end) as $value
            | "<\($name[-1])\($name[:-1] | map(" xmlns=\"\(space)\"") | add // "")"
              + ([$value | prefix | " xmlns:\(.)=\"\(prefix_space)\""] | add // "") + ">"
              + ($value | if type == "object" then [xml] | map("\n" + .) | add // "" elif . == null then "" else tostring end)
              + "</\($name[-1])>";
        "<data xmlns=\"urn:ietf:params:xml:ns:netconf:base:1.0\">", xml, "</data>"' net/r1.json >net/r1.xml
    rm net/r1.json
}

# understood FILE: the router as IETF data.
understood() {
    srkit convert --force --format json "$1" >.model 2>.errors || fault "srkit convert failed" "$(cat .errors)" || return
    sorted_jq . .model
}

# said FILTER: a jq filter over each object of the router as IETF data.
said() {
    understood net/r1.* | jq -r ".. | objects | $1 | values" | paste -sd ' '
}

# pointed_at RULE: the file's text from the place of r1's finding, up to the end of that word.
pointed_at() {
    local line column
    read -r line column < <(query "select(.rule == \"$1\" and .router == \"r1\") | \"\(.line) \(.column)\"")
    sed -n "${line}p" net/r1.* | cut -c"$column"- | grep -o '^"\?[[:alnum:]./_-]*'
}
