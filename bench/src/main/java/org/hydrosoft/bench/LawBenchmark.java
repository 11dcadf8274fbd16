package org.hydrosoft.bench;

import java.util.concurrent.TimeUnit;
import org.hydrosoft.Batch;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Rollouts;
import org.hydrosoft.host.scene.Workload;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Rollouts of planar-push under each contact law, in control steps a second. */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
public class LawBenchmark extends Timing {
    static final int SIZE = 1024;
    static final int HORIZON = 8;

    @Param
    public ContactLaw law;

    private float[] actions = {};

    @Setup
    public void prepare() {
        open(load("planar-push").withLaw(law));
        actions = Workload.actions(simulator.scene(), SIZE, HORIZON, 0);
    }

    @Benchmark
    @OperationsPerInvocation(SIZE * HORIZON)
    public Rollouts rollout() {
        return simulator.rollout(Batch.of(actions, SIZE, HORIZON));
    }
}
