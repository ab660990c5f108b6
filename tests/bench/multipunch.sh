#!/bin/bash
# From source to output for a small hosted program. Z390 names the folder of a built z390, the peer.
# shellcheck source=../support/bench.bash
source "${BASH_SOURCE[0]%/*}/../support/bench.bash"

cp "$ROOT/share/examples/squares.asm" SQUARES.MLC
work="run a small program from its source"
ours=$(seconds_of multipunch run -q SQUARES.MLC)
if [[ ! ${Z390:-} ]]; then
    printf '%-38s %8.4f s  for a peer, set Z390=DIR\n' "$work" "$ours"
    exit
fi
export XPRNT=theirs.txt
theirs=$(seconds_of "$Z390/bash/asmlg" SQUARES ASSIST)
multipunch run -q SQUARES.MLC >ours.txt
same_answer "$work" ours.txt theirs.txt
report_ratio "$work" "$ours" z390 "$theirs" 40
