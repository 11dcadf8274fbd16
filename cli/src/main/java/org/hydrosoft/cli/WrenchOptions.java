package org.hydrosoft.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.identify.LogFormat;
import org.hydrosoft.host.io.QuaternionHints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for what a log's numbers mean. */
final class WrenchOptions {

    @Option(
            names = "--wrench-axes",
            order = 20,
            paramLabel = "AXES",
            description = "The wrench's axes: sensor (the default) or world.")
    private WrenchConvention.@Nullable Axes axes;

    @Option(
            names = "--wrench-on",
            order = 21,
            paramLabel = "SIDE",
            description = "Its sign: it acts on the sensor (the default) or on the object.")
    private WrenchConvention.@Nullable Side on;

    @Option(
            names = "--torque-about",
            order = 22,
            paramLabel = "POINT",
            description = "sensor (its origin; the default), object (its centre of mass) or world (the origin).")
    private WrenchConvention.@Nullable Pivot about;

    @Option(
            names = "--wrench-mount",
            order = 23,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "X,Y,Z[,QW,QX,QY,QZ]",
            description = "The force sensor's frame in the body's, as for one at the wrist. Default: the body's own.")
    private double @Nullable [] mount;

    @Option(
            names = "--columns",
            order = 24,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "COLUMN=NAME,...",
            description =
                    "The header's names for columns, as in fx=data[0]; or how the paths of the pose or the wrench start, as in pose=/arm/tip.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--quaternions",
            order = 25,
            paramLabel = "ORDER",
            description = "wxyz (the default), or xyzw if the numbers read as qw, qx, qy, qz are x, y, z, w.")
    private String order = "wxyz";

    /** Whatever the options state, in place of the files' defaults. */
    LogFormat format() {
        return LogFormat.of(columns, order, axes, on, about, mount);
    }

    /** What is doubtful about the options. */
    Optional<String> warning() {
        return mount == null || mount.length != 7
                ? Optional.empty()
                : QuaternionHints.warning(mount, 3).map(doubt -> "--wrench-mount: " + doubt);
    }
}
