package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.List;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.schedule.RecentCache;

/** One generated method. Equal code is one class, so scenes and modes that share a stage warm it up only once. */
final class Kernel {
    private static final ClassDesc KERNEL = ClassDesc.of(Code.class.getName());
    private static final RecentCache<ByteBuffer, Kernel> DEFINED = new RecentCache<>(4096);

    /** What a generated class extends. */
    abstract static class Code {
        abstract void run(Workspace workspace);
    }

    /** Whether the optimising compiler is known to have compiled it. */
    volatile boolean hot;

    private final byte[] classFile;
    /** It has no state, so any thread may see either copy. */
    private Code code;

    private Kernel(byte[] classFile) {
        this.classFile = classFile;
        code = define(classFile);
    }

    void run(Workspace workspace) {
        code.run(workspace);
    }

    /** Takes a new copy of the class, which the JVM compiles afresh. */
    void redefine() {
        code = define(classFile);
    }

    static Kernel of(byte[] classFile) {
        return DEFINED.get(ByteBuffer.wrap(classFile), _ -> new Kernel(classFile));
    }

    static byte[] write(String name, Instructions instructions, MethodPlan plan, List<Step> steps, boolean loops) {
        ClassDesc self = ClassDesc.of(Kernel.class.getPackageName(), name);
        return ClassFile.of()
                .build(
                        self,
                        type -> type.withFlags(ClassFile.ACC_FINAL)
                                .withSuperclass(KERNEL)
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        0,
                                        code -> code.aload(0)
                                                .invokespecial(KERNEL, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody(
                                        "run",
                                        MethodTypeDesc.of(CD_void, MethodWriter.WORKSPACE),
                                        0,
                                        code -> new MethodWriter(code, instructions, plan, steps).write(loops)));
    }

    private static Code define(byte[] classFile) {
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return type.asSubclass(Code.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated kernel could not be loaded", e);
        }
    }
}
