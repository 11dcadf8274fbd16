package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.flag;
import static org.hydrosoft.kernels.rollout.layout.Reads.matrix;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.List;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.hydrosoft.kernels.rollout.layout.CouplingSlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.HingeSlots;
import org.hydrosoft.kernels.rollout.mechanism.HingeStages;
import org.hydrosoft.trace.Real;

/**
 * The Jacobian G of a sprung body's frame onto its chains' unknowns, a column at a time. The body's twist is G Δδ, and
 * the load w and the stiffness K that contact gives it reach the chains as Gᵀ w and Gᵀ K G.
 *
 * <p>In a stage of a lever the frame is the body, and the other block is the hinge's chain.
 */
final class LeverStages {
    /** Metres: about the least arm that a patch has. */
    private static final double LEAST_ARM = 0.005;

    private static final Slots LEFT = CouplingSlots.ENTRIES.in(Space.LEFT_COUPLING);
    private static final Slots UPPER = CouplingSlots.ENTRIES.in(Space.UPPER_COUPLING);

    private LeverStages() {}

    /** Of a lever. */
    static void handMotionOn(Trace t) {
        Spatial twist = HingeStages.twistOf(t, FrameSlots.TRIAL);
        Spatial gear = spatial(t, HingeSlots.GEAR);
        t.add(
                FrameSlots.DIRECTION,
                twist.times(gear.dot(spatial(t, other(BlockSlots.DIRECTION)))).components());
        t.add(
                FrameSlots.COASTING,
                twist.times(gear.dot(spatial(t, other(BlockSlots.ITERATE)))).components());
    }

    /** Of a lever. */
    static void bearLoad(Trace t) {
        Spatial twist = HingeStages.twistOf(t, FrameSlots.TRIAL);
        Spatial gear =
                flag(t, Newton.GOES_ON).and(flag(t, BodySlots.LOADS.pressing())).keeps(spatial(t, HingeSlots.GEAR));
        Real most = twist.linear()
                .length()
                .plus(t.real(HingeSlots.TURNS).times(LEAST_ARM))
                .times(t.real(BodySlots.LOADS.pressing()));
        t.add(
                other(BlockSlots.LOADS.contact()),
                gear.times(twist.dot(spatial(t, BodySlots.LOADS.contact()))).components());
        t.add(
                ChainSlots.LEVERAGE,
                Spatial.each(i -> gear.get(i).abs().times(most)).components());
    }

    /** Of a lever. The couplings between a body and a chain hold −G, so that elimination's product adds what it should. */
    static void addColumn(Trace t) {
        Spatial twist = HingeStages.twistOf(t, FrameSlots.TRIAL).times(t.constant(-1));
        Spatial gear = spatial(t, HingeSlots.GEAR);
        t.add(CouplingSlots.ENTRIES, outer(twist, gear));
        t.add(CouplingSlots.ENTRIES.in(Space.MIRRORED_COUPLING), outer(gear, twist));
        t.set(CouplingSlots.IS_FILLED, t.constant(1));
        t.set(CouplingSlots.IS_FILLED.in(Space.MIRRORED_COUPLING), t.constant(1));
    }

    /**
     * A hinge moves the body's load against the axes of the hinges before it, whose columns are those added so far.
     * Their chain is the block, and its own the other block.
     */
    static void addSwing(Trace t, boolean isDiagonal) {
        Spatial load = spatial(t, BodySlots.LOADS.contact()).times(t.real(Continuation.STIFFNESS_SCALE));
        Spatial swept = HingeStages.twistOf(t, FrameSlots.TRIAL).sweeping(load);
        add(t, isDiagonal, outer(matrix(t, LEFT).times(swept), spatial(t, HingeSlots.GEAR)));
    }

    /** Gᵀ K G, for the body's K and two of its chains. */
    static void addStiffness(Trace t, boolean isDiagonal) {
        Matrix6 ofBody = matrix(t, BodySlots.LOADS.stiffness());
        add(
                t,
                isDiagonal,
                matrix(t, UPPER)
                        .mapped(ofBody::times)
                        .mapped(matrix(t, LEFT)::times)
                        .entries());
    }

    /** Of a lever. The load has the solver's value, and the derivative that the sweeps have just stated. */
    static void restateLoad(Trace t) {
        Spatial load = Spatial.each(i -> Functions.changingAs(
                spatial(t, BodySlots.LOADS.contact()).get(i),
                spatial(t, BodySlots.LOADS.net()).get(i)));
        t.add(
                other(BlockSlots.LOADS.net()),
                spatial(t, HingeSlots.GEAR)
                        .times(HingeStages.twistOf(t, FrameSlots.TRIAL).dot(load))
                        .components());
    }

    private static void add(Trace t, boolean isDiagonal, List<Real> entries) {
        t.add(isDiagonal ? BlockSlots.LOADS.stiffness() : CouplingSlots.ENTRIES, entries);
        if (!isDiagonal) {
            t.set(CouplingSlots.IS_FILLED, t.constant(1));
            t.set(CouplingSlots.IS_COUPLED, t.constant(1));
        }
    }

    private static List<Real> outer(Spatial column, Spatial row) {
        return Matrix6.of(row.get(0), unit -> column.times(row.dot(unit))).entries();
    }
}
