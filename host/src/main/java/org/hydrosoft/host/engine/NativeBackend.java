package org.hydrosoft.host.engine;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.hydrosoft.host.io.DiskCache;
import org.hydrosoft.kernels.cpu.NativeTarget;
import org.hydrosoft.kernels.cpu.Platform;

/** Kernels in C, if this machine can build and run them, or else the reason that it cannot. */
public record NativeBackend(Optional<NativeTarget> target, Optional<String> whyNone) {
    private static final String PROPERTY = "hydrosoft.compiler";

    /** The stages of about thirty kinds of scene, with their gradients. */
    private static final int MOST_LIBRARIES = 4096;

    private static final class Installed {
        static final NativeBackend ONE = of(
                System.getProperty(PROPERTY, "cc"),
                Objects.requireNonNullElse(System.getenv("PATH"), ""),
                DiskCache.standard().part("kernels", MOST_LIBRARIES));
    }

    /** It is looked for once. */
    public static NativeBackend installed() {
        return Installed.ONE;
    }

    static NativeBackend of(String compiler, String searchPath, DiskCache cache) {
        if (Platform.nativeLanes() == 0) {
            return none("kernels in C need Linux, and a processor with AVX2");
        }
        if (!NativeTarget.class.getModule().isNativeAccessEnabled()
                || !CCompiler.class.getModule().isNativeAccessEnabled()) {
            String modules =
                    CCompiler.class.getModule().isNamed() ? "org.hydrosoft.kernels,org.hydrosoft.host" : "ALL-UNNAMED";
            return none("kernels in C need Java to be started with --enable-native-access=" + modules);
        }
        Optional<Path> program = CCompiler.locate(compiler, searchPath);
        if (program.isEmpty()) {
            return none("there is no C compiler called '" + compiler + "': install GCC, or name it with -D" + PROPERTY);
        }
        NativeTarget target = new NativeTarget(new CCompiler(program.get(), cache), Platform.nativeLanes());
        return target.whyUnusable()
                .map(why -> none("the C compiler failed its check: " + why))
                .orElseGet(() -> new NativeBackend(Optional.of(target), Optional.empty()));
    }

    private static NativeBackend none(String reason) {
        return new NativeBackend(Optional.empty(), Optional.of(reason));
    }
}
