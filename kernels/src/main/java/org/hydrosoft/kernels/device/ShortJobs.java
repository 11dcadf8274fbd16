package org.hydrosoft.kernels.device;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;

/** Short jobs made from a real one, to time a kernel and to check it. */
final class ShortJobs {
    /** The trajectories of a check that have small moves. One more has a move that is not a number. */
    static final int SOUND = 5;

    private static final int SUBSTEPS = 2;
    private static final int ROOM_PER_RECORD = 48;
    /** Metres or radians. */
    private static final float NUDGE = 2e-4f;

    private ShortJobs() {}

    /** The start of a job's first step, for all its trajectories, with no outputs. */
    static Job forTiming(Job job) {
        Job trial = shortened(job, job.size(), Math.min(job.get(Register.STEPS), 1));
        trial.set(Register.KEEPS_STATE, false);
        trial.set(Register.KEEPS_FORCES, false);
        trial.bind(job.drawn());
        for (Traffic input : Traffic.inputsOf(job)) {
            Job.Binding binding = input.bindingIn(job);
            trial.bind(
                    input.port(),
                    input.kept() ? input.runOf(job, 0) : binding.data(),
                    input.kept() ? 0 : binding.stride());
        }
        return trial;
    }

    /** A few moves from a job's first start, with every output. */
    static Job forChecking(Job job) {
        int size = SOUND + 1;
        Job trial = shortened(job, size, 1);
        for (Register wanted : List.of(
                Register.MEASURES, Register.RESTRAINS, Register.REPORTS, Register.KEEPS_STATE, Register.KEEPS_FORCES)) {
            trial.set(wanted, true);
        }
        for (Traffic input : Traffic.inputsOf(job)) {
            // A job of no steps has no goal; zeros will do.
            int length =
                    input.length() > 0 ? input.length() : roomFor(input.port().channel(), job);
            trial.bind(input.port(), Arrays.copyOf(input.runOf(job, 0), length), 0);
        }
        Random random = new Random(0);
        Program.Mode mode = job.program().mode();
        for (Port port : Traffic.PORTS) {
            if (port.derivative() && mode == Program.Mode.VALUE) {
                continue;
            }
            int length = roomFor(port.channel(), job);
            if (!Traffic.isInput(port, mode)) {
                trial.bind(port, new float[size * length], length);
            } else if (port.derivative() || port.channel() == Channel.ACTIONS) {
                float[] numbers = noise(random, size * length, port.derivative() ? 1 : NUDGE);
                numbers[SOUND * length] = port.derivative() ? 0 : Float.NaN;
                trial.bind(port, numbers, length);
            }
        }
        return trial;
    }

    /** At least the length of a channel's run, for one step. */
    private static int roomFor(Channel channel, Job job) {
        boolean ofPoints = channel == Channel.END_FORCES || channel == Channel.WORLD_FORCES;
        return ofPoints
                ? Math.toIntExact(job.forceSlots())
                : (job.get(Register.BODIES) + 1) * job.get(Register.OBJECTS) * ROOM_PER_RECORD
                        + 2 * job.get(Register.JOINTS);
    }

    private static float[] noise(Random random, int count, float size) {
        float[] numbers = new float[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = random.nextFloat(-size, size);
        }
        return numbers;
    }

    private static Job shortened(Job job, int size, int steps) {
        Job trial = new Job(job.program(), job.geometry(), size, job::isCancelled);
        trial.setAs(job);
        trial.set(Register.STEPS, steps);
        trial.set(Register.SUBSTEPS, Math.min(job.get(Register.SUBSTEPS), SUBSTEPS));
        trial.set(Register.FIRST_DUAL_TICK, 0);
        return trial;
    }
}
