# Source inside JCL.
load helpers

@test "steps that assemble, link and run, with a PARM and data in stream" {
    run -0 --separate-stderr multipunch run "$HERE/steps.jcl"
    same "$output" "$(lines "IT'S" '// NOT A STATEMENT' LAST)"
    says "return code 4"
}

@test "a procedure's DDs, and options that overrule them" {
    lines '//J JOB' "//S EXEC ASMFCLG,PARM.ASM=OBJ," "//   PARM.GO='X'" '//ASM.SYSIN DD *' >t.jcl
    cat "$EXAMPLES/numbered.asm" >>t.jcl
    lines '/*' '//GO.SYSPRINT DD SYSOUT=A' '//GO.SYSIN DD *' STREAM '//' >>t.jcl
    run -0 multipunch run t.jcl
    says "001 STREAM"
    echo FILE >cards
    run -0 multipunch run t.jcl --data cards --dd SYSPRINT=list
    same "$(<list)" "001 FILE"
}

@test "ASSIST reads the cards after END" {
    sed '/^\/\*$/d; /FT05F001/d' "$EXAMPLES/average.jcl" >t.jcl
    run -0 multipunch run t.jcl
    says "3          84"
}

@test "messages and failures have the file's line numbers" {
    sed 's/DR    2,4/DR    2,X/' "$EXAMPLES/average.jcl" >t.jcl
    run -1 multipunch run t.jcl
    says "t.jcl:$(grep -n 'DR  ' t.jcl | cut -d: -f1):"
    sed 's/ -10   4/NONE/' "$EXAMPLES/average.jcl" >t.jcl
    run -1 multipunch run t.jcl
    says "t.jcl:$(grep -n 'DR  ' t.jcl | cut -d: -f1): error: ABEND S0C9"
}

@test "a step that cannot be run is named, and so is a data set that is not here" {
    sed 's,^//LKED ,//SORTIT   EXEC PGM=SORT\n&,' "$HERE/steps.jcl" >t.jcl
    run -1 multipunch run t.jcl
    says "t.jcl:20: error: the step SORTIT cannot be run" "IT'S"
    sed 's/^\/\/NAMES .*/\/\/NAMES DD DSN=A.B,DISP=SHR/; /NOT A/,/^\$\$/d' "$HERE/steps.jcl" >t.jcl
    run -1 multipunch run t.jcl
    says "--dd NAMES=FILE"
    echo FOUND >names
    run -0 multipunch run t.jcl --dd NAMES=names
    says FOUND
}
