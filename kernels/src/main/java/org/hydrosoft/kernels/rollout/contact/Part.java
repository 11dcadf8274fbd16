package org.hydrosoft.kernels.rollout.contact;

import java.util.List;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.law.NonHolonomic;
import org.hydrosoft.kernels.physics.shape.Cuboid;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;

/**
 * The elements of a pair that one sweep takes. Points on a box are nearly all on one face, where their contact is that with a
 * plane, and takes under half the work. So the solver sweeps those apart from the rest.
 */
public enum Part {
    ALL,
    NEAREST_FACE,
    OTHER_FACES;

    /** They have each element once. */
    static List<Part> of(PairKind kind) {
        boolean splits = kind.solid() instanceof Cuboid
                && kind.facing() == Facing.PROJECTED_ON_FACES
                && kind.law() instanceof NonHolonomic
                && kind.roundness() == Roundness.NONE;
        return splits ? List.of(NEAREST_FACE, OTHER_FACES) : List.of(ALL);
    }
}
