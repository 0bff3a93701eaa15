# Runs the shared score tool, and holds what it objects to against the known exceptions.
#
# Each exceptions/*.txt has paragraphs of a reason, as comments, and the rows that it excuses:
#
#   # The router's output was recorded before the metric was changed.
#   CASE/INPUT labels: missing r1 16002 10.0.0.2/32 pop - r2
#
# A row may be a glob. One that excuses nothing fails the test too.

SHARED=${SHARED:-$ROOT/../shared}

# scores DIRECTORY...: the cases have no difference from their tables but the exceptions.
scores() {
    local line subject row count=0 status=0
    local -a rows=()
    local -A is_used=()
    for subject; do
        mapfile -t -O "${#rows[@]}" rows < <(grep -hs "^${subject##*/}/" "$BATS_TEST_DIRNAME"/exceptions/*.txt)
    done
    while IFS= read -r line; do
        case $line in
        "ok "* | "not ok "*)
            subject=${line#*ok } subject=${subject%%:*} count=$((count + 1))
            ;;
        "# "*)
            for row in "${rows[@]}" ""; do
                # shellcheck disable=SC2053 # the row is a glob
                [[ "$subject ${line#\# }" != $row ]] || break
            done
            is_used[${row:-none}]=1
            [[ -n $row ]] || fail "$subject ${line#\# }" || status=1
            ;;
        esac
    done < <(python "$SHARED/tools/score" -v "$SRKIT" "$@" || true)
    for row in "${rows[@]}"; do
        [[ -n ${is_used[$row]} ]] || fail "an exception that excuses nothing: $row" || status=1
    done
    ((count >= $#)) || fail "only $count of $# cases were scored" || status=1
    return $status
}
