#!/usr/bin/env bash
# The jobs of the examples and the tests.
# shellcheck source=../../support/tools.bash
source "${BASH_SOURCE[0]%/*}/../../support/tools.bash"
cp "$ROOT"/share/examples/*.jcl "$ROOT"/tests/hosted/*.jcl .
