package org.hydrosoft.kernels.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Rows of numbers that outlive a job, so that a later job can read what an earlier one wrote. A device keeps them in
 * its own memory, and a row crosses only when the other side needs it. It is used by one caller at a time.
 */
public final class KeptRuns {
    /** The row of each trajectory of a job. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Rows(KeptRuns runs, int[] numbers) {}

    /** A device's copy. Its monitor guards the device, and what is known here about the copy. */
    public interface Remote {
        Object monitor();

        float[] download(int at, int count);
    }

    final float[] data;
    private final int length;
    private final BitSet onlyRemote = new BitSet();
    private final BitSet currentRemotely = new BitSet();
    private volatile @Nullable Remote remote;

    public KeptRuns(int rows, int length) {
        this.length = length;
        data = new float[Math.multiplyExact(rows, length)];
    }

    /** The numbers in a row. */
    public int length() {
        return length;
    }

    /** The numbers in all rows. */
    public int size() {
        return data.length;
    }

    public float[] get(int row) {
        guarded(() -> fetch(row, row + 1));
        return Arrays.copyOfRange(data, row * length, (row + 1) * length);
    }

    public void set(int row, float[] values) {
        guarded(() -> claim(row));
        System.arraycopy(values, 0, data, row * length, length);
    }

    /** Makes a device's memory the home of the rows, after taking them out of any other. */
    public void moveTo(@Nullable Remote next) {
        guarded(() -> {
            for (int row = onlyRemote.nextSetBit(0); row >= 0; row = onlyRemote.nextSetBit(row)) {
                fetch(row, onlyRemote.nextClearBit(row));
            }
            currentRemotely.clear();
            remote = next;
        });
    }

    /** Hands over each of these rows that the device lacks, to be uploaded. */
    public void sendMissing(int[] rows, ObjIntConsumer<float[]> upload) {
        for (int row : rows) {
            if (!currentRemotely.get(row)) {
                upload.accept(get(row), row * length);
                currentRemotely.set(row);
            }
        }
    }

    public void markWrittenRemotely(int[] rows) {
        for (int row : rows) {
            onlyRemote.set(row);
            currentRemotely.set(row);
        }
    }

    void bringHome(int[] rows, boolean toRead) {
        guarded(() -> {
            for (int row : rows) {
                if (toRead) {
                    fetch(row, row + 1);
                } else {
                    claim(row);
                    Arrays.fill(data, row * length, (row + 1) * length, 0);
                }
            }
        });
    }

    private void claim(int row) {
        onlyRemote.clear(row);
        currentRemotely.clear(row);
    }

    private void fetch(int fromRow, int toRow) {
        if (onlyRemote.get(fromRow)) {
            float[] fetched = Objects.requireNonNull(remote).download(fromRow * length, (toRow - fromRow) * length);
            System.arraycopy(fetched, 0, data, fromRow * length, fetched.length);
            onlyRemote.clear(fromRow, toRow);
        }
    }

    /** Another simulator's thread may be moving the rows out of the device. */
    private void guarded(Runnable work) {
        Remote current = remote;
        synchronized (current == null ? this : current.monitor()) {
            work.run();
        }
    }
}
