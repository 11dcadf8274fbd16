package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SceneTest {
    private static final RigidObject BALL = RigidObject.of(Surface.sphere(0.02, 500), 0.1);
    private static final Body TABLE = Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.3);
    private static final Body FINGER =
            Body.of("finger", new Shape.Sphere(0.05), 1e6, 5e5, 1).withLimits(0.001, 0, 0, 0, 0, 0);

    @Test
    void lawChangesOnlyBodiesThatCanMove() {
        Scene scene = Scene.of(BALL, List.of(FINGER, TABLE));
        assertThat(scene.withLaw(ContactLaw.PF).bodies()).map(Body::law).containsExactly(ContactLaw.PF, ContactLaw.NH);
        assertThat(scene.bodies()).map(Body::law).containsOnly(ContactLaw.NH);
    }

    @Test
    void arraysAreCopiedInAndOut() {
        double[] limits = {1, 0, 0, 0, 0, 0};
        Body body = TABLE.withLimits(limits);
        limits[0] = 2;
        body.upperLimits()[0] = 3;
        body.lowerLimits()[0] = 3;
        assertThat(body.limits()).containsExactly(1, 0, 0, 0, 0, 0);
    }

    @Test
    void inertiaFollowsMass() {
        assertThat(BALL.withMass(0.3).inertia()[4]).isCloseTo(0.4 * 0.3 * 0.02 * 0.02, within(1e-18));
    }

    @Test
    void goalFallsBackOnThePathThenTheOrigin() {
        Scene scene = Scene.of(BALL, List.of(TABLE));
        assertThat(scene.hasGoal()).isFalse();
        assertThat(scene.goal()).isEqualTo(Pose.IDENTITY);
        Scene tracking = scene.withPath(List.of(Pose.at(1, 0, 0), Pose.at(2, 0, 0)));
        assertThat(tracking.goal()).isEqualTo(Pose.at(2, 0, 0));
        assertThat(tracking.withGoal(Pose.at(3, 0, 0)).goal()).isEqualTo(Pose.at(3, 0, 0));
    }

    @Test
    void warnsOfInwardNormals() {
        Surface inward = Surface.ofPoints(new double[] {0.02, 0, 0, -1, 0, 0, 0.002, -0.02, 0, 0, 1, 0, 0, 0.002});
        assertThat(Scene.of(BALL.withSurface(inward), List.of(TABLE)).warnings())
                .anyMatch(warning -> warning.contains("outward normals"));
    }

    @Test
    void bodiesAreFoundByUniqueNames() {
        Scene scene = Scene.of(BALL, List.of(FINGER, TABLE));
        assertThat(scene.bodyIndex("table")).isEqualTo(1);
        assertThatThrownBy(() -> scene.bodyIndex("tabel")).hasMessageContaining("did you mean 'table'");
        assertThatThrownBy(() -> scene.withBody(0, TABLE)).hasMessageContaining("two bodies");
    }
}
