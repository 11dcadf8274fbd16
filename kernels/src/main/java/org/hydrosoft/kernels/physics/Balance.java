package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * The loads on the object over one substep, in its own frame. The substep is solved when they cancel.
 *
 * @param drag D δ
 * @param contact the bodies' load
 * @param pressing the sum of all normal forces
 */
public record Balance(Vec3 weight, Spatial drag, Spatial contact, Real pressing) {
    /** Metres of drag that always count as a load at play, so that an object with none is in balance. */
    private static final double LEAST_MOVE = 1e-7;

    public Spatial unbalanced() {
        return contact.plus(new Spatial(weight, weight.times(0))).minus(drag);
    }

    /** The unbalanced load as a share of the loads at play. */
    public Real residual(Symmetric6 dragMatrix) {
        Real atPlay = weight.length()
                .plus(size(drag, dragMatrix))
                .plus(pressing)
                .plus(dragMatrix.at(0, 0).times(LEAST_MOVE));
        return size(unbalanced(), dragMatrix).over(atPlay);
    }

    /** In newtons: a torque counts as the force that makes it at the object's radius of gyration. */
    private static Real size(Spatial load, Symmetric6 dragMatrix) {
        return dragMatrix.solve(load).dot(load).times(dragMatrix.at(0, 0)).abs().sqrt();
    }
}
