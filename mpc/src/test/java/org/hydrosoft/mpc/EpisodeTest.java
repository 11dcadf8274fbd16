package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.mpc.Fixtures.changed;
import static org.hydrosoft.mpc.Fixtures.push;
import static org.hydrosoft.mpc.Fixtures.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Batch;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.Workspace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EpisodeTest {
    @Test
    void replayingTheActionsOnThePlantGivesTheRecord() {
        List<Double> heard = new ArrayList<>();
        Episode episode = EpisodeRunner.of(push())
                .withListener((_, _, errorMm) -> heard.add(errorMm))
                .run();
        try (Simulator plant = Simulator.of(push().plant())) {
            Rollouts replay =
                    plant.rollout(Batch.of(episode.actions(), 1, 8).withOutputs(Output.POSES, Output.WRENCHES));
            assertThat(episode.objectPoses()).containsExactly(replay.objectPoses(), within(1e-6));
            assertThat(episode.bodyPoses()).containsExactly(replay.bodyPoses(), within(1e-6));
            assertThat(episode.wrenches()).containsExactly(replay.wrenches(), within(5e-3f));
        }
        assertThat(heard).hasSize(8).endsWith(episode.errorMm());
    }

    @Test
    void openLoopActionsDoNotDependOnThePlant() {
        Task task = push().withSteps(4);
        Task heavy =
                task.withPlant(task.plant().withObject(task.plant().object().withMass(0.3)));
        float[] blind = EpisodeRunner.of(task).withOpenLoop(true).run().actions();
        assertThat(EpisodeRunner.of(heavy).withOpenLoop(true).run().actions()).isEqualTo(blind);
        assertThat(run(heavy).actions()).isNotEqualTo(blind);
    }

    @Test
    void thePlannerActsOnTheEstimate() {
        Pose bias = Pose.at(0.005, 0, 0);
        Episode episode = EpisodeRunner.of(push())
                .withEstimator((_, plant) -> plant.withPoses(
                        bias.times(plant.objectPose()),
                        plant.bodyPoses().stream().map(bias::times).toList()))
                .run();
        assertThat(episode.states().getLast().objectPose().position().x()).isCloseTo(0.015, within(5e-4));
    }

    @Test
    void tracksAPathRoundACorner() {
        List<Pose> path = IntStream.rangeClosed(1, 10)
                .mapToObj(step -> Pose.at(0.003 * Math.min(step, 5), 0.003 * Math.max(0, step - 5), 0.01483))
                .toList();
        Task task = push().withScene(push().scene().withPath(path)).withSteps(12);
        List<State> states =
                run(changed(task, settings -> settings.withGradientSteps(16))).states();
        for (int step = 1; step <= 12; step++) {
            Vector3 wanted = path.get(Math.min(step, 10) - 1).position();
            assertThat(states.get(step).objectPose().position().minus(wanted).length())
                    .as("step %d", step)
                    .isLessThan(8e-4);
        }
    }

    @ParameterizedTest
    @EnumSource(Spline.class)
    @Tag("long")
    void solvesUnderAsymmetricBoundsAndRateLimits(Spline spline) {
        double[] lower = {-0.001, 0, 0, 0, 0, -0.01};
        double[] upper = {0.004, 0.003, 0, 0, 0, 0.02};
        Task task = push(bubble -> bubble.withLimits(lower, upper).withRateLimits(0.0015, 0.001, 1, 1, 1, 1));
        Episode episode = run(changed(
                        task,
                        settings -> settings.withSpline(spline).withHorizon(6).withKnots(3))
                .withSteps(14));
        double last = 0;
        for (Plan plan : episode.plans()) {
            float[] action = plan.action();
            IntStream.range(0, 6).forEach(i -> assertThat((double) action[i]).isBetween(lower[i], upper[i]));
            assertThat(Math.abs(action[0] - last)).isLessThanOrEqualTo(0.0015);
            last = action[0];
        }
        assertThat(episode.errorMm()).isLessThan(0.05 * episode.startErrorMm());
    }

    @Test
    void keepsAForceBandThatTheFreePlanBreaks() {
        Task banded = Task.load(Path.of("../examples/force-band.yaml"))
                .withSettings(Fixtures.SMALL)
                .withSteps(16);
        Scene scene = banded.scene();
        Episode free =
                run(banded.withScene(scene.withBody(0, scene.bodies().getFirst().withNormalForce(null))));
        Episode held = run(banded);

        assertThat(normalForces(free).getMin()).isLessThan(7);
        assertThat(normalForces(held).getMin()).isGreaterThan(7.9);
        assertThat(normalForces(held).getMax()).isLessThan(11.1);
        assertThat(held.errorMm()).isLessThan(0.5);
    }

    @Test
    void stopsAtTheEdgeOfTheWorkspace() {
        Workspace box = new Workspace(new Vector3(-1, -1, -1), new Vector3(0.012, 1, 1));
        Scene scene = push().scene();
        Episode episode = run(
                push().withScene(scene.withWorkspace(box).withCost(scene.cost().withWorkspace(20))));
        assertThat(episode.states())
                .allMatch(state -> state.objectPose().position().x() < 0.0122);
        assertThat(episode.errorMm()).isLessThan(8.5);
    }

    /** The gap is wider than the horizon reaches, so no sample stumbles on the box. */
    @Test
    void onlyTheSmoothLawLeadsAcrossAGap() {
        Task task = Task.load(Path.of("../examples/push-from-a-gap.yaml"))
                .withSettings(Fixtures.SMALL.withSamples(32).withFindContact(false));
        try (Simulator hard = Simulator.of(task.scene().withLaw(ContactLaw.NH))) {
            float[] slopes = hard.gradient(Batch.of(new float[4 * 12], 1, 4), DerivativeMode.REVERSE)
                    .actions();
            assertThat(Arrays.copyOf(slopes, 6)).containsOnly(0);
        }
        assertThat(run(task.withPlannerLaw(ContactLaw.NH).withSteps(3)).actions())
                .containsOnly(0);
        Episode episode = run(task.withSteps(28));
        assertThat(episode.errorMm()).isLessThan(0.1 * episode.startErrorMm());
    }

    private static DoubleSummaryStatistics normalForces(Episode episode) {
        return episode.states().stream()
                .mapToDouble(state -> IntStream.range(0, state.pointCount())
                        .mapToDouble(point -> state.normalForce(0, point))
                        .sum())
                .summaryStatistics();
    }

    @Test
    void aPlantMayDifferFromTheModelInItsShapesAndCentreOfMass() {
        Task task = Fixtures.push();
        Scene plant = task.plant();
        RigidObject larger = plant.object()
                .withSurface(Surface.box(
                        new Vector3(0.102, 0.0612, 0.0306),
                        plant.object().surface().size()))
                .withCentreOfMass(new Vector3(0.005, 0, 0))
                .withPose(Pose.at(0, 0, 0.01513));
        plant = plant.withObject(larger).withBody(0, plant.bodies().getFirst().withShape(new Shape.Sphere(0.0495)));
        Episode episode = Fixtures.run(task.withPlant(plant));
        assertThat(episode.errorMm()).isLessThan(0.1 * episode.startErrorMm());
    }

    @Test
    void aPlantWithItsBodiesInAnotherOrderIsRefused() {
        Task task = Fixtures.push();
        assertThatThrownBy(() -> Fixtures.run(task.withPlant(
                        task.plant().withBodies(task.plant().bodies().reversed()))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("another order");
    }
}
