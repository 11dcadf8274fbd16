package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.hydrosoft.Batch;
import org.hydrosoft.DerivativeMode;
import org.hydrosoft.Gradients;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Scene;
import org.jspecify.annotations.Nullable;

/** The cost of candidates during one call of the controller, combined over the draws. */
final class Objective {
    /** A batch that is cut short is lost whole, so one is meant to take only this share of the time that it has. */
    private static final double BATCH_SHARE = 0.5;

    /** The zero plan, the last one's leaders and the best few. They are checked however late it is. */
    private static final int FEWEST_CHECKED = 8;

    /** The same for a controller's very first batch, which has no last plan to fall back on. */
    private static final int UNTIMED_TRAJECTORY_STEPS = 1024;

    private static final int FEWEST_DRAWN = 256;

    /** In rounds of the scene's own model: what the rough one leaves for that check, and both for the plan's own rollout. */
    private static final double ROUNDS_TO_CHECK = 1.5;

    private static final double ROUNDS_TO_PREDICT = 0.7;

    private static final int MAX_ACTION_FLOATS = 1 << 21;
    private static final int LANE_MULTIPLE = 32;

    /** A reverse gradient costs about four rollouts, and a forward one about two for each direction. */
    private static final int MOST_FORWARD_DIRECTIONS = 1;

    private final Meter meter;
    private final ActionSpace space;
    private final Robustness robustness;
    private final float[] drawnParameters;
    private final UnaryOperator<Batch> situation;
    private final Deadline deadline;
    private final float[] weights;
    private final ResidualLedger ledger = new ResidualLedger();

    /** Zero for the scene's own model. */
    private final int roughSubsteps;

    private final int steps;
    private final AtomicBoolean cutShort;
    private float[] actions = new float[0];

    private boolean isUnused = true;

    /**
     * @param drawnParameters the simulator's parameters for each draw
     * @param situation adds the start, the goal and the like to a batch
     */
    Objective(
            Meter meter,
            ActionSpace space,
            Robustness robustness,
            float[] drawnParameters,
            UnaryOperator<Batch> situation,
            Deadline deadline) {
        this(
                meter,
                space,
                robustness,
                drawnParameters,
                situation,
                deadline,
                0,
                space.judgedSteps(),
                new AtomicBoolean());
    }

    private Objective(
            Meter meter,
            ActionSpace space,
            Robustness robustness,
            float[] drawnParameters,
            UnaryOperator<Batch> situation,
            Deadline deadline,
            int roughSubsteps,
            int steps,
            AtomicBoolean cutShort) {
        this.roughSubsteps = roughSubsteps;
        this.steps = steps;
        this.cutShort = cutShort;
        this.meter = meter;
        this.space = space;
        this.robustness = robustness;
        this.drawnParameters = drawnParameters;
        this.situation = situation;
        this.deadline = deadline;
        this.weights = new float[robustness.draws()];
    }

    /** The same on the rough model, over only so many of the first steps. Its costs rank candidates, and are never a plan's. */
    Objective roughly(int firstSteps, int substeps) {
        return new Objective(
                meter,
                space,
                robustness,
                drawnParameters,
                batch -> situation.apply(batch).roughly(substeps),
                deadline,
                substeps,
                firstSteps,
                cutShort);
    }

    Scene scene() {
        return meter.simulator.scene();
    }

    static DerivativeMode cheaperMode(ActionSpace space) {
        return space.components() * space.judgedSteps() <= MOST_FORWARD_DIRECTIONS
                ? DerivativeMode.FORWARD
                : DerivativeMode.REVERSE;
    }

    /**
     * Finds the costs of the first candidates, and their gradients if there is an array for them. The first batch of a
     * call ignores the clock, so that even a hopeless budget gives a plan that was checked.
     *
     * @return how many were done before cancellation, or before the share of the remaining time had gone
     */
    int evaluate(float[] candidates, int count, float[] costs, float @Nullable [] slopes, double timeShare) {
        return evaluate(candidates, count, costs, slopes, until(timeShare));
    }

    /** The end of a share of the time that is left now, less what must still follow. */
    Deadline.Limit until(double timeShare) {
        double round = meter.throughput.nanosOf(new Throughput.Work(0, false), space.judgedSteps());
        return deadline.after(timeShare, round * (ROUNDS_TO_PREDICT + (roughSubsteps > 0 ? ROUNDS_TO_CHECK : 0)));
    }

    /** The share of the time left that so many rounds of gradients would take. It is 0 without a budget. */
    double shareOfGradients(int rounds) {
        return rounds * meter.throughput.nanosOf(workOf(true), steps) / Math.max(1, until(1).nanosLeft());
    }

    void skipGradients() {
        meter.throughput.noteSkipped(workOf(true));
        cutShort.set(true);
    }

    /** More candidates than could be tried in the time that is left, however roughly. */
    int worthDrawing() {
        double least = meter.throughput.leastNanos();
        double rounds = least == 0 ? Double.POSITIVE_INFINITY : until(1).nanosLeft() / least;
        return Math.clamp((long) (rounds * meter.throughput.round()), FEWEST_DRAWN, Integer.MAX_VALUE);
    }

    /** How many candidates can each have so many gradients in the time, or else one round of them. */
    int affordableToRefine(int gradients, Deadline.Limit late) {
        if (!deadline.hasBudget()) {
            return Integer.MAX_VALUE;
        }
        int trajectories = meter.throughput.affordable(workOf(true), steps, late.nanosLeft() / gradients);
        return Math.max(1, Math.max(trajectories, meter.throughput.round()) / weights.length);
    }

    int evaluate(float[] candidates, int count, float[] costs, float @Nullable [] slopes, Deadline.Limit late) {
        Throughput.Work work = workOf(slopes != null);
        int done = 0;
        while (done < count) {
            // Rough costs are no plan, so all of them may be cut.
            boolean first = isUnused && roughSubsteps == 0;
            isUnused = false;
            BooleanSupplier stop = () -> deadline.isCancelled() || (!first && late.getAsBoolean());
            int size = Math.min(count - done, Math.max(batchCandidates(work, late), first ? fewestChecked(work) : 0));
            if (size == 0 && done == 0) {
                meter.throughput.noteSkipped(work);
            }
            if (size == 0
                    || stop.getAsBoolean()
                    || !timed(work, batch(candidates, done, size, stop), done, size, costs, slopes)) {
                cutShort.set(true);
                break;
            }
            done += size;
        }
        return done;
    }

    private Throughput.Work workOf(boolean withGradients) {
        return new Throughput.Work(roughSubsteps, withGradients);
    }

    private int fewestChecked(Throughput.Work work) {
        return meter.throughput.nanosOf(work, steps) > 0
                ? FEWEST_CHECKED
                : Math.max(FEWEST_CHECKED, UNTIMED_TRAJECTORY_STEPS / steps / weights.length);
    }

    /** None, if not even a round would be done in time. */
    private int batchCandidates(Throughput.Work work, Deadline.Limit late) {
        int trajectories = Math.max(1, MAX_ACTION_FLOATS / space.width() / steps / LANE_MULTIPLE) * LANE_MULTIPLE;
        if (deadline.hasBudget()) {
            Throughput speed = meter.throughput;
            double left = late.nanosLeft();
            int least = Math.min(speed.round(), speed.affordable(work, steps, left));
            trajectories =
                    Math.clamp(speed.affordable(work, steps, BATCH_SHARE * left), least, Math.max(least, trajectories));
        }
        return trajectories == 0 ? 0 : Math.max(1, trajectories / weights.length);
    }

    private boolean timed(
            Throughput.Work work, Batch batch, int from, int count, float[] costs, float @Nullable [] slopes) {
        long began = System.nanoTime();
        boolean isFinished = simulate(batch, from, count, costs, slopes);
        meter.throughput.note(work, batch.size(), steps, System.nanoTime() - began, isFinished);
        return isFinished;
    }

    private Batch batch(float[] candidates, int from, int count, BooleanSupplier stop) {
        int draws = weights.length;
        int length = steps * space.width();
        float[] whole = new float[space.judgedSteps() * space.width()];
        if (actions.length != count * draws * length) {
            actions = new float[count * draws * length];
        }
        for (int i = 0; i < count; i++) {
            int first = i * draws * length;
            space.expandToRest(candidates, (from + i) * space.dimension(), whole, 0);
            for (int draw = 0; draw < draws; draw++) {
                System.arraycopy(whole, 0, actions, first + draw * length, length);
            }
        }
        return situation
                .apply(Batch.of(actions, count * draws, steps))
                .withParameters(draws == 1 ? drawnParameters : repeated(drawnParameters, count))
                .withCancellation(stop);
    }

    private static float[] repeated(float[] values, int times) {
        float[] all = new float[values.length * times];
        for (int i = 0; i < times; i++) {
            System.arraycopy(values, 0, all, i * values.length, values.length);
        }
        return all;
    }

    private boolean simulate(Batch batch, int from, int count, float[] costs, float @Nullable [] slopes) {
        Rollouts result;
        float[] byAction = null;
        try {
            if (slopes == null) {
                result = meter.rollout(batch);
            } else {
                Gradients differentiated = meter.gradient(batch, cheaperMode(space));
                result = differentiated.rollouts();
                byAction = differentiated.actions();
            }
        } catch (CancellationException e) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            costs[from + i] = robustness.combine(result.costs(), i * weights.length, weights);
            ledger.add(costs[from + i], result.residuals(), i * weights.length, weights.length);
            meter.noteCost(costs[from + i]);
            if (slopes != null && byAction != null) {
                combineSlopes(byAction, i, slopes, (from + i) * space.dimension());
            }
        }
        return true;
    }

    private void combineSlopes(float[] byAction, int candidate, float[] slopes, int to) {
        Arrays.fill(slopes, to, to + space.dimension(), 0);
        for (int draw = 0; draw < weights.length; draw++) {
            int at = (candidate * weights.length + draw) * space.judgedSteps() * space.width();
            space.foldBraking(actions, byAction, at);
            space.pullBack(byAction, at, weights[draw], slopes, to);
        }
    }

    ResidualLedger ledger() {
        return ledger;
    }

    /** {@return whether cancellation or the clock has dropped any work} */
    boolean wasCutShort() {
        return cutShort.get();
    }
}
