package org.hydrosoft.host.contact;

import java.util.List;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.geometry.Brick;

/**
 * What can be touched of a brick's faces, cut into rectangles. They need only be as small as the shear is to be resolved: the
 * depth is integrated over what each has inside a solid, however little that is. Immutable, and compared by identity.
 */
public final class Cells {
    private final Brick brick;
    private final Vector3 counts;
    private final Surface middles;
    private final double[] sides;

    /** There are six numbers in the sides for each of the middles. */
    Cells(Brick brick, Vector3 counts, Surface middles, double[] sides) {
        this.brick = brick;
        this.counts = counts;
        this.middles = middles;
        this.sides = sides;
    }

    public Brick brick() {
        return brick;
    }

    /** Along each of the brick's axes, with any that are buried. */
    public Vector3 counts() {
        return counts;
    }

    /** With their normals and areas. */
    Surface middles() {
        return middles;
    }

    /** From a cell's middle to those of two of its sides. Its scanlines follow the first. */
    List<Vector3> sidesOf(int cell) {
        return List.of(Vector3.of(sides, 6 * cell), Vector3.of(sides, 6 * cell + 3));
    }

    /** The same for all of them. It is shared, so not to be written. */
    public double[] sides() {
        return sides;
    }
}
