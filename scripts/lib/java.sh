# shellcheck shell=bash
# Finds Java and starts the command. The checkout's scripts and the packaged launcher all source this file.

HYDROSOFT_JAVA_RELEASE=25
HYDROSOFT_TORNADO_VERSION=5.2.0-jdk25

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Prints the major version of the Java installed in a folder.
java_release() {
  local text
  text=$(cat "$1/release" 2>/dev/null) || text=$("$1/bin/java" -version 2>&1) || return 1
  [[ $text =~ (JAVA_VERSION=|version\ )\"([0-9]+) ]] && echo "${BASH_REMATCH[2]}"
}

# Prints the folders that may hold a JDK, in order of preference.
java_candidates() {
  local java
  echo "${JAVA_HOME:-}"
  type -aP java | while IFS= read -r java; do
    java=$(readlink -f "$java" 2>/dev/null || echo "$java")
    echo "${java%/bin/java}"
  done
  local home=${HOME:-/nonexistent}
  printf '%s\n' /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /usr/local/*jdk* /opt/java/* /opt/*jdk* \
    "$home"/.sdkman/candidates/java/* "$home"/.jdks/* "$home"/.asdf/installs/java/* \
    "$home"/.local/share/mise/installs/java/* {,"$home"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
}

# Exports JAVA_HOME: the first JDK 25 among the candidates, or else the first newer one.
find_jdk() {
  local folder release newer='' older=''
  while IFS= read -r folder; do
    [[ -n $folder && -x $folder/bin/java && -x $folder/bin/javac ]] || continue
    release=$(java_release "$folder") || continue
    if ((release == HYDROSOFT_JAVA_RELEASE)); then
      export JAVA_HOME=$folder
      return
    elif ((release > HYDROSOFT_JAVA_RELEASE)); then
      newer=${newer:-$folder}
    else
      older=${older:-" (the one in $folder is version $release)"}
    fi
  done <<<"$(java_candidates)"
  [[ -n $newer ]] || fail "Hydrosoft needs JDK $HYDROSOFT_JAVA_RELEASE, and none was found$older.
Install one with 'apt install openjdk-25-jdk-headless' or 'brew install openjdk@25', or from https://adoptium.net.
If it is in an unusual place, set JAVA_HOME to its folder."
  export JAVA_HOME=$newer
}

# Succeeds if TORNADOVM_HOME names the SDK that the tornado module is built against.
has_tornado() {
  [[ -f ${TORNADOVM_HOME:-/nonexistent}/share/java/tornado/tornado-api-$HYDROSOFT_TORNADO_VERSION.jar ]]
}

# Appends what TornadoVM needs to the caller's array 'flags', if TORNADOVM_HOME is set.
add_tornado_flags() {
  [[ -n ${TORNADOVM_HOME:-} ]] || return 0
  local argfile=$TORNADOVM_HOME/tornado-argfile
  # A newly unpacked SDK writes this file when its own launcher first runs.
  if has_tornado && [[ ! -f $argfile ]]; then "$TORNADOVM_HOME/bin/tornado" --version >/dev/null 2>&1 || true; fi
  if has_tornado && [[ -f $argfile ]]; then
    # The SDK's own module path has the working directory on it, where any stray jar would stop Java.
    flags+=("@$argfile" --module-path "$TORNADOVM_HOME/share/java/tornado" -Djdk.graal.MethodInlineBailoutLimit=1000000)
  else
    printf 'warning: TORNADOVM_HOME is %s, which is not a TornadoVM SDK %s with a tornado-argfile. No GPU is used.\n' \
      "$TORNADOVM_HOME" "$HYDROSOFT_TORNADO_VERSION" >&2
  fi
}

# launch LIBRARY_FOLDER ARGUMENT...: replaces this shell with the command.
launch() {
  local classpath="$1/*" own
  shift
  local flags=(
    --add-modules jdk.incubator.vector
    --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow
    -XX:MaxRAMPercentage=50
    -Xlog:disable -Xlog:all=warning:stderr # the JVM's own warnings would go to standard output
  )
  # Warming up waits for the optimising compiler, which Java gives a single thread on two or three cores.
  case $(nproc 2>/dev/null) in 2 | 3) flags+=(-XX:CICompilerCount=3) ;; esac
  add_tornado_flags
  read -r -a own <<<"${JAVA_OPTS:-} ${HYDROSOFT_JAVA_OPTS:-}"
  # In the C locale, Java on Linux cannot open a file whose name is not ASCII.
  if [[ $OSTYPE == linux* && ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]]; then
    export LC_ALL=C.UTF-8
  fi
  exec "$JAVA_HOME/bin/java" "${flags[@]}" ${own[@]+"${own[@]}"} -cp "$classpath" org.hydrosoft.cli.Main "$@"
}
