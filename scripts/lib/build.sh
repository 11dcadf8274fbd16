# shellcheck shell=bash
# Builds a checkout. Source java.sh first.

# maven ROOT ARGUMENT...: runs Maven in a checkout, on the JDK that find_jdk chose.
maven() {
  command -v mvn >/dev/null ||
    fail "Building Hydrosoft needs Maven 3.8 or newer. Install it with 'apt install maven' or 'brew install maven'."
  (cd "$1" && shift && mvn -B "$@" </dev/null)
}

is_built() {
  local stamp=$1/cli/target/lib/.built
  if has_tornado; then compgen -G "$1/cli/target/lib/hydrosoft-tornado-*.jar" >/dev/null || return 1; fi
  [[ -f $stamp && -z $(find "$1"/pom.xml "$1"/*/pom.xml "$1"/*/src/main -newer "$stamp" -print -quit) ]]
}

# build_if_stale ROOT: leaves the command's jars in cli/target/lib. It prints to standard error only.
build_if_stale() {
  is_built "$1" && return
  mkdir -p "$1/cli/target" || fail "Cannot build in $1. Use the packaged release where the checkout is read-only."
  (
    # Commands that start together build once.
    if command -v flock >/dev/null; then flock 9; fi
    is_built "$1" && exit
    echo "Building Hydrosoft..."
    # The stamp has the time that the build began, so a file saved during the build counts as newer.
    touch "$1/cli/target/.building"
    rm -rf "$1/cli/target/lib"
    maven "$1" -q -Dstyle.color=never -Dquick -Dmaven.test.skip -pl cli -am package || fail "The build failed."
    mv "$1/cli/target/.building" "$1/cli/target/lib/.built"
  ) 9>"$1/cli/target/.lock" >&2
}
