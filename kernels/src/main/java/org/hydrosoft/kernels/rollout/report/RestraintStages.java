package org.hydrosoft.kernels.rollout.report;

import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Costs;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.LinkSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** What a planner adds to the scene's cost after each control step, to keep its plans gentle. */
public final class RestraintStages {
    private RestraintStages() {}

    public static void chargeForce(Trace t) {
        Vec3 share = spatial(t, LinkSlots.WRENCH).linear().times(t.real(other(BodySlots.INVERSE_FORCE_CAP)));
        charge(t, Costs.excess(share.dot(share).max(1).sqrt()));
    }

    public static void chargeGrip(Trace t) {
        Real floor = t.real(BodySlots.GRIP_FLOOR);
        Real lack = floor.minus(t.real(BodySlots.NORMAL_SUM)).over(floor.max(1e-9));
        charge(t, Costs.excess(lack.plus(1)));
    }

    /** The speed is that of the last substep, as the root mean square over the surface. */
    public static void chargeSpeed(Trace t) {
        Spatial share = spatial(t, ObjectSlots.DELTA)
                .times(t.real(TrajectorySlots.SUBSTEPS).times(t.real(ObjectSlots.INVERSE_SPEED_CAP)));
        Vec3 halfTurn = share.angular().times(0.5);
        Real square = share.linear()
                .dot(share.linear())
                .plus(halfTurn.dot(Mat3.of(t.all(ObjectSlots.SPREAD)).times(halfTurn)));
        charge(t, Costs.excess(square.max(1).sqrt()));
    }

    public static void chargeEffort(Trace t) {
        Spatial effort = spatial(t, ChainSlots.EFFORT).times(t.real(TrajectorySlots.INVERSE_EFFORT_SHARE));
        Spatial limit = spatial(t, ChainSlots.MOST_EFFORT);
        Spatial excess = Spatial.each(i -> Costs.excess(effort.get(i).abs().over(limit.get(i))));
        charge(t, excess.components().stream().reduce(Real::plus).orElseThrow());
    }

    private static void charge(Trace t, Real excess) {
        t.add(TrajectorySlots.COST, t.real(TrajectorySlots.RESTRAINT_WEIGHT).times(excess));
    }
}
