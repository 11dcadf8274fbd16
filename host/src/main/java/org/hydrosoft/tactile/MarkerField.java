package org.hydrosoft.tactile;

import java.util.random.RandomGenerator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;

/** The markers on one membrane: where each lies at rest, and how far it has moved, in the body's frame. Immutable. */
public final class MarkerField {
    private static final int FEWEST = 3;
    private static final int MOST = 262_144;

    private final double[] positions;
    private final double[] displacements;

    private MarkerField(double[] positions, double[] displacements) {
        this.positions = positions;
        this.displacements = displacements;
    }

    /**
     * Takes a sensor's reading. The markers may come in any order and need not form a grid.
     *
     * @param positions x, y, z of each marker on the undeformed membrane, for 3 to 262,144 markers
     * @param displacements x, y, z of each marker's displacement, with NaN for a marker that the camera lost
     * @return the field
     * @throws InvalidInputException if the counts differ, a position is not finite, or a displacement passes 0.25 m
     */
    public static MarkerField of(double[] positions, double[] displacements) {
        Triples.requireRows("the markers' positions", positions);
        if (positions.length < 3 * FEWEST || positions.length > 3 * MOST) {
            throw new InvalidInputException(
                    "there must be from " + FEWEST + " to " + MOST + " markers, but there are " + positions.length / 3);
        }
        if (displacements.length != positions.length) {
            throw new InvalidInputException("the displacements of " + positions.length / 3 + " markers must be "
                    + positions.length + " numbers, but are " + displacements.length);
        }
        for (int at = 0; at < positions.length; at += 3) {
            if (!Vector3.of(positions, at).isFinite()) {
                throw new InvalidInputException("the position of marker " + at / 3 + " is not finite");
            }
        }
        return new MarkerField(positions.clone(), Triples.displacements("the markers' displacements", displacements));
    }

    /** {@return the number of markers} */
    public int size() {
        return positions.length / 3;
    }

    /** {@return a copy of the positions at rest: size × 3} */
    public double[] positions() {
        return positions.clone();
    }

    /** {@return a copy of the displacements: size × 3} */
    public double[] displacements() {
        return displacements.clone();
    }

    /** {@return a copy with Gaussian noise of this standard deviation on each component of each displacement} */
    public MarkerField plusNoise(double metres, RandomGenerator random) {
        return new MarkerField(positions, Triples.plusNoise(displacements, metres, random));
    }

    Vector3 position(int marker) {
        return Vector3.of(positions, 3 * marker);
    }

    Vector3 displacement(int marker) {
        return Vector3.of(displacements, 3 * marker);
    }
}
