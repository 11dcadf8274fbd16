package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.Compute;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactFindingTest {

    private static final String PLANAR = "position: [-0.08, 0.06, 0.0151], limits: [0.007, 0.007, 0, 0, 0, 0]";
    private static final String BEHIND = "{position: [-0.04, -0.03, 0.015], orientation: [0.9, 0, 0, 0.436]}";

    private static Task task(String goal, String... fingers) {
        String bodies = IntStream.range(0, fingers.length)
                .mapToObj(i -> "- {name: f" + i
                        + ", shape: {type: sphere, radius: 0.015}, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.8, "
                        + fingers[i] + "}\n")
                .collect(Collectors.joining());
        return Task.of(Scene.parse("""
                version: 1
                object: {shape: {type: box, size: [0.05, 0.04, 0.03]}, samples: 800, mass: 0.05, position: [0, 0, 0.01498]}
                goal: %s
                goals: {from: goal, distance: [0.01, 0.02], starts: {distance: [0.03, 0.09], degrees: [0, 180]}}
                planner: {method: cem, samples: 32}
                plant: {substeps: 8}
                bodies:
                %s- {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.3}
                """.formatted(goal, bodies), "scene", Map.of()));
    }

    private static List<Plan.Phase> phases(Episode episode) {
        return episode.plans().stream().map(Plan::phase).distinct().toList();
    }

    @Test
    void goesRoundTheObjectWithoutTouchingItAndKeepsItsRates() {
        Episode episode = EpisodeRunner.of(task(BEHIND, PLANAR + ", rate_limits: [0.003, 0.003, 0, 0, 0, 0]"))
                .run();
        assertThat(episode.errorMm()).isLessThan(0.3);
        assertThat(episode.reason()).isEmpty();
        assertThat(phases(episode))
                .startsWith(Plan.Phase.APPROACHING, Plan.Phase.PUSHING)
                .endsWith(Plan.Phase.HOLDING);
        assertThat(episode.plans().getFirst().contacts())
                .hasSizeGreaterThan(10)
                .filteredOn(Plan.Contact::chosen)
                .singleElement()
                .matches(contact -> contact.gain() > 0.1);
        int arrival = episode.plans().stream().map(Plan::phase).toList().indexOf(Plan.Phase.PUSHING);
        assertThat(episode.errorsMm()[arrival]).isCloseTo(episode.startErrorMm(), within(0.02));
        float[] actions = episode.actions();
        for (int at = 0; at < actions.length; at++) {
            assertThat(Math.abs((double) actions[at])).isLessThanOrEqualTo(at % 12 < 2 ? 0.007 : 0);
            assertThat(Math.abs((double) actions[at] - (at < 12 ? 0 : actions[at - 12])))
                    .isLessThanOrEqualTo(0.003);
        }
    }

    @Test
    void aSeedRepeatsWhateverTheThreads() {
        EpisodeRunner runner = EpisodeRunner.of(task(BEHIND, PLANAR).withSteps(35));
        Episode episode = runner.withCompute(Compute.DEFAULT.withThreads(1)).run();
        assertThat(phases(episode)).contains(Plan.Phase.PUSHING);
        assertThat(runner.withCompute(Compute.DEFAULT.withThreads(2)).run().actions())
                .isEqualTo(episode.actions());
        assertThat(episode.reason()).contains("its 35 steps ran out");
    }

    @Test
    void twoFingersKeepHoldAtAGoalInTheAir() {
        String limits = ", limits: [0.007, 0.007, 0.007, 0, 0, 0]";
        Episode episode = EpisodeRunner.of(task(
                        "{position: [0.05, 0, 0.06]}",
                        "position: [0, 0.05, 0.09]" + limits,
                        "position: [0, -0.05, 0.09]" + limits))
                .run();
        assertThat(phases(episode))
                .containsSubsequence(Plan.Phase.GRASPING, Plan.Phase.CARRYING)
                .doesNotContain(Plan.Phase.RELEASING);
        assertThat(episode.errorMm()).isLessThan(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.05  | position: [-0.08, 0, 0.0151], limits: [0.007, 0.007, 0, 0, 0, 0] | 35.0 mm clear of anything to rest on
            0     | position: [-0.08, 0, 0.0151], limits: [0.007, 0.007, 0, 0, 0, 0] | is inside body 'table'
            0.015 | position: [-0.08, 0, 0.1], limits: [0.007, 0.007, 0, 0, 0, 0]    | no body can reach
            0.015 | position: [-0.08, 0, 0.0151]                                     | no body can move
            """)
    void saysWhyAGoalIsOutOfReach(double height, String finger, String reason) {
        Task task = task("{position: [%s, 0, %s]}".formatted(height == 0.015 ? 0.03 : 0, height), finger);
        assertThat(EpisodeRunner.of(task.withSteps(2)).run().reason().orElseThrow())
                .contains(reason);
    }

    @Test
    void neverTipsATallObjectOver() {
        Scene scene = task(
                        "{position: [0.06, 0, 0.08]}",
                        "position: [-0.06, 0, 0.15], limits: [0.007, 0.007, 0.002, 0, 0, 0]")
                .scene();
        RigidObject tall = RigidObject.of(Surface.box(new Vector3(0.03, 0.03, 0.16), 1500), 0.1)
                .withPose(Pose.at(0, 0, 0.0799));
        Task task = Task.of(scene.withObject(tall));
        Episode episode = EpisodeRunner.of(task).run();
        assertThat(episode.states())
                .allMatch(state -> state.objectPose()
                                .orientation()
                                .rotate(new Vector3(0, 0, 1))
                                .z()
                        > 0.99);
        assertThat(episode.errorMm()).isLessThan(1);
    }

    @Test
    void canBeTurnedOff() {
        Task task = task(BEHIND, PLANAR).withSteps(3);
        Episode episode = EpisodeRunner.of(task.withSettings(task.settings().withFindContact(false)))
                .run();
        assertThat(phases(episode)).containsOnly(Plan.Phase.LOCAL);
        assertThat(episode.reason().orElseThrow()).contains("'find_contact' is off");
    }

    @Test
    void aSearchOutlastsACancelledCallAndFindsTheSame() {
        try (Controller controller = Controller.of(task(BEHIND, PLANAR))) {
            State start = controller.simulator().start();
            Plan whole = controller.plan(start);
            controller.reset();
            Plan cut = controller.plan(start, () -> true);
            assertThat(cut.outcome()).isEqualTo(Plan.Outcome.CANCELLED);
            assertThat(cut.phase()).isEqualTo(Plan.Phase.SEARCHING);
            assertThat(cut.action()).containsOnly(0f);
            assertThat(controller.plan(start).actions()).isEqualTo(whole.actions());
        }
    }

    @Test
    void aNewGoalWakesItAndTurnsItRound() {
        try (Controller controller = Controller.of(task(BEHIND, PLANAR))) {
            State start = controller.simulator().start();
            assertThat(controller.plan(start).phase()).isEqualTo(Plan.Phase.APPROACHING);
            controller.setGoal(start.objectPose());
            assertThat(controller.plan(start).action()).containsOnly(0f);
            controller.setGoal(Pose.at(0.04, 0, 0.015));
            Plan plan = controller.plan(start);
            assertThat(plan.phase()).isEqualTo(Plan.Phase.APPROACHING);
            assertThat(plan.contacts())
                    .filteredOn(Plan.Contact::chosen)
                    .singleElement()
                    .matches(contact -> contact.position().x() < 0);
        }
    }

    @Test
    void drawsStartsClearOfTheBodiesAndGoalsAboutTheGoal() {
        Task task = task(BEHIND, PLANAR);
        for (Task trial : task.trials(40, 0)) {
            Pose start = trial.scene().object().pose();
            assertThat(trial.plant().object().pose()).isEqualTo(start);
            assertThat(start.position()
                            .minus(task.scene().object().pose().position())
                            .length())
                    .isBetween(0.03, 0.09);
            assertThat(start.position()
                            .minus(task.scene().bodies().getFirst().pose().position())
                            .length())
                    .isGreaterThan(0.035);
            assertThat(trial.goal().position().minus(task.goal().position()).length())
                    .isBetween(0.01, 0.02);
        }
        assertThatThrownBy(() -> task("{position: [0, 0, 0]}", PLANAR).trials(1, 0))
                .hasMessageContaining("overlaps");
    }

    @Test
    void brakesInTimeForAGoalBeyondTheHorizon() {
        Scene scene = Task.builtIn("planar-push").scene().withGoal(Pose.at(0.03, 0, 0.01483));
        Task task = Task.of(scene.withBody(
                0,
                scene.bodies()
                        .getFirst()
                        .withLimits(new double[] {-0.0002, 0, 0, 0, 0, 0}, new double[] {0.004, 0, 0, 0, 0, 0})
                        .withRateLimits(0.0005, 0, 0, 0, 0, 0)));
        Episode episode = EpisodeRunner.of(task.withSettings(PlannerSettings.DEFAULT
                                .withSamples(32)
                                .withRefined(8)
                                .withGradientSteps(4))
                        .withSteps(22))
                .run();
        assertThat(episode.states())
                .allMatch(state -> state.objectPose().position().x() < 0.0303);
        assertThat(episode.errorMm()).isLessThan(0.2);
    }

    @Test
    void eachControllerAndResetGetsAPlannerOfItsOwn() {
        List<List<Integer>> seen = new ArrayList<>();
        Planner counting = new Planner() {
            @Override
            public void iterate(Search search) {
                throw new AssertionError("the shared one is not used");
            }

            @Override
            public Planner fresh() {
                List<Integer> own = new ArrayList<>();
                seen.add(own);
                return search -> own.add(search.iteration());
            }
        };
        Task task = Task.builtIn("planar-push");
        try (Controller controller = Controller.of(
                task.withSettings(task.settings().withPlanner(counting).withIterations(2)))) {
            controller.plan(controller.simulator().start());
            controller.plan(controller.simulator().start());
            controller.reset();
            controller.plan(controller.simulator().start());
        }
        assertThat(seen).containsExactly(List.of(0, 1, 0, 1), List.of(0, 1));
    }
}
