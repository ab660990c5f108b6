#!/bin/bash
# Proves that the files and commands of Multipunch 0.1.0 still work. The tools come from PATH.
# files/ was made by 0.1.0 and expected/ holds its results: add to them, but never remake them.
# Message wording, emulated times, and the bytes that the macro library generates are not compared.
# shellcheck disable=SC2016 # each case is expanded by the shell that runs it
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d) || exit 2
trap 'rm -rf "$work"' EXIT
export LC_ALL=C SOURCE_DATE_EPOCH=0 want=$here/expected
cp -R "$here/files" "$work/files" && chmod -R u+w "$work/files" && gzip -d "$work"/files/*.gz || exit 2
passed=0 failed=0

# holds COMMANDS: all of them succeed, in a fresh copy of the files.
holds() {
    rm -rf "$work/case" && cp -R "$work/files" "$work/case"
    if (cd "$work/case" && timeout -k 2 60 bash -e -o pipefail -c "$1") </dev/null >"$work/log" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        printf 'FAIL %s\n' "$1"
        head -n 12 "$work/log" | sed 's/^/    /'
    fi
}
is() { [ "$(cat)" = "$(printf '%s\n' "$@")" ]; }      # standard input is these lines
same() { cmp - "$want/$1"; }                          # standard input is this stored result
member() { tr -d ' \n' <"$1" | grep -E "\"$2\":$3[,}]" >/dev/null; }
status() { local s=0; "${@:2}" || s=$?; [ "$s" = "$1" ]; }
export -f is same member status

# Snapshots, taken half-way with a tape and a disk.
media='--tape 180=ledger.aws --disk 190=ledger.ckd'
holds "emu360 -q --resume ledger.snap $media --punch p | same ledger-rest.print
       same ledger.aws <ledger.aws; cksum <ledger.ckd | same ledger.ckd.sum
       punch convert --to text p | is ' 300 CANVAS' '4000 ANCHOR'"
holds "echo '  50 NAILS' | emu360 -q --resume ledger.snap $media - | tail -n 1 | is 'TOTAL   4377'"
holds "status 3 emu360 --resume ledger.snap $media --max-lines 1 --save again.snap
       emu360 -q --resume again.snap $media | tail -n 1 | is 'TOTAL   4327'"
holds 'emu7030 -q --resume relay.snap --tape 32=relay.tap --disk 0=relay.dsk | is "TURN  3" "TURN  4"
       same relay.tap <relay.tap; cksum <relay.dsk | same relay.dsk.sum'
holds 'echo DECK | emu360 -q --resume ask.snap --printer p; is DECK DECK DECK <p'
holds 'status 1 emu7030 --resume ledger.snap'
holds "head -c 4000 ledger.snap >cut.snap; status 1 emu360 --resume cut.snap $media"

# Tests, scripts and the carriage tape.
for test in ask crash ledger relay sail scripted; do holds "multipunch test --tap - $test.test | grep ^ok"; done
holds 'multipunch test -j 2 --timeout 30 --tap - --junit j.xml . | grep -c "^ok" | is 6
       grep -o "<testcase" j.xml | grep -c . | is 6'
holds 'sed s/FAIR/FOUL/ sail.test >bad.test; status 1 multipunch test --junit j.xml bad.test; grep "<failure" j.xml'
holds 'echo deck sail.deck >new.test; multipunch test --record new.test; grep -x "| FAIR WIND" new.test'
holds 'multipunch run -q ask.asm --script ask.script --printer p | is "WHICH WORD?" KEEL; cmp p ask.print'
holds 'cp blank.ckd s.ckd; emu360 -q ledger.deck --symbols ledger.elf --script ledger.script | same ledger.print
       test -s script.snap -a -s s.het'
holds 'echo "assert r3 = 99" >no.script; status 1 emu360 sail.deck --script no.script --report r
       member r stop \"script-failed\"'
holds 'multipunch run -q ask.asm --script ask.script --carriage short.carriage --printer p; same short-form.print <p'

# Cards and tapes.
for form in deck hex punches colbin cbn h80; do
    holds "emu360 -q sail.$form | is 'FAIR WIND'; punch convert --to ebcdic sail.$form | cmp - sail.deck"
done
for form in cbn h80; do holds "punch convert --from ebcdic --to $form -o x sail.deck; cmp x sail.$form"; done
holds 'punch convert --to bin -o x sail.deck; cmp x sail.colbin'
for form in hex punches; do
    holds "punch convert --to text typed.$form | is 'HELLO 12' SHIP"
    holds "punch convert --to $form sail.deck | emu360 -q --deck-format $form - | is 'FAIR WIND'"
done
holds 'echo "A&#" | punch convert --to text-026-fortran - | is A+='
holds 'echo "[!" | punch convert --codepage 500 --to hex - | grep ^4A4F40'
holds 'printf "\x9b\n" | punch convert --encoding cp437 --to hex - | grep ^4A40'
holds 'status 1 punch convert --to text sail.deck'
for form in aws het tap e11; do
    holds "emu360 -q --ipl 180 --tape 180=sail.$form,ro | is 'FAIR WIND'; punch check sail.$form"
done
holds 'emu360 -q ledger.deck ledger.cards --tape 180=new.aws --disk 190=blank.ckd | same ledger.print
       same ledger.aws <new.aws; cksum <blank.ckd | same ledger.ckd.sum'
holds 'emu360 -q ledger.deck --tape 180=ledger.aws,end --disk 190=ledger.ckd | tr -d "\f" |
       is "   7 ROPE" "  20 Lamp oil" "   7 ROPE" "TOTAL      0"'
holds 'emu360 --new-pack 2311=n.ckd; head -c 41472 n.ckd | cmp - blank.ckd; status 2 emu360 --new-pack 2311=n.ckd'

# Objects, programs and their source lines.
for inputs in 'front.obj back.obj' 'front.obj back.o' 'front.obj libback.a' 'front.obj sail.link' \
    '-L . front.obj' sail.obj partial.o; do
    holds "case '$inputs' in -L*) rm sail.* partial.o ledger.* relay.*;; esac
           link360 -f bin -o x.bin $inputs; same sail.bin <x.bin"
done
for program in sail.elf sail.obj partial.o; do holds "multipunch run -q $program | is 'FAIR WIND'"; done
holds 'asm360 -o f.obj front.asm; asm360 -I lib -f elf -o b.o -l b.lst -MD back.asm
       link360 -f bin -o x.bin -M map f.obj b.o; same sail.bin <x.bin
       grep lib/say.mac b.d; grep 9C00.000E b.lst; grep WORDS map'
holds 'link360 --origin 2000 --place BACK=3000 -e FRONT --common-first --ignore-sequence -o x.elf front.obj back.o
       punch ipl --no-check --to cbn -o x.cbn x.elf; emu360 -q x.cbn --core c | is "FAIR WIND"
       od -An -tx1 -j 8192 -N 2 c | is " 05 c0"; od -An -tx1 -j 12288 -N 2 c | is " d2 03"'
holds 'link360 -r -f deck -o p.obj front.obj; multipunch run -q p.obj back.obj | is "FAIR WIND"'
holds 'multipunch run -q front.asm back.asm -I lib --sysparm CALM --keep out | is "DEAD CALM"; test -s out/front.deck'
holds 'punch dump -o again.asm sail.elf; multipunch run -q again.asm | is "FAIR WIND"'
holds 'punch dump front.obj | grep WORDS'
holds 'emu360 -q ledger.deck ledger.cards --symbols ledger.elf --tape 180=n.aws --disk 190=blank.ckd \
           --coverage c --profile p; grep ^DA: c | same ledger.coverage; grep ledger.asm:7 p'
holds 'printf "%s\n" "break DONE" continue "set r4 = 5" continue quit >commands
       emu360 ledger.deck --symbols ledger.elf --tape 180=n.aws --disk 190=ledger.ckd --debug <commands |
       grep "TOTAL      5"'
holds 'status 1 link360 front.obj; test ! -e front.elf'
holds 'status 1 punch ipl --cards 2 -o x sail.elf; test ! -e x'
holds 'punch ipl --ident "SAIL 1" --tape -o x.aws sail.elf; emu360 -q --ipl 181 --tape 181=x.aws | is "FAIR WIND"'
holds 'printf " BER 14\n END\n" >b.asm; status 1 asm360 b.asm; asm360 --arch 370 b.asm'
holds 'echo " LR 1,2" >w.asm; asm360 w.asm; status 1 asm360 -Werror w.asm; asm360 -Werror -Wno-no-end w.asm'

# The 7030.
media='--tape 32=n.tap --disk 0=n.dsk'
holds "emu7030 -q relay.deck $media --chain ecs120 --overflow | is 'TURN  '{1,2,3,4}; same relay.tap <n.tap"
holds "emu7030 -q relay.deck $media --symbols relay.sym --coverage c; grep ^DA: c | same relay.coverage"
holds "printf 'run\nassert COUNT = 4\n' >s; emu7030 relay.deck $media --symbols relay.sym --script s | grep TURN"
holds "punch check relay.deck; punch ipl relay.deck; emu7030 -q relay.ipl.deck $media | grep 'TURN  4'"
holds 'strap -f bin -o x -l x.lst -Werror --channel PRT=36 relay.strap; same relay.bin <x; grep COUNT x.lst'
holds "multipunch run -q --machine 7030 relay.deck $media | grep 'TURN  4'"

# The report keeps every member, and the values that do not depend on timing.
holds 'status 3 emu360 ledger.deck ledger.cards --model 30 --tape 180=n.aws --disk 190=blank.ckd \
           --max-lines 2 --report r
       for name in $(sed -n "s/^ *\(\"[a-z0-9_]*\"\):.*/\1/p" ledger.json); do grep "$name *:" r; done
       for name in version tool status stop lines_printed cards_read cards_punched r3 r4 r12; do
           member r $name "$(sed -n "s/^ *\"$name\": \([^,]*\),*/\1/p" ledger.json)"
       done'
holds 'status 1 multipunch run crash.asm --report r; member r stop \"program-check\"
       member r address \"000202\"; member r file \"crash.asm\"; member r line 4'
holds 'punch layout -f json --range 1 sail.deck >j; grep -o "\"column\"" j | grep -c . | is 80
       member j hex \"02\"; member j punches \"12-9-2\"; member j address 8; member j character \"S\"'

# Other options and statuses.
holds 'punch draw -o x.svg sail.deck; grep "<svg" x.svg; punch draw --range 1-2 -o x.png sail.deck
       grep -a PNG x.png; punch layout -o x.pdf sail.deck; grep -a ^%PDF x.pdf
       punch layout --codes >c; grep 12-0-9-8-1 c; punch layout --blank >b'
for options in '--model 25' '--model 30 --storage 8K --subchannels 32' '--no-protection --timer' '--strict' \
    '--device 00E=1403,fold --device 009=1052 --device 00D=none' '--direct-in 01 --direct-out d' \
    '--trace all --trace-range 400..410 --trace-file t --vcd v' '--realtime --max-cards 0 --codepage 1047'; do
    holds "emu360 -q sail.deck $options | is 'FAIR WIND'"
done
holds 'status 3 emu360 sail.deck --max-instructions 2 --report r; member r stop \"instruction-limit\"'
holds 'status 3 emu360 ledger.deck ledger.cards --tape 180=n.aws --disk 190=blank.ckd --max-cards 1 --report r
       member r stop \"card-limit\"'
holds 'status 1 emu360 ledger.cards --report r; member r stop \"ipl-failed\"'
holds 'status 2 asm360 -o front.asm front.asm; grep START front.asm'
for tool in asm360 link360 'punch check' emu360 strap emu7030 'multipunch run' 'multipunch test'; do
    holds "$tool --help; ${tool% *} --version; status 2 $tool --no-such-option; status 2 $tool no-such-file"
done

echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
