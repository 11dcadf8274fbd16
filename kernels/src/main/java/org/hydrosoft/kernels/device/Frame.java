package org.hydrosoft.kernels.device;

import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static org.hydrosoft.kernels.device.Assembler.KERNEL;

import java.lang.classfile.ClassBuilder;
import java.util.List;
import org.hydrosoft.kernels.device.Assembler.Int;

/** The object that one call's pieces share, held in a local variable. It is an instance of the kernel's class. */
record Frame(Assembler out, int variable) {
    /** Addresses, unless they say otherwise. */
    enum Field {
        OWN,
        BODY,
        OLD_FORCE,
        NEW_FORCE,
        FORCE_TWIN,
        /** The distance between the components of a force. */
        FORCE_STEP,
        /** The current point's entry. */
        PORT,
        PORT_STEP,
        GRID,
        LAST_SAMPLE,
        /** The number of the current point or ball. */
        ROW,
        ROWS,
        /** 1 if the current ball's points have to be visited. */
        KEEP
    }

    static void declare(ClassBuilder type, List<Part> parts) {
        for (Field field : Field.values()) {
            type.withField(field.name(), CD_int, 0);
        }
        for (boolean condition : List.of(false, true)) {
            int count = parts.stream()
                    .mapToInt(part -> part.fieldCount(condition))
                    .max()
                    .orElse(0);
            for (int i = 0; i < count; i++) {
                type.withField(name(i, condition), condition ? CD_int : CD_float, 0);
            }
        }
    }

    Int get(Field field) {
        return out.of(() -> out.code.aload(variable).getfield(KERNEL, field.name(), CD_int));
    }

    void set(Field field, Int value) {
        out.code.aload(variable);
        value.push();
        out.code.putfield(KERNEL, field.name(), CD_int);
    }

    void pushValue(int number, boolean condition) {
        out.code.aload(variable).getfield(KERNEL, name(number, condition), condition ? CD_int : CD_float);
    }

    void setValue(int number, boolean condition, Runnable value) {
        out.code.aload(variable);
        value.run();
        out.code.putfield(KERNEL, name(number, condition), condition ? CD_int : CD_float);
    }

    private static String name(int number, boolean condition) {
        return (condition ? "c" : "v") + number;
    }
}
