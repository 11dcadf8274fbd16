package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Fixtures.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tip that is led round a loop, either way, gets no more work back than it put in. */
class ClosedCyclesTest {
    private static final int STEPS = 200;
    private static final Shape BALL = new Shape.Sphere(0.005);
    private static final Shape PAD = new Shape.Box(new Vector3(0.01, 0.01, 0.01));
    private static final Vector3 CUBE = new Vector3(0.04, 0.04, 0.04);

    @ParameterizedTest
    @CsvSource({"face, 0", "face, 0.3", "round, 0", "round, 0.3"})
    void noEnergyIsCreated(String place, double friction) {
        Shape shape = place.equals("round") ? new Shape.Sphere(0.02) : Form.PRIMITIVES.box(CUBE);
        assertThat(mostGained(shape, BALL, Pose.at(0, 0, 0.025), 3e-3, 1e-3, friction))
                .isLessThan(0.005);
    }

    /** With no friction at all a little is gained there, by the shares that docs/contact.md gives. */
    @ParameterizedTest
    @CsvSource({"PRIMITIVES, ball, 0.04", "PRIMITIVES, pad, 0.02", "MESH, pad, 0.16", "PRIMITIVES, disc, 0.1"})
    void atAnEdgeTheLeastFrictionOutweighsWhatIsGained(Form form, String tip, double most) {
        Shape shape = tip.equals("ball") ? BALL : tip.equals("pad") ? PAD : new Shape.Cylinder(0.005, 0.01);
        Pose overEdge = Pose.at(tip.equals("ball") ? 0.02 : 0.024, 0, 0.025);
        assertThat(mostGained(form.box(CUBE), shape, overEdge, 3e-3, 1e-3, 0)).isLessThan(most);
        assertThat(mostGained(form.box(CUBE), shape, overEdge, 3e-3, 1e-3, 0.05))
                .isNegative();
    }

    /** It sticks throughout, while its patch grows and shrinks within a few cells. */
    @Test
    void aCornerThatIsShearedAsItIsPressedGainsNone() {
        Pose onCorner = new Pose(new Vector3(0, 0, 0.0277), Quaternion.ofRotationVector(new Vector3(0.68, 0.68, 0)));
        assertThat(mostGained(Form.PRIMITIVES.box(CUBE), PAD, onCorner, 5e-5, 3e-4, 5))
                .isNegative();
    }

    /** As a share of the work put in, on an ellipse with these half axes along x and z. */
    private static double mostGained(Shape object, Shape tip, Pose middle, double x, double z, double friction) {
        return IntStream.of(1, -1)
                .mapToDouble(sense -> gained(
                        object,
                        Body.of("tip", tip, Fixtures.FIRM, friction),
                        step -> middle.withPosition(middle.position()
                                .plus(new Vector3(
                                        sense * x * Math.sin(2 * Math.PI * step / STEPS),
                                        0,
                                        z * Math.cos(2 * Math.PI * step / STEPS))))))
                .max()
                .orElseThrow();
    }

    private static double gained(Shape object, Body tip, IntFunction<Pose> at) {
        Vector3[] moves = IntStream.range(0, STEPS)
                .mapToObj(step ->
                        at.apply(step + 1).position().minus(at.apply(step).position()))
                .toArray(Vector3[]::new);
        Scene scene = Scene.of(List.of(Fixtures.object(object, 0.1, Pose.IDENTITY)), List.of(tip.withPose(at.apply(0))))
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
        Outcome led = new Outcome(
                scene,
                Simulator.of(scene, Rigs.SCALAR)
                        .rollout(Rigs.moves(scene, moves).withOutputs(Output.WRENCHES)));
        double[] work = IntStream.range(0, STEPS)
                .mapToDouble(
                        step -> led.force(step, 0).plus(led.force(step + 1, 0)).dot(moves[step]) / 2)
                .toArray();
        double putIn = IntStream.range(0, STEPS)
                .mapToDouble(step -> Math.max(0, work[step]))
                .sum();
        assertThat(putIn).isGreaterThan(1e-5);
        return -IntStream.range(0, STEPS).mapToDouble(step -> work[step]).sum() / putIn;
    }
}
