package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.hydrosoft.tactile.Estimate;
import org.hydrosoft.tactile.Observation;
import org.hydrosoft.tactile.StateEstimator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a robot cannot have sensed is refused with its likely cause, and what is unlikely is warned of. */
class ImpossibleReadingsTest {
    private static final Scene FREE = Rigs.push(100);
    private static final Pose BOX = FREE.object().pose();
    private static final Scene ARM = FREE.withRobots(List.of(Robots.chain(
                            "revolute | 0 0 1 | 0 0 0 | <limit lower='-2.6' upper='2.6'/>",
                            "prismatic | 0 0 1 | 0 0 0 | <limit lower='0' upper='0.04'/>")
                    .withEachJoint(joint -> joint.turns() ? joint : joint.withStiffness(2000))))
            .withBody(0, FREE.bodies().getFirst().withLimits(new double[6]).withLink("r/l2"));
    private static final Simulator OF_FREE = Simulator.of(FREE, Rigs.SCALAR);
    private static final Simulator OF_ARM = Simulator.of(ARM, Rigs.SCALAR);

    private static Observation joints(double turn, double slide, double slideTarget) {
        return Observation.of(BOX).withJoints(new double[] {turn, slide}, new double[] {turn, slideTarget});
    }

    private static Estimate estimate(StateEstimator estimator, Observation observation) {
        return estimator.estimate(observation, () -> false);
    }

    private static Estimate first(Pose box, List<Pose> bodies) {
        return estimate(StateEstimator.of(OF_FREE), Observation.of(box, bodies));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            101 | 0     | 0  | joint 'r/j1' is at 101.0 rad, but its range is -2.6 to 2.6. It is probably in degrees
            5.5 | 0     | 0  | probably a whole turn off
            0   | 20    | 20 | joint 'r/j2' is at 20.00 m, but its range is 0.0 to 0.04. It is probably in millimetres
            0   | 0.02  | 20 | joint 'r/j2' has the target 20.00 m
            0   | -0.03 | 0  | Check its sign
            0   | 0.9   | 0  | in the order [r/j1, r/j2]
            """)
    void jointsPastTheirRangesAreRefusedAndChangeNothing(double turn, double slide, double target, String message) {
        StateEstimator estimator = StateEstimator.of(OF_ARM);
        StateEstimator undisturbed = StateEstimator.of(OF_ARM);
        for (double good : new double[] {0, 0.001}) {
            assertThatThrownBy(() -> estimator.update(joints(turn, slide, target)))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message);
            assertThat(estimator.update(joints(good, 0, 0)).toBytes())
                    .isEqualTo(undisturbed.update(joints(good, 0, 0)).toBytes());
        }
        double[] positions = {turn, slide};
        double[] targets = {turn, target};
        assertThatThrownBy(() -> OF_ARM.start().withJoints(ARM, positions, targets))
                .hasMessageContaining(message);
        assertThatThrownBy(() -> OF_ARM.start(List.of(BOX), ARM.bodyPoses(), positions, targets))
                .hasMessageContaining(message);
    }

    @Test
    void anEncoderMayReadALittlePastItsRangeAndASpringMayBeWoundPastIt() {
        Estimate estimate = estimate(StateEstimator.of(OF_ARM), joints(2.65, -0.001, -0.1));
        assertThat(estimate.state().jointTargets()).containsExactly(2.65f, -0.1f);
        assertThat(estimate.warnings()).isEmpty();
        for (double wound : new double[] {-1, 1}) {
            assertThat(OF_ARM.start()
                            .withJoints(ARM, new double[] {0, 0.02}, new double[] {0, wound})
                            .jointTargets())
                    .containsExactly(0, wound);
        }
    }

    @Test
    void bodyPosesAreAskedForOnlyWhereTheJointsDoNotPlaceEveryBody() {
        double[] bent = {0.3, 0.002};
        assertThat(StateEstimator.of(OF_ARM)
                        .update(Observation.of(BOX).withJoints(bent, bent))
                        .toBytes())
                .isEqualTo(StateEstimator.of(OF_ARM)
                        .update(Observation.of(BOX, ARM.bodyPoses()).withJoints(bent, bent))
                        .toBytes());
        assertThatThrownBy(() -> StateEstimator.of(OF_FREE).update(Observation.of(BOX)))
                .hasMessageContaining("'bubble' can move and is on no link");
        assertThatThrownBy(
                        () -> StateEstimator.of(OF_ARM).update(joints(0, 0, 0).withDeformations(2, new double[300])))
                .hasMessageContaining("there is no body 2");
    }

    @Test
    void posesInMillimetresAreRefused() {
        Pose box = BOX.withPosition(BOX.position().times(1000));
        List<Pose> bodies = FREE.bodyPoses().stream()
                .map(pose -> pose.withPosition(pose.position().times(1000)))
                .toList();
        assertThatThrownBy(() -> first(box, FREE.bodyPoses()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the object is seen 14.8 m from", "probably in millimetres");
        assertThatThrownBy(() -> first(box, bodies)).hasMessageContaining("probably in millimetres");
        assertThatThrownBy(() -> first(BOX, bodies))
                .hasMessageContainingAll("body 'bubble'", "probably in millimetres");
    }

    @Test
    void anUnlikelyPoseIsBelievedWithOneWarning() {
        StateEstimator estimator = StateEstimator.of(OF_FREE);
        Observation far = Observation.of(Pose.at(1, 0, BOX.position().z()), FREE.bodyPoses());
        Estimate believed = estimate(estimator, far);
        assertThat(believed.state().objectPose().position().x()).isEqualTo(1);
        assertThat(believed.warnings()).singleElement().asString().contains("seen 1.00 m from", "a camera's");
        assertThat(estimate(estimator, far).warnings()).isEmpty();

        assertThat(first(new Pose(BOX.position(), new Quaternion(0, 0, 0, 1)), FREE.bodyPoses())
                        .warnings())
                .singleElement()
                .asString()
                .contains("x, y, z, w");
        assertThat(first(Pose.at(0, 0, -0.015), FREE.bodyPoses()).warnings())
                .singleElement()
                .asString()
                .contains("under body 'table'");
    }

    @Test
    void aRigThatStandsElsewhereIsNoFault() {
        Scene moved = Rigs.moved(FREE, Pose.at(40, -7, 0.8));
        assertThat(first(moved.object().pose(), moved.bodyPoses()).warnings()).isEmpty();
        assertThat(first(Pose.at(0.3, 0.2, BOX.position().z()), FREE.bodyPoses())
                        .warnings())
                .isEmpty();
    }
}
