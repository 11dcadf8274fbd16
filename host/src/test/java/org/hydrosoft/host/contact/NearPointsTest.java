package org.hydrosoft.host.contact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.physics.Facing;
import org.junit.jupiter.api.Test;

class NearPointsTest {
    @Test
    void itFindsEveryPointWithinTheMarginAndFewOthers() {
        Surface points = Surface.box(new Vector3(0.1, 0.06, 0.03), 20_000);
        BodyField tip = BodyField.of(new Shape.Ellipsoid(new Vector3(0.01, 0.008, 0.006)));
        Pose seen = new Pose(new Vector3(0.02, 0.01, -0.019), Quaternion.ofRotationVector(new Vector3(0.1, 0, 0.5)));
        int[] within = IntStream.range(0, points.size())
                .filter(point -> tip.distance(seen.apply(points.point(point))) < 0.002)
                .toArray();

        assertThat(within).hasSizeGreaterThan(50);
        assertThat(NearPoints.of(new Pair(0, 1, points, Facing.PROJECTED), tip).within(0.002, seen))
                .contains(within)
                .isSorted()
                .hasSizeLessThan(points.size() / 20);
    }
}
