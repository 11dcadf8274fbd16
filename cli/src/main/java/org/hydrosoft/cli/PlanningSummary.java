package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Task;

/** What {@code run} and {@code evaluate} both report: the loads, the planner, the backend, and how long plans took. */
final class PlanningSummary {
    private final Task task;
    private final Backend backend;
    private final String description;
    private final int lanes;
    private final Compute compute;
    private final List<Double> planMillis = new ArrayList<>();
    private final Residuals plantResiduals;
    private final Residuals planResiduals;
    private final LoadSummary loads = new LoadSummary();
    private final List<String> doubts = new ArrayList<>();

    /** Those of the steps in contact. Steps of travel plan little, and would hide what a plan takes. */
    private final List<Double> contactMillis = new ArrayList<>();

    private double warmUpSeconds;
    private boolean openLoop;
    private long overruns;
    private long starvedPlans;
    private long failedPlans;
    private int substepsNeeded;

    private PlanningSummary(Task task, Simulator simulator, Compute compute) {
        this.task = task;
        this.backend = simulator.backend();
        this.description = simulator.description();
        this.lanes = simulator.lanes();
        this.compute = compute;
        plantResiduals = new Residuals("steps of the plant", task.plant().dynamics());
        planResiduals = new Residuals("plans", task.scene().dynamics());
    }

    /** With {@code warmsUp}, even the first plans run at full speed, but they are seconds later. */
    static PlanningSummary begin(Task task, Compute compute, Console console, boolean warmsUp) {
        if (!task.scene().hasGoal()) {
            console.warn("the scene has no goal, so "
                    + (task.scene().goal(0).isPresent()
                            ? "the object is sent to the origin"
                            : "nothing is asked of the objects"));
        }
        try (Simulator simulator = Simulator.of(task.scene(), compute)) {
            console.progress((warmsUp ? "Warming up: " : "Starting: ") + simulator.description());
            PlanningSummary summary = new PlanningSummary(task, simulator, compute);
            if (warmsUp) {
                summary.warmUp();
            }
            return summary;
        }
    }

    /** Waits for the kernels to reach full speed. */
    void warmUp() {
        long began = System.nanoTime();
        EpisodeRunner.of(task).withCompute(compute).warmUp();
        warmUpSeconds += (System.nanoTime() - began) / 1e9;
    }

    boolean isOnVectors() {
        return backend == Backend.NATIVE || backend == Backend.VECTOR;
    }

    void add(Episode episode) {
        openLoop = episode.isOpenLoop();
        loads.add(episode);
        plantResiduals.add(episode.residuals());
        for (Plan plan : episode.plans()) {
            planResiduals.add(plan.residual());
            plan.estimate().ifPresent(estimate -> doubts.addAll(estimate.warnings()));
            planMillis.add(plan.elapsed().toNanos() / 1e6);
            starvedPlans += plan.isStarved() ? 1 : 0;
            overruns += plan.overran() ? 1 : 0;
            substepsNeeded = Math.max(substepsNeeded, plan.substepsNeeded());
            failedPlans += plan.outcome() == Plan.Outcome.ALL_FAILED ? 1 : 0;
        }
        for (int step = 0; step < episode.steps(); step++) {
            if (isInContact(episode.states().get(step))) {
                contactMillis.add(episode.plans().get(step).elapsed().toNanos() / 1e6);
            }
        }
        planMillis.sort(null);
        contactMillis.sort(null);
    }

    /** Whether a body that can move bears a force. */
    private boolean isInContact(State state) {
        return IntStream.range(0, task.scene().bodies().size())
                .anyMatch(body -> task.scene().bodies().get(body).canMove() && state.loadedPoints(body).length > 0);
    }

    /** Prints the command's own results, followed by these. */
    void print(Console console, Report report, String text) {
        if (failedPlans > 0) {
            console.warn(
                    "in " + failedPlans + " of " + planMillis.size() + " steps every trajectory failed, so the bodies"
                            + " were held still; check the scene's stiffnesses and dynamics ('rollout' gives the reason)");
        }
        // A few may be the garbage collector's doing.
        if (10 * starvedPlans > planMillis.size()) {
            console.warn("the budget is too short for this scene: " + starvedPlans + " of " + planMillis.size()
                    + " plans could hardly try anything new. Raise it, or shorten the horizon");
        }
        if (substepsNeeded > task.scene().dynamics().substeps()) {
            console.warn("some trajectories were unstable: the explicit integrator needs " + substepsNeeded
                    + " substeps for them");
        }
        if (!doubts.isEmpty()) {
            console.warn("unlikely poses were sensed " + doubts.size() + (doubts.size() == 1 ? " time" : " times")
                    + ". The first: " + doubts.getFirst());
        }
        loads.report(report, console);
        plantResiduals.report("", report, console);
        planResiduals.report("plan_", report, console);
        report.put("plan_ms", percentile(50))
                .put(
                        "plan_mean_ms",
                        planMillis.stream()
                                .mapToDouble(Double::doubleValue)
                                .average()
                                .orElseThrow())
                .put("plan_p99_ms", percentile(99))
                .put("plan_contact_ms", percentile(contactMillis, 50))
                .put("contact_steps", contactMillis.size())
                .put("starved_plans", starvedPlans)
                .put("overruns", overruns)
                .put("failed_plans", failedPlans)
                .put("planner", task.settings().planner().name())
                .put("samples", task.settings().samples())
                .put("horizon", task.settings().horizon())
                .put("open_loop", openLoop)
                .put("seed", task.settings().seed())
                .put("backend", backend)
                .put("lanes", lanes)
                .put("warmup_seconds", warmUpSeconds);
        console.result(
                report,
                text + loads.text() + planningLine() + Console.format("Residual:  %s%n", plantResiduals.summary())
                        + "Backend:   " + description);
    }

    private String planningLine() {
        return Console.format(
                "Planning:  %.1f ms a step %s (median; p99 of all %.1f ms%s), %s, %,d samples x %d steps, %s loop%n",
                contactMillis.isEmpty() ? percentile(50) : percentile(contactMillis, 50),
                contactMillis.isEmpty() ? "with nothing touched" : "in contact",
                percentile(99),
                task.settings().budget().isPresent() ? "; " + overruns + " over budget" : "",
                task.settings().planner().name(),
                task.settings().samples(),
                task.settings().horizon(),
                openLoop ? "open" : "closed");
    }

    private double percentile(int percent) {
        return percentile(planMillis, percent);
    }

    /** NaN if there are none. */
    private static double percentile(List<Double> sorted, int percent) {
        return sorted.isEmpty() ? Double.NaN : sorted.get((int) Math.ceilDiv((long) percent * sorted.size(), 100) - 1);
    }
}
