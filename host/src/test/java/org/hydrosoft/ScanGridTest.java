package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.hydrosoft.host.contact.BodyShape;
import org.hydrosoft.host.contact.MeshDistance;
import org.hydrosoft.host.geometry.PrimitiveMeshes;
import org.hydrosoft.host.geometry.ScanGrid;
import org.hydrosoft.host.geometry.Triangles;
import org.hydrosoft.host.geometry.TrueDistance;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.physics.shape.Grid;
import org.hydrosoft.kernels.physics.shape.Skin;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.junit.jupiter.api.Test;

class ScanGridTest {
    private static final double RADIUS = 0.02;
    private static final double TIP = 0.008;
    private static final double DEPTH = 1e-3;
    private static final double E = 1e8;
    private static final Mesh SCAN = ball(128);

    @Test
    void aSoftTipFeelsAScanThroughAGridAsItWouldTheTriangles() {
        SplittableRandom random = new SplittableRandom(1);
        double apart = RADIUS + TIP - DEPTH;
        for (int draw = 0; draw < 5; draw++) {
            Vector3 from = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Scene scene = pressed(E, from.times(apart / from.length()));

            assertThat(solidIn(scene)).isInstanceOf(Grid.class);
            try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
                float[] wrenches = simulator
                        .rollout(Batch.of(new float[6], 1, 1).withOutputs(Output.WRENCHES))
                        .wrenches();
                assertThat(Rigs.vectorAt(wrenches, 0).length()).isCloseTo(trueForceIn(scene), withinPercentage(1));
            }
        }
    }

    @Test
    void aRigidTipAndACoarseMeshKeepTheirTriangles() {
        assertThat(solidIn(pressed(1e12, new Vector3(0, 0, 1)))).isInstanceOf(Skin.class);
        assertThat(ScanGrid.of(ball(16))).isEmpty();
    }

    @Test
    void aScanThatIsTooRoughForAnyGridThatCanBeAffordedGetsNone() {
        double[] vertices = SCAN.vertices();
        SplittableRandom random = new SplittableRandom(2);
        for (int i = 0; i < vertices.length; i++) {
            vertices[i] = 10 * vertices[i] + random.nextDouble(-0.001, 0.001);
        }

        assertThat(ScanGrid.of(Mesh.of(vertices, SCAN.triangles()))).isEmpty();
    }

    /** The sum of E A′ d n over the tip's own points, with the depths that the triangles give. */
    private static double trueForceIn(Scene scene) {
        Surface tip = scene.pairs().getFirst().points();
        Vector3 sum = Vector3.ZERO;
        for (int point = 0; point < tip.size(); point++) {
            Vector3 place = scene.bodyPoses().getFirst().apply(tip.point(point));
            Vector3 n = place.times(1 / place.length());
            double shown = tip.area(point) * Math.max(0, -tip.normal(point).dot(n));
            sum = sum.plus(
                    n.times(E * shown * Math.max(0, -TrueDistance.of(SCAN).at(place))));
        }
        return sum.length();
    }

    private static Mesh ball(int segments) {
        Triangles facets =
                PrimitiveMeshes.of(new Shape.Sphere(RADIUS), segments).orElseThrow();
        return Mesh.of(facets.vertices(), facets.corners());
    }

    private static Scene pressed(double stiffness, Vector3 tip) {
        return new DrawnPairs(new Shape.OfMesh(SCAN), new Shape.Sphere(TIP), Pose.IDENTITY.withPosition(tip))
                .scene(stiffness);
    }

    private static Solid solidIn(Scene scene) {
        return BodyShape.of(Model.of(scene).pairs().pairs().getFirst(), scene, MeshDistance.TRUE)
                .solid();
    }
}
