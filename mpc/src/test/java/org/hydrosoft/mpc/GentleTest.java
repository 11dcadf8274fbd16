package org.hydrosoft.mpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans use about the force that their task needs, and keep every limit. */
@Tag("slow")
class GentleTest {
    /** A box of 1 kg, which takes 2.9 N to push. */
    private static final String PUSH = """
            version: 2
            object: {shape: {type: box, size: [0.06, 0.06, 0.03]}, mass: 1, position: [0, 0, 0.015]}
            bodies:
              - {name: tip, shape: {type: sphere, radius: 0.01}, position: [-0.0395, 0, 0.01], normal_stiffness: 1e8,
                 shear_stiffness: 5e7, friction: 0.1, limits: [0.003, 0, 0, 0, 0, 0]}
              - {name: table, shape: {type: plane}, normal_stiffness: 1e9, shear_stiffness: 5e8, friction: 0.3}
            goal: {position: [0.03, 0, 0.015]}
            planner: {samples: 32}
            """;

    /** 10 µm below the top of the box, it clamps that with 3 N, so that 20 g take 2 N to push. */
    private static final String LID = """
              - {name: lid, shape: {type: plane}, position: [0, 0, 0.02999], orientation: [0, 1, 0, 0],
                 normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
            """;

    private static Task parsed(String text) {
        return Task.of(Scene.parse(text, "scene.yaml", Map.of()));
    }

    private static Task withTip(Task task, double x, double maxForce) {
        Body tip = task.scene().bodies().getFirst();
        return Task.of(task.scene().withBody(0, tip.withMaxForce(maxForce).withPose(Pose.at(x, 0, 0.01))));
    }

    private static double peak(Episode episode) {
        return Collections.max(episode.peakForces().values());
    }

    @Test
    void aBoxOfOneNewtonIsStoodUpWithAFewAndWithSmoothMoves() {
        Task task = Fixtures.changed(Fixtures.ofBench("wall-pivot"), settings -> settings.withSamples(64));

        Episode gentle = Fixtures.run(task);
        Episode rough = Fixtures.run(Fixtures.changed(task, settings -> settings.withGentle(false)));

        assertThat(gentle.errorMm()).isLessThan(0.3);
        assertThat(peak(gentle)).isLessThan(10);
        assertThat(largestChange(gentle)).isLessThanOrEqualTo(0.002 * 1.0001);
        assertThat(peak(rough)).isGreaterThan(30);
        assertThat(largestChange(rough)).isGreaterThan(0.003);
    }

    private static double largestChange(Episode episode) {
        float[] actions = episode.actions();
        int width = actions.length / episode.steps();
        return IntStream.range(width, actions.length)
                .mapToDouble(at -> Math.abs(actions[at] - actions[at - width]))
                .max()
                .orElseThrow();
    }

    @Test
    void theTutorialKeepsItsJointsWellWithinTheirLimits() {
        Episode episode = Fixtures.run(Task.load(Path.of("../examples/tutorial/push.yaml")));

        assertThat(episode.errorMm()).isLessThan(0.3);
        assertThat(peak(episode)).isLessThan(10);
        assertThat(episode.peakEffort()).isLessThan(0.3);
    }

    @Test
    void aLimitThatLeavesEnoughIsKeptOnTheWayToTheGoal() {
        Episode episode = Fixtures.run(withTip(parsed(PUSH), -0.0395, 4));

        assertThat(episode.errorMm()).isLessThan(0.3);
        assertThat(episode.peakForces().get("tip")).isBetween(2.9, 4.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.0395, -0.06})
    void aGoalThatNeedsMoreThanTheLimitIsGivenUpWithTheReason(double x) {
        Episode episode = Fixtures.run(withTip(parsed(PUSH), x, 2));

        assertThat(episode.plans().getLast().phase()).isEqualTo(Plan.Phase.STUCK);
        assertThat(episode.plans().getLast().action()).containsOnly(0);
        assertThat(episode.reason().orElseThrow()).contains("needs more force", "max_force", "'tip'", "2.00 N");
        assertThat(episode.peakForces().get("tip")).isLessThan(2);
    }

    @Test
    void soIsOneThatNeedsMoreThanARigidJointHas() {
        String robot = """
                <robot name="ram"><link name="base"/><link name="rod"/>
                <joint name="push" type="prismatic"><parent link="base"/><child link="rod"/><axis xyz="1 0 0"/>
                <limit lower="-0.1" upper="0.1" velocity="0.03" effort="2"/></joint></robot>""";
        String text = PUSH.replace("limits: [0.003, 0, 0, 0, 0, 0]", "link: ram/rod") + "robots: [{file: ram.urdf}]";

        Episode episode =
                Fixtures.run(Task.of(Scene.parse(text, "scene.yaml", Map.of("ram.urdf", robot.getBytes(UTF_8)))));

        assertThat(episode.peakEffort()).isLessThan(1);
        assertThat(episode.reason().orElseThrow()).contains("needs more force", "limit");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTightFitGetsTheForceThatItNeedsAndLittleMore(boolean findsContact) {
        Task task = parsed(PUSH.replace("mass: 1,", "mass: 0.02,").replace("goal:", LID + "goal:"));

        Episode episode = Fixtures.run(Fixtures.changed(task, settings -> settings.withFindContact(findsContact))
                .withSteps(60));

        assertThat(episode.errorMm()).isLessThan(0.3);
        assertThat(episode.peakForces().get("tip")).isBetween(1.8, 6.0);
    }

    @Test
    void aGoalBehindAWallIsNotForced() {
        String wall = LID.replace("[0, 0, 0.02999]", "[0.035, 0, 0]")
                .replace("[0, 1, 0, 0]", "[0.7071068, 0, -0.7071068, 0]");

        Episode episode =
                Fixtures.run(parsed(PUSH.replace("mass: 1,", "mass: 0.1,").replace("goal:", wall + "goal:")));

        assertThat(episode.errorMm()).isCloseTo(25, within(0.5));
        assertThat(peak(episode)).isLessThan(6);
        assertThat(episode.reason().orElseThrow()).contains("inside");
    }

    @Test
    void aRodSwingsDownInAGraspThatCanAlwaysCarryIt() {
        Task task = Fixtures.changed(Fixtures.ofBench("swinging-rod"), settings -> settings.withSamples(32))
                .withSteps(60);

        Episode episode = Fixtures.run(task);

        Pose miss = task.goal().inverse().times(episode.states().getLast().objectPose());
        assertThat(miss.position().length()).isLessThan(0.002);
        assertThat(Math.toDegrees(miss.orientation().rotationVector().length())).isLessThan(2);
        // With a friction of 1, each pad must press with half of the weight.
        float[] wrenches = episode.wrenches();
        assertThat(IntStream.rangeClosed(0, 60)
                        .mapToDouble(step -> -wrenches[12 * step + 1])
                        .min()
                        .orElseThrow())
                .isGreaterThan(1.5 * 0.05 * 9.81 / 2);
    }

    @Test
    @Tag("long")
    void aHeldPegIsTurnedAgainstTheTable() {
        Episode episode = Fixtures.run(Fixtures.ofBench("table-pivot"));

        assertThat(episode.errorMm()).isLessThan(1);
        assertThat(peak(episode)).isLessThan(10);
    }
}
