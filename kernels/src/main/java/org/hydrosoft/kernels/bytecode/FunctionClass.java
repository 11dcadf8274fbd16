package org.hydrosoft.kernels.bytecode;

import java.lang.invoke.MethodHandles;
import org.hydrosoft.kernels.code.FloatFunction;

/** Prints a function as a method. */
public final class FunctionClass {
    private FunctionClass() {}

    /** An instance of an interface whose one abstract method takes the memory, as a {@code float[]}, and then the parameters. */
    public static <T> T implementing(Class<T> type, FloatFunction function) {
        HiddenClasses<T> classes = new HiddenClasses<>(MethodHandles.lookup(), type);
        return classes.instantiate(classes.write(
                type.getSimpleName(),
                out -> new MethodPrinter(out, function.parameters()).function(function.body(), function.result())));
    }
}
