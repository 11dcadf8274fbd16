package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Backend;
import org.hydrosoft.Batch;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.ActionBounds;
import org.hydrosoft.host.scene.Workload;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures warm throughput on the baselines' workload. */
@Command(
        name = "bench",
        description = {
            "Measure how many control steps a second this machine simulates or differentiates.",
            "It times random actions from the caller's array to the costs (and gradients), and takes the median."
        })
final class BenchCommand implements Runnable {
    private static final int MOST_TRAJECTORIES = 1 << 22;
    private static final int LONGEST_HORIZON = 100_000;
    private static final int FEWEST_RUNS = 3;
    private static final int MOST_RUNS = 9;
    private static final double ENOUGH_SECONDS = 10;
    private static final int SETTLING_STEPS = 2;

    @Mixin
    private SceneOptions input;

    @Option(names = "--batch", paramLabel = "B", description = "Trajectories in a call. Default: ${DEFAULT-VALUE}.")
    private int size = 4096;

    @Option(names = "--horizon", paramLabel = "K", description = "Control steps in each. Default: ${DEFAULT-VALUE}.")
    private int horizon = 8;

    @Option(
            names = "--gradient",
            paramLabel = "MODE",
            description = "Time gradients, reverse or forward, and compare them with plain rollouts.")
    private @Nullable DerivativeMode mode;

    @Mixin
    private ComputeOptions compute;

    @Mixin
    private Console console;

    private final Report report = new Report();
    private final List<String> lines = new ArrayList<>();

    @Override
    public void run() {
        Residuals.silenceLibrary();
        Arguments.inRange("--batch", size, 1, MOST_TRAJECTORIES);
        Arguments.inRange("--horizon", horizon, 1, LONGEST_HORIZON);
        Scene scene = input.scene(console);
        Batch batch = Batch.of(Workload.actions(scene, size, horizon, compute.seed()), size, horizon);
        long began = System.nanoTime();
        try (Simulator simulator = Simulator.of(scene, compute.compute())) {
            console.progress("warming up: " + simulator.description());
            if (mode == null) {
                simulator.warmUp();
            } else {
                simulator.warmUp(mode);
            }
            if (simulator.backend() != Backend.NATIVE) {
                settle(simulator);
            }
            describe(simulator, secondsSince(began));
            Rollouts rollouts = simulator.rollout(batch);
            FailedTrajectories.report(rollouts, report, console);
            Residuals residuals = new Residuals("trajectories", scene.dynamics()).add(rollouts.residuals());
            residuals.report("", report, console);
            lines.add("residual   " + residuals.summary());
            SolverWork work = SolverWork.of(rollouts);
            work.addTo(report);
            lines.add("work       " + work.summary());
            measure(simulator, batch);
        }
        console.result(report, String.join("\n", lines));
    }

    /** The code between the kernels is compiled only once it has had real work, and takes a core meanwhile. In C there is little of it. */
    private void settle(Simulator simulator) {
        int few = Math.min(size, simulator.lanes() * compute.compute().threads());
        int steps = Math.min(horizon, SETTLING_STEPS);
        Batch batch = Batch.of(Workload.actions(simulator.scene(), few, steps, 0), few, steps);
        Settling.repeat(() -> {
            simulator.rollout(batch);
            if (mode != null) {
                simulator.gradient(batch, mode);
            }
        });
    }

    private void describe(Simulator simulator, double warmUp) {
        report.put("backend", simulator.backend())
                .put("description", simulator.description())
                .put("lanes", simulator.lanes())
                .put("threads", compute.compute().threads())
                .put("batch", size)
                .put("horizon", horizon)
                .put("warmup_seconds", warmUp);
        lines.add("backend    " + simulator.description());
        lines.add(Console.format("workload   %,d trajectories of %,d steps", size, horizon));
        lines.add(Console.format("warm-up    %.1f s", warmUp));
    }

    /** Rollouts and gradients take turns, so that other load on the machine affects both alike. */
    private void measure(Simulator simulator, Batch batch) {
        double[] plain = new double[MOST_RUNS];
        double[] differentiated = new double[MOST_RUNS];
        long began = System.nanoTime();
        int runs = 0;
        for (; runs < MOST_RUNS && (runs < FEWEST_RUNS || secondsSince(began) < ENOUGH_SECONDS); runs++) {
            long start = System.nanoTime();
            simulator.rollout(batch);
            plain[runs] = secondsSince(start);
            if (mode != null) {
                start = System.nanoTime();
                simulator.gradient(batch, mode);
                differentiated[runs] = secondsSince(start);
            }
        }
        double rate = rate(plain, runs);
        report.put("runs", runs).put(mode == null ? "steps_per_second" : "rollout_steps_per_second", rate);
        lines.add(Console.format("rollouts   %,.0f steps/s (median of %d runs)", rate, runs));
        if (mode != null) {
            compare(mode, rate(differentiated, runs), rate, simulator.scene());
        }
    }

    private void compare(DerivativeMode timed, double rate, double plainRate, Scene scene) {
        double ratio = plainRate / rate;
        report.put("gradient", timed).put("steps_per_second", rate).put("cost_ratio", ratio);
        lines.add(Console.format(
                "gradients  %,.0f steps/s in %s mode: %.2f rollouts each", rate, Names.of(timed), ratio));
        long directions = horizon
                * Arrays.stream(ActionBounds.of(scene).sizes())
                        .filter(limit -> limit > 0)
                        .count();
        if (timed == DerivativeMode.FORWARD && directions > 0) {
            double each = ratio / (double) directions;
            report.put("directions", directions).put("cost_ratio_per_direction", each);
            lines.add(Console.format("           %.2f rollouts for each of %d directions", each, directions));
        }
    }

    private double rate(double[] seconds, int runs) {
        Arrays.sort(seconds, 0, runs);
        return 2.0 * size * horizon / (seconds[(runs - 1) / 2] + seconds[runs / 2]);
    }

    private static double secondsSince(long nanoTime) {
        return (double) (System.nanoTime() - nanoTime) / 1e9;
    }
}
