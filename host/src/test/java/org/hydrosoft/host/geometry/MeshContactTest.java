package org.hydrosoft.host.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hydrosoft.host.geometry.Presses.BOX;
import static org.hydrosoft.host.geometry.Presses.at;
import static org.hydrosoft.host.geometry.Presses.finalForce;
import static org.hydrosoft.host.geometry.Presses.held;
import static org.hydrosoft.host.geometry.Presses.repeat;
import static org.hydrosoft.host.geometry.TestMeshes.mesh;

import java.util.List;
import java.util.Random;
import org.hydrosoft.Body;
import org.hydrosoft.Mesh;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;

/** Meshes in the simulator. */
class MeshContactTest {
    private static final Vector3 BUBBLE = new Vector3(0.06, 0.04, 0.028);
    private static final Body TABLE =
            Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25).withNormal(NormalSource.BODY);

    @Test
    void forceConvergesAsSamplesGrow() {
        Mesh brick = mesh(PrimitiveMeshes.box(BOX));
        double coarse = pressError(Surface.of(brick, 250));
        double middle = pressError(Surface.of(brick, 1000));
        double fine = pressError(Surface.of(brick, 16_000));
        assertThat(middle).isLessThan(Math.min(coarse / 2, 0.02));
        assertThat(fine).isLessThan(Math.min(middle / 4, 0.002));
    }

    /** The worst relative error of a ball's press from first touch, over several places, against the closed form. */
    private static double pressError(Surface surface) {
        double radius = 0.05;
        float depth = 0.004f;
        double exact = Math.PI * Presses.STIFFNESS * depth * depth * (radius - depth / 3.0);
        Random random = new Random(1);
        double worst = 0;
        for (int place = 0; place < 10; place++) {
            Pose touching = at(random.nextDouble(-0.02, 0.02), random.nextDouble(-0.005, 0.005), 0.015 + radius);
            Vector3 force = finalForce(repeat(held(surface, new Shape.Sphere(radius), touching), 4, 0, 0, -depth / 4));
            worst = Math.max(worst, Math.abs(-force.z() / exact - 1));
        }
        return worst;
    }

    @Test
    void meshBodiesAgreeWithTheShapeTheyApproximate() {
        Triangles whole = TestMeshes.ellipsoid(BUBBLE, 96);
        Triangles openDome = whole.filter(face -> whole.get(face).centroid().z() < 0);
        List<Mesh> meshes = List.of(mesh(whole), mesh(openDome.flip(_ -> true)));
        for (NormalSource normal : NormalSource.values()) {
            Vector3 exact = pressAndShear(new Shape.Ellipsoid(BUBBLE), normal);
            assertThat(exact.length()).isGreaterThan(5);
            for (Mesh mesh : meshes) {
                Vector3 force = pressAndShear(new Shape.OfMesh(mesh), normal);
                assertThat(force.minus(exact).length() / exact.length()).isLessThan(0.02);
            }
        }
    }

    private static Vector3 pressAndShear(Shape shape, NormalSource normal) {
        Scene scene = held(Surface.box(BOX, 2000), shape, at(0, 0, 0.044));
        scene = scene.withBody(0, scene.bodies().getFirst().withNormal(normal));
        return finalForce(repeat(scene, 4, 0.001f, 0, -0.00175f));
    }

    @Test
    void aMeshBodyFarOutsideItsGridTouchesNothing() {
        Shape ball = new Shape.OfMesh(mesh(PrimitiveMeshes.sphere(0.01, 16)), 16);
        assertThat(finalForce(repeat(held(Surface.box(BOX, 200), ball, at(0, 0, 0.1)), 3, 5, -7, 9))
                        .length())
                .isZero();
    }

    @Test
    void posesGoInAndComeOutInTheMeshsOwnFrame() {
        Pose offset = at(0.2, -0.1, 0.05);
        Pose start = new Pose(new Vector3(0, 0, 0.01483), Quaternion.ofRotationVector(new Vector3(0, 0, 0.4)));
        Pose goal = new Pose(new Vector3(0.02, 0.01, 0.01483), Quaternion.ofRotationVector(new Vector3(0, 0, 0.9)));
        Rollouts centred = drag(PrimitiveMeshes.box(BOX), start, goal);
        Rollouts offCentre = drag(TestMeshes.BRICK, start.times(offset.inverse()), goal.times(offset.inverse()));
        for (int step = 0; step <= centred.horizon(); step++) {
            Vector3 expected = Pose.of(centred.objectPoses(), 7 * step).position();
            Vector3 found =
                    Pose.of(offCentre.objectPoses(), 7 * step).times(offset).position();
            assertThat(found.minus(expected).length()).isLessThan(step == 0 ? 1e-7 : 5e-5);
        }
        assertThat(Pose.of(centred.objectPoses(), 7 * centred.horizon())
                        .position()
                        .x())
                .isGreaterThan(0.005);
        assertThat(offCentre.costs()[0] / centred.costs()[0]).isBetween(0.995f, 1.005f);
    }

    private static Rollouts drag(Triangles triangles, Pose start, Pose goal) {
        RigidObject object =
                RigidObject.of(Surface.of(mesh(triangles), 2000), 0.1).withPose(start);
        Scene scene = Scene.of(object, List.of(Presses.body(new Shape.Sphere(0.05), at(0, 0, 0.0718)), TABLE));
        return repeat(scene.withGoal(goal), 4, 0.004f, 0.001f, 0, 0, 0, 0.05f);
    }

    @Test
    void objectsAtRestNeitherTipNorCreep() {
        Quaternion onItsSide = Quaternion.ofRotationVector(new Vector3(Math.PI / 2, 0, 0));
        Pose settled = at(0, 0, 0.015 - 0.1 * 9.81 / (TABLE.normalStiffness() * BOX.x() * BOX.y()));
        assertRests(Surface.box(BOX, 500), settled);
        assertRests(Surface.of(mesh(PrimitiveMeshes.box(BOX)), 500), settled);
        assertRests(Surface.cylinder(0.02, 0.08, 1000), at(0, 0, 0.04));
        assertRests(Surface.cylinder(0.02, 0.08, 1000), new Pose(new Vector3(0, 0, 0.0198), onItsSide));
    }

    private static void assertRests(Surface surface, Pose start) {
        Scene scene = Scene.of(RigidObject.of(surface, 0.1).withPose(start), List.of(TABLE));
        Pose end = Pose.of(repeat(scene, 100).objectPoses(), 7 * 100);
        assertThat(Math.hypot(end.position().x(), end.position().y())).isLessThan(1e-6);
        assertThat(end.orientation()
                        .times(start.orientation().inverse())
                        .rotationVector()
                        .length())
                .isLessThan(1e-4);
    }
}
