package org.hydrosoft.host.identify;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.io.Names;
import org.jspecify.annotations.Nullable;

/**
 * What a user says of the logs, in place of what their files imply.
 *
 * @param columns the header's name for a column such as "fx", or the start of the paths of a "pose" or a "wrench"
 * @param isScalarLast whether the quaternions that are read as w, x, y, z are really x, y, z, w
 * @param convention what becomes of a file's own convention
 */
public record LogFormat(Map<String, String> columns, boolean isScalarLast, UnaryOperator<WrenchConvention> convention) {

    private static final double FARTHEST_MOUNT = 2;

    /** From the options of {@code identify}. What is null stays as the file implies. */
    public static LogFormat of(
            Map<String, String> columns,
            String order,
            WrenchConvention.@Nullable Axes axes,
            WrenchConvention.@Nullable Side on,
            WrenchConvention.@Nullable Pivot about,
            double @Nullable [] mount) {
        Pose frame = mount == null ? Pose.IDENTITY : pose(mount);
        return new LogFormat(
                columns,
                Names.choose("order of quaternions", order, List.of("wxyz", "xyzw"))
                        .equals("xyzw"),
                own -> new WrenchConvention(
                        Objects.requireNonNullElse(axes, own.axes()),
                        Objects.requireNonNullElse(on, own.on()),
                        Objects.requireNonNullElse(about, own.about()),
                        frame));
    }

    private static Pose pose(double[] numbers) {
        if ((numbers.length != 3 && numbers.length != 7)
                || !(Vector3.of(numbers, 0).length() <= FARTHEST_MOUNT)) {
            throw new InvalidInputException(
                    "--wrench-mount must be a position within 2 m, in metres, and then perhaps a quaternion, but is "
                            + Arrays.toString(numbers));
        }
        return numbers.length == 3 ? Pose.IDENTITY.withPosition(Vector3.of(numbers, 0)) : Pose.of(numbers, 0);
    }

    public Recording applyTo(Recording recording) {
        return (isScalarLast ? recording.withScalarLast() : recording)
                .withConvention(convention.apply(recording.convention()));
    }
}
