package org.hydrosoft.kernels.device;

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
 */
record Run(Port port, int length, boolean shared) {
    static final List<Port> PORTS = Arrays.stream(Channel.values())
            .flatMap(channel -> Stream.of(channel.port(), channel.twin()))
            .filter(port -> !port.twin() || port.channel().isDifferentiable())
            .toList();

    static List<Run> inputsOf(Job job) {
        return bound(job, true);
    }

    static List<Run> outputsOf(Job job) {
        return bound(job, false);
    }

    static boolean isInput(Port port, Program.Mode mode) {
        return port.channel().isInput() != (port.twin() && mode == Program.Mode.ADJOINT);
    }

    float[] dataIn(Job job) {
        return Objects.requireNonNull(job.binding(port)).data();
    }

    private static List<Run> bound(Job job, boolean inputs) {
        return PORTS.stream()
                .filter(port ->
                        job.binding(port) != null && isInput(port, job.program().mode()) == inputs)
                .map(port -> {
                    Job.Binding binding = Objects.requireNonNull(job.binding(port));
                    boolean shared = binding.stride() == 0;
                    return new Run(port, shared ? binding.data().length : binding.stride(), shared);
                })
                .toList();
    }
}
