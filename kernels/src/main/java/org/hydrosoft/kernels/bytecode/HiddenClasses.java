package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Writes and loads classes that have no state, and implement the one abstract method of a class or an interface.
 *
 * @param home the classes are in its package, and may use what that does not make public
 */
public record HiddenClasses<T>(MethodHandles.Lookup home, Class<T> parent) {
    public byte[] write(String name, Consumer<CodeBuilder> body) {
        Method method = Stream.of(parent.getDeclaredMethods())
                .filter(each -> Modifier.isAbstract(each.getModifiers()))
                .findFirst()
                .orElseThrow();
        MethodType signature = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        ClassDesc implemented = ClassDesc.of(parent.getName());
        ClassDesc superclass = parent.isInterface() ? CD_Object : implemented;
        return ClassFile.of()
                .build(
                        ClassDesc.of(home.lookupClass().getPackageName(), name),
                        type -> type.withFlags(ClassFile.ACC_FINAL)
                                .withSuperclass(superclass)
                                .withInterfaceSymbols(parent.isInterface() ? List.of(implemented) : List.of())
                                .withMethodBody(
                                        INIT_NAME,
                                        MTD_void,
                                        0,
                                        code -> code.aload(0)
                                                .invokespecial(superclass, INIT_NAME, MTD_void)
                                                .return_())
                                .withMethodBody(
                                        method.getName(),
                                        signature.describeConstable().orElseThrow(),
                                        ClassFile.ACC_PUBLIC,
                                        body));
    }

    /** Each call makes a new class, which the JVM profiles and compiles afresh. */
    public T instantiate(byte[] classFile) {
        try {
            Constructor<? extends T> constructor = home.defineHiddenClass(classFile, true)
                    .lookupClass()
                    .asSubclass(parent)
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated class could not be loaded", e);
        }
    }
}
