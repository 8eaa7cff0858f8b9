package morphogen;

import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests that run notebooks in the warm kernel. As one suite they get one JVM, and so share that kernel. */
@Suite
@SelectPackages("morphogen")
@IncludeTags("kernel")
class AllInKernelIT {}
