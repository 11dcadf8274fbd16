package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.DrawnActions;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.KeptRuns;
import org.hydrosoft.kernels.schedule.Port;

/**
 * Consecutive trajectories of a job, laid out in a device's memory. After what stays there come the inputs, the
 * receipt, the outputs, any drawn actions and the trajectories' own slots, so that one range goes up and one comes down.
 */
final class Chunk {
    /** Floats in a cache line of a GPU. */
    private static final int LINE = 32;
    /** Bounds the host's copy of what goes up and comes down. */
    private static final int MOST_TRANSFERRED = 1 << 23;

    /**
     * What stays in a memory from job to job: the tables, then any kept runs.
     *
     * @param misalignment as in {@link Accelerator#misalignment()}
     */
    record Ground(DeviceProgram program, Tables tables, long keptFloats, int misalignment) {
        int keptAt() {
            return aligned(tables.size());
        }

        /** The memory that a number of trajectories take, in floats. */
        long floatsFor(Job job, int size) {
            int pack = program.layout.pack;
            return tables.size()
                    + keptFloats
                    + (Port.COUNT + 6L) * LINE
                    + crossing(job, size)
                    + drawnFloats(job, size)
                    + DeviceSlots.of(job, program.variant).size() * Math.ceilDiv(size, pack) * pack;
        }

        /** The most trajectories that a memory takes at once. It may be none. */
        int mostIn(long floats, Job job) {
            int pack = program.layout.pack;
            long fixed = floatsFor(job, 0);
            long packs = Math.max(0, floats - fixed) / (floatsFor(job, pack) - fixed);
            long fitting = floatsFor(job, job.size()) <= floats
                    ? job.size()
                    : Math.max(packs * pack, floatsFor(job, 1) <= floats ? 1 : 0);
            long transferable = MOST_TRANSFERRED / Math.max(1, crossing(job, pack) - crossing(job, 0));
            return (int) Math.min(fitting, Math.max(1, transferable) * pack);
        }

        private int aligned(long at) {
            return Math.toIntExact(Math.ceilDiv(at + misalignment, LINE) * LINE - misalignment);
        }

        private static long drawnFloats(Job job, int trajectories) {
            DrawnActions drawn = job.drawn();
            return drawn == null ? 0 : (long) trajectories * (drawn.length() + drawn.workFloats());
        }

        private static long crossing(Job job, int trajectories) {
            DrawnActions drawn = job.drawn();
            return (drawn == null ? 0L : drawn.table().length + trajectories)
                    + Stream.concat(Traffic.inputsOf(job).stream(), Traffic.outputsOf(job).stream())
                            .mapToLong(traffic -> traffic.floatsFor(trajectories))
                            .sum();
        }
    }

    private final Job job;
    private final Ground ground;
    private final int first;
    private final int size;
    private final List<Traffic> up;
    private final List<Traffic> down;
    private final int[] header = new int[Header.WORDS];
    private final int inputsAt;
    private final int receiptAt;
    private final int outputsEnd;
    private int launches;

    Chunk(Job job, Ground ground, int first, int size) {
        this.job = job;
        this.ground = ground;
        this.first = first;
        this.size = size;
        List<Traffic> outputs = Traffic.outputsOf(job);
        up = Stream.concat(Traffic.inputsOf(job).stream(), outputs.stream().filter(Traffic::kept))
                .toList();
        down = outputs.stream().filter(output -> !output.kept()).toList();
        inputsAt = ground.aligned(ground.keptAt() + ground.keptFloats());
        receiptAt = placeDrawn(place(up, inputsAt));
        outputsEnd = place(down, receiptAt + LINE);
        DeviceSlots own = DeviceSlots.of(job, ground.program().variant);
        header[Header.TRAJECTORIES] = size;
        header[Header.OWN] = ground.aligned(outputsEnd + Ground.drawnFloats(job, size));
        if (job.drawn() != null) {
            header[Header.of(Channel.ACTIONS.port()) + Header.START] = outputsEnd;
            header[Header.of(Channel.ACTIONS.port()) + Header.STRIDE] = (int) Ground.drawnFloats(job, 1);
        }
        header[Header.OWN_SLOTS] = (int) own.size();
        header[Header.SUSPENDED_AT] = (int) own.suspended();

        header[Header.LAST_SAMPLE] = ground.tables().lastSample();
        header[Header.RECEIPT] = receiptAt;
    }

    int groups() {
        return Math.ceilDiv(size, ground.program().layout.lanes());
    }

    void upload(LoadedProgram device) {
        float[] packed = new float[receiptAt + 1 - inputsAt];
        for (Traffic traffic : up) {
            Job.Binding binding = traffic.bindingIn(job);
            int at = addressOf(traffic) - inputsAt;
            if (traffic.kept()) {
                int[] rows = Arrays.copyOfRange(requireNonNull(binding.kept()).numbers(), first, first + size);
                Arrays.stream(rows).max().ifPresent(Chunk::requireExact);
                IntStream.range(0, size).forEach(i -> packed[at + i] = rows[i]);
                prepare(binding.kept().runs(), rows, traffic.port().channel().isInput(), device);
            } else {
                System.arraycopy(binding.data(), binding.startOf(first), packed, at, (int) traffic.floatsFor(size));
            }
        }
        DrawnActions drawn = job.drawn();
        if (drawn != null) {
            System.arraycopy(drawn.table(), 0, packed, header[Header.DRAW_TABLE] - inputsAt, drawn.table().length);
            IntStream.range(0, size)
                    .forEach(i -> packed[header[Header.DRAW_NUMBERS] - inputsAt + i] = drawn.numbers()[first + i]);
        }
        device.write(inputsAt, packed);
    }

    /** Has the device work out any drawn actions. */
    void draw(LoadedProgram device) {
        if (job.drawn() != null) {
            // So that the launch is counted.
            header[Header.END_WORD] = 1;
            device.launch(
                    ground.program().kernels().size(), header, Math.ceilDiv(size, ground.program().layout.threads));
            launches++;
        }
    }

    /** Holds the last trajectory's actions to the host's, if they were drawn, and says whether they were. */
    boolean checkDraw(LoadedProgram device, String deviceName) {
        DrawnActions drawn = job.drawn();
        if (drawn == null || drawn.numbers()[first + size - 1] < 0) {
            return false;
        }
        float[] actions = device.read(outputsEnd + (int) Ground.drawnFloats(job, size - 1), drawn.length());
        if (!DrawKernel.agrees(drawn, first + size - 1, actions)) {
            throw new DeviceException(
                    deviceName + " computes wrong results: it draws other candidates than the CPU does");
        }
        return true;
    }

    void launch(LoadedProgram device, Script script, Script.Stretch stretch, int firstGroup, int groups) {
        int localFloats = ground.program().variant.localFloats();
        header[Header.FIRST_WORD] = stretch.from();
        header[Header.END_WORD] = stretch.to();
        header[Header.RESUMED] = script.beginsJob(stretch) ? 0 : localFloats;
        header[Header.SUSPENDED] = script.endsJob(stretch) ? 0 : localFloats;
        header[Header.FIRST_GROUP] = firstGroup;
        device.launch(stretch.kernel(), header, groups);
        launches++;
    }

    void download(LoadedProgram device) {
        float[] packed = device.read(receiptAt, outputsEnd - receiptAt);
        // TornadoVM only logs a launch or a transfer that the driver refuses.
        if (packed[0] != launches) {
            throw new DeviceException("the device did not run the kernel; its driver may be out of memory", null, true);
        }
        for (Traffic traffic : down) {
            Job.Binding binding = traffic.bindingIn(job);
            int at = addressOf(traffic) - receiptAt;
            System.arraycopy(packed, at, binding.data(), binding.startOf(first), (int) traffic.floatsFor(size));
        }
    }

    /** Refuses a count that a float of the memory cannot hold. */
    private static void requireExact(long count) {
        if (count > 1 << 24) {
            throw new RefusalException("a device takes fewer simulations at once");
        }
    }

    private void prepare(KeptRuns runs, int[] rows, boolean areRead, LoadedProgram device) {
        if (areRead) {
            runs.sendMissing(rows, (values, at) -> device.write(ground.keptAt() + at, values));
        } else {
            runs.markWrittenRemotely(rows);
        }
    }

    private int addressOf(Traffic traffic) {
        return header[Header.of(traffic.port()) + (traffic.kept() ? Header.ROWS : Header.START)];
    }

    private int placeDrawn(int start) {
        DrawnActions drawn = job.drawn();
        if (drawn == null) {
            return start;
        }
        header[Header.DRAW_NUMBERS] = start;
        header[Header.DRAW_TABLE] = start + size;
        header[Header.DRAW_LENGTH] = drawn.length();
        return ground.aligned((long) start + size + drawn.table().length);
    }

    private int place(List<Traffic> ports, int start) {
        int at = start;
        for (Traffic traffic : ports) {
            int words = Header.of(traffic.port());
            header[words + Header.START] = traffic.kept() ? ground.keptAt() : at;
            header[words + Header.STRIDE] = traffic.shared() ? 0 : traffic.length();
            header[words + Header.ROWS] = traffic.kept() ? at : 0;
            at = ground.aligned(at + traffic.floatsFor(size));
        }
        return at;
    }
}
