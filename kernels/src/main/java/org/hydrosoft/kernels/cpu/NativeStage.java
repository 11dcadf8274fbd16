package org.hydrosoft.kernels.cpu;

import static java.lang.foreign.MemorySegment.ofArray;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.util.Optional;
import org.hydrosoft.kernels.graph.Stage;
import org.jspecify.annotations.Nullable;

/** A stage as the one function that {@link CWriter} prints. It works on the workspace's arrays where they are, in the heap. */
final class NativeStage implements StageCode {
    private static final MethodHandle PLAIN = critical(FunctionDescriptor.ofVoid(ADDRESS, ADDRESS));
    private static final MethodHandle SWEEP = critical(FunctionDescriptor.of(
            JAVA_INT, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS,
            JAVA_INT, JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT, JAVA_LONG, ADDRESS));

    private final NativeTarget target;
    private final int scratchSlots;
    private final int chunk;
    private final int length;
    private final boolean isPlain;
    private final boolean searches;

    /** Until it is loaded. */
    private @Nullable String source;

    /** It keeps the library loaded. */
    private @Nullable SymbolLookup library;

    // Addresses, since a call through a segment would check its scope each time.
    // A runner is made only after they are set.
    private long function;
    private long search;

    NativeStage(Stage stage, NativeTarget target) {
        this.target = target;
        MethodPlan plan = new MethodPlan(stage, LoopSizes.inC(target.lanes()));
        CWriter writer = new CWriter(plan, target.lanes());
        source = writer.source();
        length = source.length();
        isPlain = writer.isPlain();
        searches = writer.searches();
        scratchSlots = plan.scratchSlots();
        chunk = plan.chunk();
    }

    /** Of its source, in characters. */
    int length() {
        return length;
    }

    /** Loads its library, after building it if it must and may. Returns whether it is ready. */
    synchronized boolean load(boolean builds) {
        if (source == null) {
            return true;
        }
        Optional<MemorySegment> searching = searches ? target.search(builds) : Optional.of(MemorySegment.NULL);
        library = target.library(source, builds).orElse(null);
        if (library == null || searching.isEmpty()) {
            return false;
        }
        function = library.findOrThrow("stage").address();
        search = searching.get().address();
        source = null;
        return true;
    }

    /** The address of its function if that takes only the memory and the records, or else 0. */
    long plainFunction() {
        return isPlain ? function : 0;
    }

    @Override
    public int scratchSlots() {
        return scratchSlots;
    }

    @Override
    public int chunk() {
        return chunk;
    }

    @Override
    public void begin(Workspace workspace) {
        if (!isPlain) {
            call(workspace, CWriter.BEGIN, 0, 0);
        }
    }

    @Override
    public void loop(Workspace workspace, int from, int to) {
        if (!isPlain && from < to) {
            call(workspace, CWriter.LOOP, from, to);
        }
    }

    @Override
    public void end(Workspace workspace) {
        if (!isPlain) {
            call(workspace, CWriter.END, 0, 0);
            return;
        }
        try {
            PLAIN.invokeExact(MemorySegment.ofAddress(function), ofArray(workspace.memory), ofArray(workspace.records));
        } catch (Error error) {
            throw error;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void sweep(Workspace workspace, int rows) {
        if (isPlain) {
            end(workspace);
        } else {
            call(workspace, CWriter.BEGIN | CWriter.LOOP | CWriter.END, 0, rows);
        }
    }

    private void call(Workspace at, int parts, int from, int to) {
        try {
            at.keptCount = (int) SWEEP.invokeExact(
                    MemorySegment.ofAddress(function),
                    ofArray(at.memory),
                    ofArray(at.records),
                    parts,
                    from,
                    to,
                    at.keptCount,
                    ofArray(at.table),
                    ofArray(at.rows),
                    ofArray(at.kept),
                    ofArray(at.rooms),
                    at.oldForces,
                    at.newForces,
                    ofArray(at.grids),
                    at.gridStart,
                    at.gridLast,
                    search,
                    ofArray(searches ? at.searches.entries() : at.records));
        } catch (Error error) {
            throw error;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** The collector waits for such a call, so it may be given arrays in the heap. */
    @SuppressWarnings("restricted") // The backend is offered only where native access is enabled.
    static MethodHandle critical(FunctionDescriptor descriptor) {
        return Linker.nativeLinker().downcallHandle(descriptor, Linker.Option.critical(true));
    }
}
