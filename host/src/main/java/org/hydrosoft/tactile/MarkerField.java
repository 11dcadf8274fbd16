package org.hydrosoft.tactile;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Require;

/** The markers on one membrane: where each lies at rest, and how far it has moved, in the body's frame. Immutable. */
public final class MarkerField {
    private static final int FEWEST = 3;
    private static final int MOST = 262_144;

    private final double[] positions;
    private final double[] displacements;

    /** The image's two axes, or none if all three components were measured. */
    private final List<Vector3> imageAxes;

    private MarkerField(double[] positions, double[] displacements, List<Vector3> imageAxes) {
        this.imageAxes = imageAxes;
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
        return new MarkerField(
                positions.clone(), Triples.displacements("the markers' displacements", displacements), List.of());
    }

    /**
     * Takes markers as a camera behind a gel tracks them, with two components each.
     *
     * @param positions as for {@link #of}
     * @param shifts each marker's displacement along the image's two axes, in metres
     * @param across the image's first axis, in the body's frame
     * @param down its second axis; across × down points out of the membrane
     * @return the field, whose depths an estimator takes from the object's pose unless a {@linkplain #withDepthMap map} is added
     */
    public static MarkerField inImage(double[] positions, double[] shifts, Vector3 across, Vector3 down) {
        if (!(Math.abs(across.length() - 1) + Math.abs(down.length() - 1) + Math.abs(across.dot(down)) < 0.01)) {
            throw new InvalidInputException("the image's axes must be unit vectors at a right angle");
        }
        if (3L * shifts.length != 2L * positions.length) {
            throw new InvalidInputException("the shifts of " + positions.length / 3
                    + " markers must be two numbers each, but are " + shifts.length);
        }
        MarkerField checked = of(
                positions,
                Triples.of(IntStream.range(0, shifts.length / 2)
                        .mapToObj(i -> across.times(shifts[2 * i]).plus(down.times(shifts[2 * i + 1])))
                        .toList()));
        return new MarkerField(checked.positions, checked.displacements, List.of(across, down));
    }

    /**
     * Adds the third component to markers {@linkplain #inImage in an image}. One that is off the map counts as lost.
     *
     * @param depths how far the membrane is pressed in at each pixel, in metres, row by row
     * @param columns the pixels in a row, which runs along the image's first axis
     * @param firstPixel a place in the body's frame that the middle of the first pixel sees
     * @param pixelSize in metres
     * @return a field of three components
     */
    public MarkerField withDepthMap(double[] depths, int columns, Vector3 firstPixel, double pixelSize) {
        if (hasDepths()) {
            throw new InvalidInputException("these markers have three components already, so they take no depth map");
        }
        DepthMap map = new DepthMap(depths, columns, Require.length("the pixel size", pixelSize));
        return of(
                positions,
                Triples.of(IntStream.range(0, size())
                        .mapToObj(i -> {
                            Vector3 seen = position(i).plus(displacement(i)).minus(firstPixel);
                            return displacement(i)
                                    .minus(unseen().times(map.at(
                                            seen.dot(imageAxes.getFirst()), seen.dot(imageAxes.getLast()))));
                        })
                        .toList()));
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
        return new MarkerField(positions, Triples.plusNoise(displacements, metres, random), imageAxes);
    }

    boolean hasDepths() {
        return imageAxes.isEmpty();
    }

    /** The direction in which nothing was measured, or zero. */
    Vector3 unseen() {
        return hasDepths() ? Vector3.ZERO : imageAxes.getFirst().cross(imageAxes.getLast());
    }

    Vector3 position(int marker) {
        return Vector3.of(positions, 3 * marker);
    }

    Vector3 displacement(int marker) {
        return Vector3.of(displacements, 3 * marker);
    }
}
