package org.hydrosoft.host.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hydrosoft.host.io.InputFiles;
import org.jspecify.annotations.Nullable;

/** Where each row of points lies among all of them. Users see the rows padded to one length. Immutable. */
public final class ForceRows {
    private final int[] starts;
    private final int longest;

    public ForceRows(List<Integer> lengths) {
        starts = new int[lengths.size() + 1];
        for (int row = 0; row < lengths.size(); row++) {
            starts[row + 1] = Math.addExact(starts[row], lengths.get(row));
        }
        longest = Collections.max(lengths);
    }

    public int count() {
        return starts.length - 1;
    }

    public int start(int row) {
        return starts[row];
    }

    public int length(int row) {
        return starts[row + 1] - starts[row];
    }

    public int longest() {
        return longest;
    }

    public int points() {
        return starts[count()];
    }

    /** The first rows of each trajectory, padded with zeros. It is the same array if nothing is missing or left over. */
    public float[] padded(float[] runs, int rows, int width) {
        if (rows == count() && points() == rows * longest) {
            return runs;
        }
        int trajectories = runs.length / (points() * width);
        InputFiles.requireArray((double) trajectories * rows * longest * width, Float.BYTES, "the forces");
        float[] padded = new float[trajectories * rows * longest * width];
        for (int i = 0; i < trajectories * rows; i++) {
            System.arraycopy(
                    runs,
                    (i / rows * points() + starts[i % rows]) * width,
                    padded,
                    i * longest * width,
                    length(i % rows) * width);
        }
        return padded;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ForceRows rows && Arrays.equals(starts, rows.starts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(starts);
    }
}
