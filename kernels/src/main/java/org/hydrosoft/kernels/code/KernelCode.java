package org.hydrosoft.kernels.code;

import java.util.List;
import org.hydrosoft.kernels.code.Expression.Variable;

/**
 * One kernel. Its entry point takes the memory, the script and the header, and so does each procedure.
 *
 * @param name the entry point's
 * @param threads in a work-group
 * @param registers the most that a thread is meant to take
 * @param parameters what else each procedure takes
 */
public record KernelCode(
        String name,
        int threads,
        int registers,
        List<Statement> entry,
        List<Variable> parameters,
        List<Procedure> procedures) {
    /** The memory starts with 2⁻¹²⁶ to 2¹²⁷, for a target that cannot make a float from bits. */
    public static final int POWERS_OF_TWO = Float.MAX_EXPONENT - Float.MIN_EXPONENT + 1;

    /** The purpose is a few words, which printers also make a name of. */
    public record Procedure(String purpose, List<Statement> body) {}

    /** An identifier for a procedure. */
    public String nameOf(int procedure) {
        return procedures.get(procedure).purpose().replaceAll("\\W+", "_") + "_" + procedure;
    }
}
