#!/usr/bin/env bash
# man-page.sh PAGE.md NAME SECTION VERSION TOOL...: prints a page of the manual as a man page.
set -euo pipefail
page=$1 name=$2 section=$3 version=$4
shift 4
tools="$*"

command -v lowdown >/dev/null || {
    echo "man-page.sh: man pages are made with lowdown; './bootstrap build' installs it" >&2
    exit 2
}

# Prints the page as Markdown with a man page's sections. NAME takes the page's title or, where that
# is only the tool's name, its first sentence. A Synopsis section leaves only its heading, which moves
# ahead of DESCRIPTION. The other headings rise a level.
arrange_sections() {
    awk -v name="$name" '
        NR == 1 { title = substr($0, 3); next }
        /^## / { in_synopsis = $0 == "## Synopsis" }
        in_synopsis { has_synopsis = 1; next }
        { lines[++count] = $0 }
        END {
            if (title == name) {
                for (i = 2; lines[i] != "" && !stop; i++) {
                    stop = match(lines[i], /[.:]( |$)/)
                    sentence = sentence (i > 2 ? " " : "") (stop ? substr(lines[i], 1, stop - 1) : lines[i])
                }
                title = sentence
            }
            gsub(/[`\[\]]|\([^)]*\.md[^)]*\)/, "", title)
            sub("^" name " ", "", title)
            printf "# NAME\n\n%s - %s\n\n", name, title
            printf "%s# DESCRIPTION\n", (has_synopsis ? "# SYNOPSIS\n\n" : "")
            for (i = 1; i <= count; i++) {
                if (lines[i] ~ /^```/)
                    fenced = !fenced
                if (!fenced && lines[i] ~ /^## /)
                    print toupper(substr(lines[i], 2))
                else if (!fenced && lines[i] ~ /^###/)
                    print substr(lines[i], 2)
                else if (fenced || lines[i] !~ /^!\[/)
                    print lines[i]
            }
        }' "$page"
}

# A link to another page becomes a reference to that man page. Its text may run over a line end.
links_to_references() {
    sed -E -e :join -e '/\[[^]]*$/ { N; b join' -e '}' \
        -e "s/\[(${tools// /|})\]\(\1\.md\)/**\1**(1)/g" \
        -e "s/\[([^]]*)\]\((${tools// /|})\.md[^)]*\)/\1 (**\2**(1))/g" \
        -e 's/\[([^]]*)\]\(([a-z0-9-]+)\.md[^)]*\)/\1 (**multipunch-\2**(7))/g' \
        -e 's/\[([^]]*)\]\(#[^)]*\)/\1/g'
}

# Prints the code block of the Synopsis section as roff, with each command's name in bold. A line
# that starts with a blank continues the command above it. No line is broken inside brackets.
synopsis() {
    awk '
        function keep_options_whole(text, result, depth, character, i) {
            for (i = 1; i <= length(text); i++) {
                character = substr(text, i, 1)
                depth += (character == "[") - (character == "]")
                result = result (character == " " && depth > 0 ? "\\~" : character)
            }
            return result
        }
        /^## / { in_synopsis = $0 == "## Synopsis" }
        !in_synopsis { next }
        /^```/ { fenced = !fenced; if (!fenced) print ".YS"; next }
        fenced {
            starts_command = /^[^ ]/
            $1 = $1
            if (starts_command && match($0, /^[a-z0-9]+( [a-z]+)?/)) {
                printf ".SY \"%s\"\n", substr($0, 1, RLENGTH)
                $0 = substr($0, RLENGTH + 2)
            }
            gsub(/-/, "\\-")
            if (NF)
                print keep_options_whole($0)
        }' "$page"
}

# lowdown keeps the backslash before a bar in a table's code, so that is taken out. Hyphenation is
# turned off, because it would split the names of options and pages.
mend_roff() {
    sed -E -e 's/\\e\|/|/g' \
        -e 's/^(\.SH )?(NAME|DESCRIPTION)$/&\n.nh\n.ad l/' \
        -e '/^(\.SH )?SYNOPSIS$/r '<(synopsis)
}

arrange_sections |
    awk -f "${0%/*}/wide-tables.awk" |
    links_to_references |
    lowdown -s -Tman --parse-no-metadata --out-no-smarty -M "title=${name^^}" -M "section=$section" \
        -M "source=Multipunch $version" -M "volume=Multipunch manual" |
    mend_roff
