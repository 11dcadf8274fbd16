package org.hydrosoft.kernels.rollout.layout;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.physics.Matrix6;

/**
 * Where the pairs add up what they do to a block of unknowns, or to a body.
 *
 * @param contact the load of the forces last stored
 * @param pressing the sum of their normal forces
 * @param net the right side of a linear system, with its derivative; solving turns a block's into the solution
 * @param stiffness how fast the load falls with a twist; factoring turns a block's into its factors
 */
public record LoadSlots(Slots contact, Slots pressing, Slots net, Slots stiffness) {
    static LoadSlots from(Fields fields) {
        return new LoadSlots(fields.plain(6), fields.plain(1), fields.differentiable(6), fields.plain(Matrix6.SIZE));
    }

    /** What a trial's forces add up to. */
    public Slots ofForces() {
        return contact.through(pressing);
    }
}
