package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.Routine;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** A program as kernels. Immutable. */
public final class DeviceProgram {
    /** The procedures that bring a pair's patch up to date: a test of whether it is stale, and the search. */
    record Search(Callee drift, List<Callee> steps) {}

    private record SearchKey(int kernel, Stage filter, Schedule.Watch watch) {}

    /** About the operations of a move. */
    private static final int MOVE_COST = 50;

    final Routine routine;
    final Variant variant;
    final Layout layout;
    final Patches patches;
    final List<Schedule.Sweep> sweeps;

    /** Null where no call needs it. */
    final @Nullable Callee addShares;

    final @Nullable Callee freeNodes;

    private final boolean draws;
    private final long bytes;
    private final Map<Move, Callee> shortMoves = new EnumMap<>(Move.class);
    private final Map<Move, Callee> longMoves = new EnumMap<>(Move.class);
    private final List<StageWriter.Parts> parts = new ArrayList<>();
    private final Map<SearchKey, Search> searches = new HashMap<>();
    private final List<KernelCode> kernels;

    public DeviceProgram(Program program, Variant variant) {
        this.variant = variant;
        layout = variant.layout();
        sweeps = program.sweeps();
        bytes = program.stages().stream().mapToLong(Stage::bytes).sum();
        routine = new Routine(program);
        patches = layout == Layout.WIDE ? new HeldPatches(program, variant) : new ListedPatches();
        Procedures procedures = new Procedures(program, variant);
        for (Move move : Move.values()) {
            String name = move.name().toLowerCase(Locale.ROOT);
            Callee alone = procedures.add(
                    Script.ANY_KERNEL, name + " alone", Callee.Crew.ONE_THREAD, MOVE_COST, move::writeAlone);
            shortMoves.put(move, alone);
            longMoves.put(move, layout == Layout.WIDE ? common(procedures, name, move::writeShared) : alone);
        }
        addShares = variant.storesShares() ? common(procedures, "add shares", StageWriter::addShares) : null;
        freeNodes = patches instanceof HeldPatches held ? common(procedures, "free nodes", held::freeNodes) : null;
        for (Schedule operation : routine.operations()) {
            if (operation instanceof Schedule.Sweep sweep) {
                searches.computeIfAbsent(keyOf(sweep), key -> patches.search(procedures, key.kernel(), sweep));
            }
            parts.add(new StageWriter(operation.stages().getLast(), procedures, patches).write(operation));
        }
        kernels = procedures.kernels();
        draws = program.mode() == Program.Mode.VALUE;
    }

    /** About the heap that its code takes, which for planar-push is a little less than its stages take. */
    long bytes() {
        return bytes;
    }

    public List<KernelCode> kernels() {
        return kernels;
    }

    /** Those, and after them the {@link DrawKernel} if a job may need it. */
    List<KernelCode> loadedKernels() {
        return draws
                ? Stream.concat(kernels.stream(), Stream.of(DrawKernel.write(layout.threads)))
                        .toList()
                : kernels;
    }

    Callee calleeOf(Move move, int count) {
        return requireNonNull((count <= Move.MOST_ALONE ? shortMoves : longMoves).get(move));
    }

    StageWriter.Parts partsOf(int operation) {
        return parts.get(operation);
    }

    Search searchOf(Schedule.Sweep sweep) {
        return requireNonNull(searches.get(keyOf(sweep)));
    }

    private static SearchKey keyOf(Schedule.Sweep sweep) {
        return new SearchKey(Procedures.kernelOf(sweep.stage()), sweep.filter(), sweep.watch());
    }

    private static Callee common(Procedures procedures, String purpose, BiConsumer<Block, Places> body) {
        return procedures.add(Script.ANY_KERNEL, purpose, Callee.Crew.ANY_TEAM, MOVE_COST, body);
    }
}
