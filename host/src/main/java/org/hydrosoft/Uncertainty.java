package org.hydrosoft;

import org.hydrosoft.host.io.Require;

/**
 * How far a fixed body may be from where its scene puts it, either way along and about each of the world's axes. Every
 * pose within those bounds is as likely as any other. The body turns about its own origin.
 *
 * @param position in metres, from 0 to 1
 * @param degrees from 0 to 180
 */
public record Uncertainty(Vector3 position, Vector3 degrees) {
    /** Checks the bounds. */
    public Uncertainty {
        for (int axis = 0; axis < 3; axis++) {
            Require.between("the uncertainty of a position, in metres,", position.toArray()[axis], 0, 1);
            Require.between("the uncertainty of an angle, in degrees,", degrees.toArray()[axis], 0, 180);
        }
    }

    /**
     * Gives one of the poses that the body may have.
     *
     * @param nominal where the scene puts it
     * @param shares six numbers from -1 to 1: a share of each bound, with the position's first
     * @return the pose
     */
    public Pose pose(Pose nominal, double... shares) {
        Require.six("the shares", shares, -1, 1);
        Vector3 turn = scaled(degrees, shares, 3).times(Math.PI / 180);
        return new Pose(
                nominal.position().plus(scaled(position, shares, 0)),
                Quaternion.ofRotationVector(turn).times(nominal.orientation()));
    }

    private static Vector3 scaled(Vector3 bounds, double[] shares, int at) {
        return new Vector3(bounds.x() * shares[at], bounds.y() * shares[at + 1], bounds.z() * shares[at + 2]);
    }
}
