package org.hydrosoft.host.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.QuaternionHints;
import org.jspecify.annotations.Nullable;

/** Checks the numbers of a log, whichever kind of file they came from. */
final class LogRows {
    static final int POSE = 7;

    private static final int FEWEST_ROWS = 3;

    private static final double FARTHEST = 1e4;
    private static final double LARGEST_WRENCH = 1e6;

    private final String name;
    private final BiFunction<Integer, String, InvalidInputException> refusal;

    /** The function makes the refusal for a row and a cause. */
    LogRows(String name, BiFunction<Integer, String, InvalidInputException> refusal) {
        this.name = name;
        this.refusal = refusal;
    }

    static void requireRoom(String name, long rows) {
        if (rows > WrenchLog.MOST_ROWS) {
            throw new InvalidInputException(name + ": " + Numbers.grouped(rows) + " rows pass the limit of "
                    + Numbers.grouped(WrenchLog.MOST_ROWS) + " in all logs. Thin them to a row every 0.2 mm or so");
        }
    }

    /** Wrenches have 3 or 6 numbers a row. Rows without a time are a second apart. */
    WrenchLog log(double @Nullable [] times, double[] poses, double[] wrenches, Convention convention) {
        int rows = poses.length / POSE;
        if (rows < FEWEST_ROWS) {
            throw new InvalidInputException(name + ": a log needs at least " + FEWEST_ROWS + " rows, but has " + rows);
        }
        int width = wrenches.length / rows;
        double[] seconds = new double[rows];
        Arrays.setAll(seconds, row -> times == null ? row : times[row] - times[0]);
        List<Pose> checked = new ArrayList<>();
        double[] padded = new double[rows * WrenchLog.CHANNELS];
        for (int row = 0; row < rows; row++) {
            if (!Double.isFinite(seconds[row]) || (row > 0 && seconds[row] < seconds[row - 1])) {
                throw refusal.apply(
                        row, "the time must be finite and never go back. Keep rows in order, and one motion in a file");
            }
            checked.add(pose(poses, row));
            requireWithin(LARGEST_WRENCH, "a wrench (in N and N m)", wrenches, row, width, width);
            System.arraycopy(wrenches, row * width, padded, row * WrenchLog.CHANNELS, width);
        }
        return new WrenchLog(name, seconds, checked, padded, convention);
    }

    private Pose pose(double[] poses, int row) {
        requireWithin(FARTHEST, "a position (in metres)", poses, row, POSE, 3);
        int quaternion = row * POSE + 3;
        if (!QuaternionHints.isUnit(poses, quaternion)) {
            throw refusal.apply(
                    row,
                    "qw, qx, qy, qz must be a unit quaternion, but " + QuaternionHints.diagnosis(poses, quaternion));
        }
        return Pose.of(poses, row * POSE);
    }

    private void requireWithin(double limit, String what, double[] values, int row, int width, int count) {
        for (int at = row * width; at < row * width + count; at++) {
            if (!(Math.abs(values[at]) <= limit)) {
                throw refusal.apply(
                        row,
                        what + " must be finite and within ±" + Numbers.grouped((long) limit) + ", but holds "
                                + values[at]);
            }
        }
    }
}
