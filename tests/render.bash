# For the tests of `render` and platform-limit. They work on ./net, and on the last `expect`.
# shellcheck disable=SC2154,SC2034 # bats sets output and stderr, and the tests use VENDORS

VENDORS=(frr iosxr iosxe junos eos sros srlinux vrp)

# vendor_is VENDOR [GLOB]
vendor_is() {
    printf '{"format_version": 1, "routers": [{"match": "%s", "vendor": "%s"}]}\n' "${2:-*}" "$1" >net/.srkit.json
}

# says LINE...: the snippet has each of these, whole.
says() {
    local line
    for line; do
        contains $'\n'"$output"$'\n' $'\n'"$line"$'\n' || return
    done
}

warns() {
    contains "$(grep '^srkit: warning: ' <<<"$stderr")" "$1"
}

# The snippet without its comments.
commands() {
    sed '/^[!#]/d' <<<"$output"
}
