package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Program;

/**
 * Collects the procedures of a program's kernels. A kernel takes as many registers as its hungriest stage, so the stages
 * of a derivative mode have a kernel of their own. The other is then often the very code of plain rollouts, which is
 * compiled once.
 */
final class Procedures {
    private static final List<String> NAMES = List.of("rollout", "derivatives");

    /**
     * Of the wide layout. At these, the 65,536 registers of an NVIDIA SM hold sixteen warps and twelve. The thread layout would
     * spill at them, and even 16,384 trajectories give it only four warps for each SM of an RTX 4090.
     */
    private static final List<Integer> REGISTERS = List.of(128, 168);

    final Variant variant;
    final Program program;
    private final BitSet hungry = new BitSet();
    private final List<KernelCode.Procedure> common = new ArrayList<>();
    private final List<List<KernelCode.Procedure>> ofKernels = new ArrayList<>();

    Procedures(Program program, Variant variant) {
        this.program = program;
        this.variant = variant;
    }

    static int kernelOf(Stage stage) {
        return stage.isDerivative() ? 1 : 0;
    }

    /** Those of {@link Script#ANY_KERNEL} must come first. */
    Callee add(int kernel, String purpose, Callee.Crew crew, int cost, BiConsumer<Block, Places> writer) {
        Places places = new Places(variant, program);
        List<Statement> body = places.completed(Block.of(out -> writer.accept(out, places)));
        List<KernelCode.Procedure> procedures = kernel == Script.ANY_KERNEL ? common : of(kernel);
        procedures.add(new KernelCode.Procedure(purpose, body));
        return places.callee(kernel, procedures.size() - 1, crew, cost);
    }

    /** For a kernel with a procedure that would spill if it had no more than the others. */
    void giveAllRegisters(int kernel) {
        hungry.set(kernel);
    }

    List<KernelCode> kernels() {
        boolean isWide = variant.layout() == Layout.WIDE;
        return IntStream.range(0, Math.max(1, ofKernels.size()))
                .mapToObj(kernel -> new KernelCode(
                        NAMES.get(kernel),
                        variant.layout().threads,
                        isWide && !hungry.get(kernel) ? REGISTERS.get(kernel) : KernelCode.MOST_REGISTERS,
                        isWide
                                ? new KernelCode.Local(variant.localFloats(), Rounds.WINDOW_WORDS)
                                : KernelCode.Local.NONE,
                        isWide ? WideEntry.write(variant) : ThreadEntry.write(),
                        Places.PARAMETERS,
                        List.copyOf(of(kernel))))
                .toList();
    }

    private List<KernelCode.Procedure> of(int kernel) {
        while (ofKernels.size() <= kernel) {
            ofKernels.add(new ArrayList<>(common));
        }
        return ofKernels.get(kernel);
    }
}
