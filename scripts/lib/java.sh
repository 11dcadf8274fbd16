# shellcheck shell=bash
# Finds Java and starts the command. The checkout's scripts and the packaged launcher all source this file.

HYDROSOFT_JAVA_RELEASE=25
HYDROSOFT_TORNADO_VERSION=5.2.0-jdk25

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

# Prints the version of the Java installed in a folder.
java_version() {
  local text
  text=$(cat "$1/release" 2>/dev/null) || text=$("$1/bin/java" -version 2>&1) || return 1
  [[ $text =~ (JAVA_VERSION=|version\ )\"([0-9][0-9.]*) ]] && echo "${BASH_REMATCH[2]}"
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
    release=$(java_version "$folder") || continue
    release=${release%%.*}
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

# Prints why the SDK in TORNADOVM_HOME cannot be used with the JDK in JAVA_HOME, if it cannot.
tornado_objection() {
  local jar version
  if ! has_tornado; then
    jar=$(compgen -G "$TORNADOVM_HOME/share/java/tornado/tornado-api-*.jar" | head -1) || true
    version=${jar##*/tornado-api-}
    version=${version%.jar}
    echo "TORNADOVM_HOME is $TORNADOVM_HOME, which holds ${version:+TornadoVM }${version:-no TornadoVM SDK}." \
      "Hydrosoft needs $HYDROSOFT_TORNADO_VERSION: run 'sdk install tornadovm $HYDROSOFT_TORNADO_VERSION-opencl'."
  elif [[ ! -f $TORNADOVM_HOME/tornado-argfile.template && ! -f $TORNADOVM_HOME/tornado-argfile ]]; then
    echo "The TornadoVM SDK in $TORNADOVM_HOME has no tornado-argfile. Run its 'bin/tornado --generate-argfile'."
  else
    version=$(java_version "$JAVA_HOME")
    [[ $version =~ ^25\.([1-9]|0\.([2-9]|[1-9][0-9])) ]] ||
      echo "TornadoVM $HYDROSOFT_TORNADO_VERSION needs JDK 25.0.2 or a later 25, but $JAVA_HOME is $version."
  fi
}

# Appends what TornadoVM needs to the caller's array 'flags', if TORNADOVM_HOME is set.
add_tornado_flags() {
  [[ -n ${TORNADOVM_HOME:-} ]] || return 0
  local objection line argfile=$TORNADOVM_HOME/tornado-argfile
  objection=$(tornado_objection)
  if [[ -n $objection ]]; then
    printf 'warning: %s The tornado backend is off; --backend opencl needs no SDK.\n' "$objection" >&2
    return
  fi
  # Java would split the file's unquoted paths at their spaces, so it is read here, a line at a time.
  if [[ -f $argfile.template ]]; then argfile+=.template; fi
  while IFS= read -r line || [[ -n $line ]]; do
    line=${line//\$\{TORNADOVM_HOME\}/"$TORNADOVM_HOME"}
    case $line in
    # Its collector would cost the CPU backend its alignment.
    '' | '#'* | -XX:+UseParallelGC) ;;
    # Its module path has the working directory on it, where any stray jar would stop Java.
    --module-path\ *) flags+=(--module-path "$TORNADOVM_HOME/share/java/tornado") ;;
    --*\ *) flags+=("${line%% *}" "${line#* }") ;;
    *) flags+=("$line") ;;
    esac
  done <"$argfile"
  flags+=(-Djdk.graal.MethodInlineBailoutLimit=1000000)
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
