# shellcheck shell=sh
# Finds Java and starts the command. The checkout's scripts and the packaged launcher all source this file.
# It is plain POSIX shell, so a function with variables of its own runs in a subshell.

HYDROSOFT_JAVA_RELEASE=25
HYDROSOFT_TORNADO_VERSION=5.2.0-jdk25

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Prints the version of the Java installed in a folder.
java_version() {
  sed -n 's/^JAVA_VERSION="\([0-9][0-9.]*\).*/\1/p' "$1/release" 2>/dev/null | grep .
}

# Prints the installation behind a folder's bin/java. Apple's /usr/bin/java, like a version manager's shim, only passes
# the call on to JAVA_HOME. So it is asked with none set, and is never taken for a JDK: it would call itself for ever.
java_home() (
  if [ -f "$1/release" ]; then
    printf '%s\n' "$1"
  elif [ -x "$1/bin/java" ]; then
    unset JAVA_HOME
    "$1/bin/java" -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *java\.home = //p'
  fi
)

# Prints the folders that may hold a JDK, in order of preference.
java_candidates() (
  printf '%s\n' "${JAVA_HOME:-}"
  printf '%s\n' "$PATH" | tr : '\n' | while IFS= read -r folder; do
    [ -x "$folder/java" ] || continue
    java=$(readlink -f "$folder/java" 2>/dev/null || printf '%s\n' "$folder/java")
    printf '%s\n' "${java%/bin/java}"
  done
  home=${HOME:-/nonexistent}
  mac=Library/Java/JavaVirtualMachines
  brew=libexec/openjdk.jdk/Contents/Home
  printf '%s\n' /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /usr/local/*jdk* /opt/java/* /opt/*jdk* \
    "$home"/.sdkman/candidates/java/* "$home"/.jdks/* "$home"/.asdf/installs/java/* \
    "$home"/.local/share/mise/installs/java/* /"$mac"/*/Contents/Home "$home/$mac"/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/"$brew" /usr/local/opt/openjdk*/"$brew"
)

# Prints the first JDK 25 among the folders on standard input, or else the first newer one.
choose_jdk() (
  newer='' older=''
  while IFS= read -r folder; do
    folder=$(java_home "${folder:-/nonexistent}")
    if [ -z "$folder" ] || [ ! -x "$folder/bin/java" ] || [ ! -x "$folder/bin/javac" ]; then continue; fi
    release=$(java_version "$folder") || continue
    release=${release%%.*}
    if [ "$release" -eq "$HYDROSOFT_JAVA_RELEASE" ]; then
      printf '%s\n' "$folder"
      return
    elif [ "$release" -gt "$HYDROSOFT_JAVA_RELEASE" ]; then
      newer=${newer:-$folder}
    else
      older=${older:-" (the one in $folder is version $release)"}
    fi
  done
  [ -n "$newer" ] || fail "Hydrosoft needs JDK $HYDROSOFT_JAVA_RELEASE, and none was found$older.
Install one with 'apt install openjdk-25-jdk-headless' or 'brew install openjdk@25', or from https://adoptium.net.
If it is in an unusual place, set JAVA_HOME to its folder."
  printf '%s\n' "$newer"
)

# Exports JAVA_HOME.
find_jdk() {
  JAVA_HOME=$(printf '%s\n' "$(java_candidates)" | choose_jdk) || exit 1
  export JAVA_HOME
}

# Succeeds if TORNADOVM_HOME names the SDK that the tornado module is built against.
has_tornado() {
  [ -f "${TORNADOVM_HOME:-/nonexistent}/share/java/tornado/tornado-api-$HYDROSOFT_TORNADO_VERSION.jar" ]
}

# Prints why the SDK in TORNADOVM_HOME cannot be used with the JDK in JAVA_HOME, if it cannot.
tornado_objection() (
  if ! has_tornado; then
    set +f
    set -- "$TORNADOVM_HOME"/share/java/tornado/tornado-api-*.jar
    held='no TornadoVM SDK'
    [ ! -f "$1" ] || held="TornadoVM $(basename "${1##*/tornado-api-}" .jar)"
    echo "TORNADOVM_HOME is $TORNADOVM_HOME, which holds $held." \
      "Hydrosoft needs $HYDROSOFT_TORNADO_VERSION: run 'sdk install tornadovm $HYDROSOFT_TORNADO_VERSION-opencl'."
  elif [ ! -f "$TORNADOVM_HOME/tornado-argfile.template" ] && [ ! -f "$TORNADOVM_HOME/tornado-argfile" ]; then
    echo "The TornadoVM SDK in $TORNADOVM_HOME has no tornado-argfile. Run its 'bin/tornado --generate-argfile'."
  else
    version=$(java_version "$JAVA_HOME")
    case $version in
    25.[1-9]* | 25.0.[2-9]* | 25.0.1[0-9]*) ;;
    *) echo "TornadoVM $HYDROSOFT_TORNADO_VERSION needs JDK 25.0.2 or a later 25, but $JAVA_HOME is $version." ;;
    esac
  fi
)

# Prints what TornadoVM needs of Java, a word to a line, if TORNADOVM_HOME is set.
tornado_flags() (
  [ -n "${TORNADOVM_HOME:-}" ] || return 0
  objection=$(tornado_objection)
  if [ -n "$objection" ]; then
    printf 'warning: %s The tornado backend is off; --backend opencl needs no SDK.\n' "$objection" >&2
    return
  fi
  # Java would split the file's unquoted paths at their spaces, so it is read here, a line at a time.
  argfile=$TORNADOVM_HOME/tornado-argfile
  [ ! -f "$argfile.template" ] || argfile=$argfile.template
  mark="\${TORNADOVM_HOME}"
  while IFS= read -r line || [ -n "$line" ]; do
    while [ "${line#*"$mark"}" != "$line" ]; do line=${line%%"$mark"*}$TORNADOVM_HOME${line#*"$mark"}; done
    case $line in
    # Its collector would cost the CPU backend its alignment.
    '' | '#'* | -XX:+UseParallelGC) ;;
    # Its module path has the working directory on it, where any stray jar would stop Java.
    --module-path\ *) printf '%s\n' --module-path "$TORNADOVM_HOME/share/java/tornado" ;;
    --*\ *) printf '%s\n' "${line%% *}" "${line#* }" ;;
    *) printf '%s\n' "$line" ;;
    esac
  done <"$argfile"
  echo -Djdk.graal.MethodInlineBailoutLimit=1000000
  echo -XX:CompileCommand=quiet
  echo '-XX:CompileCommand=inline,org.hydrosoft.kernels.bytecode.Generated::*'
)

# In the C locale, Java on Linux cannot open a file whose name is not ASCII. That is also the locale that it gets if any
# variable names one that is not installed, of which the locale command complains.
use_working_locale() {
  [ "$(uname)" = Linux ] || return 0
  case $(locale charmap 2>&1) in '' | *' '* | ANSI_X3.4-1968 | *ASCII) export LC_ALL=C.UTF-8 ;; esac
}

# launch OPTIONS_FILE JAVA_ARGUMENT...: replaces this shell with Java.
launch() {
  options=$1
  shift
  set -f
  # shellcheck disable=SC2086 # These hold several words.
  set -- ${JAVA_OPTS:-} ${HYDROSOFT_JAVA_OPTS:-} "$@"
  IFS='
'
  # shellcheck disable=SC2046 # A word to a line.
  set -- $(tornado_flags) "$@"
  # The Vector API waits for the optimising compiler, which Java gives a single thread on two or three cores. Kernels in C
  # do not, and start sooner without a second.
  case "$(nproc 2>/dev/null) $(uname -sm) $(command -v cc) $*" in
    [23]\ *backend?vector*) set -- -XX:CICompilerCount=3 "$@" ;;
    [23]\ Linux\ x86_64\ /*) ;;
    [23]\ *) set -- -XX:CICompilerCount=3 "$@" ;;
  esac
  use_working_locale
  # Or PoCL compiles each kernel a second time, at its first launch.
  export POCL_WORK_GROUP_SPECIALIZATION="${POCL_WORK_GROUP_SPECIALIZATION:-0}"
  exec "$JAVA_HOME/bin/java" "@$options" "$@"
}
