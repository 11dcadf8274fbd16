package org.hydrosoft.kernels.physics;

import org.hydrosoft.trace.Real;

/**
 * A rigid contact must stop a sliver of rim within micrometres. At that stiffness a whole face would sink by less than a
 * float resolves, and no substep could be solved. So it starts soft, and stiffens with the square of the depth, as two rough
 * surfaces do while their true area of contact grows.
 *
 * @param stiffness E, in Pa/m, which it reaches only once it is pressed in
 */
public record Rigidity(Real stiffness) {
    /** That of {@code material: rigid}, in Pa/m. */
    public static final double STIFFNESS = 1e12;

    /** A material counts as rigid from here on, so that one which is scaled a little, as a plant's is, stays rigid. */
    public static final double LEAST_STIFFNESS = 1e11;

    /** Pa/m at first touch. A sheet that weighs 25 Pa sinks by a quarter of a micrometre. */
    private static final double AT_FIRST = 1e8;

    /** Metres at which it has half its stiffness. A pressure of 10 MPa then takes about as much. */
    private static final double HALFWAY = 3e-5;

    /** The share of its stiffness that it has at a depth. */
    public Real share(Real depth) {
        return stiffness.max(AT_FIRST).inverse().times(AT_FIRST).plus(grown(depth));
    }

    /** How many times faster the pressure grows there than that share says. */
    public Real stiffening(Real depth) {
        Real grown = grown(depth);
        return grown.times(grown.times(-2).plus(2)).over(share(depth)).plus(1);
    }

    private static Real grown(Real depth) {
        Real squared = depth.max(0).times(1 / HALFWAY).squared();
        return squared.over(squared.plus(1));
    }
}
