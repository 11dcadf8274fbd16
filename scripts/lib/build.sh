# shellcheck shell=sh
# Builds a checkout. Source java.sh first.

# maven ROOT ARGUMENT...: runs Maven in a checkout, on the JDK that find_jdk chose.
maven() {
  command -v mvn >/dev/null ||
    fail "Building Hydrosoft needs Maven 3.8 or newer. Install it with 'apt install maven' or 'brew install maven'."
  (cd "$1" && shift && use_working_locale && mvn -B "$@" </dev/null)
}

# is_built ROOT MODULE
is_built() {
  if has_tornado; then ls "$1"/cli/target/lib/hydrosoft-tornado-*.jar >/dev/null 2>&1 || return 1; fi
  [ -f "$1/$2/target/lib/.built" ] &&
    [ -z "$(find "$1"/pom.xml "$1"/*/pom.xml "$1"/*/src/main -newer "$1/$2/target/lib/.built" | head -1)" ]
}

# archive_classes ROOT: saves the classes that a short run loads, parsed and verified. Java starts half a second sooner with
# them, and passes them over if the jars or the JDK have changed.
archive_classes() (
  unset TORNADOVM_HOME JAVA_OPTS HYDROSOFT_JAVA_OPTS
  for backend in native scalar; do
    (launch "$1/scripts/lib/jvm.options" "-XX:ArchiveClassesAtExit=$1/cli/target/lib/classes.jsa" -cp "$1/cli/target/lib/*" \
      org.hydrosoft.cli.Main run hand-turn --steps 1 --samples 8 --horizon 1 --backend $backend) >/dev/null 2>&1 && exit
  done
  echo "warning: a trial run failed, so no classes were archived, and commands will start more slowly."
)

# build_if_stale ROOT MODULE: leaves a program's jars in MODULE/target/lib. It prints to standard error only.
build_if_stale() {
  ! is_built "$@" || return 0
  mkdir -p "$1/cli/target" "$1/$2/target" ||
    fail "Cannot build in $1. Use the packaged release where the checkout is read-only."
  (
    # Commands that start together build once.
    if command -v flock >/dev/null; then flock 9; fi
    ! is_built "$@" || exit 0
    echo "Building Hydrosoft..."
    # The stamp has the time that the build began, so a file saved during the build counts as newer.
    touch "$1/$2/target/.building"
    rm -rf "$1/$2/target/lib"
    maven "$1" -q -Dstyle.color=never -Dquick -Dmaven.test.skip -pl "$2" -am package || fail "The build failed."
    [ "$2" != cli ] || archive_classes "$1"
    mv "$1/$2/target/.building" "$1/$2/target/lib/.built"
  ) 9>"$1/cli/target/.lock" >&2
}
