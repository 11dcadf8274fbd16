package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.List;
import org.hydrosoft.kernels.bytecode.HiddenClasses;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.memory.RecentCache;

/** One generated method. Equal code is one class, so scenes and modes that share a stage warm it up only once. */
final class Kernel {
    static final ClassDesc CODE = ClassDesc.of(Code.class.getName());
    static final MethodTypeDesc RUN = MethodTypeDesc.of(CD_void, MethodWriter.WORKSPACE);

    private static final HiddenClasses<Code> CLASSES = new HiddenClasses<>(MethodHandles.lookup(), Code.class);

    /** The heap that a loaded class takes, beside its file. */
    private static final long CLASS_BYTES = 1024;

    private static final RecentCache<ByteBuffer, Kernel> DEFINED =
            new RecentCache<>(RecentCache.partOfHeap(32), kernel -> CLASS_BYTES + kernel.classFile.length);

    /** What a generated class extends. */
    abstract static class Code {
        abstract void run(Workspace workspace);
    }

    /** Whether the optimising compiler is known to have compiled it. */
    volatile boolean hot;

    private final byte[] classFile;
    /** It has no state, so any thread may see either copy. */
    Code code;

    private Kernel(byte[] classFile) {
        this.classFile = classFile;
        code = CLASSES.instantiate(classFile);
    }

    void run(Workspace workspace) {
        code.run(workspace);
    }

    /** Takes a new copy of the class, which the JVM compiles afresh. */
    void redefine() {
        code = CLASSES.instantiate(classFile);
    }

    static Kernel of(byte[] classFile) {
        return DEFINED.get(ByteBuffer.wrap(classFile), _ -> new Kernel(classFile));
    }

    static byte[] write(String name, Instructions instructions, MethodPlan plan, List<Step> steps, boolean loops) {
        return CLASSES.write(name, code -> new MethodWriter(code, instructions, plan, steps).write(loops));
    }
}
