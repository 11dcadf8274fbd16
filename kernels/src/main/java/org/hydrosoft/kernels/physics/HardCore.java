package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Real;

/**
 * A soft body bottoms out near its middle, as a gel does on its backing. Without that, a load that a thin shelf's
 * softness cannot bear would carry the object past the middle, and out at the other side. A law sees the core as extra
 * depth.
 *
 * @param depth of the body's middle under its surface
 */
public record HardCore(Real depth) {
    /** The share of the depth from which the body stiffens. */
    public static final double ONSET = 0.75;
    /** A point deeper than this share has crushed the core, which then bears 150 times the pressure at the middle. */
    public static final double CRUSHED = 0.92;

    private static final double HARDNESS = 3e4;

    /** The depth that is added at a signed distance. */
    public Real extraDepth(Real phi) {
        Real into = into(phi);
        return into.squared().times(into).times(depth.times(HARDNESS));
    }

    /** How many times stiffer the body is there. */
    public Real stiffening(Real phi) {
        return into(phi).squared().times(3 * HARDNESS).plus(1);
    }

    private Real into(Real phi) {
        return phi.times(depth.inverse().negated()).minus(ONSET).max(0);
    }
}
