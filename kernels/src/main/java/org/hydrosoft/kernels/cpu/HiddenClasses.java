package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;

/** Writes and loads classes that have no state and one method, {@code run}. */
final class HiddenClasses {
    private HiddenClasses() {}

    static byte[] write(String name, ClassDesc parent, MethodTypeDesc run, Consumer<CodeBuilder> body) {
        return ClassFile.of()
                .build(
                        ClassDesc.of(HiddenClasses.class.getPackageName(), name),
                        type -> type.withFlags(ClassFile.ACC_FINAL)
                                .withSuperclass(parent)
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        0,
                                        code -> code.aload(0)
                                                .invokespecial(parent, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody("run", run, 0, body));
    }

    /** Each call makes a new class, which the JVM profiles and compiles afresh. */
    static <T> T instantiate(byte[] classFile, Class<T> parent) {
        try {
            Class<?> type =
                    MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
            return type.asSubclass(parent).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated kernel could not be loaded", e);
        }
    }
}
