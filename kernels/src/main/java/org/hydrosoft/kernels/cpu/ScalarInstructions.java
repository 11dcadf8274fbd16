package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_float;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.hydrosoft.kernels.graph.Op;

/**
 * Plain floats: one lane.
 *
 * @param standsIn whether the kernels run only until vector ones are warm. The launchers know those by name, and spare C2 them.
 */
record ScalarInstructions(boolean standsIn) implements Instructions {
    static final ClassDesc SCALARS = ClassDesc.of(Scalars.class.getName());

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public String namePrefix() {
        return standsIn ? "standIn_" : "";
    }

    @Override
    public TypeKind kind(boolean condition) {
        return condition ? TypeKind.INT : TypeKind.FLOAT;
    }

    @Override
    public void broadcast(CodeBuilder code, Runnable value) {
        value.run();
    }

    @Override
    public void load(CodeBuilder code, Runnable array, Runnable index) {
        array.run();
        index.run();
        code.faload();
    }

    @Override
    public void store(CodeBuilder code, Runnable array, Runnable index, Runnable value) {
        array.run();
        index.run();
        value.run();
        code.fastore();
    }

    @Override
    public void apply(CodeBuilder code, Op op, List<Runnable> operands) {
        operands.forEach(Runnable::run);
        switch (op) {
            case ADD -> code.fadd();
            case SUBTRACT -> code.fsub();
            case MULTIPLY -> code.fmul();
            case DIVIDE -> code.fdiv();
            case NEGATE -> code.fneg();
            case AND -> code.iand();
            case COPY -> {}
            case FMA -> call(code, "fma", CD_float, CD_float, CD_float, CD_float);
            case SQRT -> call(code, "sqrt", CD_float, CD_float);
            case ROUND -> call(code, "round", CD_float, CD_float);
            case POWER_OF_TWO -> call(code, "powerOfTwo", CD_float, CD_float);
            case LESS -> call(code, "less", CD_boolean, CD_float, CD_float);
            case SELECT -> call(code, "select", CD_float, CD_boolean, CD_float, CD_float);
            default -> throw new IllegalArgumentException(op + " needs more than its operands");
        }
    }

    @Override
    public void any(CodeBuilder code, Runnable condition) {
        condition.run();
    }

    private static void call(CodeBuilder code, String name, ClassDesc result, ClassDesc... parameters) {
        code.invokestatic(SCALARS, name, MethodTypeDesc.of(result, parameters));
    }
}
