package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.host.geometry.Presses.BOX;
import static org.hydrosoft.host.geometry.Presses.at;
import static org.hydrosoft.host.geometry.Presses.held;

import java.util.List;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.ContactChecks;
import org.junit.jupiter.api.Test;

class ContactChecksTest {
    private static final Surface FINE = Surface.box(BOX, 2000);
    private static final Shape BALL = new Shape.Sphere(0.012);

    @Test
    void aSoundPressGivesNoWarning() {
        Scene scene = held(FINE, BALL, at(0, 0, 0.028));
        assertThat(scene.warnings()).isEmpty();
        assertThat(afterPress(scene, 0.008f)).isEmpty();
    }

    @Test
    void namesAPressPastTheMiddleOfEachShape() {
        Triangles ball = TestMeshes.moved(PrimitiveMeshes.sphere(0.012, 24), 0.001, 0, 0);
        for (Shape shape : List.of(
                BALL,
                new Shape.Ellipsoid(new Vector3(0.02, 0.015, 0.012)),
                new Shape.Box(new Vector3(0.04, 0.04, 0.024)),
                new Shape.Capsule(0.012, 0),
                new Shape.OfMesh(TestMeshes.mesh(ball), 24))) {
            assertThat(held(FINE, shape, at(0, 0, 0.018)).warnings()).isEmpty();
            assertThat(held(FINE, shape, at(0, 0, 0.013)).warnings())
                    .singleElement()
                    .asString()
                    .contains("middle");
            assertThat(held(FINE, shape, at(0, 0, 0)).warnings())
                    .singleElement()
                    .asString()
                    .contains("middle");
        }
        assertThat(afterPress(held(FINE, BALL, at(0, 0, 0.028)), 0.016f))
                .singleElement()
                .asString()
                .contains("middle");
    }

    @Test
    void namesSamplingTooCoarseForTheBody() {
        Scene scene = held(Surface.box(BOX, 100), BALL, at(0, 0, 0.025));
        assertThat(scene.warnings()).singleElement().asString().contains("too coarse", "'samples' to 2000");
        assertThat(afterPress(scene, 0.002f)).as("said once").isEmpty();
    }

    @Test
    void namesAPatchThatStaysTooSmall() {
        Scene scene = held(Surface.box(BOX, 300), new Shape.Sphere(0.05), at(0, 0, 0.066));
        assertThat(scene.warnings()).isEmpty();
        assertThat(afterPress(scene, 0.0015f)).singleElement().asString().contains("too coarse", "at most");
    }

    @Test
    void namesAGridTooCoarseForAThinBody() {
        Shape plate = new Shape.OfMesh(TestMeshes.mesh(PrimitiveMeshes.box(new Vector3(0.1, 0.1, 0.002))), 16);
        assertThat(held(FINE, plate, at(0, 0, 0.05)).warnings())
                .singleElement()
                .asString()
                .contains("'resolution'");
    }

    private static List<String> afterPress(Scene scene, float distance) {
        Rollouts rollouts = Presses.repeat(scene, 2, 0, 0, -distance / 2);
        return ContactChecks.along(
                Model.of(scene), rollouts.objectPoses(), rollouts.bodyPoses(), rollouts.objectWrenches());
    }
}
