package org.hydrosoft.host.identify;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.io.Npy;
import org.hydrosoft.host.io.Npz;
import org.hydrosoft.host.io.NumpyArray;
import org.jspecify.annotations.Nullable;

/** Logs as NumPy arrays. A leading axis, if there is one, counts logs. */
final class NumpyLogs {
    private static final int POSE = LogRows.POSE;

    private final String name;

    NumpyLogs(Path file) {
        name = file.toString();
    }

    /** Rows of a pose and then a wrench. */
    List<Recording> ofArray(Path file) {
        NumpyArray array = Npy.read(file);
        int[] shape = array.shape();
        int width = shape.length == 0 ? 0 : shape[shape.length - 1];
        if (shape.length < 2 || shape.length > 3 || (width != POSE + 3 && width != POSE + WrenchLog.CHANNELS)) {
            throw refusal("expected the shape (T, 13) or (B, T, 13), with rows of x, y, z, qw, qx, qy, qz, fx, fy, fz,"
                    + " tx, ty, tz (10 without torques), but it is " + array.shapeText());
        }
        int[] counts = counts(shape, shape.length - 1);
        double[] rows = array.doubles();
        return split(
                counts,
                null,
                columns(rows, width, 0, POSE),
                columns(rows, width, POSE, width - POSE),
                WrenchConvention.SENSOR);
    }

    /** The arrays {@code pose} and {@code wrench}, or what the rollout command wrote for one of M bodies. */
    List<Recording> ofArchive(Path file, int body, int bodies) {
        try (Npz archive = Npz.open(file)) {
            if (archive.has("body_pose") && archive.has("wrench")) {
                return ofRollouts(archive, body, bodies);
            }
            if (!archive.has("pose") || !archive.has("wrench")) {
                throw refusal("expected the arrays 'pose' and 'wrench', but it has " + archive.names());
            }
            NumpyArray poses = archive.get("pose");
            int[] shape = poses.shape();
            if (shape.length < 2 || shape.length > 3 || shape[shape.length - 1] != POSE) {
                throw refusal("'pose' must have the shape (T, 7) or (B, T, 7), but has " + poses.shapeText());
            }
            int[] counts = counts(shape, shape.length - 1);
            if (archive.has("wrench_time")) {
                if (counts[0] > 1 || !archive.has("time")) {
                    throw refusal("'wrench_time' goes with one log, and with the 'time' of its poses");
                }
                return List.of(LogRows.of(
                        name,
                        times(archive.get("time"), poses),
                        poses.doubles(),
                        archive.get("wrench_time").doubles(),
                        archive.get("wrench").doubles(),
                        WrenchConvention.SENSOR));
            }
            NumpyArray wrenches = beside(poses, archive, "wrench", WrenchLog.CHANNELS, 3);
            double[] times = archive.has("time") ? times(archive.get("time"), poses) : null;
            return split(counts, times, poses.doubles(), wrenches.doubles(), WrenchConvention.SENSOR);
        }
    }

    private List<Recording> ofRollouts(Npz archive, int body, int bodies) {
        NumpyArray poses = archive.get("body_pose");
        int[] shape = poses.shape();
        if (shape.length != 4 || shape[2] != bodies || shape[3] != POSE) {
            throw refusal("'body_pose' must have the shape (B, T, " + bodies + ", 7) for this scene, but has "
                    + poses.shapeText());
        }
        int[] counts = counts(shape, 2);
        NumpyArray wrenches = beside(poses, archive, "wrench", WrenchLog.CHANNELS);
        if (archive.has("object_pose")) {
            requireStill(archive.get("object_pose").doubles());
        }
        return split(
                counts,
                null,
                columns(poses.doubles(), bodies * POSE, body * POSE, POSE),
                columns(wrenches.doubles(), bodies * WrenchLog.CHANNELS, body * WrenchLog.CHANNELS, WrenchLog.CHANNELS),
                WrenchConvention.SIMULATOR);
    }

    private void requireStill(double[] poses) {
        for (int i = POSE; i < poses.length; i++) {
            if (Math.abs(poses[i] - poses[i % POSE]) > 1e-5) {
                throw refusal("the object moves in 'object_pose', but must be fixed: use 'integrator: fixed'");
            }
        }
    }

    /** An array with a row for each pose. */
    private NumpyArray beside(NumpyArray poses, Npz archive, String key, int... widths) {
        NumpyArray array = archive.get(key);
        int[] expected = poses.shape().clone();
        for (int width : widths) {
            expected[expected.length - 1] = width;
            if (Arrays.equals(array.shape(), expected)) {
                return array;
            }
        }
        throw refusal("'" + key + "' must have a row of " + widths[0] + " numbers for each of the poses "
                + poses.shapeText() + ", but has the shape " + array.shapeText());
    }

    private double[] times(NumpyArray times, NumpyArray poses) {
        if (times.size() != poses.size() / POSE) {
            throw refusal("'time' must have a number for each of the poses " + poses.shapeText()
                    + ", but has the shape " + times.shapeText());
        }
        return times.doubles();
    }

    /** The numbers of logs and of rows in each, from the leading axes. */
    private int[] counts(int[] shape, int leading) {
        int[] counts = {leading == 1 ? 1 : shape[0], shape[leading - 1]};
        if (counts[0] < 1 || counts[0] > WrenchLog.MOST_LOGS) {
            throw refusal("it must hold from 1 to " + WrenchLog.MOST_LOGS + " logs, but holds " + counts[0]);
        }

        return counts;
    }

    private List<Recording> split(
            int[] counts, double @Nullable [] times, double[] poses, double[] wrenches, WrenchConvention convention) {
        List<Recording> logs = new ArrayList<>();
        for (int i = 0; i < counts[0]; i++) {
            String label = counts[0] == 1 ? name : name + "[" + i + "]";
            logs.add(LogRows.of(
                    label,
                    times == null ? null : part(times, i, counts[0]),
                    part(poses, i, counts[0]),
                    null,
                    part(wrenches, i, counts[0]),
                    convention));
        }
        return logs;
    }

    private static double[] part(double[] values, int index, int parts) {
        int length = values.length / parts;
        return Arrays.copyOfRange(values, index * length, (index + 1) * length);
    }

    private static double[] columns(double[] rows, int width, int first, int count) {
        double[] selected = new double[rows.length / width * count];
        Arrays.setAll(selected, i -> rows[i / count * width + first + i % count]);
        return selected;
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }
}
