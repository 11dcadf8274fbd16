package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Vec3;

/** Corrections to a displacement δ = (v, ω), given as twists in the frame that δ leads to. */
public final class Twists {
    private Twists() {}

    /** δ in the frame that it leads to, which is that of the loads. Drag must be, or a small ball rolls too fast. */
    public static Spatial seenFromItsEnd(Spatial delta) {
        return new Spatial(Quat.exp(delta.angular()).inverse().rotate(delta.linear()), delta.angular());
    }

    /** The change of δ for a small twist. */
    public static Spatial change(Spatial delta, Spatial twist) {
        Vec3 swing = delta.angular().cross(twist.angular());
        return new Spatial(
                Quat.exp(delta.angular()).rotate(twist.linear()),
                twist.angular()
                        .plus(swing.times(0.5))
                        .plus(delta.angular().cross(swing).times(1.0 / 12)));
    }

    /**
     * δ, and then a twist followed along its screw. A corner about which the twist pivots then stays where it is. A
     * straight move would lift it by far more than a stiff contact is deep.
     */
    public static Spatial then(Spatial delta, Spatial twist) {
        Vec3 bend = twist.angular().cross(twist.linear());
        Vec3 arc = twist.linear()
                .plus(bend.times(0.5))
                .plus(twist.angular().cross(bend).times(1.0 / 6));
        return delta.plus(change(delta, new Spatial(arc, twist.angular())));
    }
}
