package org.hydrosoft.kernels.rollout;

import java.util.List;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.trace.CustomCost;
import org.jspecify.annotations.Nullable;

/**
 * All that kernels are specialised on. Everything else, the numbers of objects and bodies too, is an input.
 *
 * @param kinds the distinct kinds of pair
 */
public record Structure(
        List<PairKind> kinds, Stepping stepping, @Nullable UserCost userCost) {
    /**
     * How some points touch a solid.
     *
     * @param hasHardCore whether the solid {@linkplain org.hydrosoft.kernels.physics.HardCore bottoms out}
     */
    public record PairKind(Law law, Solid solid, Facing facing, Sides sides, boolean hasHardCore) {}

    /** Whose points touch whose solid. */
    public enum Sides {
        OBJECT_ON_BODY,
        BODY_ON_OBJECT,
        OBJECT_ON_OBJECT;

        boolean objectCarries() {
            return this != BODY_ON_OBJECT;
        }

        boolean objectIsSolid() {
            return this != OBJECT_ON_BODY;
        }
    }

    public enum Stepping {
        /** Implicit, and solved to a tolerance. It alone takes more than one object that moves. */
        CONVERGED,
        /** Implicit, with a fixed count of iterations. */
        IMPLICIT,
        EXPLICIT,
        /** The objects stay where they are. */
        FIXED
    }

    /** A user's cost, with how many objects, bodies and parameters it may refer to. */
    public record UserCost(CustomCost cost, int objects, int bodies, int parameters) {}

    boolean couplesObjects() {
        return kinds.stream().anyMatch(kind -> kind.sides() == Sides.OBJECT_ON_OBJECT);
    }
}
