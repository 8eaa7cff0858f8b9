package morphogen;

import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests that compile cells in a shell. As one suite they get one JVM, so Java's compiler warms up only once. */
@Suite
@SelectPackages("morphogen")
@IncludeTags("shell")
class AllInShellIT {}
