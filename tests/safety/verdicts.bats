# A run that never gets to its end has failed.
load helpers

@test "an endless loop fails at its line, and keeps the name of its stop" {
    program loop 'L LA 3,5' ' BCT 3,L' ' FINISH'
    run -1 multipunch run loop.asm --report report
    says "loop.asm:3: error: the program can never end" "LA 3,5"
    grep -q '"stop": "idle"' report
    printf '%s\n' 'source loop.asm' 'expect stop idle' >loop.test
    multipunch test loop.test
    sed -i 's/^L LA 3,5/ LA 3,5\nL DS 0H/' loop.asm
    multipunch run loop.asm
}

@test "a branch to itself, and a loop that awaits an interruption, are no failures" {
    program halt ' B *'
    emu360 halt.deck
    program await " SSM =X'80'" 'L CLI 200,1' ' BNE L'
    emu360 await.deck
}

@test "the same holds on the 7030" {
    printf '%s\n' ' SLC,64.0' "GO LCI,\$1,5" " CB,\$1,GO" ' END,GO' >loop.strap
    run -1 multipunch run loop.strap
    says "loop.strap:" "nothing can end"
    printf '%s\n' ' SLC,64.0' 'GO B,$' ' END,GO' >halt.strap
    multipunch run halt.strap
}

@test "the macro library's I/O error is a failure at the call, and a like code of one's own is not" {
    program absent ' TAPECTL 18A,REWIND' ' FINISH'
    run -1 multipunch run absent.asm
    says "absent.asm:2: error:" "there is no device at 18A"
    program own " PRTLINE 'X'" " FINISH CODE=X'EE0001'"
    emu360 own.deck
}

@test "the remedy for a busy 7030 channel works" {
    printf '%s\n' ' SLC,64.0' "GO W(SEOP),\$PRT,LINE" " W(SEOP),\$PRT,LINE" ' BEW,$' 'LINE CW,TEXT,1' \
        'TEXT DD(BU,8),0' ' (IQS*)DD(BU),A LINE *' ' END,GO' >busy.strap
    run -1 multipunch run busy.strap
    says 'BD,$+.32' 'BCBJZ,$-1.0'
    sed -i 's/^GO /GO BD,$+.32\n /; s/^ BEW/ BCBJZ,$-1.0\n&/' busy.strap
    run -0 multipunch run -q busy.strap
    same "$(grep -c 'A LINE' <<<"$output")" 2
}
