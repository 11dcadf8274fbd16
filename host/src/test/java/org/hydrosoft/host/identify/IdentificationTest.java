package org.hydrosoft.host.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.host.identify.Rigs.TRUTH;
import static org.hydrosoft.host.identify.SyntheticLogs.Motion.PRESS;
import static org.hydrosoft.host.identify.SyntheticLogs.Motion.SHEAR;
import static org.hydrosoft.host.identify.SyntheticLogs.Motion.SLIDE;

import java.util.List;
import java.util.Random;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.WrenchConvention.Axes;
import org.hydrosoft.WrenchConvention.Pivot;
import org.hydrosoft.WrenchConvention.Side;
import org.hydrosoft.host.contact.ForceSensor;
import org.hydrosoft.host.identify.Rigs.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IdentificationTest {
    /** Ten times off in each stiffness, with so much friction that nothing slips. */
    private static final Material GUESS = new Material(8e6, 5.6e4, 6.5);

    private static final double NOISE = 0.05;

    @ParameterizedTest
    @EnumSource
    void recoversTheMaterialWithinTwoPercent(Kind kind) {
        List<WrenchLog> logs = Rigs.logs(Rigs.rig(kind, TRUTH), NOISE, PRESS, SHEAR, SLIDE, SLIDE);
        Identification result = Rigs.identify(Rigs.rig(kind, GUESS), logs);
        assertRecovered(result.fit().material());
        assertThat(result.errors()).containsOnlyKeys(Parameter.values());
        assertThat(result.fit().bias()).containsExactly(Rigs.BIAS, within(0.02));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theDescentAloneLeavesAStartWhereNothingSlips() {
        Rig rig = Rigs.rig(Kind.CUBE, TRUTH);
        assertRecovered(Search.fit(Misfit.of(rig, Rigs.logs(rig, NOISE, SHEAR, SLIDE), true), GUESS));
    }

    @Test
    void pressingAPlaneDeterminesOnlyE() {
        for (double noise : new double[] {0, NOISE}) {
            Identification result =
                    Rigs.identify(Rigs.rig(Kind.PLANE, GUESS), Rigs.logs(Rigs.rig(Kind.PLANE, TRUTH), noise, PRESS));
            assertThat(result.errors()).containsOnlyKeys(Parameter.NORMAL_STIFFNESS);
            assertThat(result.fit().material().normalStiffness()).isCloseTo(8e5, withinPercentage(2));
            assertThat(result.fit().material().shearStiffness()).isEqualTo(GUESS.shearStiffness());
            assertThat(result.fit().material().friction()).isEqualTo(GUESS.friction());
        }
    }

    @Test
    void jitterInThePosesIsNotTakenForEvidenceOfShear() {
        Rig rig = Rigs.rig(Kind.PLANE, TRUTH);
        WrenchLog log = Rigs.logs(rig, NOISE, PRESS).getFirst();
        Random random = new Random(0);
        List<Pose> jittered = log.poses().stream()
                .map(pose -> Pose.at(5e-5 * random.nextGaussian(), 5e-5 * random.nextGaussian(), 0)
                        .times(pose))
                .toList();
        Identification result = Rigs.identify(
                rig, List.of(new WrenchLog("jittered", log.seconds(), jittered, log.wrenches(), log.convention())));
        assertThat(result.errors()).containsOnlyKeys(Parameter.NORMAL_STIFFNESS);
        assertRecovered(result.fit().material());
    }

    @Test
    void withoutSlipThereIsNoFrictionButALowGuessIsStillRaised() {
        Rig sticky = Rigs.rig(Kind.CUBE, TRUTH.with(Parameter.FRICTION, 30));
        Identification result = Rigs.identify(
                Rigs.rig(Kind.CUBE, GUESS.with(Parameter.FRICTION, 0.1)), Rigs.logs(sticky, NOISE, PRESS, SHEAR));
        assertThat(result.errors()).containsOnlyKeys(Parameter.NORMAL_STIFFNESS, Parameter.SHEAR_STIFFNESS);
        assertThat(result.fit().material().shearStiffness()).isCloseTo(5.6e5, withinPercentage(2));
        assertThat(result.fit().material().friction()).isGreaterThan(1);
    }

    @Test
    void aLogThatStartsInContactIsFittedWithAWarning() {
        Rig rig = Rigs.rig(Kind.CUBE, TRUTH);
        List<Pose> poses = Rigs.logs(rig, 0, SLIDE).getFirst().poses().subList(6, 40);
        WrenchLog blank = new WrenchLog("late", new double[34], poses, new double[34 * 6], WrenchConvention.SENSOR);
        double[] wrenches = new Fit(rig, TRUTH, Rigs.BIAS).predict(blank);
        Identification result = Rigs.identify(
                Rigs.rig(Kind.CUBE, GUESS),
                List.of(new WrenchLog("late", blank.seconds(), poses, wrenches, WrenchConvention.SENSOR)));
        assertRecovered(result.fit().material());
        assertThat(result.warnings()).singleElement().asString().contains("late starts in contact");
    }

    @Test
    void conventionsFollowStatics() {
        // The body is turned a quarter about z at x = 1, and pushes the object, whose centre is at z = 1, along x.
        Pose body = new Pose(new Vector3(1, 0, 0), Quaternion.ofRotationVector(new Vector3(0, 0, Math.PI / 2)));
        assertExpressed(WrenchConvention.SIMULATOR, body, 2, 0, 0, 0, 0, 3);
        assertExpressed(
                new WrenchConvention(Axes.WORLD, Side.OBJECT, Pivot.WORLD, Pose.IDENTITY), body, 2, 0, 0, 0, 2, 3);
        assertExpressed(WrenchConvention.SENSOR, body, 0, 2, 0, -2, 0, -3);
        assertExpressed(
                new WrenchConvention(Axes.SENSOR, Side.SENSOR, Pivot.SENSOR, Pose.at(1, 0, 1)),
                body,
                0,
                2,
                0,
                0,
                0,
                -5);
    }

    @Test
    void aWrongSignOrPivotIsNamed() {
        Rig rig = Rigs.rig(Kind.CUBE, TRUTH);
        WrenchLog log = Rigs.logs(rig, NOISE, SLIDE).getFirst();
        WrenchConvention reversed = new WrenchConvention(Axes.WORLD, Side.OBJECT, Pivot.SENSOR, Pose.IDENTITY);
        assertThatThrownBy(() -> Rigs.identify(rig, List.of(log.withConvention(reversed))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("--wrench-axes sensor --wrench-on sensor");
        WrenchConvention shifted = new WrenchConvention(Axes.SENSOR, Side.SENSOR, Pivot.OBJECT, Pose.IDENTITY);
        Identification result = Rigs.identify(rig, List.of(log.withConvention(shifted)));
        assertThat(result.warnings()).singleElement().asString().contains("--torque-about");
        assertRecovered(result.fit().material());
    }

    private static void assertExpressed(WrenchConvention convention, Pose body, float... expected) {
        float[] wrench = {2, 0, 0, 0, 0, 3};
        ForceSensor.express(convention, wrench, 0, body, new Vector3(0, 0, 1));
        assertThat(wrench).containsExactly(expected, within(1e-6f));
    }

    private static void assertRecovered(Material material) {
        for (Parameter parameter : Parameter.values()) {
            assertThat(material.get(parameter))
                    .as(parameter.key())
                    .isCloseTo(TRUTH.get(parameter), withinPercentage(2));
        }
    }
}
