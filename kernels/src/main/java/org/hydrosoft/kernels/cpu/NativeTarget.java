package org.hydrosoft.kernels.cpu;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.schedule.Program;
import org.jspecify.annotations.Nullable;

/** Vector code that is printed as C. Each stage is a library of its own, so scenes and modes share what they have in common. */
public final class NativeTarget implements Target {
    private record Key(NativeTarget target) implements Derived.Key<NativeStage> {}

    /** They wait for compilers, which would starve the common pool. */
    private static final ExecutorService BUILDERS = Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            Thread.ofPlatform().name("hydrosoft-build-", 1).daemon().factory());

    private final Toolchain toolchain;
    private final int lanes;
    private final List<String> flags;
    private @Nullable MemorySegment search;

    /** For 8 lanes of AVX2, or 16 of AVX-512. */
    public NativeTarget(Toolchain toolchain, int lanes) {
        this.toolchain = toolchain;
        this.lanes = lanes;
        // One expression must round alike in every stage and on every backend, so only what says FMA is fused.
        // With -O2 compiling takes longer, and the code is no faster.
        flags = List.of(
                "-O1",
                "-ffp-contract=off",
                "-fno-math-errno",
                "-fno-builtin",
                "-mfma",
                lanes == 16 ? "-mavx512f" : "-mavx2");
    }

    /** Builds a stage that has every operation, and says what is wrong if it does not give the scalar backend's bits. */
    public Optional<String> whyUnusable() {
        try {
            // A sweep needs more of the compiler than that stage does.
            var _ = library(CPrelude.ofStage(lanes, false), true);
            return OperationCheck.faultOf(this);
        } catch (RefusalException failure) {
            return Optional.of(String.valueOf(failure.getMessage()));
        }
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public StageCode compile(Stage stage) {
        NativeStage code = printed(stage);
        code.load(true);
        return code;
    }

    /** The longest first, so that no core is left with a long one at the end. */
    @Override
    public void heat(Program program, int recordSlots) {
        List<Future<?>> builds = program.stages().stream()
                .map(this::printed)
                .sorted(Comparator.comparingInt(NativeStage::length).reversed())
                .<Future<?>>map(stage -> BUILDERS.submit(() -> stage.load(true)))
                .toList();
        try (var _ = Activity.preparing(() -> "compiling kernels, "
                + builds.stream().filter(Future::isDone).count() + " of " + builds.size() + " (kept for next time)")) {
            for (Future<?> build : builds) {
                build.get();
            }
        } catch (ExecutionException | InterruptedException failure) {
            builds.forEach(build -> build.cancel(false));
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }

    @Override
    public boolean recall(Program program) {
        try (var _ = Activity.preparing(() -> "loading kernels")) {
            return program.stages().parallelStream()
                    .allMatch(stage -> printed(stage).load(false));
        }
    }

    @Override
    public Playlist.Shortcut shortcut(Runner.Operation[] operations) {
        return new NativePlayer(this, operations);
    }

    /** The library of a source, which is built if it is not kept and it may be. */
    Optional<SymbolLookup> library(String source, boolean builds) {
        return toolchain.library(source, flags, builds);
    }

    /** The function that searches a mesh, which all stages share. */
    synchronized Optional<MemorySegment> search(boolean builds) {
        if (search == null) {
            search = library(CPrelude.searches(lanes), builds)
                    .map(library -> library.findOrThrow("nearest"))
                    .orElse(null);
        }
        return Optional.ofNullable(search);
    }

    private NativeStage printed(Stage stage) {
        return stage.derived().get(new Key(this), () -> new NativeStage(stage, this));
    }
}
