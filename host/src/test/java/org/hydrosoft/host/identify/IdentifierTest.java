package org.hydrosoft.host.identify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.host.identify.Rigs.TRUTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.identify.SyntheticLogs.Motion;
import org.hydrosoft.identify.Calibration;
import org.hydrosoft.identify.Identifier;
import org.hydrosoft.identify.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic logs with the faults of real ones, through the exported classes. */
class IdentifierTest {
    private static final Rig RIG = Rigs.rig(Rigs.Kind.CYLINDER_15, TRUTH);
    private static final List<WrenchLog> LOGS = Rigs.logs(RIG, 0.05, Motion.PRESS, Motion.SHEAR, Motion.SLIDE);

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, -0.23})
    void aDelayIsFitted(double delay) {
        Calibration found = identifier(RIG.scene())
                .fit(LOGS.stream()
                        .map(log -> Log.of(
                                log.seconds(),
                                Rigs.poses(log),
                                Arrays.stream(log.seconds())
                                        .map(time -> time + delay)
                                        .toArray(),
                                log.wrenches()))
                        .toList());
        assertThat(found.delay()).isCloseTo(delay, within(0.003));
        assertRecovered(found);
        assertThat(found.warnings()).isEmpty();
    }

    @Test
    void aMisplacedObjectIsFoundOnRequest() {
        RigidObject object = RIG.scene().object();
        Scene wrong = RIG.scene().withObject(object.withPose(Pose.at(0.0008, 0, 0.001)));
        List<Log> logs = LOGS.stream()
                .map(log -> Log.of(Rigs.poses(log), log.wrenches()))
                .toList();
        assertThat(identifier(wrong).fit(logs).normalStiffness())
                .isNotCloseTo(TRUTH.normalStiffness(), withinPercentage(8));
        Calibration found = identifier(wrong).withObjectPoseFitted().fit(logs);
        assertRecovered(found);
        Vector3 top = found.scene().object().pose().position();
        assertThat(top.z()).isCloseTo(0, within(1e-4));
        assertThat(found.forceError(logs.getLast())).isLessThan(0.07);
    }

    @Test
    void quaternionsInTheWrongOrderAreNamed() {
        double[] poses = Rigs.poses(LOGS.getLast());
        double[] reordered = IntStream.range(0, poses.length)
                .mapToDouble(i -> poses[i % 7 < 3 ? i : i % 7 == 6 ? i - 3 : i + 1])
                .toArray();
        Log log = Log.of(reordered, LOGS.getLast().wrenches());
        assertThatThrownBy(() -> identifier(RIG.scene()).fit(List.of(log)))
                .hasMessageContaining("in the order x, y, z, w");
        assertRecovered(identifier(RIG.scene()).fit(List.of(log.withScalarLast())));
    }

    @Test
    void aLongLogIsThinnedToSomeOfItsTouches() {
        List<Pose> corners = new ArrayList<>();
        for (int round = 0; round < 12; round++) {
            for (WrenchLog log : LOGS) {
                corners.add(Pose.at(0, 0, 0.005).times(log.poses().getFirst()));
                corners.addAll(log.poses());
                corners.add(Pose.at(0, 0, 0.005).times(log.poses().getLast()));
            }
        }
        Series course = new Series(
                IntStream.range(0, corners.size()).asDoubleStream().toArray(),
                corners.stream()
                        .flatMapToDouble(pose -> Arrays.stream(pose.toArray()))
                        .toArray());
        double[] times = IntStream.range(0, 10 * (corners.size() - 1))
                .mapToDouble(row -> row * 0.01)
                .toArray();
        List<Pose> poses = IntStream.range(0, times.length)
                .mapToObj(row -> Pose.of(course.at(row / 10.0), 0))
                .toList();
        WrenchLog blank = new WrenchLog("long", times, poses, new double[6 * times.length], WrenchConvention.SENSOR);
        Fitting fitting = new Fitting(RIG, OptionalDouble.empty(), false);
        List<String> notes = new ArrayList<>();
        List<Recording> parts = fitting.prepared(
                List.of(LogRows.of(
                        "long",
                        times,
                        Rigs.poses(blank),
                        null,
                        new Fit(RIG, TRUTH, Rigs.BIAS).predict(blank),
                        WrenchConvention.SENSOR)),
                notes::add);
        assertThat(notes).singleElement().asString().contains("long was thinned", "of its touches");
        assertThat(parts.stream().mapToInt(part -> part.at(0).rows()).sum()).isBetween(1500, Thinning.MOST_ROWS);
        for (Recording part : parts) {
            assertThat(new Fit(RIG, TRUTH, Rigs.BIAS).rmse(part.at(0)).force()).isLessThan(0.05);
        }
    }

    private static Identifier identifier(Scene scene) {
        return Identifier.of(scene, "bubble").withCompute(RIG.compute());
    }

    private static void assertRecovered(Calibration found) {
        assertThat(found.normalStiffness()).isCloseTo(TRUTH.normalStiffness(), withinPercentage(3));
        assertThat(found.shearStiffness()).isCloseTo(TRUTH.shearStiffness(), withinPercentage(3));
        assertThat(found.friction()).isCloseTo(TRUTH.friction(), withinPercentage(3));
        assertThat(found.relativeErrors()).hasSize(3);
    }
}
