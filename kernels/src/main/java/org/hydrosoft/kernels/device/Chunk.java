package org.hydrosoft.kernels.device;

import java.util.List;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;

/**
 * Consecutive trajectories of a job, laid out in a kernel's memory. After the constants come the inputs, the receipt,
 * the outputs and each work-group's own memory, so that one range goes up and one comes down.
 */
final class Chunk {
    /** Floats in a cache line of a GPU. */
    private static final int LINE = 32;
    /** Bounds the host's copy of what goes up and comes down. */
    private static final int MOST_TRANSFERRED = 1 << 23;

    private final Job job;
    private final int lanes;
    private final int first;
    private final int size;
    private final int groups;
    private final int[] header = new int[Header.WORDS];
    private final int inputsAt;
    private final int receiptAt;
    private final int outputsEnd;

    Chunk(Job job, Layout layout, int first, int size) {
        this.job = job;
        this.first = first;
        this.size = size;
        lanes = layout.lanes;
        groups = Math.ceilDiv(size, lanes);
        Constants constants = new Constants(job.geometry());
        for (Port port : Run.PORTS) {
            int unbound = Run.isInput(port, job.program().mode()) ? Constants.ZERO : Constants.DISCARD;
            setArea(port.index(), unbound, 0, 0, 0);
        }
        setArea(Header.ZEROS, Constants.ZERO, 0, 0, 0);
        inputsAt = aligned(constants.size());
        receiptAt = place(Run.inputsOf(job), inputsAt);
        outputsEnd = place(Run.outputsOf(job), receiptAt + LINE);
        setArea(Header.OWN, outputsEnd, (int) OwnMemory.of(job).size() * lanes, 1, lanes);
        header[Header.TRAJECTORIES] = size;
        header[Header.POINTS] = constants.points();
        header[Header.ROWS] = constants.rows();
        header[Header.FIRST_BALL] = constants.firstBall();
        header[Header.LAST_SAMPLE] = constants.size() - 1;
        header[Header.RECEIPT] = receiptAt;
    }

    /** The memory that a number of trajectories take, in floats. */
    static long floatsFor(Job job, Layout layout, int size) {
        return fixedFloats(job) + floatsPerGroup(job, layout) * Math.ceilDiv(size, layout.lanes);
    }

    /** The most trajectories that a memory takes at once. It may be none. */
    static int mostIn(long floats, Job job, Layout layout) {
        long fitting = Math.max(0, floats - fixedFloats(job)) / floatsPerGroup(job, layout);
        long transferable = MOST_TRANSFERRED / Math.max(1, lengths(job, false) * layout.lanes);
        return (int) Math.min(job.size(), Math.min(fitting, Math.max(1, transferable)) * layout.lanes);
    }

    void upload(DeviceKernel kernel) {
        float[] packed = new float[receiptAt + 1 - inputsAt];
        for (Run run : Run.inputsOf(job)) {
            float[] data = run.dataIn(job);
            int start = startOf(run) - inputsAt;
            if (run.shared()) {
                System.arraycopy(data, 0, packed, start, run.length());
                continue;
            }
            for (int i = 0; i < size; i++) {
                copy(data, (first + i) * run.length(), 1, packed, start + offsetOf(i, run), lanes, run.length());
            }
        }
        kernel.write(inputsAt, packed, packed.length);
    }

    void launch(DeviceKernel kernel, int calls) {
        job.stopIfCancelled();
        header[Header.CALLS] = calls;
        kernel.launch(header, groups);
    }

    void download(DeviceKernel kernel, int launches) {
        float[] packed = kernel.read(receiptAt, outputsEnd - receiptAt);
        // TornadoVM only logs a launch or a transfer that the driver refuses.
        if (packed[0] != launches) {
            throw new DeviceException("the device did not run the kernel; its driver may be out of memory");
        }
        for (Run run : Run.outputsOf(job)) {
            float[] data = run.dataIn(job);
            int start = startOf(run) - receiptAt;
            for (int i = 0; i < size; i++) {
                copy(packed, start + offsetOf(i, run), lanes, data, (first + i) * run.length(), 1, run.length());
            }
        }
    }

    private static void copy(float[] source, int from, int fromStep, float[] target, int to, int toStep, int count) {
        for (int i = 0; i < count; i++) {
            target[to + i * toStep] = source[from + i * fromStep];
        }
    }

    private int offsetOf(int trajectory, Run run) {
        return trajectory / lanes * lanes * run.length() + trajectory % lanes;
    }

    private int startOf(Run run) {
        return header[Header.AREAS + run.port().index() * Header.AREA_WORDS + Header.START];
    }

    private int place(List<Run> runs, int start) {
        int at = start;
        for (Run run : runs) {
            if (run.shared()) {
                setArea(run.port().index(), at, 0, 0, 1);
            } else {
                setArea(run.port().index(), at, run.length() * lanes, 1, lanes);
            }
            at = aligned(at + run.length() * (run.shared() ? 1 : groups * lanes));
        }
        return at;
    }

    private void setArea(int area, int start, int perGroup, int perLane, int step) {
        int at = Header.AREAS + area * Header.AREA_WORDS;
        header[at + Header.START] = start;
        header[at + Header.PER_GROUP] = perGroup;
        header[at + Header.PER_LANE] = perLane;
        header[at + Header.STEP] = step;
    }

    private static long fixedFloats(Job job) {
        return new Constants(job.geometry()).size() + lengths(job, true) + (Port.COUNT + 2L) * LINE;
    }

    private static long floatsPerGroup(Job job, Layout layout) {
        return (OwnMemory.of(job).size() + lengths(job, false)) * layout.lanes;
    }

    private static long lengths(Job job, boolean shared) {
        return List.of(Run.inputsOf(job), Run.outputsOf(job)).stream()
                .flatMap(List::stream)
                .filter(run -> run.shared() == shared)
                .mapToLong(Run::length)
                .sum();
    }

    private static int aligned(int at) {
        return Math.ceilDiv(at, LINE) * LINE;
    }
}
