#!/usr/bin/env bats
# What writing keeps of a file besides its contents, and what stops it.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

setup() {
    begin_test
    network <<<'router a b c index=1'
    cp -r net before
}

# attribute FILE NAME [HEX]: sets or prints it.
attribute() {
    python -c 'import os, sys
path, name, *value = sys.argv[1:]
if value: os.setxattr(path, name, bytes.fromhex(value[0]))
else: print(os.getxattr(path, name).hex() if name in os.listxattr(path) else "none")' "$@"
}

# u::rw, u:1234:rw, g::-, m::rw, o::-
ACL=0200000001000600ffffffff02000600d204000004000000ffffffff10000600ffffffff20000000ffffffff

# Runs srkit as user and group 1234. It is opened first, as its directory may be closed to them.
as_another_user() {
    ((EUID == 0)) || skip "only root can be another user"
    chmod 755 . && chmod 777 net
    run python -c 'import os, sys
program = os.open(sys.argv[1], os.O_RDONLY)
os.setgroups([]); os.setgid(1234); os.setuid(1234)
os.execve(program, sys.argv[1:], os.environ)' "$SRKIT" "$@"
}

@test "--write and --output keep ACLs and attributes, and add no default ACL" {
    attribute net/c.json system.posix_acl_access $ACL || skip "the file system has no ACLs"
    attribute net/c.json user.ticket 3432 || skip "the file system has no attributes"
    attribute net system.posix_acl_default $ACL
    mkdir out && cp -a net/c.json out/c.xml
    expect 0 plan --write net
    contains "$stderr" "made 2 changes"
    expect 0 convert --format xml --output out net
    for file in net/c.json out/c.xml; do
        same "$(attribute $file system.posix_acl_access) $(attribute $file user.ticket)" "$ACL 3432"
    done
    same "$(attribute net/b.json system.posix_acl_access)" none
}

@test "--write and --output refuse a read-only file, and change no other" {
    chmod 444 net/c.json
    expect 2 plan --write net
    contains "$stderr" "cannot write net/c.json: Permission denied"
    diff -r before net
    mkdir out && touch out/b.xml && chmod 444 out/b.xml
    expect 2 convert --force --format xml --output out net
    same "$(ls -A out)" b.xml
}

@test "--write tells of hard links that keep the old contents" {
    ln net/c.json backup
    expect 0 plan --write net
    contains "$stderr" "warning: net/c.json: its other hard links keep the old contents"
    lacks "$stderr" net/b.json
    cmp backup before/c.json
}

@test "--write as root keeps the owner and the group" {
    ((EUID == 0)) || skip "only root can give a file away"
    chown 1234:4321 net/c.json
    expect 0 plan --write net
    same "$(stat -c %u:%g net/c.json) $stderr" "1234:4321 srkit: made 2 changes in 2 files"
}

@test "--write as another user: needs the right to write, and tells of the owner" {
    chmod 644 net/*
    as_another_user plan --write net
    same "$status $output" "2 srkit: cannot write net/b.json: Permission denied"
    chmod 676 net/*
    as_another_user plan --write net
    contains "$output" "net/c.json: its owner was user 0, and is now user 1234; its group was 0"
    same "$status $(stat -c %a net/c.json)" "0 666"
}

@test "--write: if the last file cannot be replaced, the first is put back" {
    ((EUID == 0)) || skip "only root can be another user"
    mkdir -m 1777 sticky && mv net/c.json sticky && ln -s ../sticky/c.json net/c.json
    chmod 666 net/*
    as_another_user plan --write net
    contains "$output" "cannot replace net/c.json: Operation not permitted; no file was written"
    diff -r before net
    same "$(ls -A sticky)" c.json
}

# The signal comes as soon as a hidden file has been made in the directory.
interrupt() {
    python - "$SRKIT" "$@" <<'EOF'
import fcntl, os, signal, subprocess, sys
program, name, directory, *arguments = sys.argv[1:]
signal.signal(signal.SIGINT, signal.SIG_DFL)
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGIO])
fcntl.fcntl(os.open(directory, os.O_RDONLY), fcntl.F_NOTIFY, fcntl.DN_CREATE)
child = subprocess.Popen([program, *arguments], stdout=subprocess.DEVNULL)
assert signal.sigtimedwait([signal.SIGIO], 60)
child.send_signal(getattr(signal, name))
assert child.wait() in (0, -getattr(signal, name))
EOF
}

@test "SIGINT and SIGTERM leave no hidden file and no half-made plan" {
    network many <<<"router $(seq -f r%g -s ' ' 60) index=1"
    cp -r many planned && srkit plan --write planned >/dev/null
    for name in SIGINT SIGTERM; do
        rm -rf net out && cp -r many net && mkdir out
        interrupt $name net plan --write net
        diff -rq many net >/dev/null || diff -r planned net
        interrupt $name out convert --format xml --output out planned
        [[ $(find out -type f | wc -l) =~ ^(0|60)$ ]]
        same "$(find out -name '.*')" ""
    done
}

@test "an empty or cut-short export stops plan and free" {
    rm before/a.json net/a.json
    local xr=$'!! IOS XR Configuration 7.5.2\nhostname a\ninterface Loopback0\n'
    echo '{"include": ["*.cfg"]}' >.srkit.json
    for export in a.xml: $'a.json:\n' 'a.json:{}' 'a.xml:<data/>' a.cfg: "a.cfg:$xr"; do
        printf %s "${export#*:}" >"net/${export%%:*}"
        for command in free 'plan --write' 'plan --srgb 20000-29999 --write'; do
            # shellcheck disable=SC2086 # it has options
            expect 1 $command net
            same "$output" ""
            contains "$stderr" "stopped: "
        done
        rm net/a.*
        diff -r before net
    done
}

@test "a project or links file that is a dangling link or a FIFO is exit 2" {
    ln -s nowhere .srkit.json
    expect 2 check net
    contains "$stderr" ".srkit.json: it is a symbolic link that leads nowhere"
    rm .srkit.json && mkfifo .srkit.json links
    expect 2 check net
    contains "$stderr" ".srkit.json: it is not a regular file"
    expect 1 check --config <(echo '{}') --links <(echo) net
    rm .srkit.json && echo '{"links": "links"}' >.srkit.json
    expect 2 check net
    contains "$stderr" "links: it is not a regular file"
    rm links && ln -s nowhere links
    expect 2 check net
    contains "$stderr" "links: it is a symbolic link that leads nowhere"
}
