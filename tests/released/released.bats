# What users stored with each earlier release still opens, and its commands still work.
load ../support/common

@test "the files and commands of 0.1.0" {
    run "$HERE/0.1.0/check.sh"
    [[ $status == 0 ]] || fail "$output"
    says " 0 failed"
}
