package org.hydrosoft.host.identify;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.WrenchConvention;
import org.jspecify.annotations.Nullable;

/** One unbroken motion as it was logged: poses and wrenches, each at times of their own. Immutable. */
public final class Recording {
    private static final int FEWEST_ROWS = 3;

    private final String name;
    private final Series poses;
    private final Series wrenches;
    private final boolean isTimed;
    private final WrenchConvention convention;
    private final boolean areTogether;

    /** The rows of the slower series that are fitted, or null for all of them. */
    private final int @Nullable [] chosen;

    Recording(String name, Series poses, Series wrenches, boolean isTimed, WrenchConvention convention) {
        this(name, poses, wrenches, isTimed, convention, null);
        if (poses.first() > wrenches.last() || wrenches.first() > poses.last()) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "%s: the poses are from %.3f to %.3f s and the wrenches from %.3f to %.3f s. They must be on one clock",
                    name,
                    poses.first(),
                    poses.last(),
                    wrenches.first(),
                    wrenches.last()));
        }
        var _ = rowsAt(0);
    }

    private Recording(
            String name,
            Series poses,
            Series wrenches,
            boolean isTimed,
            WrenchConvention convention,
            int @Nullable [] chosen) {
        this.name = name;
        this.poses = poses;
        this.wrenches = wrenches;
        this.isTimed = isTimed;
        this.convention = convention;
        this.chosen = chosen;
        areTogether = poses.hasTimesOf(wrenches);
    }

    public String name() {
        return name;
    }

    /** Without times, a row counts as a second. */
    public boolean isTimed() {
        return isTimed;
    }

    public WrenchConvention convention() {
        return convention;
    }

    public Recording withConvention(WrenchConvention value) {
        return new Recording(name, poses, wrenches, isTimed, value, chosen);
    }

    /** Its quaternions were x, y, z, w. */
    public Recording withScalarLast() {
        return withPoses(poses.mapped(p -> new double[] {p[0], p[1], p[2], p[6], p[3], p[4], p[5]}));
    }

    /** Some of the rows of {@code at(0)}. */
    Recording part(String partName, int[] rows) {
        int[] all = rowsAt(0);
        return new Recording(
                partName,
                poses,
                wrenches,
                isTimed,
                convention,
                Arrays.stream(rows).map(row -> all[row]).toArray());
    }

    /** The time from row to row. */
    double interval() {
        return leader().interval();
    }

    /** A row at each time of the slower series, if the force sensor reports this many seconds late. */
    public WrenchLog at(double delay) {
        int[] rows = rowsAt(delay);
        double[] seconds = Arrays.stream(rows)
                .mapToDouble(row -> poseTime(row, delay) - poses.first())
                .toArray();
        List<Pose> moved = Arrays.stream(rows)
                .mapToObj(row ->
                        Pose.of(posesLead() ? poses.row(row) : poses.at(poses.placeOf(poseTime(row, delay))), 0))
                .toList();
        return new WrenchLog(name, seconds, moved, wrenchesAt(delay, 0).values(), convention);
    }

    /**
     * Wrenches that were read between rows.
     *
     * @param noise the sum over the rows of the share of the noise's variance that averaging has left
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Resampled(double[] values, double noise) {}

    /** Those of {@code at(delay)}, read a little later. */
    Resampled wrenchesAt(double delay, double later) {
        int[] rows = rowsAt(delay);
        double[] values = new double[rows.length * WrenchLog.CHANNELS];
        double noise = 0;
        for (int i = 0; i < rows.length; i++) {
            double place = later == 0 && (inStep(delay) || !posesLead())
                    ? rows[i]
                    : wrenches.placeOf(poseTime(rows[i], delay) + delay + later);
            System.arraycopy(wrenches.at(place), 0, values, i * WrenchLog.CHANNELS, WrenchLog.CHANNELS);
            noise += 1 - 2 * (place % 1) * (1 - place % 1);
        }
        return new Resampled(values, noise);
    }

    private Recording withPoses(Series others) {
        return new Recording(name, others, wrenches, isTimed, convention, chosen);
    }

    private int[] rowsAt(double delay) {
        int[] rows = (chosen == null ? IntStream.range(0, leader().rows()) : Arrays.stream(chosen))
                .filter(row ->
                        posesLead() ? wrenches.knows(poses.time(row) + delay) : poses.knows(poseTime(row, delay)))
                .toArray();
        if (rows.length < FEWEST_ROWS) {
            throw new InvalidInputException(name + ": a log needs at least " + FEWEST_ROWS
                    + " rows with a pose and a wrench, but has " + rows.length);
        }
        return rows;
    }

    /** Rows that were logged together stay so, even where a coarse clock gives several the same time. */
    private boolean inStep(double delay) {
        return delay == 0 && areTogether;
    }

    private boolean posesLead() {
        return poses.interval() > 0.9 * wrenches.interval();
    }

    private Series leader() {
        return posesLead() ? poses : wrenches;
    }

    private double poseTime(int row, double delay) {
        return posesLead() ? poses.time(row) : wrenches.time(row) - delay;
    }
}
