#!/usr/bin/env bats
# emu360's devices as a user meets them: files, configurations, traces, faults and last words.

load ../support/common

# cards HEX...: one card for each argument, filled out with zeros.
cards() {
    local hex
    for hex; do
        bytes_of "$hex" | dd bs=80 conv=sync status=none
    done
}

# program CCWS [UNIT]: a deck that starts the channel program at 120, polls until the device is done,
# and stops. Its data may follow the CCWs.
program() {
    local unit=0${2:-180}
    cards "00000000 00000100 02000100 20000050" \
        "41100120 50100048 9C00$unit 9D00$unit 4730010C 82000118 00020000 00000000 $1"
}

# copier READ WRITE FROM TO: a deck that copies 80-byte records for ever, polling both devices.
copier() {
    cards "00000000 00000114 02000100 20000050" \
        "$1 000200 20000050 $2 000200 20000050 00000100 D2030048 0110 9C000$3 4770011A 9D000$3 47700122
         9708004B 9C000$4 4770012E 9D000$4 47700136 47F00114"
}

numbered_cards() {
    seq -f 'CARD %.0f' "$1" >data.txt
}

@test "a misaligned CCW is named" {
    cards "00000000 00000054 02000048 20000050" \
        "0000004C 09000064 00000004 9C00000E 47700054" >deck
    run -1 emu360 deck
    says "the CCW at 00004C is not on a doubleword boundary" "<- at fault"
}

@test "a run says why it can go no further" {
    numbered_cards 2
    copier 02 09 00C 00E >list.deck
    run -0 emu360 list.deck data.txt
    says "CARD 2" "the card reader at 00C is out of cards"
    copier 02 01 00C 185 >tape.deck
    run -1 emu360 tape.deck data.txt
    says "there is no device at 185"
    touch t.aws
    run -1 emu360 --tape 185=t.aws,ro tape.deck data.txt
    says "the tape unit at 185 rejects command 01: it has a read-only tape on it"
    run -1 emu360 data.txt
    says "the IPL from 00C failed" "no IPL record"
    run -1 emu360 --ipl 185 --tape 185=t.aws
    says "the IPL from 185 failed: the tape unit at 185 has an empty tape on it"
    run -1 emu360 --ipl 186
    says "there is no device at 186"
}

@test "an endless loop is found out, unless it has been given a limit to run to" {
    cards "00000000 00000010 03000000 00000001 47F00010" >deck
    run -0 emu360 deck
    says "the program loops at 000010"
    run -3 emu360 --max-instructions 50000000 deck
}

@test "a configuration that cannot be is refused, and makes no tape" {
    program "03000000 00000001" >deck
    while IFS='|' read -r options message; do
        read -ra words <<<"$options"
        run -2 emu360 "${words[@]}" --tape 181=new.aws deck
        says "$message"
        [[ ! -e new.aws && ! -e new.ckd ]]
    done <<'EOF'
--model 40|--model takes 25 or 30
--model 30 --storage 128K|8K, 16K, 24K, 32K or 64K on a Model 30
--storage 9K|in steps of 2K
--model 30 --device 380=2400|000 to 2FF
--model 25 --tape 080=t.aws|takes tapes only on its selector channel
--model 25 --device 01E=1403,file=p --device 01D=1403,file=q|but not both
--device 00E=3211|the types are 2540R
--device 00E=1403,colour|does not take 'colour'
--tape 00C=t.aws|a card reader is there
--disk 190=missing.ckd|missing.ckd: error: cannot open it
--ipl reader|'reader' is no device address
--tape 182=missing.aws,ro --printer no/print|missing.aws: error: cannot read it
--new-pack 2311=new.ckd --printer no/print|no/print: error: cannot write
--device 01E=1403,file=new.aws|which the command also uses
EOF
}

@test "a new tape stays unless the run fails with nothing on it" {
    numbered_cards 1
    copier 02 01 00C 180 >write.deck
    printf '%s\n' run 'assert r1 = 99' >script
    run -1 emu360 --tape 180=written.aws --tape 181=unused.aws --script script write.deck data.txt
    [[ -s written.aws && ! -e unused.aws ]]
    run -0 emu360 --tape 180=written.aws --tape 181=unused.aws write.deck data.txt
    run -1 emu360 --tape 181=unused.aws data.txt
    [[ -e unused.aws ]]
}

@test "a channel of the Model 30 takes eight control units" {
    program "03000000 00000001" 100 >deck
    units=()
    for group in 0 1 2 3 4 5 6; do
        units+=(--device "1${group}0=2400" --device "1${group}7=2400")
    done
    units+=(--device "1A0=2540R" --device "1A1=2540P" --device "1A2=1403")
    run -0 emu360 --model 30 "${units[@]}" --ipl 1A0 deck
    run -2 emu360 --model 30 "${units[@]}" --device 170=2311 --ipl 1A0 deck
    says "at 170: a channel takes at most 8 control units"
    run -0 emu360 "${units[@]}" --device 170=2311 --ipl 1A0 deck
}

@test "a script mounts a pack whatever its name" {
    emu360 --new-pack 2311=work.img
    program "1A000200 00000005" 190 >deck
    printf '%s\n' 'mount 190=work.img' run >script
    run -0 emu360 --script script --trace io deck
    says "home address"
}

@test "a file that is no tape or pack is refused, and left as it is" {
    program "01000000 20000010" >deck
    echo 'These are my notes.' >notes.aws
    run -1 emu360 --tape 180=notes.aws deck
    says "notes.aws: error: this is not a tape"
    run -1 emu360 --disk 180=notes.aws deck
    says "notes.aws: error: this is not a disk pack"
    cp deck other.deck
    run -1 emu360 --tape 180=other.deck deck
    cmp deck other.deck
    run -2 emu360 --new-pack 2311=notes.aws
    same "$(cat notes.aws)" 'These are my notes.'
    run -2 emu360 --tape 180=t.aws --tape 181=./t.aws deck
    says "already mounted"
}

@test "cards go to each kind of tape and come back, and Hercules reads ours and we its" {
    numbered_cards 30
    copier 02 01 00C 180 >write.deck
    copier 02 09 180 00E >read.deck
    for tape in t.aws t.het t.tap t.e11; do
        emu360 -q --tape "180=$tape" write.deck data.txt
    done
    hetupd -z t.aws zlib.img >/dev/null 2>&1
    hetupd -b t.aws bzip2.img >/dev/null 2>&1
    hetupd -d t.het plain.img >/dev/null 2>&1
    cmp plain.img t.aws
    (($(wc -c <t.het) < $(wc -c <t.aws)))
    for tape in t.* ./*.img; do
        run -3 emu360 --tape "180=$tape,ro" --max-lines 30 --printer out.txt read.deck
        cmp out.txt data.txt
    done
}

@test "a damaged tape is read up to the damage, which is then reported" {
    numbered_cards 3
    copier 02 01 00C 180 >write.deck
    copier 02 09 180 00E >read.deck
    emu360 -q --tape 180=t.aws write.deck data.txt
    truncate -s -10 t.aws
    run -1 emu360 --tape 180=t.aws read.deck
    says "CARD 2" "t.aws: the tape is damaged at byte 172, in block 3: the file ends inside a block"
}

@test "a full host disk is an error, and leaves whole blocks" {
    numbered_cards 100
    copier 02 01 00C 180 >write.deck
    run -1 bash -c 'ulimit -f 1; exec emu360 --tape 180=t.aws write.deck data.txt'
    says "t.aws: cannot write"
    same "$(wc -c <t.aws)" $((11 * 86))
}

@test "a kill leaves a tape that opens and can be written on" {
    program "01000000 60000050 08000120 00000000" >endless.deck
    emu360 --tape 180=t.aws endless.deck &
    until [[ -s t.aws ]]; do sleep 0.01; done
    kill -KILL $!
    wait $! || true
    blocks=$(($(wc -c <t.aws) / 86))
    program "1F000000 00000001" >mark.deck
    emu360 -q --tape 180=t.aws,end mark.deck
    same "$(wc -c <t.aws)" $((blocks * 86 + 6))
}

@test "a kill leaves a track that can be read to its end" {
    emu360 --new-pack 2311=p.ckd
    record=0000000001000E00
    program "31000140 60000005 08000120 00000000 1D000148 60000008 08000120 00000000
             0000000000000000 $record" 190 >endless.deck
    program "1A000200 60000005 12000200 60000008 06000200 20001000" 190 >read.deck
    emu360 --disk 190=p.ckd endless.deck &
    until [[ $(hex_of p.ckd 533 8) == "$record" ]]; do sleep 0.01; done
    kill -KILL $!
    wait $! || true
    run -0 emu360 --disk 190=p.ckd read.deck
    # The record being written is there whole, or not at all.
    [[ $(hex_of p.ckd 533 8) == FFFFFFFFFFFFFFFF || $(hex_of p.ckd $((541 + 0xE00)) 8) == FFFFFFFFFFFFFFFF ]]
}

@test "a snapshot puts its own tape back, and leaves any other alone" {
    numbered_cards 5
    copier 02 01 00C 180 >write.deck
    printf '%s\n' 'run 0.1' 'save early.snap' run >script
    emu360 -q --tape 180=t.aws --script script write.deck data.txt
    cp t.aws whole.aws
    run -1 emu360 --tape 180=whole.aws --resume early.snap
    says "does not fit"
    emu360 -q --tape 180=t.aws --resume early.snap
    cmp t.aws whole.aws
    same "$(wc -c <t.aws)" $((5 * 86))
}

@test "a new pack is the one that Hercules makes, and any number of cylinders will do" {
    for type in 2311 2314; do
        emu360 --new-pack "$type=ours$type.ckd"
        dasdinit -a -r "theirs$type.ckd" "$type" >/dev/null 2>&1
        cmp "ours$type.ckd" "theirs$type.ckd"
    done
    dasdinit small.ckd 2311 VOLUME 3 >/dev/null 2>&1
    program "31000138 40000005 08000120 00000000 06000200 00000050 0000000003" 190 >label.deck
    emu360 -q --disk 190=small.ckd,ro --core core.bin label.deck
    same "$(hex_of core.bin $((0x200)) 10)" E5D6D3F1E5D6D3E4D4C5
    truncate -s -1 small.ckd
    run -1 emu360 --disk 190=small.ckd label.deck
    says "the file ends inside cylinder 2"
}

@test "the Models 25 and 30 read 1,000 cards a minute" {
    numbered_cards 1000
    cards "00000000 00000108 02000100 20000050" \
        "02000200 20000050 41100100 50100048 9C00000C 9D00000C 47F00110" >read.deck
    for model in 25 30; do
        run -0 emu360 --model $model read.deck data.txt
        [[ $output == *" 1 min 0."[0-2]* ]] || fail "$output"
    done
}

@test "a loop that counts its polls is not run through turn by turn" {
    numbered_cards 100
    cards "00000000 00000108 02000100 20000050" \
        "02000200 20000050 41100100 50100048 41220001 9D00000C 47700110 9C00000C 47800110 82000128
         00020000 00000000" >count.deck
    run -0 emu360 --max-instructions 100000 count.deck data.txt
    says "102 cards read"
}

@test "a script jams the reader, clears the jam, and mounts a tape" {
    numbered_cards 3
    copier 02 01 00C 181 >deck
    printf '%s\n' 'mount 181=t.aws' 'fault jam 2' run 'assert cards-read = 4' 'press start' run >script
    run -0 emu360 --script script deck data.txt
    same "$(wc -c <t.aws)" $((3 * 86))
    echo 'fault 00E bad-block' >script
    run -1 emu360 --script script deck
    says "script:1:1: error: the printer at 00E has no fault 'bad-block'" "end-of-forms"
}

@test "--trace io gives CCWs, status and sense in words" {
    program "0C000000 00000001" 00E >deck
    run -0 emu360 --trace io --max-instructions 100 deck
    says "00C CCW at 000008: 02 000100 20 0050, read 80 bytes into 000100, SLI" \
        "00E initial status 02: unit check" "00E sense 80: command reject" \
        "00E SIO at 000108: condition code 1"
}

@test "--trace tags follows the interface manual, and --vcd has the same edges" {
    program "01000128 20000001 C1" >deck
    run -0 emu360 --trace tags --vcd io.vcd --tape 180=t.aws deck
    says "180 initial selection: +address-out(80) +select-out +operational-in -address-out\
 +address-in(80) +command-out(01) -address-in -command-out +status-in(00) +service-out -status-in\
 -service-out"$'\n' \
        "180 data: +service-in +service-out(C1) -service-in -service-out" \
        "180 stop: +service-in +command-out -service-in -command-out" \
        "180 ending: +status-in(0C) +service-out -status-in -service-out -select-out -operational-in" \
        "00C reconnection: +request-in +select-out +operational-in +address-in(0C) -request-in"
    code=$(awk '/module channel1/ { in1 = 1 } in1 && $5 == "service_in" { print $4; exit }' io.vcd)
    same "$(grep -cx "1$code" io.vcd)" 2
    grep '^#' io.vcd | tr -d '#' | sort -cnu
}
