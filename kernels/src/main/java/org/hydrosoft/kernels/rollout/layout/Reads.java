package org.hydrosoft.kernels.rollout.layout;

import static org.hydrosoft.kernels.schedule.Register.BLOCK;
import static org.hydrosoft.kernels.schedule.Register.BODY;
import static org.hydrosoft.kernels.schedule.Register.FRAME;

import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.shape.Solid;

/** Slots as the traced quantities that they hold. */
public final class Reads {
    private Reads() {}

    public static Placement pose(Trace t, Slots slots) {
        return Placement.of(t.all(slots.part(0, 7)));
    }

    public static Spatial spatial(Trace t, Slots slots) {
        return Spatial.of(t.all(slots));
    }

    public static Matrix6 matrix(Trace t, Slots slots) {
        return new Matrix6(t.all(slots));
    }

    public static Flag flag(Trace t, Slots slot) {
        return Flag.of(t.real(slot).above(0));
    }

    /** From a pose that is followed by its rotation as a matrix. */
    public static Solid.Frame frame(Trace t, Slots seen) {
        return new Solid.Frame(Mat3.of(t.all(seen.part(7, 9))), t.vec3(seen.part(0, 3)));
    }

    /** Whether a counter has come to a number. */
    public static Flag hasReached(Trace t, Slots counter, int count) {
        return Flag.of(t.real(counter).above(count - 0.5));
    }

    /** The same fields of the other frame, object, body or block. */
    public static Slots other(Slots slots) {
        return slots.in(
                switch (slots.first().space()) {
                    case FRAME -> Space.OTHER_FRAME;
                    case OBJECT -> Space.OTHER_OBJECT;
                    case BODY -> Space.OTHER_BODY;
                    case BLOCK -> Space.OTHER_BLOCK;
                    default -> throw new IllegalArgumentException(slots + " has no other");
                });
    }
}
