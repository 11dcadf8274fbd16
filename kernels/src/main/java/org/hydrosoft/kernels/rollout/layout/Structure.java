package org.hydrosoft.kernels.rollout.layout;

import java.util.List;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.trace.CustomCost;

/**
 * All that kernels are specialised on, apart from a {@link UserCost}. Everything else, the numbers of objects and bodies too, is an input.
 *
 * @param kinds the distinct kinds of pair
 */
public record Structure(List<PairKind> kinds, Stepping stepping, Joints joints) {
    /**
     * How some points touch a solid.
     *
     * @param hasHardCore whether the solid {@linkplain org.hydrosoft.kernels.physics.HardCore bottoms out}
     * @param isRigid whether the contact {@linkplain org.hydrosoft.kernels.physics.Rigidity stiffens with its depth}
     * @param roundness that of the side which has the points, if it may roll
     */
    public record PairKind(
            Law law,
            Solid solid,
            Facing facing,
            Sides sides,
            boolean hasHardCore,
            boolean isRigid,
            Roundness roundness) {}

    /** The residual to which a substep is solved, unless a batch asks for another. */
    public static final double TOLERANCE = 0.005;

    /** What one side of a pair is. */
    public enum Role {
        OBJECT,
        /** An object that stays where it is while joints are solved. */
        HELD_OBJECT,
        BODY,
        /** A body that a sprung joint moves. */
        SPRUNG_BODY;

        public boolean isObject() {
            return this == OBJECT || this == HELD_OBJECT;
        }

        /** Whether contact moves it. */
        public boolean yields() {
            return this == OBJECT || this == SPRUNG_BODY;
        }
    }

    /** Whose points touch whose solid. */
    public record Sides(Role carrier, Role solid) {
        public boolean areObjects() {
            return carrier.isObject() && solid.isObject();
        }
    }

    /** What a scene's robots need. */
    public enum Joints {
        NONE,
        RIGID,
        SPRUNG
    }

    public enum Stepping {
        /** Implicit, and solved to a tolerance. It alone takes more than one object that moves. */
        CONVERGED,
        /** Implicit, with a fixed count of iterations. */
        IMPLICIT,
        EXPLICIT,
        /** The objects stay where they are. */
        FIXED,
        /** The same, and sprung joints are solved to a tolerance. */
        SPRINGS_ALONE;

        public boolean searches() {
            return this == CONVERGED || this == SPRINGS_ALONE;
        }
    }

    /**
     * A user's cost, with how many objects, bodies and parameters it may refer to.
     *
     * @param joints each joint's place among those of all chains
     */
    public record UserCost(CustomCost cost, int objects, int bodies, List<Integer> joints, int parameters) {}

    public boolean couplesObjects() {
        return kinds.stream().anyMatch(kind -> kind.sides().areObjects());
    }
}
