package org.hydrosoft.kernels.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Program;

/**
 * The shape of what a job binds to a port.
 *
 * @param length the numbers for one trajectory
 * @param shared whether all trajectories read the same ones
 * @param kept whether they stay on the device, so that only the number of each trajectory's row goes up
 */
record Traffic(Port port, int length, boolean shared, boolean kept) {
    static final List<Port> PORTS = Arrays.stream(Channel.values())
            .flatMap(channel -> Stream.of(channel.port(), channel.derivative()))
            .filter(port -> !port.derivative() || port.channel().isDifferentiable())
            .toList();

    static List<Traffic> inputsOf(Job job) {
        return bound(job, true);
    }

    static List<Traffic> outputsOf(Job job) {
        return bound(job, false);
    }

    static boolean isInput(Port port, Program.Mode mode) {
        return port.channel().isInput() != (port.derivative() && mode == Program.Mode.ADJOINT);
    }

    Job.Binding bindingIn(Job job) {
        return Objects.requireNonNull(job.binding(port));
    }

    /** A copy of one trajectory's numbers. */
    float[] runOf(Job job, int trajectory) {
        Job.Binding binding = bindingIn(job);
        return binding.kept() == null
                ? Arrays.copyOfRange(binding.data(), binding.startOf(trajectory), binding.startOf(trajectory) + length)
                : binding.kept().runs().get(binding.kept().numbers()[trajectory]);
    }

    /** The floats that cross for so many trajectories. */
    long floatsFor(int trajectories) {
        return shared ? length : (long) trajectories * (kept ? 1 : length);
    }

    private static List<Traffic> bound(Job job, boolean inputs) {
        List<Traffic> bound = new ArrayList<>();
        for (Port port : PORTS) {
            Job.Binding binding = job.binding(port);
            if (binding != null && isInput(port, job.program().mode()) == inputs) {
                boolean shared = binding.stride() == 0;
                bound.add(new Traffic(
                        port, shared ? binding.data().length : binding.stride(), shared, binding.kept() != null));
            }
        }
        return bound;
    }
}
