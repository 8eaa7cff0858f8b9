# shellcheck shell=sh
# Starts the installed kernel with the JDK that installed it. If an update has moved that JDK, this finds another.
java=${MORPHOGEN_JAVA:-}
[ -x "$java" ] || find_jdk
exec "$java" "$@"
