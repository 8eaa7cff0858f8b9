package morphogen.reaction.internal.stencil;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import morphogen.internal.Vectors;

/** How many doubles one instruction handles on this machine. */
interface Lanes {
    /** A tile's rows have room for no more. It is also the length of a cache line. */
    int MOST = 8;

    int count();

    /** Without that instruction, Java's stand-in for it is hundreds of times slower. */
    static boolean canFuse() {
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue()
                    .equals("true");
        } catch (RuntimeException | LinkageError anotherJava) {
            return false;
        }
    }

    static int available() {
        return Math.min(
                MOST, Vectors.load(Lanes.class, "VectorLanes", () -> () -> 1).count());
    }
}
