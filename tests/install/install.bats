#!/usr/bin/env bats
# Installing, packaging, and the shells and tools that only CI has.

load ../helpers

# The main job, outside the checkout.
does_the_main_job() {
    local program=$1 samples=$2
    same "$("$program" check "$samples/clean")" "8 routers checked: 0 errors, 0 warnings, 0 notes"
    contains "$("$program" labels --router pe1 "$samples/clean")" " swap "
    contains "$("$program" render --router pe1 --vendor frr "$samples/clean")" "segment-routing on"
}

@test "install and uninstall honour PREFIX and DESTDIR" {
    make -s -C "$ROOT" install DESTDIR="$PWD/stage dir" PREFIX=/opt/sr
    does_the_main_job "stage dir/opt/sr/bin/srkit" "stage dir/opt/sr/share/doc/srkit/samples"
    [[ -f "stage dir/opt/sr/share/man/man1/srkit.1" && -f "stage dir/opt/sr/share/bash-completion/completions/srkit" ]]
    diff -r "$ROOT/docs" "stage dir/opt/sr/share/doc/srkit/docs"
    diff -r "$ROOT/samples" "stage dir/opt/sr/share/doc/srkit/samples"
    make -s -C "$ROOT" uninstall DESTDIR="$PWD/stage dir" PREFIX=/opt/sr
    same "$(find "stage dir" -type f)" ""
}

@test "the Debian package names its libraries, and its program works" {
    make -s -C "$ROOT" deb
    local package=("$ROOT"/build/srkit_"$(srkit --version | cut -d' ' -f2)"_*.deb)
    contains "$(dpkg-deb --field "${package[0]}" Depends)" libyang
    dpkg-deb --extract "${package[0]}" unpacked
    does_the_main_job unpacked/usr/bin/srkit unpacked/usr/share/doc/srkit/samples
}

@test "a fresh clone builds with the usual compiler variables, and installs" {
    git clone -q "file://$ROOT" clone
    make -C clone install PREFIX="$PWD/prefix" CFLAGS=-O0 CPPFLAGS=-DMARK LDFLAGS=-Wl,-O1 --no-silent >commands
    grep -q -- '-DMARK.* -O0' commands
    grep -q -- '-Wl,-O1' commands
    lacks "$(cat commands)" -Werror
    rm -rf clone
    does_the_main_job prefix/bin/srkit prefix/share/doc/srkit/samples
}

@test "fish completes commands, options, vendors and rules" {
    offers() {
        fish --no-config -c "set fish_function_path \$__fish_data_dir/functions; function srkit; end; source $ROOT/completions/srkit.fish; complete -C 'srkit $1'" | cut -f1 | sort | paste -sd ' '
    }
    same "$(offers ren)" render
    same "$(offers 'check --fail')" --fail-on
    same "$(offers 'render --vendor ios')" "iosxe iosxr"
    same "$(offers 'rules duplicate')" "duplicate-address duplicate-id"
}

@test "zsh completes commands, options, vendors and rules" {
    cat >type.zsh <<END
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'fpath=($ROOT/completions \$fpath); autoload compinit; compinit -uD; srkit() { print -r -- "RAN \$* END" }'
zpty -w shell \$'srkit rend\t--vend\tsrl\t'
zpty -w shell \$'srkit rules duplicate-i\t'
zpty -w shell exit
zpty -r shell
END
    run timeout 60 zsh -f type.zsh
    contains "$output" "RAN render --vendor=srlinux END"
    contains "$output" "RAN rules duplicate-id END"
}

@test "Graphviz draws the topology, whatever the routers are called" {
    network <<<"link a b c"
    mv net/c.json $'net/c"; \\" -- x\n\\.json'
    srkit topology --format dot net | dot -Tplain >drawn
    same "$(grep -c '^node ' drawn) $(grep -c '^edge ' drawn)" "4 3"
}
