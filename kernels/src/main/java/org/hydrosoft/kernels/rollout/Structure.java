package org.hydrosoft.kernels.rollout;

import java.util.List;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.trace.CustomCost;
import org.jspecify.annotations.Nullable;

/**
 * All that kernels are specialised on. Everything else, the number of bodies too, is an input.
 *
 * @param kinds the distinct kinds of body
 */
public record Structure(
        List<BodyKind> kinds, Stepping stepping, @Nullable UserCost userCost) {
    /**
     * How one kind of body touches the object.
     *
     * @param sparesFarSide whether points that face away from the body get no force, as on the back of a pinched card
     * @param hasHardCore whether it {@linkplain org.hydrosoft.kernels.physics.HardCore bottoms out}
     */
    public record BodyKind(Law law, Solid solid, boolean usesBodyNormal, boolean sparesFarSide, boolean hasHardCore) {
        public BodyKind(Law law, Solid solid, boolean usesBodyNormal) {
            this(law, solid, usesBodyNormal, false, false);
        }
    }

    public enum Stepping {
        /** Implicit, and solved to a tolerance. */
        CONVERGED,
        /** Implicit, with a fixed count of iterations. */
        IMPLICIT,
        EXPLICIT,
        /** The object stays where it is. */
        FIXED
    }

    /** A user's cost, with how many bodies and parameters it may refer to. */
    public record UserCost(CustomCost cost, int bodies, int parameters) {}
}
