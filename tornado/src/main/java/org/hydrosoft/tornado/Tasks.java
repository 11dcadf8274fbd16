package org.hydrosoft.tornado;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import org.hydrosoft.kernels.bytecode.KernelClass;
import org.hydrosoft.kernels.bytecode.TornadoDialect;
import org.hydrosoft.kernels.code.KernelCode;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task4;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** Makes the task for a generated kernel. TornadoVM finds a kernel by looking for a call in its task's bytecode. */
final class Tasks {
    private static final String NAME = Tasks.class.getName() + "$Generated";
    private static final ClassDesc REFUSAL = ClassDesc.of(IllegalStateException.class.getName());

    private Tasks() {}

    static Task4<KernelContext, FloatArray, IntArray, IntArray> calling(KernelCode kernel) {
        KernelClass printed = new KernelClass(kernel, new TornadoDialect());
        return calling(printed.define(), kernel.name(), printed.entryType());
    }

    @SuppressWarnings("unchecked") // The class is written just here.
    static Task4<KernelContext, FloatArray, IntArray, IntArray> calling(
            Class<?> kernel, String name, MethodTypeDesc entry) {
        MethodTypeDesc apply = MethodTypeDesc.of(CD_void, CD_Object, CD_Object, CD_Object, CD_Object);
        byte[] classFile = ClassFile.of()
                .build(
                        ClassDesc.of(NAME),
                        type -> type.withFlags(ClassFile.ACC_PUBLIC)
                                .withInterfaceSymbols(ClassDesc.of(Task4.class.getName()))
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        ClassFile.ACC_PUBLIC,
                                        code -> code.aload(0)
                                                .invokespecial(CD_Object, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody(
                                        "apply",
                                        apply,
                                        ClassFile.ACC_PUBLIC,
                                        code -> apply(code, kernel, name, entry)));
        try {
            return (Task4<KernelContext, FloatArray, IntArray, IntArray>)
                    KernelClass.defineIn(kernel.getClassLoader(), NAME, classFile)
                            .getConstructor()
                            .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the generated task cannot be made", e);
        }
    }

    /** Only TornadoVM's Java fallback ever runs this, so it throws. That holds whatever its settings are. */
    private static void apply(CodeBuilder code, Class<?> kernel, String name, MethodTypeDesc entry) {
        code.iconst_1()
                .ifThen(refuse -> refuse.new_(REFUSAL)
                        .dup()
                        .loadConstant("the kernel did not compile, and running it in Java would give wrong results")
                        .invokespecial(REFUSAL, INIT_NAME, MethodTypeDesc.of(CD_void, CD_String))
                        .athrow());
        for (int i = 0; i < entry.parameterCount(); i++) {
            code.aload(i + 1).checkcast(entry.parameterType(i));
        }
        code.invokestatic(ClassDesc.of(kernel.getName()), name, entry).return_();
    }
}
