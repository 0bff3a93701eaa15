#!/usr/bin/env bats
# --base git:REV sees what a checkout of REV would hold, or refuses.
# shellcheck disable=SC2154 # bats sets stderr

load helpers

# An old collision between b and c.
setup() {
    begin_test
    unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE
    export GIT_CONFIG_NOSYSTEM=1 GIT_CONFIG_GLOBAL=$PWD/gitconfig TMPDIR=$PWD/scratch
    printf '[user]\nname=t\nemail=t@example.invalid\n[protocol "file"]\nallow=always\n' >gitconfig
    mkdir scratch top && cd top && git init -q -b main .
    network <<<$'router a\nrouter b c index=2'
}

commit() {
    git -C "${1:-.}" add -A 2>/dev/null
    git -C "${1:-.}" commit -qm state
}

set_index() {
    sed -i -E "s/(\"start-sid\": )[0-9]+/\1$2/" "$1"
}

is_unchanged() {
    expect 0 check --base git:HEAD "${@:-net}"
    contains "$output" "3 routers checked: 0 errors, 0 warnings, 0 notes (and 1 that the base has too)"
    same "$stderr$(ls -A "$TMPDIR")" ""
}

is_refused() {
    expect 2 check --base "git:${2:-HEAD}" net
    contains "$stderr" "$1"
    same "$output$(ls -A "$TMPDIR")" ""
}

use_filter() {
    git config filter.coded.clean base64
    git config filter.coded.smudge "$1"
    echo '*.json filter=coded' >.gitattributes
}

# Moves the directory into a repository of its own, and adds that as a submodule.
make_submodule() {
    mv "$1" ../upstream
    git init -q -b main ../upstream
    commit ../upstream
    git submodule -q add "$PWD/../upstream" "$1"
    commit
}

@test "git base: filters apply as the revision's attributes say, to the project file too" {
    printf '#!/bin/sh\nexec base64 -d\n' >decode.sh && chmod +x decode.sh
    use_filter ./decode.sh
    echo '{"exclude": ["x"]}' >.srkit.json
    commit
    is_unchanged
    git config filter.coded.smudge 'base64 -d'
    rm .gitattributes
    is_unchanged
    commit
    git add --renormalize . && git commit -qm plain --allow-empty
    use_filter false
    is_unchanged
}

@test "git base: a filter that fails is exit 2, required or not" {
    use_filter 'echo hunter2 >&2; false'
    commit
    is_refused "as a checkout would"
    git config filter.coded.required true
    is_refused "as a checkout would"
    lacks "$stderr" "git says: hunter2"
}

# A file that cannot be read is an old fault only if its bytes are the same.
@test "git base: line ends, ident and encodings are those of a checkout" {
    # shellcheck disable=SC2016 # git expands it
    echo '$Id$' >>net/a.json
    commit
    for setting in 'text eol=crlf' ident working-tree-encoding=UTF-16LE-BOM autocrlf; do
        echo "*.json $setting" >.gitattributes
        [[ $setting != autocrlf ]] || git config core.autocrlf true
        rm net/*
        git add .gitattributes && git commit -qm attributes && git checkout -q net
        [[ $(git hash-object --no-filters net/a.json) != "$(git rev-parse HEAD:net/a.json)" ]]
        findings_are "" --base git:HEAD net
    done
    echo >>net/a.json
    findings_are "syntax@a" --base git:HEAD net
}

@test "git base: links to directories, absolute links and loops" {
    mkdir site && mv net/c.json site && mv net/b.json b.data
    ln -s ../site net/site
    ln -s "$PWD/b.data" net/b.json
    ln -s ../net site/back
    commit
    is_unchanged
    expect 0 diff git:HEAD net
    set_index site/c.json 1
    findings_are "sid-collision@c" --base git:HEAD net
}

@test "git base: a link leads where it did in the revision" {
    mv net next && network first <<<'router a b c' && ln -s first net
    commit
    ln -sfn next net
    findings_are "sid-collision@c" --base git:HEAD net
}

@test "git base: a link out of the repository is refused, and one to nothing is told of" {
    mv net/c.json ../c.json && ln -s ../../c.json net/c.json
    commit
    is_refused "net/c.json leads out of the repository"
    rm ../c.json net/c.json
    expect 0 check --base git:HEAD net
    contains "$stderr" "the link net/c.json leads to nothing"
}

@test "git base: a submodule is at the commit that the superproject pins" {
    set_index net/c.json 3
    make_submodule net
    set_index ../upstream/c.json 2 && commit ../upstream
    git -C net pull -q && commit
    findings_are "sid-collision@c" --base git:HEAD~ net
    findings_are "sid-collision@c" --base "git:$(git rev-parse HEAD~)" .
    is_unchanged
    GIT_DIR=$PWD/.git GIT_INDEX_FILE=.git/index is_unchanged
    cd net
    findings_are "" --base git:origin/main .
}

@test "git base: a submodule that is removed, not checked out, or lacks the commit" {
    mkdir net/site && mv net/c.json net/site
    make_submodule net/site
    is_unchanged
    git rm -q net/site && cp ../upstream/c.json net
    is_unchanged
    rm -rf .git/modules
    is_refused "pins the submodule net/site"
    mkdir net/site
    expect 1 check --base git:HEAD net
    contains "$stderr" "the submodule net/site is not checked out"
}

@test "git base: GIT_DIR and GIT_WORK_TREE, relative or not" {
    mv net attic && network <<<'router a b c'
    commit
    cp attic/* net
    GIT_DIR=$PWD/.git GIT_WORK_TREE=. findings_are "sid-collision@c" --base git:HEAD net
    GIT_DIR=.git GIT_WORK_TREE=. findings_are "sid-collision@c" --base git:HEAD net
    mv .git ../elsewhere
    GIT_DIR=../elsewhere findings_are "sid-collision@c" --base git:HEAD net
    GIT_DIR=../elsewhere is_unchanged attic
    cd net
    GIT_DIR=../../elsewhere GIT_WORK_TREE=.. findings_are "sid-collision@c" --base git:HEAD .
}

@test "git base: a sparse checkout has no routers removed, and free still avoids their indexes" {
    mkdir net/far && network all <<<'router a b c d' && mv all/d.json net/far && rm -r all
    commit
    git sparse-checkout set --no-cone '/*' '!/net/far/'
    expect 0 diff git:HEAD net
    contains "$stderr" "the sparse checkout leaves out 1 file, such as net/far/d.json"
    expect 0 free --pool 4-9 --base git:HEAD net
    same "$output" 5
}

@test "git base: a shallow clone without the revision, and a missing blob" {
    commit && set_index net/a.json 7 && commit
    git clone -q --depth 1 "file://$PWD" ../shallow
    (cd ../shallow && is_unchanged && is_refused "a shallow clone" HEAD~ && is_refused "a range" HEAD~..HEAD)
    rm -f ".git/objects/$(git rev-parse HEAD:net/b.json | sed 's|..|&/|')"
    is_refused "git lacks the object"
}

@test "git base: the revision's project file counts though the change deletes it" {
    echo '{"ignore": [{"rule": "sid-collision", "reason": "r"}]}' >.srkit.json
    commit
    rm .srkit.json
    findings_are "sid-collision@c" --base git:HEAD net
}

@test "git base: the repository is left as it was" {
    use_filter 'base64 -d'
    git config core.splitIndex true
    commit
    cp -a .git ../before
    is_unchanged
    diff -r .git ../before
}

@test "an empty base is said aloud" {
    commit
    mv net moved && mkdir empty
    for base in git:HEAD empty; do
        expect 1 check --base "$base" moved
        contains "$stderr" "the base $base has no routers"
    done
}
