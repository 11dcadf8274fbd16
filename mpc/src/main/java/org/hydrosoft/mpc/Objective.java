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
import org.hydrosoft.kernels.schedule.DrawnActions;
import org.jspecify.annotations.Nullable;

/** The cost of candidates during one call of the controller, combined over the draws. */
final class Objective {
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
    private final BatchSizer sizer;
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
        sizer = new BatchSizer(meter.throughput, deadline, space, roughSubsteps, steps, robustness.draws());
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
    int evaluate(Population candidates, int count, float @Nullable [] slopes, double timeShare) {
        return evaluate(candidates, count, slopes, sizer.until(timeShare));
    }

    BatchSizer sizer() {
        return sizer;
    }

    /** For when there is no time for even one gradient step. */
    void skipGradients() {
        sizer.noteSkipped(true);
        cutShort.set(true);
    }

    int evaluate(Population candidates, int count, float @Nullable [] slopes, Deadline.Limit late) {
        boolean withGradients = slopes != null;
        int done = 0;
        while (done < count) {
            // Rough costs are no plan, so all of them may be cut.
            boolean first = isUnused && !sizer.isRough();
            isUnused = false;
            BooleanSupplier stop = () -> deadline.isCancelled() || (!first && late.getAsBoolean());
            int size = Math.min(count - done, sizer.nextBatch(withGradients, first, late));
            boolean isFinished = size > 0 && !stop.getAsBoolean();
            if (isFinished) {
                long began = System.nanoTime();
                isFinished = simulate(
                        batch(candidates, done, size, withGradients, stop), done, size, candidates.costs, slopes);
                sizer.note(withGradients, size, System.nanoTime() - began, isFinished);
            } else if (done == 0) {
                sizer.noteSkipped(withGradients);
            }
            if (!isFinished) {
                cutShort.set(true);
                break;
            }
            done += size;
        }
        return done;
    }

    private Batch batch(Population candidates, int from, int count, boolean withGradients, BooleanSupplier stop) {
        int draws = weights.length;
        DrawnActions drawn = candidates.actionsOf(from, count, draws, steps);
        // A gradient's actions are needed here, to follow it back to the knots.
        actions = withGradients ? drawn.actions(0, count * draws) : new float[0];
        return situation
                .apply(withGradients ? Batch.of(actions, count * draws, steps) : Batch.ofDrawn(drawn, steps))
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
