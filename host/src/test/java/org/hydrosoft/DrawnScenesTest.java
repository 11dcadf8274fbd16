package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Default settings on drawn scenes: objects of 5 to 300 mm and 100 to 8,000 kg/m³, on supports of 10⁶ to 10⁹ Pa/m, that
 * start sunk, touching or dropped. The property {@code hydrosoft.seeds} asks for more of them.
 */
class DrawnScenesTest {
    private static final double FRICTION = 0.5;
    /** Metres that an object falls freely in a control step: g h² / ε. */
    private static final double FALL = 9.81 * 0.1 * 0.1 / 2.5;

    private static final int SETTLED = 10;
    private static final int STEPS = 40;

    private enum Form {
        SPHERE,
        LYING_CYLINDER,
        BOX,
        STANDING_CYLINDER,
        MESH
    }

    /** An object over the plane z = 0. Its size is its width. */
    private record Draw(Form form, double size, double density, double stiffness, double lift) {
        static Draw of(int seed, Form... forms) {
            SplittableRandom random = new SplittableRandom(seed);
            double size = between(random, 0.005, 0.3);
            double lift = switch (seed % 3) {
                case 0 -> -0.01 * size;
                case 1 -> 0;
                default -> random.nextDouble(0.05);
            };
            return new Draw(
                    forms[random.nextInt(forms.length)],
                    size,
                    between(random, 100, 8000),
                    between(random, 1e6, 1e9),
                    lift);
        }

        private static double between(SplittableRandom random, double least, double most) {
            return least * Math.pow(most / least, random.nextDouble());
        }

        RigidObject object() {
            double r = size / 2;
            return switch (form) {
                case SPHERE -> placed(Surface.sphere(r, 1000), 4 * Math.PI / 3 * r * r * r, r);
                case LYING_CYLINDER -> {
                    RigidObject upright = placed(Surface.cylinder(r, size, 1000), Math.PI * r * r * size, r);
                    yield upright.withPose(upright.pose()
                            .withOrientation(Quaternion.ofRotationVector(new Vector3(Math.PI / 2, 0, 0))));
                }
                case BOX -> placed(Surface.box(new Vector3(size, 0.8 * size, r), 1000), 0.8 * size * size * r, r / 2);
                case STANDING_CYLINDER -> placed(Surface.cylinder(r, r, 1000), Math.PI * r * r * r, r / 2);
                case MESH -> placed(Surface.of(wedge(), 1000), wedge().volume(), 0);
            };
        }

        /** A ramp that stands on z = 0, with its upright face at x = −size/2. */
        private Mesh wedge() {
            double[] corners = {-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0, -1, -1, 0.8, -1, 1, 0.8};
            int[] faces = {0, 2, 1, 0, 3, 2, 0, 1, 4, 2, 3, 5, 1, 2, 5, 1, 5, 4, 0, 4, 5, 0, 5, 3};
            return Mesh.of(Arrays.stream(corners).map(x -> x * size / 2).toArray(), faces);
        }

        private RigidObject placed(Surface surface, double volume, double height) {
            return RigidObject.of(surface, density * volume).withPose(Pose.at(0, 0, height + lift));
        }

        Body support() {
            return Rigs.table()
                    .withNormalStiffness(stiffness)
                    .withShearStiffness(stiffness / 2)
                    .withFriction(FRICTION);
        }

        /** How far the object goes down a slope in a control step, once it has settled. */
        double speedDown(double slope) {
            Pose tilt = Pose.IDENTITY.withOrientation(Quaternion.ofRotationVector(new Vector3(0, slope, 0)));
            Scene level = Scene.of(object(), List.of(support()));
            Outcome descent =
                    Outcome.converged(Rigs.moved(level, tilt).withGravity(level.gravity()), STEPS, Vector3.ZERO);
            return descent.end().minus(descent.position(SETTLED)).length() / (STEPS - SETTLED);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("hydrosoft.seeds", 45));
    }

    static Stream<Draw> any() {
        return seeds().mapToObj(seed -> Draw.of(seed, Form.values()));
    }

    static Stream<Draw> flat() {
        return seeds().mapToObj(seed -> Draw.of(seed, Form.BOX, Form.STANDING_CYLINDER, Form.MESH));
    }

    /** The closed form is for an object that keeps its radius, so the support must bear it with 1% of it submerged. */
    static Stream<Draw> round() {
        return seeds().mapToObj(seed -> Draw.of(seed, Form.SPHERE, Form.LYING_CYLINDER))
                .filter(draw -> draw.density * 9.81 / draw.stiffness < 0.01);
    }

    @ParameterizedTest
    @MethodSource("any")
    void theSupportBearsTheWeight(Draw draw) {
        Outcome rest = Outcome.converged(Scene.of(draw.object(), List.of(draw.support())), SETTLED, Vector3.ZERO);
        assertThat(rest.lastForce(0).z()).isCloseTo(rest.weight(), withinPercentage(1));
    }

    @ParameterizedTest
    @MethodSource("flat")
    void slidingMeetsFrictionAndDrag(Draw draw) {
        double slope = Math.toRadians(30);
        assertThat(draw.speedDown(slope))
                .isCloseTo(FALL * (Math.sin(slope) - FRICTION * Math.cos(slope)), withinPercentage(3));
    }

    @ParameterizedTest
    @MethodSource("round")
    void rollingMeetsTheDragOfTurningToo(Draw draw) {
        double slope = Math.toRadians(20);
        double inertia = draw.form == Form.SPHERE ? 0.4 : 0.5;
        assertThat(draw.speedDown(slope)).isCloseTo(FALL * Math.sin(slope) / (1 + inertia), withinPercentage(3));
    }

    /** A wide, frictionless finger, so that it neither turns the object nor bears any of its weight. */
    @ParameterizedTest
    @MethodSource("flat")
    void pushingMeetsFrictionAndDrag(Draw draw) {
        Quaternion facingX = Quaternion.ofRotationVector(new Vector3(0, Math.PI / 2, 0));
        Body pusher = draw.support()
                .withName("pusher")
                .withFriction(0)
                .withPose(new Pose(new Vector3(-0.6 * draw.size, 0, 0), facingX));
        double stride = draw.size / 40;
        Outcome push = Outcome.converged(
                Scene.of(draw.object(), List.of(pusher, draw.support())), STEPS, new Vector3(stride, 0, 0));
        assertThat(push.lastForce(0).x()).isCloseTo(push.weight() * (FRICTION + stride / FALL), withinPercentage(3));
    }
}
