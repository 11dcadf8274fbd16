package org.hydrosoft.host.identify;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.QuaternionHints;
import org.hydrosoft.host.model.Dimensions;
import org.jspecify.annotations.Nullable;

/** Checks and collects the poses and wrenches of one log, whatever they come from. The caller adds the place to a refusal. */
public final class LogRows {
    static final int POSE = Dimensions.POSE;
    private static final double FARTHEST = 1e4;
    private static final double LARGEST_WRENCH = 1e6;

    private final Series.Builder poses = new Series.Builder(POSE);
    private final Series.Builder wrenches = new Series.Builder(WrenchLog.CHANNELS);
    private double[] lastPose = new double[POSE];
    private double poseTime = Double.NEGATIVE_INFINITY;
    private double wrenchTime = Double.NEGATIVE_INFINITY;

    /**
     * A log from whole arrays. Wrenches have 3 or 6 numbers a row. Rows without times are a second apart.
     *
     * @param wrenchTimes null for those of the poses
     */
    public static Recording of(
            String name,
            double @Nullable [] times,
            double[] poses,
            double @Nullable [] wrenchTimes,
            double[] wrenches,
            WrenchConvention convention) {
        int poseRows = poses.length / POSE;
        int wrenchRows = wrenchTimes == null ? poseRows : wrenchTimes.length;
        int width = wrenches.length / Math.max(1, wrenchRows);
        if (poses.length % POSE != 0
                || (times != null && times.length != poseRows)
                || (width != 3 && width != WrenchLog.CHANNELS)
                || wrenches.length != width * wrenchRows) {
            throw new InvalidInputException(
                    name
                            + ": there must be 7 numbers for each pose, 3 or 6 for each wrench, and as many of each as their times");
        }
        LogRows rows = new LogRows();
        IntToDoubleFunction timeOf = row -> times == null ? row : times[row];
        for (int row = 0; row < Math.max(poseRows, wrenchRows); row++) {
            try {
                if (row < poseRows) {
                    rows.addPose(timeOf.applyAsDouble(row), Arrays.copyOfRange(poses, row * POSE, (row + 1) * POSE));
                }
                if (row < wrenchRows) {
                    rows.addWrench(
                            wrenchTimes == null ? timeOf.applyAsDouble(row) : wrenchTimes[row],
                            Arrays.copyOfRange(wrenches, row * width, (row + 1) * width));
                }
            } catch (InvalidInputException refusal) {
                throw new InvalidInputException(name + ": row " + row + ": " + refusal.getMessage(), refusal);
            }
        }
        return rows.with(rows, name, times != null, convention);
    }

    void addPose(double time, double[] pose) {
        poseTime = after(poseTime, time);
        requireWithin(FARTHEST, "a position (in metres)", pose, 3);
        if (!QuaternionHints.isUnit(pose, 3)) {
            throw new InvalidInputException(
                    "qw, qx, qy, qz must be a unit quaternion, but " + QuaternionHints.diagnosis(pose, 3));
        }
        // Of q and −q, the one that can be averaged with the last.
        double agreement = 0;
        for (int i = 3; i < POSE; i++) {
            agreement += pose[i] * lastPose[i];
        }
        for (int i = 3; agreement < 0 && i < POSE; i++) {
            pose[i] = -pose[i];
        }
        lastPose = pose;
        poses.add(time, pose);
    }

    void addWrench(double time, double[] wrench) {
        wrenchTime = after(wrenchTime, time);
        requireWithin(LARGEST_WRENCH, "a wrench (in N and N m)", wrench, wrench.length);
        wrenches.add(time, Arrays.copyOf(wrench, WrenchLog.CHANNELS));
    }

    boolean hasPoses() {
        return !poses.isEmpty();
    }

    boolean hasWrenches() {
        return !wrenches.isEmpty();
    }

    /** These poses, and the wrenches of these rows or of others. */
    Recording with(LogRows ofWrenches, String name, boolean isTimed, WrenchConvention convention) {
        if (!hasPoses() || !ofWrenches.hasWrenches()) {
            throw new InvalidInputException(name + ": there is no row with a " + (hasPoses() ? "wrench" : "pose"));
        }
        return new Recording(name, poses.build(), ofWrenches.wrenches.build(), isTimed, convention);
    }

    private static double after(double last, double time) {
        if (!Double.isFinite(time) || time < last) {
            throw new InvalidInputException(
                    "the time must be finite and never go back. Keep rows in order, and one motion in a file");
        }
        return time;
    }

    private static void requireWithin(double limit, String what, double[] values, int count) {
        for (int at = 0; at < count; at++) {
            if (!(Math.abs(values[at]) <= limit)) {
                throw new InvalidInputException(what + " must be finite and within ±" + Numbers.grouped((long) limit)
                        + ", but holds " + values[at]);
            }
        }
    }
}
