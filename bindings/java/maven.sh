# Sourced by the run scripts of the Java and Flink bindings, which set `here` first.

version=$(sed -n 's/^#define SGRAPP_VERSION "\(.*\)"/\1/p' "$here/../../include/sgrapp.h")

usage() {
    echo "usage: $0 test | check | example FILE | bench FILE" >&2
    exit 2
}

fail() {
    echo "$0: $1" >&2
    exit 1
}

require_toolchain() {
    if command -v javac >/dev/null && command -v mvn >/dev/null; then return; fi
    echo "Skipped: the Java and Flink bindings need a JDK and Maven, from '.ci/install java'." >&2
    [ "${CI-}" != true ] && exit 0 || exit 1
}

# expect WHAT EXPECTED ACTUAL
expect() {
    [ "$2" = "$3" ] || fail "$1: expected $2, but got $3"
    echo "Checked $1."
}

# maven PROJECT ARGUMENT... A run this short is faster without the optimizing compiler.
maven() {
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:MetaspaceSize=256m ${MAVEN_OPTS-}" \
        mvn --batch-mode --no-transfer-progress --file "$@"
}

# Builds the main jar without tests, and leaves standard output to the program that follows.
maven_quietly() {
    maven "$@" --quiet -Dmaven.test.skip -Dsgrapp.jar.only >&2
}

enter_fresh_folder() {
    fresh=$(mktemp -d)
    trap 'rm -rf "$fresh"' EXIT
    cd "$fresh"
}

java_blocks() {
    sed -n '/^```java$/,/^```$/{/^```/!p}' "$1"
}

# Two lefts that share three rights make C(3, 2) butterflies.
write_three_butterflies() {
    printf '%s\n' {0,18446744073709551615}$'\t'{1,2,3}' -7' >"$1"
}
