package org.hydrosoft.host.contact;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Shape;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.CustomShape;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;
import org.jspecify.annotations.Nullable;

/** Marks what a user's own cost or shape throws as bad input, so that it is not taken for a fault of the kernels. */
public final class UserCode {
    // Records, so that scenes with the same code still share their kernels.
    private record GuardedCost(CustomCost cost) implements CustomCost {
        @Override
        public Real of(Step step) {
            return call("the custom cost", () -> cost.of(step));
        }
    }

    private record GuardedShape(CustomShape shape) implements CustomShape {
        @Override
        public Real distance(Vec3 point, List<Real> parameters) {
            return call("a custom shape", () -> shape.distance(point, parameters));
        }
    }

    private UserCode() {}

    /** A cost, for the kernels to trace. */
    public static CustomCost guarded(CustomCost cost) {
        return new GuardedCost(cost);
    }

    /** A shape's distance, for use outside the kernels. */
    public static BodyField fieldOf(Shape shape) {
        return fieldOf(shape, MeshDistance.TRUE);
    }

    public static BodyField fieldOf(Shape shape, MeshDistance meshes) {
        try {
            return BodyField.of(guarded(shape), meshes);
        } catch (RefusalException refusal) {
            throw untraceable("a custom shape", refusal);
        }
    }

    public static Shape guarded(Shape shape) {
        return shape instanceof Shape.Custom custom
                ? new Shape.Custom(new GuardedShape(custom.shape()), custom.parameters())
                : shape;
    }

    private static Real call(String what, Supplier<@Nullable Real> code) {
        Real result;
        try {
            result = code.get();
        } catch (RefusalException refusal) {
            throw untraceable(what, refusal);
        } catch (RuntimeException failure) {
            throw isFaultOfKernels(failure) ? failure : new InvalidInputException(what + " threw " + failure, failure);
        }
        if (result == null) {
            throw new InvalidInputException(what + " returned null");
        }
        return result;
    }

    private static InvalidInputException untraceable(String what, RefusalException refusal) {
        return new InvalidInputException(what + " could not be traced: " + refusal.getMessage(), refusal);
    }

    /** The user's code calls back into the kernels, which refuse its mistakes, so a failed check there is their own. */
    private static boolean isFaultOfKernels(RuntimeException failure) {
        return failure instanceof IllegalArgumentException
                && Arrays.stream(failure.getStackTrace())
                        .limit(1)
                        .anyMatch(frame -> frame.getClassName().startsWith("org.hydrosoft.kernels."));
    }
}
