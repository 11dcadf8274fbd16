package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/** Short jobs made from a real one, to time a kernel and to check it. */
final class Trial {
    private static final int CHECKED = 5;
    private static final int SUBSTEPS = 2;
    private static final int ROOM_PER_RECORD = 48;
    /** Metres or radians. */
    private static final float NUDGE = 2e-4f;
    /** Of an output's largest number. Rounding stays far below this, and wrong code far above. */
    private static final double TOLERANCE = 0.02;
    /** Outputs that are all as small as this are rounding alone. */
    private static final double NOISE = 1e-6;

    private Trial() {}

    /** The start of a job's first step, for all its trajectories, with no outputs. */
    static Job forTiming(Job job) {
        Job trial = shortened(job, job.size(), Math.min(job.get(Register.STEPS), 1));
        for (Run run : Run.inputsOf(job)) {
            trial.bind(run.port(), run.dataIn(job), run.shared() ? 0 : run.length());
        }
        return trial;
    }

    /**
     * Runs a few small moves from a job's first start on the device and on the CPU, with every output, and says what
     * differs. One trajectory may sit on a kink, where rounding changes a derivative, so most have to differ.
     */
    static Optional<String> disagreement(Job job, Consumer<Job> device) {
        Job expected = forChecking(job);
        Job actual = forChecking(job);
        try (CpuEngine cpu = CpuEngine.scalar(1)) {
            cpu.run(expected);
        }
        device.accept(actual);
        for (Run run : Run.outputsOf(expected)) {
            List<String> differences = new ArrayList<>();
            for (int i = 0; i < CHECKED; i++) {
                difference(part(run, expected, i), part(run, actual, i)).ifPresent(differences::add);
            }
            if (differences.size() > CHECKED / 2) {
                String what = (run.port().twin() ? "the derivative of " : "")
                        + run.port().channel();
                return Optional.of(what + " has " + differences.getFirst());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> difference(float[] expected, float[] actual) {
        double largest = 0;
        for (float number : expected) {
            largest = Math.max(largest, Math.abs(number));
        }
        // Where the CPU overflows too, the fault is in the job.
        for (int i = 0; i < expected.length && Double.isFinite(largest); i++) {
            if (Float.isNaN(actual[i]) || Math.abs(actual[i] - expected[i]) > TOLERANCE * largest + NOISE) {
                return Optional.of(actual[i] + " where the CPU has " + expected[i]);
            }
        }
        return Optional.empty();
    }

    private static float[] part(Run run, Job job, int trajectory) {
        return Arrays.copyOfRange(run.dataIn(job), trajectory * run.length(), (trajectory + 1) * run.length());
    }

    static Job forChecking(Job job) {
        Job trial = shortened(job, CHECKED, 1);
        for (Register wanted :
                List.of(Register.MEASURES, Register.REPORTS, Register.KEEPS_STATE, Register.KEEPS_FORCES)) {
            trial.set(wanted, true);
        }
        for (Run run : Run.inputsOf(job)) {
            // A job of no steps has no goal; zeros will do.
            int length = run.length() > 0 ? run.length() : roomFor(run.port().channel(), job);
            trial.bind(run.port(), Arrays.copyOf(run.dataIn(job), length), 0);
        }
        Random random = new Random(0);
        Program.Mode mode = job.program().mode();
        for (Port port : Run.PORTS) {
            if (port.twin() && mode == Program.Mode.VALUE) {
                continue;
            }
            int length = roomFor(port.channel(), job);
            if (!Run.isInput(port, mode)) {
                trial.bind(port, new float[CHECKED * length], length);
            } else if (port.twin() || port.channel() == Channel.ACTIONS) {
                trial.bind(port, noise(random, CHECKED * length, port.twin() ? 1 : NUDGE), length);
            }
        }
        return trial;
    }

    /** At least the length of a channel's run, for one step. */
    private static int roomFor(Channel channel, Job job) {
        boolean ofPoints = channel == Channel.END_FORCES || channel == Channel.WORLD_FORCES;
        return ofPoints ? Math.toIntExact(job.forceSlots()) : (job.get(Register.BODIES) + 1) * ROOM_PER_RECORD;
    }

    private static float[] noise(Random random, int count, float size) {
        float[] numbers = new float[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = random.nextFloat(-size, size);
        }
        return numbers;
    }

    private static Job shortened(Job job, int size, int steps) {
        Job trial = new Job(job.program(), job.geometry(), size, () -> false);
        for (Register register : Register.values()) {
            trial.set(register, job.get(register));
        }
        trial.set(Register.STEPS, steps);
        trial.set(Register.SUBSTEPS, Math.min(job.get(Register.SUBSTEPS), SUBSTEPS));
        trial.set(Register.FIRST_DUAL_TICK, 0);
        return trial;
    }
}
