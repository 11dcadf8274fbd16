package org.hydrosoft.kernels.rollout.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/** A traced truth, as 1 or 0. Unlike a condition it can be negated and stored. A comparison with NaN is false. */
public record Flag(Real value) {
    public static Flag of(Condition condition) {
        Real one = ((Real) condition).constant(1);
        return new Flag(condition.choose(one, 0));
    }

    public Flag not() {
        return new Flag(value.constant(1).minus(value));
    }

    public Flag and(Flag other) {
        return new Flag(value.times(other.value));
    }

    public Flag or(Flag other) {
        return new Flag(value.max(other.value));
    }

    public Real choose(Real whenTrue, Real whenFalse) {
        return value.above(0).choose(whenTrue, whenFalse);
    }

    public Spatial choose(Spatial whenTrue, Spatial whenFalse) {
        return Spatial.of(choose(whenTrue.components(), whenFalse.components()));
    }

    public List<Real> choose(List<Real> whenTrue, List<Real> whenFalse) {
        return IntStream.range(0, whenTrue.size())
                .mapToObj(i -> choose(whenTrue.get(i), whenFalse.get(i)))
                .toList();
    }

    /** A number where this holds, and exactly zero elsewhere. */
    public Real keeps(Real number) {
        return choose(number, number.constant(0));
    }

    public Spatial keeps(Spatial vector) {
        return Spatial.of(vector.components().stream().map(this::keeps).toList());
    }
}
