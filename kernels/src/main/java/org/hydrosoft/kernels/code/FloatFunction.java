package org.hydrosoft.kernels.code;

import java.util.List;
import org.hydrosoft.kernels.code.Expression.Variable;

/** Code that a device has in its kernels, as a function that the CPU can call. */
public record FloatFunction(List<Variable> parameters, List<Statement> body, Expression result) {}
