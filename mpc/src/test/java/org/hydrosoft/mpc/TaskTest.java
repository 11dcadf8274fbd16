package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Output;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Range;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskTest {
    @ParameterizedTest
    @CsvSource({
        "planar-push, 95, 105, 0, 0",
        "planar-rotate, 0, 0, 45, 95",
        "rolling, 20, 60, 57, 172",
        "in-hand, 0, 0, 20, 60"
    })
    void builtInGoalsFillTheirRanges(String name, double nearest, double farthest, double least, double most) {
        Task task = Task.builtIn(name);
        Pose start = task.scene().object().pose();
        List<Pose> goals = task.goals(500, 3);
        var millimetres = goals.stream()
                .mapToDouble(goal -> 1000 * shift(start, goal).length())
                .summaryStatistics();
        var degrees = goals.stream()
                .mapToDouble(goal -> Math.toDegrees(turn(start, goal).length()))
                .summaryStatistics();

        assertThat(task.scene().warnings()).isEmpty();
        assertThat(millimetres.getMin()).isBetween(nearest, nearest + 1);
        assertThat(millimetres.getMax()).isBetween(farthest - 1, farthest);
        assertThat(degrees.getMin()).isBetween(least, least + 2);
        assertThat(degrees.getMax()).isBetween(most - 2, most);
        assertThat(goals)
                .allMatch(goal -> goal.position().z() == start.position().z());
        assertThat(task.goals(5, 3)).isEqualTo(goals.subList(0, 5)).isNotEqualTo(task.goals(5, 4));
    }

    @Test
    void aStateOfAHandIsSmall() {
        Scene scene = Task.builtIn("hand-turn").scene();
        try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            State held = simulator
                    .rollout(Batch.ofJoints(scene, new float[3 * scene.joints().size()], 1, 3)
                            .withOutputs(Output.STATES))
                    .state(0);
            assertThat(held.forces()).isNotEqualTo(new float[held.forces().length]);
            assertThat(held.toBytes()).hasSizeLessThan(50_000);
            assertThat(State.fromBytes(held.toBytes()).forces()).isEqualTo(held.forces());
        }
    }

    @Test
    void rollingGoalsRollWithoutSlipInBothDirections() {
        Task task = Task.builtIn("rolling");
        Pose start = task.scene().object().pose();
        List<Pose> goals = task.goals(20, 0);
        assertThat(goals)
                .allSatisfy(goal -> assertThat(0.02 * turn(start, goal).y())
                        .isCloseTo(shift(start, goal).x(), within(1e-9)));
        assertThat(goals)
                .anyMatch(goal -> goal.position().x() < 0)
                .anyMatch(goal -> goal.position().x() > 0);
    }

    @Test
    void withoutAGoalsSectionGoalsLieOnTheWayToTheScenes() {
        Task task = Fixtures.withSections("");
        List<Pose> goals = task.goals(20, 0);
        assertThat(goals.getFirst()).isEqualTo(task.scene().goal());
        assertThat(goals).doesNotHaveDuplicates().allSatisfy(goal -> {
            assertThat(goal.position().x()).isBetween(0.04, 0.08);
            assertThat(goal.position().y()).isCloseTo(0.75 * goal.position().x(), within(1e-12));
        });
    }

    @Test
    void thePlantIsFineAndNonHolonomicWhateverThePlannerUses() {
        Scene coarse = Task.builtIn("rolling")
                .scene()
                .withLaw(ContactLaw.PF)
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.EXPLICIT));
        Task task = Task.of(coarse).withPlannerLaw(ContactLaw.PFF);
        assertThat(task.scene().bodies()).extracting(Body::law).containsExactly(ContactLaw.PFF, ContactLaw.NH);
        assertThat(task.plant().bodies()).extracting(Body::law).containsOnly(ContactLaw.NH);
        assertThat(task.plant().dynamics()).isEqualTo(Dynamics.DEFAULT.withSubsteps(32));
    }

    @Test
    void readsEveryKey() {
        Task task = Fixtures.withSections("""
                planner:
                  {method: mppi, steps: 7, samples: 99, horizon: 9, iterations: 3, elites: 5, refined: all,
                   gradient_steps: 2, spline: cubic, knots: 3, noise: 0.2, temperature: 2, effort_fade: 0, seed: 11,
                   budget: 0.25, robust: {draws: 6, friction: [0.5, 1], stiffness: 2, mass: [1, 3], risk: cvar, tail: 0.5}}
                plant: {substeps: 8, iterations: 3, model: pf, friction_factor: 0.6, stiffness_factor: 2, mass_factor: 3}
                """);
        PlannerSettings read = task.settings();
        Robustness robust = read.robustness();
        assertThat(List.of(
                        task.steps(),
                        read.samples(),
                        read.horizon(),
                        read.iterations(),
                        read.elites(),
                        read.gradientSteps(),
                        read.knots()))
                .containsExactly(7, 99, 9, 3, 5, 2, 3);
        assertThat(List.of(read.noise(), read.temperature(), read.effortFade(), robust.tail()))
                .containsExactly(0.2, 2.0, 0.0, 0.5);
        assertThat(List.<Object>of(read.planner().name(), read.spline(), read.seed(), robust.draws(), robust.risk()))
                .containsExactly("mppi", Spline.CUBIC, 11L, 6, Robustness.Risk.CVAR);
        assertThat(read.refined()).isGreaterThanOrEqualTo(read.samples());
        assertThat(read.budget()).contains(Duration.ofMillis(250));
        assertThat(List.of(robust.friction(), robust.stiffness(), robust.mass()))
                .containsExactly(new Range(0.5, 1), new Range(2, 2), new Range(1, 3));
        Body bubble = task.plant().bodies().getFirst();
        assertThat(List.<Object>of(
                        bubble.law(),
                        bubble.friction(),
                        bubble.shearStiffness(),
                        task.plant().dynamics().substeps()))
                .containsExactly(ContactLaw.PF, 0.6, 1e6, 8);
        assertThat(task.plant().object().mass()).isCloseTo(0.3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            planner: {sampels: 9}                            | did you mean 'samples'
            planner: {method: mpi}                           | did you mean 'mppi'
            planner: {samples: 1e9}                          | samples must be from 8 to
            planner: {horizon: 0}                            | horizon must be from 1
            planner: {steps: -1}                             | from 1 to 100,000
            planner: {budget: 0}                             | above zero
            planner: {budget: 1e300}                         | at most a day
            planner: {noise: .nan}                           | NaN
            planner: {robust: {frcition: 1}}                 | did you mean 'friction'
            planner: {robust: {mass: [0, 1]}}                | factor on mass
            planner: {robust: {friction: [2, 1]}}            | no number lies between
            planner: [1]                                     | expected keys and values
            plant: {substep: 9}                              | did you mean 'substeps'
            plant: {mass_factor: -1}                         | above 0
            goals: {distanse: 1}                             | did you mean 'distance'
            goals: {axis: [0, 0, 1]}                         | give a range
            goals: {degrees: [-5, 5]}                        | both signs
            goals: {degrees: 5, axis: [0, 0, 0]}             | expected a direction
            goals: {distance: 1, rolling_radius: 0.1}        | required
            """)
    void refusesWithTheLineAndTheCause(String line, String cause) {
        assertThatThrownBy(() -> Fixtures.withSections(line))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("task.yaml:22:", cause);
    }

    @Test
    void episodesLengthenForFarGoalsAndLongPaths() {
        Task task = Task.builtIn("planar-push");
        assertThat(task.withGoal(Pose.at(0.5, 0, 0)).steps()).isGreaterThan(500 / 8 + 10);
        Task tracking = Task.of(task.scene().withPath(Collections.nCopies(90, Fixtures.NEAR)));
        assertThat(tracking.steps()).isGreaterThan(90);
        assertThat(tracking.goal()).isEqualTo(Fixtures.NEAR);
    }

    @Test
    void theErrorIsTheMeanDistanceOfTheSurfaceWithoutIgnoredAxes() {
        Task task = Task.builtIn("in-hand").withGoal(Pose.IDENTITY);
        Pose spun = new Pose(new Vector3(0.003, 0, 0.004), Quaternion.ofRotationVector(new Vector3(0, 0, 2)));
        Scene scene = task.scene();
        Task loose = task.withScene(scene.withCost(scene.cost().withIgnoredAxes(Set.of(Cost.Axis.RZ, Cost.Axis.Z))));

        assertThat(task.errorMm(Pose.at(0.003, 0, 0.004))).isCloseTo(5, within(1e-9));
        assertThat(task.errorMm(spun)).isGreaterThan(20);
        assertThat(loose.errorMm(spun)).isCloseTo(3, within(1e-9));
    }

    private static Vector3 shift(Pose start, Pose goal) {
        return goal.position().minus(start.position());
    }

    private static Vector3 turn(Pose start, Pose goal) {
        return goal.orientation().times(start.orientation().inverse()).rotationVector();
    }

    @Test
    void goalsAndErrorsDoNotDependOnTheCentreOfMass() {
        Task even = Task.builtIn("rolling");
        Task offset =
                Task.of(even.scene().withObject(even.scene().object().withCentreOfMass(new Vector3(0.004, 0.003, 0))));
        assertThat(offset.goals(3, 1)).isEqualTo(even.goals(3, 1));
        Pose turned = even.goals(1, 2).getFirst();
        assertThat(offset.errorMm(turned)).isCloseTo(even.errorMm(turned), within(1e-9));
    }

    @Test
    void thePlantIteratesAutomaticallyUnlessItIsGivenACount() {
        Scene model = Fixtures.withSections("").scene().withDynamics(Dynamics.DEFAULT.withIterations(2));
        assertThat(Task.of(model).plant().dynamics())
                .isEqualTo(Dynamics.DEFAULT.withSubsteps(32).withAutoIterations());
        assertThat(Fixtures.withSections("plant: {iterations: auto, substeps: 8}")
                        .plant()
                        .dynamics())
                .isEqualTo(Dynamics.DEFAULT.withSubsteps(8).withAutoIterations());
        assertThat(Fixtures.withSections("plant: {iterations: 3}").plant().dynamics())
                .isEqualTo(Dynamics.DEFAULT.withSubsteps(32).withIterations(3));
    }
}
