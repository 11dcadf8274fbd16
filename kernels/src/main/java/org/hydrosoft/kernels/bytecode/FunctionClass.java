package org.hydrosoft.kernels.bytecode;

import java.lang.invoke.MethodHandles;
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
        HiddenClasses<T> classes = new HiddenClasses<>(MethodHandles.lookup(), type);
        return classes.instantiate(
                classes.write(type.getSimpleName(), out -> new MethodPrinter(out, parameters).function(body, result)));
    }
}
