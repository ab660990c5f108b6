#!/usr/bin/env bash
# The files of a release, of every kind, and records with descriptors.
# shellcheck source=../../support/tools.bash
source "${BASH_SOURCE[0]%/*}/../../support/tools.bash"
find "$ROOT"/tests/released/*/files -type f -exec cp {} . \;
bytes_of 00060000C8C9 00040000 00050000C1 >records
bytes_of 000F0000 00060000C8C9 00050000C1 >blocked
