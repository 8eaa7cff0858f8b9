package morphogen;

import org.junit.jupiter.api.ClassOrderer;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests that compile cells in a shell. As one suite they get one JVM, so Java's compiler warms up only once. */
@Suite
@SelectPackages("morphogen")
@IncludeTags("shell")
@ConfigurationParameter(
        key = ClassOrderer.DEFAULT_ORDER_PROPERTY_NAME,
        value = "org.junit.jupiter.api.ClassOrderer$OrderAnnotation")
class AllInShellIT {}
