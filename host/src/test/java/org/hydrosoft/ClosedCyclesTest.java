package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A tip that is led round a loop, either way, gets no more work back than it put in. */
class ClosedCyclesTest {
    private static final int STEPS = 200;

    /** With no friction, that does not hold at an edge; docs/contact.md says so. */
    @ParameterizedTest
    @CsvSource({"face, 0", "face, 0.3", "round, 0", "round, 0.3", "edge, 0.3"})
    void noEnergyIsCreated(String place, double friction) {
        Shape shape = place.equals("round") ? new Shape.Sphere(0.02) : new Shape.Box(new Vector3(0.04, 0.04, 0.04));
        Vector3 middle = new Vector3(place.equals("edge") ? 0.02 : 0, 0, 0.025);
        for (int sense : new int[] {1, -1}) {
            IntFunction<Vector3> at = step -> middle.plus(new Vector3(
                    sense * 3e-3 * Math.sin(2 * Math.PI * step / STEPS),
                    0,
                    1e-3 * Math.cos(2 * Math.PI * step / STEPS)));
            Vector3[] moves = IntStream.range(0, STEPS)
                    .mapToObj(step -> at.apply(step + 1).minus(at.apply(step)))
                    .toArray(Vector3[]::new);
            Body tip = Body.of("tip", new Shape.Sphere(0.005), Fixtures.FIRM, friction)
                    .withPose(Pose.IDENTITY.withPosition(at.apply(0)));
            Scene scene = Scene.of(List.of(Fixtures.object(shape, 0.1, Pose.IDENTITY)), List.of(tip))
                    .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
            Outcome led = new Outcome(
                    scene,
                    Simulator.of(scene, Rigs.SCALAR)
                            .rollout(Rigs.moves(scene, moves).withOutputs(Output.WRENCHES)));
            double[] work = IntStream.range(0, STEPS)
                    .mapToDouble(step ->
                            led.force(step, 0).plus(led.force(step + 1, 0)).dot(moves[step]) / 2)
                    .toArray();
            double putIn = IntStream.range(0, STEPS)
                    .mapToDouble(step -> Math.max(0, work[step]))
                    .sum();
            assertThat(putIn).isGreaterThan(1e-4);
            assertThat(IntStream.range(0, STEPS).mapToDouble(step -> work[step]).sum())
                    .isGreaterThan(-0.005 * putIn);
        }
    }
}
