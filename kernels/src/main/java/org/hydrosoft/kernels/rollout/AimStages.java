package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.rollout.ObjectStages.drag;
import static org.hydrosoft.kernels.rollout.Reads.spatial;
import static org.hydrosoft.kernels.rollout.TrialStages.haste;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Balance;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.Twists;
import org.hydrosoft.kernels.rollout.Structure.Sides;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that set up a search's linear system, and use its solution: as a direction, or as a derivative. */
final class AimStages {
    /** Of the diagonal. It keeps the matrix positive definite where rounding in the contacts' sum outweighs the drag. */
    private static final double RIDGE = 1e-6;

    private AimStages() {}

    /** Starts (D + K̃) Δδ = the unbalanced load. That matrix is cheap, and always leads downhill. */
    static void beginWithDrag(Trace t) {
        begin(t, twist -> drag(t).times(twist).times(haste(t)));
    }

    static void addStiffness(Trace t, Sides sides) {
        Symmetric6 stiffness = new Symmetric6(t.all(PairSlots.STIFFNESS));
        Real zero = t.constant(0);
        Vec3 none = new Vec3(zero, zero, zero);
        new PairObjects(t, sides)
                .addToMatrix(
                        Matrix6.of(zero, twist -> stiffness.times(twist).times(t.real(SearchSlots.HARDNESS))),
                        new Spatial(none, none),
                        RIDGE);
    }

    /** Starts the exact Jacobian instead, which knows that friction grows with the load, and may lead uphill. */
    static void beginJacobian(Trace t) {
        Spatial delta = spatial(t, ObjectSlots.DELTA);
        Balance balance = TrialStages.balance(t);
        Vec3 pull = balance.weight().minus(balance.drag().linear());
        begin(
                t,
                twist -> drag(t).times(new Spatial(
                                twist.linear(), Twists.change(delta, twist).angular()))
                        .times(haste(t))
                        .plus(new Spatial(twist.angular().cross(pull), pull.times(0))));
    }

    /** Takes the solution as the direction, if a flag is up. */
    static void steer(Trace t, Slots flag) {
        Spatial direction = spatial(t, ObjectSlots.LOAD);
        Condition chosen = t.real(flag)
                .above(t.real(ObjectSlots.IS_IDLE))
                .and(direction.dot(direction).below(Verdict.FAILED));
        t.setIf(chosen, FrameSlots.DIRECTION, direction.components());
        t.setIf(chosen, ObjectSlots.BASE_SLOPE, List.of(direction.dot(spatial(t, ObjectSlots.UNBALANCED))));
    }

    /** Starts the unbalanced load with all but the contacts. */
    static void proposeAnswer(Trace t) {
        ObjectStages.propose(t, Twists.seenFromItsEnd(spatial(t, ObjectSlots.DELTA)));
    }

    /** The loads balance whatever the inputs, so a change in them is met by the twist that the Jacobian gives. */
    static void stateDerivative(Trace t) {
        Spatial answer = spatial(t, ObjectSlots.BASE);
        List<Real> change = Twists.change(answer, spatial(t, ObjectSlots.LOAD)).components();
        t.set(
                ObjectSlots.DELTA,
                IntStream.range(0, 6)
                        .mapToObj(i -> Functions.changingAs(answer.components().get(i), change.get(i)))
                        .toList());
    }

    static void begin(Trace t, UnaryOperator<Spatial> resistance) {
        t.set(ObjectSlots.DIAGONAL, Matrix6.of(t.constant(0), resistance).entries());
        t.copy(ObjectSlots.UNBALANCED, ObjectSlots.LOAD);
    }
}
