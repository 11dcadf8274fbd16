package org.hydrosoft.bench;

import java.util.concurrent.TimeUnit;
import org.hydrosoft.Batch;
import org.hydrosoft.Rollouts;
import org.hydrosoft.host.scene.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Whole rollouts of the four scenes, costs only, in control steps a second. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class RolloutBenchmark extends Timing {
    static final int SIZE = 4096;
    static final int HORIZON = 8;

    @Param({"planar-push", "planar-rotate", "rolling", "in-hand"})
    public String scene;

    private float[] actions = {};

    @Setup
    public void prepare() {
        open(load(scene));
        actions = Workload.actions(simulator.scene(), SIZE, HORIZON, 0);
    }

    @Benchmark
    @OperationsPerInvocation(SIZE * HORIZON)
    public Rollouts rollout() {
        return simulator.rollout(Batch.of(actions, SIZE, HORIZON));
    }
}
