package org.hydrosoft.kernels.cpu;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this JVM and processor can do. */
public final class Platform {

    /** Without the instruction, {@code fma} is emulated hundreds of times slower than a product and a sum. */
    static final boolean HAS_FMA = flag("UseFMA").equals("true");

    private Platform() {}

    /** Why the Vector API would be missing or slow here, if it would. */
    public static Optional<String> whyNoVectors() {
        if (vectorModule().isEmpty()) {
            return Optional.of("the Vector API is not loaded: start Java with --add-modules jdk.incubator.vector");
        }
        boolean stopsEarly = flag("TieredCompilation").equals("true")
                && !flag("TieredStopAtLevel").equals("4");
        if (!flag("UseCompiler").equals("true")
                || stopsEarly
                || flag("CompilationMode").equals("quick-only")) {
            return Optional.of("the Vector API needs HotSpot's C2 compiler, which is off in this JVM");
        }
        if (vectorLanes() < 4) {
            return Optional.of("this processor has no vectors of 128 bits or more");
        }
        return Optional.empty();
    }

    /** The floats in the widest vector that the JVM would use, if it is one that {@link NativeTarget} prints, or else 0. */
    public static int nativeLanes() {
        boolean isKnown = System.getProperty("os.name", "").equals("Linux") && HAS_FMA;
        return switch (isKnown ? flag("UseAVX") + " " + flag("MaxVectorSize") : "") {
            case "3 64" -> 16;
            case "3 32", "2 32" -> 8;
            default -> 0;
        };
    }

    /**
     * The floats in the widest vector. The API is only ever named in generated code, so that the library loads, and
     * compiles without warnings, where the incubator module is absent.
     */
    public static int vectorLanes() {
        Module module = vectorModule().orElseThrow();
        Platform.class.getModule().addReads(module);
        try {
            Object species = Class.forName(module, "jdk.incubator.vector.FloatVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            return (int) Class.forName(module, "jdk.incubator.vector.VectorSpecies")
                    .getMethod("length")
                    .invoke(species);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this JDK's Vector API differs from that of JDK 25", e);
        }
    }

    /**
     * Java warns at every start that has an incubator module, so the launchers export the JDK's own module loader instead.
     * Without either, the module is absent, which {@link #whyNoVectors} says.
     */
    private static Optional<Module> vectorModule() {
        String name = "jdk.incubator.vector";
        try {
            Optional<Module> started = ModuleLayer.boot().findModule(name);
            return started.isPresent()
                    ? started
                    : Optional.of((Module) Class.forName("jdk.internal.module.Modules")
                            .getMethod("loadModule", String.class)
                            .invoke(null, name));
        } catch (ReflectiveOperationException notAllowed) {
            return Optional.empty();
        }
    }

    /** The length from which G1 gives a float array a region of its own, and so a known alignment; else 0. */
    static int alignedArrayLength() {
        return flag("UseG1GC").equals("true") ? Integer.parseInt(flag("G1HeapRegionSize")) / 8 + 1 : 0;
    }

    /** The floats from the start of such an array to the first cache line boundary. */
    static int floatsToCacheLine() {
        int headerBytes = flag("UseCompactObjectHeaders").equals("true")
                ? 12
                : flag("UseCompressedClassPointers").equals("false") ? 20 : 16;
        return (64 - headerBytes) / Float.BYTES;
    }

    /** A HotSpot option's value, or the empty string if this JVM has no such option. */
    private static String flag(String name) {
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean == null ? "" : bean.getVMOption(name).getValue();
        } catch (IllegalArgumentException absent) {
            return "";
        }
    }
}
