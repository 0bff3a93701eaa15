# Helpers for the dumps*.bats files. The dump is the file ./dump.
# shellcheck disable=SC2154 # expect sets stderr

# form NAME: writes the network of lib/dump_forms.py in that form.
form() {
    run_script dump_forms "$1" dump </dev/null
}

# packets [STATEMENT]... EXPRESSION: writes those bytes. The names of lib/packets.py are at hand.
packets() {
    local code
    printf -v code '%s\n' "${@:1:$#-1}" "write(${*: -1})"
    run_script packets_of "" dump <<<"$code"
}

# table COMMAND COLUMNS [ARGUMENT]...: its rows for the dump, with OSPF's routers named as IS-IS's.
table() {
    srkit "$1" --format tsv "${@:3}" dump 2>.errors | columns "$2" |
        sed -E ':again; s/(^| )192\.0\.2\.([0-9])( |$)/\1r\2\3/; t again'
}

gaps() {
    query 'select(.rule == "dump-incomplete") | .message' dump
}

# By RFC 8660, from the description in lib/dump_forms.py. MAPPED is a pattern for rows to leave out.
# shellcheck disable=SC2120 # most callers leave nothing out
holds_the_network() {
    same "$(table labels router,in_label,action,out_label,neighbor,flags | grep -v 'dynamic\|receive' |
        cut -d' ' -f1-5 | grep -v "${1:-^$}")" "$(grep -v "${1:-^$}" <<'EOF'
r1 10002 swap 20002 r2
r1 10003 swap 20003 r2
r1 10101 pop - r2
r1 15012 pop - r2
r2 15023 pop - r3
r2 20001 pop - r1
r2 20003 swap 0 r3
r3 30001 swap 20001 r2
r3 30002 swap 20002 r2
r3 30101 pop - r2
EOF
    )"
    same "$(table topology router,neighbor,metric,status)" $'r1 r2 10 up\nr2 r1 20 up\nr2 r3 30 up\nr3 r2 40 up'
    same "$(gaps)" ""
}

# refused PART...: srkit will not read the dump, and says each of these.
refused() {
    local part
    expect 2 check dump
    for part; do
        contains "$stderr" "$part"
    done
}
