package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.tactile.Estimate;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.StateEstimator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Goals on bodies whose poses are uncertain. bench/tables has the rates over twenty trials. */
@Tag("slow")
class InsertionTest {
    private static final Task SQUARE = Fixtures.ofBench("square-peg");

    private static Vector3 blockOf(Task task) {
        return task.plant().bodyPoses().getLast().position();
    }

    @Test
    void eachTrialHasItsOwnHoleAndTheGoalGoesWithIt() {
        List<Task> trials = SQUARE.trials(200, 0);

        assertThat(trials).allSatisfy(trial -> {
            assertThat(trial.goal().position().minus(blockOf(trial)).toArray())
                    .containsExactly(new double[] {0, 0, 0.015}, within(1e-12));
            assertThat(trial.scene().bodyPoses().getLast()).isEqualTo(Pose.IDENTITY);
        });
        double[] xs = trials.stream()
                .mapToDouble(trial -> blockOf(trial).x())
                .sorted()
                .toArray();
        assertThat(new double[] {xs[0], xs[50], xs[100], xs[150], xs[199]})
                .containsExactly(new double[] {-0.002, -0.001, 0, 0.001, 0.002}, within(0.0004));
        assertThat(blockOf(SQUARE.trials(8, 0).getLast())).isEqualTo(blockOf(trials.get(7)));
    }

    @Test
    void theSimulatedSensorsDoNotGiveTheHoleAway() {
        Task task = SQUARE.withSteps(1);

        List<Estimate.Guess> belief = Feedback.TOUCH
                .runner(task)
                .run()
                .plans()
                .getFirst()
                .estimate()
                .orElseThrow()
                .belief();

        assertThat(blockOf(task).length()).isGreaterThan(0.0005);
        assertThat(meanOf(belief).length()).isLessThan(0.0001);
    }

    private static Vector3 meanOf(List<Estimate.Guess> belief) {
        return belief.stream()
                .map(guess -> guess.bodyPoses().getLast().position().times(guess.weight()))
                .reduce(Vector3.ZERO, Vector3::plus);
    }

    @Test
    void aSquarePegGoesInByNoisyMarkersOnAPlantThatIsNotItsModel() {
        requireInserted(Feedback.TOUCH.withMismatch(0.3).runner(SQUARE).run());
    }

    @Test
    @Tag("long")
    void soDoesARoundOne() {
        requireInserted(Feedback.TOUCH.runner(Fixtures.ofBench("round-peg")).run());
    }

    @ParameterizedTest
    @EnumSource(names = {"WRENCH", "EFFORTS"})
    void andOneThatIsFeltThroughTheArm(Sensors sensors) {
        requireInserted(sensors.runner(SQUARE).run());
    }

    private static void requireInserted(Episode episode) {
        assertThat(episode.errorMm()).isLessThan(1);
        assertThat(episode.peakForces().get("block")).isBetween(0.3, 15.0);
        assertThat(episode.plans().stream().map(Plan::phase).distinct())
                .containsExactly(Plan.Phase.PROBING, Plan.Phase.HOLDING);
        assertThat(meanOf(episode.plans().getLast().estimate().orElseThrow().belief())
                        .minus(blockOf(episode.task()))
                        .length())
                .isLessThan(0.0008);
    }

    /** A peg that lands flat on a rim of two sides could be off either way, but cannot be over the hole. */
    @Test
    void aBlockedTryLeavesHypothesesOnEverySideAndNoneInTheMiddle() {
        StateEstimator estimator = pressedOnTheRim(false);

        List<Vector3> likely = estimator.particles().stream()
                .filter(particle -> particle.weight() > 0.001)
                .map(particle -> particle.state().bodyPoses().getLast().position())
                .toList();
        assertThat(likely).anyMatch(at -> at.x() > 0.0006).anyMatch(at -> at.x() < -0.0006);
        assertThat(likely).noneMatch(at -> Math.max(Math.abs(at.x()), Math.abs(at.y())) < 0.0002);
    }

    @Test
    void aFilterThatIsCutShortGoesOnWhileTheBodiesStandStillAndEndsTheSame() {
        assertThat(pressedOnTheRim(true).particles().stream()
                        .map(particle -> particle.state().bodyPoses()))
                .containsExactlyElementsOf(pressedOnTheRim(false).particles().stream()
                        .map(particle -> particle.state().bodyPoses())
                        .toList());
    }

    /** Only the force along z is measured. */
    private static StateEstimator pressedOnTheRim(boolean isHurried) {
        Scene plant =
                SQUARE.plant().withBody(2, SQUARE.plant().bodies().getLast().withPose(Pose.at(0.0015, 0.0015, 0)));
        StateEstimator estimator = StateEstimator.of(Simulator.of(SQUARE.scene()));
        try (Simulator simulator = Simulator.of(plant)) {
            State start = simulator.start();
            estimator.update(
                    Observation.of(start.objectPose()).withJoints(start.jointPositions(), start.jointTargets()));
            Rollouts pressed = simulator.rollout(Batch.ofJoints(plant, new float[] {0, 0, -0.0051f, 0, 0, 0, 0}, 1, 1)
                    .withOutputs(Output.STATES, Output.WRENCHES));
            double[] efforts = DoubleStream.generate(() -> Double.NaN).limit(7).toArray();
            efforts[2] = pressed.jointEffort("z", 0, 1);
            Observation seen = Observation.of(List.of())
                    .withJoints(
                            pressed.state(0).jointPositions(), pressed.state(0).jointTargets())
                    .withJointEfforts(efforts);
            estimator.estimate(seen, () -> isHurried);
            assertThat(estimator.isSettled()).isEqualTo(!isHurried);
            if (isHurried) {
                estimator.update(seen);
            }
        }
        return estimator;
    }

    @Test
    void aBoxIsPushedFlushWithAWallWhosePlaceIsUncertain() {
        Task task = Task.of(Scene.parse("""
                version: 2
                object: {shape: {type: box, size: [0.06, 0.06, 0.03]}, mass: 0.1, position: [0, 0, 0.015]}
                bodies:
                  - &soft {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
                  - {<<: *soft, name: tip, shape: {type: sphere, radius: 0.01}, position: [-0.0398, 0, 0.01], limits: [0.003, 0.003, 0, 0, 0, 0]}
                  - {<<: *soft, name: wall, position: [0.045, 0, 0], orientation: [0.7071068, 0, -0.7071068, 0],
                     uncertainty: {position: [0.005, 0, 0]}}
                goal: {position: [0.015, 0, 0.03], orientation: [0.7071068, 0, 0.7071068, 0], relative_to: wall}
                planner: {samples: 32, steps: 20}
                """, "wall.yaml", Map.of()));

        Episode episode = Feedback.TACTILE.runner(task).run();

        assertThat(Math.abs(blockOf(task).x() - 0.045)).isGreaterThan(0.001);
        assertThat(episode.errorMm()).isLessThan(0.5);
        assertThat(episode.peakForces().get("wall")).isBetween(0.1, 10.0);
    }
}
