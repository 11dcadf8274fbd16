package org.hydrosoft.bench;

import java.util.concurrent.TimeUnit;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Direction;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.Workload;
import org.hydrosoft.kernels.device.DeviceClock;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.IterationParams;

/**
 * One batch on a device, in each layout, beside the Vector API on all cores. The score is from caller's
 * arrays to caller's arrays, and the counters take a device's share of it apart.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-D" + DeviceClock.PROPERTY + "=true")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class DeviceBenchmark {
    @Param({"thread", "wide", "cpu"})
    public String on;

    /** Or TORNADO. */
    @Param("OPENCL")
    public Backend backend;

    @Param({"cost", "forward", "reverse"})
    public String work;

    @Param({"256", "4096"})
    public int size;

    @Param("planar-push")
    public String scene;

    /** As {@code hydrosoft devices} numbers them, or −1 for the one that the backend prefers. */
    @Param("-1")
    public int device;

    @SuppressWarnings("NullAway.Init") // The setup opens it.
    private Simulator simulator;

    private float[] actions = {};

    /** Milliseconds: to compile, once, and to transfer and to compute, for each batch. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Parts {
        private long transferBefore;
        private long kernelBefore;
        private long batches;
        private int iterations;

        @Setup(Level.Iteration)
        public void start(IterationParams iteration) {
            transferBefore = DeviceClock.TRANSFER.nanoseconds();
            kernelBefore = DeviceClock.KERNEL.nanoseconds();
            batches = 0;
            iterations = iteration.getCount();
        }

        public double compileMs() {
            return share(DeviceClock.COMPILE.nanoseconds());
        }

        public double transferMs() {
            return share(DeviceClock.TRANSFER.nanoseconds() - transferBefore) / batches;
        }

        public double kernelMs() {
            return share(DeviceClock.KERNEL.nanoseconds() - kernelBefore) / batches;
        }

        /** JMH adds counters up over the iterations, so each gives its share of the mean. */
        private double share(long nanoseconds) {
            return nanoseconds / 1e6 / iterations;
        }
    }

    @Setup
    public void prepare() {
        Compute compute = Compute.DEFAULT.withBackend(on.equals("cpu") ? Backend.VECTOR : backend);
        if (compute.backend() != Backend.VECTOR) {
            compute = compute.withLayout(Names.parse(Compute.Layout.class, "layout", on));
            compute = device < 0 ? compute : compute.withDevice(device);
        }
        simulator = Simulator.of(Timing.load(scene), compute);
        actions = Workload.actions(simulator.scene(), size, RolloutBenchmark.HORIZON, 0);
        if (compute.backend() == Backend.VECTOR) {
            simulator.warmUp(work.equals("forward") ? DerivativeMode.FORWARD : DerivativeMode.REVERSE);
        }
        compute();
        System.out.println(simulator.description());
    }

    @Benchmark
    public Object batch(Parts parts) {
        parts.batches++;
        return compute();
    }

    private Object compute() {
        Batch batch = Batch.of(actions, size, RolloutBenchmark.HORIZON);
        return switch (work) {
            case "cost" -> simulator.rollout(batch);
            case "forward" -> simulator.derivative(batch, Direction.ofActions(actions));
            case "reverse" -> simulator.gradient(batch, DerivativeMode.REVERSE);
            default -> throw new IllegalArgumentException("work must be cost, forward or reverse, not " + work);
        };
    }
}
