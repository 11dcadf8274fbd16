package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.KernelCode.Procedure;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.LoopFission;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Routine;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A program as kernels, in one layout. Immutable.
 *
 * <p>A kernel takes as many registers as its hungriest stage, so the stages of a derivative mode have a kernel of
 * their own. The other is then often the very code of plain rollouts, which is compiled once.
 */
public final class DeviceProgram {
    /** The procedures that do an operation, where it needs them, all in one kernel. */
    record Parts(
            int kernel,
            @Nullable Integer find,
            List<Integer> loops,
            int sums,
            @Nullable Integer finish,
            List<Space> records) {}

    private static final List<String> NAMES = List.of("rollout", "derivatives");

    /** At this many, a GPU's SIMD unit holds four waves or more. */
    private static final int PLAIN_REGISTERS = 128;
    /** Measured with clang: what a loop of the plain kernel may keep alive, beside addresses and paired copies. */
    private static final int LOOP_REGISTERS = 84;

    private record Search(int kernel, Stage filter, Schedule.Watch watch) {}

    final Routine routine;
    final Layout layout;

    private final long bytes;
    private final List<Parts> parts = new ArrayList<>();
    private final Map<Stage, LoweredStage> lowered = new HashMap<>();
    private final Map<Search, Integer> searches = new HashMap<>();
    private final List<List<Procedure>> procedures = new ArrayList<>();
    private final List<KernelCode> kernels = new ArrayList<>();

    public DeviceProgram(Program program, Layout layout) {
        this.layout = layout;
        bytes = program.stages().stream().mapToLong(Stage::bytes).sum();
        routine = new Routine(program);
        proceduresOf(0);
        routine.operations().forEach(operation -> parts.add(write(operation)));
        for (List<Procedure> ofKernel : procedures) {
            kernels.add(new KernelCode(
                    NAMES.get(kernels.size()),
                    Layout.THREADS,
                    kernels.isEmpty() ? PLAIN_REGISTERS : 2 * PLAIN_REGISTERS,
                    EntryWriter.write(layout),
                    Places.PARAMETERS,
                    List.copyOf(ofKernel)));
        }
    }

    /** About the heap that its code takes, which for planar-push is a little less than its stages take. */
    long bytes() {
        return bytes;
    }

    public Layout layout() {
        return layout;
    }

    public List<KernelCode> kernels() {
        return List.copyOf(kernels);
    }

    Parts partsOf(int operation) {
        return parts.get(operation);
    }

    LoweredStage lowered(Stage stage) {
        return requireNonNull(lowered.get(stage));
    }

    List<Schedule.Sweep> sweeps() {
        return routine.operations().stream()
                .filter(Schedule.Sweep.class::isInstance)
                .map(Schedule.Sweep.class::cast)
                .toList();
    }

    int mostSums() {
        return parts.stream().mapToInt(Parts::sums).max().orElse(0);
    }

    private Parts write(Schedule operation) {
        Stage stage = operation.stages().getLast();
        operation.stages().forEach(each -> lowered.computeIfAbsent(each, LoweredStage::of));
        LoweredStage steps = lowered(stage);
        List<Space> records = operation.records();
        int kernel = stage.isDerivative() ? 1 : 0;
        Integer find = null;
        List<Integer> loops = new ArrayList<>();
        if (operation instanceof Schedule.Sweep sweep && !steps.loop().isEmpty()) {
            find = searches.computeIfAbsent(new Search(kernel, sweep.filter(), sweep.watch()), this::write);
            int sumsSoFar = 0;
            for (LoweredStage loop : kernel == 0 ? LoopFission.of(steps, LOOP_REGISTERS) : List.of(steps)) {
                int firstSum = sumsSoFar;
                loops.add(
                        add(kernel, "sweep to " + stage.name(), records, writer -> writer.loop(sweep, loop, firstSum)));
                sumsSoFar += loop.sums().size();
            }
        }
        Integer finish =
                steps.after().isEmpty() ? null : add(kernel, stage.name(), records, writer -> writer.finish(steps));
        return new Parts(kernel, find, List.copyOf(loops), steps.sums().size(), finish, records);
    }

    private int write(Search search) {
        return add(
                search.kernel(),
                "find points by " + search.filter().name(),
                StageWriter.FILTER_RECORDS,
                writer -> writer.find(search.watch(), lowered(search.watch().hasDrifted()), lowered(search.filter())));
    }

    private int add(int kernel, String purpose, List<Space> records, Consumer<StageWriter> body) {
        List<Procedure> ofKernel = proceduresOf(kernel);
        ofKernel.add(new Procedure(purpose, Block.of(out -> body.accept(new StageWriter(layout, records, out)))));
        return ofKernel.size() - 1;
    }

    private List<Procedure> proceduresOf(int kernel) {
        while (procedures.size() <= kernel) {
            procedures.add(new ArrayList<>(Arrays.stream(Move.values())
                    .map(move -> move.procedure(layout))
                    .toList()));
        }
        return procedures.get(kernel);
    }
}
