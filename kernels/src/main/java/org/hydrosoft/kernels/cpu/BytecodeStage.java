package org.hydrosoft.kernels.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.memory.Derived;

/** A stage as methods for the JVM to compile. */
final class BytecodeStage implements StageCode {
    private record Key(Instructions instructions) implements Derived.Key<BytecodeStage> {}

    private final Kernel[] before;
    private final Kernel[] loops;
    private final Kernel[] after;
    private final LoweredStage lowered;
    private final int sums;
    private final int scratchSlots;
    private final int chunk;
    private final ChunkLoop chunks;

    private BytecodeStage(Stage stage, Instructions instructions) {
        MethodPlan plan = new MethodPlan(stage, LoopSizes.of(instructions.lanes(), stage));
        String name = instructions.namePrefix() + plan.name;
        before = kernels(name + "_before", instructions, plan, plan.before, false);
        loops = kernels(name + "_loop", instructions, plan, plan.loops, true);
        after = kernels(name + "_", instructions, plan, plan.after, false);
        lowered = plan.lowered;
        sums = plan.sums();
        scratchSlots = plan.scratchSlots();
        chunk = plan.chunk();
        chunks = ChunkLoop.of(loops.length, chunk);
    }

    static BytecodeStage of(Stage stage, Instructions instructions) {
        return stage.derived().get(new Key(instructions), () -> new BytecodeStage(stage, instructions));
    }

    List<Kernel> kernels() {
        return Stream.of(before, loops, after).flatMap(Arrays::stream).toList();
    }

    @Override
    public int scratchSlots() {
        return scratchSlots;
    }

    LoweredStage lowered() {
        return lowered;
    }

    @Override
    public int chunk() {
        return chunk;
    }

    @Override
    public void begin(Workspace workspace) {
        workspace.clear(0, sums);
        runOnce(before, workspace);
    }

    @Override
    public void loop(Workspace workspace, int from, int to) {
        chunks.run(loops, workspace, from, to);
    }

    @Override
    public void end(Workspace workspace) {
        runOnce(after, workspace);
    }

    private static void runOnce(Kernel[] kernels, Workspace workspace) {
        workspace.from = 0;
        workspace.to = 1;
        for (Kernel kernel : kernels) {
            kernel.run(workspace);
        }
    }

    private Kernel[] kernels(
            String name, Instructions instructions, MethodPlan plan, List<List<Step>> methods, boolean loop) {
        Kernel[] kernels = new Kernel[methods.size()];
        for (int i = 0; i < kernels.length; i++) {
            kernels[i] = Kernel.of(Kernel.write(name + i, instructions, plan, methods.get(i), loop));
        }
        return kernels;
    }
}
