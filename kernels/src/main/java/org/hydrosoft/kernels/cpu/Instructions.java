package org.hydrosoft.kernels.cpu;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.util.List;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Program;

/** How bytecode does each operation. Each {@link Runnable} pushes a value; results are left on the stack. */
interface Instructions extends Target {
    @Override
    default StageCode compile(Stage stage) {
        return BytecodeStage.of(stage, this);
    }

    @Override
    default void heat(Program program, int recordSlots) {
        WarmUp.heat(program, this, recordSlots);
    }

    /** What the names of its classes begin with. */
    default String namePrefix() {
        return "";
    }

    /** The kind of local that holds a number, or a condition. */
    TypeKind kind(boolean condition);

    /** Gives every lane the same float. */
    void broadcast(CodeBuilder code, Runnable value);

    void load(CodeBuilder code, Runnable array, Runnable index);

    void store(CodeBuilder code, Runnable array, Runnable index, Runnable value);

    /** Any operation that needs only its operands. */
    void apply(CodeBuilder code, Op op, List<Runnable> operands);

    /** Turns a condition into the int 1 if it holds in any lane, else 0, without a branch. */
    void any(CodeBuilder code, Runnable condition);
}
