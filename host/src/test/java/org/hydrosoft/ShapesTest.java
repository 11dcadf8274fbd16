package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.hydrosoft.host.contact.BodyField;
import org.junit.jupiter.api.Test;

class ShapesTest {
    private static void assertField(Shape shape, Vector3 at, double distance, Vector3 normal, double tolerance) {
        BodyField field = BodyField.of(shape);
        assertThat(field.distance(at)).isCloseTo(distance, within(tolerance));
        assertThat(field.normal(at).minus(normal).length()).isLessThan(1000 * tolerance);
    }

    @Test
    void ellipsoidGivesTheTrueDistance() {
        Vector3 a = new Vector3(0.06, 0.04, 0.028);
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            Vector3 u = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            u = u.times(1 / u.length());
            Vector3 normal = new Vector3(u.x() / a.x(), u.y() / a.y(), u.z() / a.z());
            normal = normal.times(1 / normal.length());
            double distance = random.nextDouble(-0.01, 0.02);
            Vector3 at = new Vector3(u.x() * a.x(), u.y() * a.y(), u.z() * a.z()).plus(normal.times(distance));
            assertField(new Shape.Ellipsoid(a), at, distance, normal, 1e-5);
        }
        assertThat(BodyField.of(new Shape.Ellipsoid(a)).distance(Vector3.ZERO)).isCloseTo(-0.028, within(1e-3));
    }

    @Test
    void boxHasFacesEdgesAndAnInside() {
        Shape box = new Shape.Box(new Vector3(0.2, 0.4, 0.6));
        assertField(box, new Vector3(-0.09, 0.1, 0), -0.01, new Vector3(-1, 0, 0), 1e-9);
        assertField(box, new Vector3(0.13, 0, -0.34), 0.05, new Vector3(0.6, 0, -0.8), 1e-9);
    }

    @Test
    void capsuleHasASideAndCaps() {
        Shape capsule = new Shape.Capsule(0.02, 0.1);
        assertField(capsule, new Vector3(0, 0.015, 0.04), -0.005, new Vector3(0, 1, 0), 1e-9);
        assertField(capsule, new Vector3(0.03, 0, -0.09), 0.03, new Vector3(0.6, 0, -0.8), 1e-9);
    }

    @Test
    void customShapeGetsItsNormalFromItsDistance() {
        assertField(
                new Shape.Custom(Rigs.BALL, List.of(0.04)),
                new Vector3(0, 0.03, 0.04),
                0.01,
                new Vector3(0, 0.6, 0.8),
                1e-9);
    }

    @Test
    void gridIsSafeFarOutsideItsBounds() {
        Shape mesh = new Shape.OfMesh(Surface.sphere(0.05, 100).mesh().orElseThrow(), 32);
        assertField(mesh, new Vector3(0, 0, -100), 99.95, new Vector3(0, 0, -1), 5e-4);
    }
}
