package org.hydrosoft.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.identify.Convention;
import org.hydrosoft.host.identify.WrenchLog;
import org.hydrosoft.host.io.QuaternionHints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for what a log's wrench means. */
final class WrenchOptions {
    private static final double FARTHEST_MOUNT = 2;

    @Option(
            names = "--wrench-axes",
            order = 20,
            paramLabel = "AXES",
            description = "The wrench's axes: sensor (the default) or world.")
    private Convention.@Nullable Axes axes;

    @Option(
            names = "--wrench-on",
            order = 21,
            paramLabel = "SIDE",
            description = "Its sign: it acts on the sensor (the default) or on the object.")
    private Convention.@Nullable Side on;

    @Option(
            names = "--torque-about",
            order = 22,
            paramLabel = "POINT",
            description = "sensor (its origin; the default), object (its centre of mass) or world (the origin).")
    private Convention.@Nullable Pivot about;

    @Option(
            names = "--wrench-mount",
            order = 23,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "X,Y,Z[,QW,QX,QY,QZ]",
            description = "The force sensor's frame in the body's, as for one at the wrist. Default: the body's own.")
    private double @Nullable [] mount;

    /** The logs, with whatever the options state in place of their formats' defaults. */
    List<WrenchLog> applyTo(List<WrenchLog> logs) {
        return logs.stream()
                .map(log -> log.withConvention(new Convention(
                        requireNonNullElse(axes, log.convention().axes()),
                        requireNonNullElse(on, log.convention().on()),
                        requireNonNullElse(about, log.convention().about()),
                        mount == null ? Pose.IDENTITY : pose(mount))))
                .toList();
    }

    /** What is doubtful about the options. */
    Optional<String> warning() {
        return mount == null || mount.length != 7
                ? Optional.empty()
                : QuaternionHints.warning(mount, 3).map(doubt -> "--wrench-mount: " + doubt);
    }

    private static Pose pose(double[] numbers) {
        if ((numbers.length != 3 && numbers.length != 7)
                || !(Vector3.of(numbers, 0).length() <= FARTHEST_MOUNT)) {
            throw new InvalidInputException("--wrench-mount must be a position within 2 m, in metres, and then perhaps"
                    + " a quaternion, but is " + Arrays.toString(numbers));
        }
        return numbers.length == 3 ? Pose.IDENTITY.withPosition(Vector3.of(numbers, 0)) : Pose.of(numbers, 0);
    }
}
