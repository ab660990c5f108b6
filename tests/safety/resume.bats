# A resume loses nothing that is on a tape or disk.
load helpers

# The snapshot is of a blank tape, which later gets three blocks.
setup() {
    enter_scratch_folder
    writer
    emu360 write.deck --tape 180=a.aws --max-instructions 1 --save blank.snap || true
    seq 3 | emu360 -q write.deck - --tape 180=a.aws
    cp a.aws later.aws
}

@test "a resume that is refused for any reason writes nothing" {
    keeps a.aws emu360 --resume blank.snap --tape 180=a.aws no-such.cards
    keeps a.aws emu360 --resume blank.snap --tape 180=a.aws --printer no/such/folder
    keeps a.aws emu360 --resume blank.snap --tape 180=a.aws --tape 181=new.aws
    same "$(echo ./*.aws)" "./a.aws ./later.aws"
}

@test "later work is set aside, in a new file each time" {
    run -0 emu360 -q --resume blank.snap --tape 180=a.aws - <<<OTHER
    says a-aside-1.aws
    cmp a-aside-1.aws later.aws
    cp a.aws other.aws
    run -0 emu360 -q --resume blank.snap --tape 180=a.aws
    says a-aside-2.aws
    cmp a-aside-2.aws other.aws
    [[ ! -s a.aws ]]
}

@test "another file of the same name is left alone" {
    mkdir other
    cp a.aws other
    keeps other/a.aws emu360 --resume blank.snap --tape 180=other/a.aws
    says other/a.aws "another tape"
}

@test "a medium is known by its contents, wherever it has gone" {
    emu360 write.deck - --tape 180=b.aws --save two.snap <<<$'1\n2'
    mv b.aws renamed.aws
    run -0 emu360 -q --resume two.snap --tape 180=renamed.aws - <<<3
    same "$output" ""
    run -0 emu360 -q --resume two.snap --tape 180=fresh.aws
    same "$(wc -c <fresh.aws)" $((2 * 86))
}

@test "the 7030 does not write into a disk that is not the snapshot's" {
    printf '%s\n' ' SLC,64.0' "GO W(SEOP),\$DISK,BLOCK" ' BEW,$' 'BLOCK CW(CR),GO,1,0' ' END,GO' >d.strap
    strap d.strap
    emu7030 -q d.deck --disk 0=mine.dsk --save s.snap
    yes 'other work' | head -c 8192 >other.dsk
    keeps other.dsk emu7030 --resume s.snap --disk 0=other.dsk
    cp mine.dsk copy.dsk
    emu7030 --resume s.snap --disk 0=copy.dsk
}

@test "only a snapshot may replace the one that is resumed" {
    keeps blank.snap emu360 --resume blank.snap --tape 180=a.aws --core blank.snap
    emu360 --resume blank.snap --tape 180=a.aws --save blank.snap
}
