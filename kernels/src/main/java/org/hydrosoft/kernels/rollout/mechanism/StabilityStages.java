package org.hydrosoft.kernels.rollout.mechanism;

import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.rollout.layout.Fault;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;

/** Finds λmax(D⁻¹ K) by power iteration, since an explicit step past λmax = 2 goes wrong without ever making a NaN. */
public final class StabilityStages {
    public static final int ITERATIONS = 16;

    private StabilityStages() {}

    public static void iterate(Trace t) {
        Symmetric6 drag = ObjectStages.drag(t);
        // A little of every direction is mixed in, so that no mode is ever missing from the vector.
        Spatial stir = Spatial.of(Stream.of(1e-6, 0.8e-6, 0.9e-6, 3e-5, -2e-5, 2.5e-5)
                .map(t::constant)
                .toList());
        Spatial pushed =
                new Symmetric6(t.all(ObjectSlots.ELASTICITY)).times(Spatial.of(t.all(ObjectSlots.STIFFEST_MODE)));
        Spatial next = drag.solve(pushed).plus(stir);
        t.set(
                ObjectSlots.STIFFEST_MODE,
                next.times(next.dot(next).sqrt().inverse()).components());
    }

    public static void check(Trace t) {
        Spatial mode = Spatial.of(t.all(ObjectSlots.STIFFEST_MODE));
        Real stiffness =
                new Symmetric6(t.all(ObjectSlots.ELASTICITY)).times(mode).dot(mode);
        Real eigenvalue = stiffness.over(ObjectStages.drag(t).times(mode).dot(mode));
        Condition stable = eigenvalue.below(2);
        // Only the first excess is kept: what follows it is the instability's own doing.
        Real earlier = t.real(TrajectorySlots.EXCESS_STIFFNESS);
        t.set(
                TrajectorySlots.EXCESS_STIFFNESS,
                t.real(TrajectorySlots.FAULT).above(0).choose(earlier, stable.choose(earlier, eigenvalue)));
        Fault.UNSTABLE.unless(stable, t);
    }
}
