package org.hydrosoft.kernels.code;

import java.util.List;
import org.hydrosoft.kernels.code.Expression.Variable;

/**
 * One kernel. Its entry point takes the memory, the script and the header. Each procedure has those, and local memory.
 *
 * @param name the entry point's
 * @param threads in a work-group
 * @param registers the most that a thread is meant to take
 * @param local what a work-group takes of local memory
 * @param parameters what else each procedure takes
 */
public record KernelCode(
        String name,
        int threads,
        int registers,
        Local local,
        List<Statement> entry,
        List<Variable> parameters,
        List<Procedure> procedures) {
    /** The memory starts with 2⁻¹²⁶ to 2¹²⁷, for a target that cannot make a float from bits. */
    public static final int POWERS_OF_TWO = Float.MAX_EXPONENT - Float.MIN_EXPONENT + 1;

    /** That a thread can have, on NVIDIA and on AMD. */
    public static final int MOST_REGISTERS = 255;

    /** The threads that a {@link Statement.TeamSum} is over: an NVIDIA warp. */
    public static final int TEAM = 32;

    /** The lengths of {@link Expression.Given#LOCAL} and {@link Expression.Words#WINDOW}. */
    public record Local(int floats, int words) {
        public static final Local NONE = new Local(0, 0);
    }

    /** The purpose is a few words, which printers also make a name of. */
    public record Procedure(String purpose, List<Statement> body) {}

    /** An identifier for a procedure. */
    public String nameOf(int procedure) {
        return procedures.get(procedure).purpose().replaceAll("\\W+", "_") + "_" + procedure;
    }
}
