#!/usr/bin/env bats
# The step of the CI recipes that installs srkit. It goes under a PREFIX here, and apt-get is a
# stand-in that only unpacks a package file, so that the machine stays as it is.

load ../helpers
load ../ci

setup() {
    begin_test
    script=$(recipe github '.jobs.srkit.steps[0].run')
    mkdir bin
    cat >bin/apt-get <<'END'
#!/bin/sh
for word; do
    case $word in /*.deb) dpkg-deb --extract "$word" "$PREFIX" ;; esac
done
END
    chmod +x bin/apt-get
}

# install_from URL
install_from() {
    env -u MAKEFLAGS -u MAKELEVEL PATH="$PWD/bin:$PATH" PREFIX="$PWD/prefix" TMPDIR="$PWD" CFLAGS=-O0 \
        SRKIT_URL="$1" sh -ec "$script"
}

@test "both recipes install in the same way, and say so if the URL is not filled in" {
    same "$(recipe gitlab '.srkit.before_script[]')" "$script"
    run ! install_from "$(recipe github .env.SRKIT_URL)"
    contains "$output" "SRKIT_URL: must name"
}

@test "the recipes install srkit from its git repository" {
    install_from "file://$ROOT"
    contains "$(prefix/bin/srkit check prefix/share/doc/srkit/samples/iosxr)" "6 routers checked: 0 errors"
}

@test "the recipes install srkit from its package" {
    make -s -C "$ROOT" deb
    local package=("$ROOT"/build/srkit_"$(srkit --version | cut -d' ' -f2)"_*.deb)
    install_from "file://${package[0]}"
    contains "$(prefix/usr/bin/srkit check prefix/usr/share/doc/srkit/samples/iosxr)" "6 routers checked: 0 errors"
}
