package org.hydrosoft.bench;

import java.util.concurrent.TimeUnit;
import org.hydrosoft.Batch;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Direction;
import org.hydrosoft.Gradients;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Tangents;
import org.hydrosoft.host.scene.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The time of one batch's derivatives, beside that of its rollout. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class GradientBenchmark extends Timing {
    private static final int SIZE = 256;

    @Param("planar-push")
    public String scene;

    @Param("8")
    public int horizon;

    private float[] actions = {};
    private float[] change = {};

    @Setup
    public void prepare() {
        open(load(scene));
        simulator.warmUp(DerivativeMode.REVERSE);
        simulator.warmUp(DerivativeMode.FORWARD);
        actions = Workload.actions(simulator.scene(), SIZE, horizon, 0);
        change = Workload.actions(simulator.scene(), SIZE, horizon, 1);
    }

    @Benchmark
    public Rollouts rollout() {
        return simulator.rollout(batch());
    }

    @Benchmark
    public Gradients reverseGradient() {
        return simulator.gradient(batch(), DerivativeMode.REVERSE);
    }

    /** One dual direction that changes every action, so no step can be skipped. */
    @Benchmark
    public Tangents forwardDirection() {
        return simulator.derivative(batch(), Direction.ofActions(change));
    }

    @Benchmark
    public Gradients forwardGradient() {
        return simulator.gradient(batch(), DerivativeMode.FORWARD);
    }

    private Batch batch() {
        return Batch.of(actions, SIZE, horizon);
    }
}
