package org.hydrosoft.bench;

import java.nio.file.Path;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What the simulator's benchmarks share: their schedule, and a warm simulator on a chosen backend. */
@State(Scope.Benchmark)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class Timing {
    @Param("VECTOR")
    public Backend backend;

    @Param("1")
    public int threads;

    @SuppressWarnings("NullAway.Init") // Each benchmark's setup opens it.
    Simulator simulator;

    /** One of bench/scenes. */
    static Scene load(String name) {
        return Scene.load(Path.of(System.getProperty("hydrosoft.scenes", "bench/scenes"), name + ".yaml"));
    }

    final void open(Scene scene) {
        simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(backend).withThreads(threads));
        simulator.warmUp();
    }

    @TearDown
    public final void close() {
        simulator.close();
    }
}
