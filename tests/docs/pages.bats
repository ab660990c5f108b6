# The manual is true: its commands run as shown, and its links lead somewhere.
load ../support/common

@test "every command in the manual prints what the manual shows" {
    "$HERE/run-page.sh" "$ROOT/README.md" "$ROOT"/docs/*.md
}

@test "a page that shows the wrong output or a failing command is caught" {
    # shellcheck disable=SC2016 # these are fences, not expansions
    page() { printf '```console\n%b\n```\n' "$1" >page.md; }
    page '$ seq 5\n1\n...\n3\n...\n5'
    run -0 "$HERE/run-page.sh" page.md
    local wrong
    for wrong in '$ seq 3\n1\n2' '$ seq 3\n2\n...' '$ seq 3\n...\n2' '$ seq 3\n...\n3\n...\n1\n...' '$ false' '$ false\n...'; do
        page "$wrong"
        run -1 "$HERE/run-page.sh" page.md
    done
}

@test "every link between pages leads to a file, and the README lists every page" {
    local page link
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while read -r link; do
            [[ -e ${page%/*}/$link ]] || fail "$page links to $link"
        done < <(grep -oE '\]\([^):#]+\.(md|svg|png)[)#]' "$page" | sed 's/^..//; s/.$//')
        [[ $page == */README.md ]] || grep -qF "(docs/${page##*/})" "$ROOT/README.md" || fail "the README omits $page"
    done
}

# anchors_of PAGE: the name by which a link reaches each heading of the page.
anchors_of() {
    sed -n 's/^##* //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

@test "every link to a heading finds that heading" {
    local page file anchor missing=''
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while IFS='#' read -r file anchor; do
            grep -qxF -- "$anchor" <(anchors_of "${page%/*}/${file:-${page##*/}}") ||
                missing+=" [${page##*/}: $file#$anchor]"
        done < <(grep -oE '\]\([^):#]*#[^)]+' "$page" | cut -c3-)
    done
    same "$missing" ""
}
