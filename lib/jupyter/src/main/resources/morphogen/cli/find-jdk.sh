# shellcheck shell=sh
# Sets $java to the java program of a JDK, version 17 or later, or ends the script with advice.
find_jdk() {
    # Homebrew does not put its JDKs on the PATH, and macOS knows of the others through java_home.
    for java in \
        "${JAVA_HOME:-}/bin/java" \
        "$(command -v java || true)" \
        "$(/usr/libexec/java_home -v 17+ 2>/dev/null || true)/bin/java" \
        "${HOMEBREW_PREFIX:-/opt/homebrew}"/opt/openjdk/bin/java \
        "${HOMEBREW_PREFIX:-/opt/homebrew}"/opt/openjdk@*/bin/java \
        /usr/local/opt/openjdk/bin/java \
        /usr/local/opt/openjdk@*/bin/java \
        /usr/lib/jvm/*/bin/java; do
        # Without JAVA_HOME or java_home, their entries read /bin/java.
        if [ "$java" = /bin/java ] && [ "$(command -v java)" != /bin/java ]; then continue; fi
        version=$("$java" --list-modules 2>/dev/null | sed -n 's/^jdk\.compiler@\([0-9]*\).*/\1/p')
        if [ "${version:-0}" -ge 17 ]; then return; fi
    done
    echo 'Morphogen needs a JDK, version 17 or later (a JRE is not enough). Install one: sudo apt install default-jdk, brew install openjdk, or https://adoptium.net. If you have one, point JAVA_HOME at it.' >&2
    exit 1
}
