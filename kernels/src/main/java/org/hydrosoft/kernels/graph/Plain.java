package org.hydrosoft.kernels.graph;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/** A number that is computed at once, in double precision. With it the host calls the kernels' own equations. */
public record Plain(double value) implements Real, Condition {
    public static double of(Real plain) {
        return ((Plain) plain).value;
    }

    public static List<Real> all(double... values) {
        return Arrays.stream(values).<Real>mapToObj(Plain::new).toList();
    }

    public static double[] of(List<Real> plains) {
        return plains.stream().mapToDouble(Plain::of).toArray();
    }

    @Override
    public Real constant(double number) {
        return new Plain(number);
    }

    @Override
    public Real plus(Real other) {
        return new Plain(value + of(other));
    }

    @Override
    public Real minus(Real other) {
        return new Plain(value - of(other));
    }

    @Override
    public Real times(Real other) {
        return new Plain(value * of(other));
    }

    @Override
    public Real over(Real other) {
        return new Plain(value / of(other));
    }

    @Override
    public Real negated() {
        return new Plain(-value);
    }

    @Override
    public Real sqrt() {
        return new Plain(Math.sqrt(value));
    }

    @Override
    public Real exp() {
        return new Plain(StrictMath.exp(Math.clamp(value, -80, 80)));
    }

    @Override
    public Condition below(Real other) {
        return new Plain(value < of(other) ? 1 : 0);
    }

    @Override
    public Condition and(Condition other) {
        return value == 0 ? this : other;
    }

    @Override
    public Real choose(Real whenTrue, Real whenFalse) {
        return value != 0 ? whenTrue : whenFalse;
    }
}
