package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import org.hydrosoft.kernels.bytecode.HiddenClasses;

/**
 * Takes rows through a sweep's loops, a chunk at a time. Each sweep has a class of its own for this, so that every call has
 * one target: calls through a shared site take up to a tenth of a rollout where the processor does not predict them.
 */
abstract class ChunkLoop {
    private static final HiddenClasses<ChunkLoop> CLASSES =
            new HiddenClasses<>(MethodHandles.lookup(), ChunkLoop.class);
    private static final ClassDesc KERNEL = ClassDesc.of(Kernel.class.getName());
    private static final ClassDesc MATH = ClassDesc.of(Math.class.getName());

    // The locals of run.
    private static final int LOOPS = 1;
    private static final int WORKSPACE = 2;
    private static final int FROM = 3;
    private static final int TO = 4;

    abstract void run(Kernel[] loops, Workspace workspace, int from, int to);

    static ChunkLoop of(int loops, int chunk) {
        return CLASSES.instantiate(CLASSES.write("chunks", code -> write(code, loops, chunk)));
    }

    private static void write(CodeBuilder code, int loops, int chunk) {
        Label done = code.newLabel();
        Label next = code.newBoundLabel();
        code.iload(FROM).iload(TO).if_icmpge(done);
        code.aload(WORKSPACE).iload(FROM).putfield(MethodWriter.WORKSPACE, "from", CD_int);
        code.iload(FROM).loadConstant(chunk).iadd().iload(TO);
        code.invokestatic(MATH, "min", MethodTypeDesc.of(CD_int, CD_int, CD_int))
                .istore(FROM);
        code.aload(WORKSPACE).iload(FROM).putfield(MethodWriter.WORKSPACE, "to", CD_int);
        for (int i = 0; i < loops; i++) {
            code.aload(LOOPS).loadConstant(i).aaload().getfield(KERNEL, "code", Kernel.CODE);
            code.aload(WORKSPACE).invokevirtual(Kernel.CODE, "run", Kernel.RUN);
        }
        code.goto_(next).labelBinding(done).return_();
    }
}
