package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.constant.ClassDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;

/**
 * Code that a device has in its kernels, as a method that the CPU can call.
 *
 * @param parameters those after the first, which is the memory as a {@code float[]}
 */
public record FunctionClass(List<Variable> parameters, List<Statement> body, Expression result) {
    /** An instance of an interface whose one abstract method is this. */
    public <T> T implementing(Class<T> type) {
        ClassDesc name = ClassDesc.of(FunctionClass.class.getPackageName(), type.getSimpleName());
        byte[] classFile = ClassFile.of().build(name, builder -> write(builder, type));
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(classFile, true)
                    .lookupClass()
                    .asSubclass(type)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated function could not be loaded", e);
        }
    }

    private void write(ClassBuilder builder, Class<?> type) {
        Method method = Arrays.stream(type.getMethods())
                .filter(each -> Modifier.isAbstract(each.getModifiers()))
                .findFirst()
                .orElseThrow();
        builder.withFlags(ClassFile.ACC_FINAL)
                .withInterfaceSymbols(ClassDesc.of(type.getName()))
                .withMethodBody(
                        INIT_NAME,
                        MTD_void,
                        0,
                        out -> out.aload(0)
                                .invokespecial(CD_Object, INIT_NAME, MTD_void)
                                .return_())
                .withMethodBody(
                        method.getName(),
                        MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                                .describeConstable()
                                .orElseThrow(),
                        ClassFile.ACC_PUBLIC,
                        out -> new MethodPrinter(out, parameters).function(body, result));
    }
}
