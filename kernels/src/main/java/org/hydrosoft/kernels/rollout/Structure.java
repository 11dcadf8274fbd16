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
    public record BodyKind(Law law, Solid solid, boolean usesBodyNormal) {}

    public enum Stepping {
        IMPLICIT,
        EXPLICIT,
        /** The object stays where it is. */
        FIXED
    }

    /** A user's cost, with how many bodies and parameters it may refer to. */
    public record UserCost(CustomCost cost, int bodies, int parameters) {}
}
