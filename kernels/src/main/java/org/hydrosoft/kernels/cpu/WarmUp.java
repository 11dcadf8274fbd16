package org.hydrosoft.kernels.cpu;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.hydrosoft.kernels.activity.Activity;
import org.hydrosoft.kernels.schedule.Program;

/**
 * Gets C2 to compile vector kernels, which until then box every vector and run hundreds of times slower.
 *
 * <p>HotSpot counts calls, so most are made with nothing to do; a few do real work, to fill in the profile. A kernel
 * is ready when it no longer allocates.
 */
final class WarmUp {
    private static final int IDLE_CALLS = 300;
    private static final int ROWS = 4;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Now and then C2 leaves boxes in a method, and never looks at it again. The same code then compiles well as a new class. */
    private static final Duration SECOND_TRY = Duration.ofSeconds(2);

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Workspace workspace = new Workspace();

    /** Prepares a workspace of zeros, large enough for kernels that name any of so many slots of records. */
    private WarmUp(int lanes, int recordSlots, int columns) {
        int records = Workspace.indexOf(Workspace.RECORDS, lanes);
        workspace.lanes = lanes;
        workspace.memory = new float[records + recordSlots * lanes];
        workspace.table = new float[columns];
        workspace.rows = new int[ROWS];
        workspace.kept = new int[ROWS];
        Arrays.fill(workspace.records, records);
        workspace.rooms = new int[ROWS];
        Arrays.fill(workspace.rooms, records);
    }

    /** Returns when all of a program's kernels are at full speed. */
    static void heat(Program program, Instructions instructions, int recordSlots) {
        List<BytecodeStage> stages = program.stages().stream()
                .map(stage -> BytecodeStage.of(stage, instructions))
                .toList();
        int columns = stages.stream()
                .mapToInt(stage -> stage.lowered().columns().size())
                .max()
                .orElse(0);
        // A stage's own chunks may be shorter than the rows here.
        int scratch = ROWS
                * stages.stream().mapToInt(BytecodeStage::scratchSlots).max().orElse(0);
        List<Kernel> cold = stages.stream()
                .flatMap(stage -> stage.kernels().stream())
                .filter(kernel -> !kernel.hot)
                .distinct()
                .toList();
        try (var _ = Activity.preparing(() -> "waiting for Java to compile kernels, "
                + cold.stream().filter(kernel -> kernel.hot).count() + " of " + cold.size())) {
            new WarmUp(instructions.lanes(), Math.max(recordSlots, scratch), columns).heat(cold);
        }
    }

    private void heat(List<Kernel> kernels) {
        List<Kernel> cold = new ArrayList<>(kernels);
        long lastProgress = System.nanoTime();
        long secondTry = SECOND_TRY.toNanos();
        for (int round = 0; !cold.isEmpty(); round++) {
            if (cold.removeIf(this::exercise)) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > PATIENCE.toNanos()) {
                System.getLogger("org.hydrosoft")
                        .log(System.Logger.Level.WARNING, "the JVM did not vectorise {0}: expect slow rollouts", cold);
                cold.forEach(kernel -> kernel.hot = true);
                return;
            } else if (System.nanoTime() - lastProgress > secondTry) {
                cold.forEach(Kernel::redefine);
                secondTry *= 3;
                round = 0;
            }
            // Once the counts are high, the compiler needs the processor more than we do.
            LockSupport.parkNanos(round < 24 ? 0 : 20_000_000);
        }
    }

    private boolean exercise(Kernel kernel) {
        workspace.to = 0;
        workspace.takerCount = 0;
        for (int i = 0; i < IDLE_CALLS; i++) {
            kernel.run(workspace);
        }
        workspace.to = ROWS;
        workspace.takerCount = ROWS;

        workspace.keptCount = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        kernel.run(workspace);
        kernel.hot = threads.getCurrentThreadAllocatedBytes() == before;
        return kernel.hot;
    }
}
