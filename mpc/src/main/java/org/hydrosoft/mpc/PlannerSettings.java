package org.hydrosoft.mpc;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hydrosoft.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Which planner runs, and how hard it works. Immutable. */
public final class PlannerSettings {
    private static final int MAX_SAMPLES = 1 << 20;
    private static final int MAX_HORIZON = 1000;

    /** Settings that suit most scenes. */
    public static final PlannerSettings DEFAULT = new PlannerSettings(new Values());

    private final Values values;

    /** Changed only before it is wrapped. */
    private static final class Values implements Cloneable {
        Planner planner = Planner.named("cem-gradient");
        int samples = 2048;
        int horizon = 4;
        int iterations; // 0 leaves it to the planner
        int elites = 32;
        int refined = 32;
        int gradientSteps = 16;
        Spline spline = Spline.ZERO_ORDER;
        int knots = 8;
        double noise = 0.6;
        double temperature = 0.3;
        double effortFade = 0.01;
        boolean findsContact = true;
        boolean gentle = true;
        boolean adapts;
        boolean screens = true;
        double tolerance = 2.5e-4;
        long seed = 0;
        Robustness robustness = Robustness.NONE;
        int candidatePaths = 0;

        @Nullable
        Duration budget;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private PlannerSettings(Values values) {
        this.values = values;
    }

    private PlannerSettings with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new PlannerSettings(copy);
    }

    /** {@return the method; cem-gradient by default} */
    public Planner planner() {
        return values.planner;
    }

    /** {@return a copy with another method} */
    public PlannerSettings withPlanner(Planner value) {
        return with(copy -> copy.planner = Objects.requireNonNull(value));
    }

    /** {@return the number of candidates in an iteration; 2,048 by default} */
    public int samples() {
        return values.samples;
    }

    /** {@return a copy with another number of candidates, from 8 to 1,048,576} */
    public PlannerSettings withSamples(int value) {
        return with(copy -> copy.samples = Require.within("samples", value, 8, MAX_SAMPLES));
    }

    /** {@return the number of control steps that a plan looks ahead; 4 by default} */
    public int horizon() {
        return values.horizon;
    }

    /** {@return a copy with another horizon, from 1 to 1,000} */
    public PlannerSettings withHorizon(int value) {
        return with(copy -> copy.horizon = Require.within("horizon", value, 1, MAX_HORIZON));
    }

    /** {@return the most iterations in one call of the controller; by default 1 with gradients, and 2 without} */
    public int iterations() {
        return values.iterations > 0 ? values.iterations : values.planner.usesGradients() ? 1 : 2;
    }

    /** {@return a copy with another number of iterations, from 1 to 10,000} */
    public PlannerSettings withIterations(int value) {
        return with(copy -> copy.iterations = Require.within("iterations", value, 1, 10_000));
    }

    /** {@return the number of best candidates that are kept and fitted; 32 by default, and at most a quarter of the samples are used} */
    public int elites() {
        return values.elites;
    }

    /** {@return a copy with another number of elites} */
    public PlannerSettings withElites(int value) {
        return with(copy -> copy.elites = Require.within("elites", value, 1, MAX_SAMPLES));
    }

    /** {@return the number of best candidates that cem-gradient improves; 32 by default} */
    public int refined() {
        return values.refined;
    }

    /** {@return a copy with another number to refine; as many as the samples, or more, refines all} */
    public PlannerSettings withRefined(int value) {
        return with(copy -> copy.refined = Require.within("refined", value, 1, Integer.MAX_VALUE));
    }

    /** {@return the most gradient steps in an iteration of cem-gradient; 16 by default} */
    public int gradientSteps() {
        return values.gradientSteps;
    }

    /** {@return a copy with another number of gradient steps, from 0 to 1,000} */
    public PlannerSettings withGradientSteps(int value) {
        return with(copy -> copy.gradientSteps = Require.within("gradient_steps", value, 0, 1000));
    }

    /** {@return how actions are interpolated between knots; zero-order by default} */
    public Spline spline() {
        return values.spline;
    }

    /** {@return a copy with another spline} */
    public PlannerSettings withSpline(Spline value) {
        return with(copy -> copy.spline = Objects.requireNonNull(value));
    }

    /** {@return the number of knots, of which at most one a step is used; 8 by default} */
    public int knots() {
        return values.knots;
    }

    /** {@return a copy with another number of knots, from 1 to 1,000} */
    public PlannerSettings withKnots(int value) {
        return with(copy -> copy.knots = Require.within("knots", value, 1, MAX_HORIZON));
    }

    /** {@return the widest deviation of the samples, as a fraction of each limit; 0.6 by default} */
    public double noise() {
        return values.noise;
    }

    /** {@return a copy with another noise, above 0 and at most 10} */
    public PlannerSettings withNoise(double value) {
        return with(copy -> copy.noise = Require.positiveUpTo("noise", value, 10));
    }

    /** {@return the temperature of mppi, as a fraction of the spread of the elites' costs; 0.3 by default} */
    public double temperature() {
        return values.temperature;
    }

    /** {@return a copy with another temperature, above 0 and at most 1,000} */
    public PlannerSettings withTemperature(double value) {
        return with(copy -> copy.temperature = Require.positiveUpTo("temperature", value, 1000));
    }

    /**
     * {@return the error, in m, below which the effort weight shrinks in proportion; 0.01 by default} A constant weight
     * leaves the object short of its goal, where winding up enough shear to beat friction costs more than it gains.
     */
    public double effortFade() {
        return values.effortFade;
    }

    /** {@return a copy with another fading distance, up to 1,000 m; with 0 the scene's cost is minimised as it is} */
    public PlannerSettings withEffortFade(double value) {
        return with(copy -> copy.effortFade = value == 0 ? 0 : Require.positiveUpTo("effort_fade", value, 1000));
    }

    /** {@return whether other contacts are looked for when local planning stalls; true by default} */
    public boolean findsContact() {
        return values.findsContact;
    }

    /** {@return a copy that does or does not} */
    public PlannerSettings withFindContact(boolean value) {
        return with(copy -> copy.findsContact = value);
    }

    /** {@return whether cem-gradient searches on a {@linkplain org.hydrosoft.Batch#roughly rough} model, and confirms the best on the scene's own; true by default} */
    public boolean screens() {
        return values.screens;
    }

    /** {@return a copy that does, or that uses the scene's own model throughout} */
    public PlannerSettings withScreening(boolean value) {
        return with(copy -> copy.screens = value);
    }

    /**
     * {@return whether plans use about the force that the task needs, change speed smoothly, keep a margin in a grasp and
     * back off from a jam; true by default} Limits of force and effort hold either way.
     */
    public boolean isGentle() {
        return values.gentle;
    }

    /** {@return a copy that is or is not} */
    public PlannerSettings withGentle(boolean value) {
        return with(copy -> copy.gentle = value);
    }

    /** {@return whether the masses, stiffnesses and frictions are estimated while acting; false by default} */
    public boolean adapts() {
        return values.adapts;
    }

    /** {@return a copy that does or does not} */
    public PlannerSettings withAdapt(boolean value) {
        return with(copy -> copy.adapts = value);
    }

    /** {@return the error, in m, within which no other contact is looked for; 0.00025 by default} */
    public double tolerance() {
        return values.tolerance;
    }

    /** {@return a copy with another tolerance, above 0 and at most 1 m} */
    public PlannerSettings withTolerance(double value) {
        return with(copy -> copy.tolerance = Require.positiveUpTo("tolerance", value, 1));
    }

    /** {@return the seed of all the planner's random numbers; 0 by default} */
    public long seed() {
        return values.seed;
    }

    /** {@return a copy with another seed} */
    public PlannerSettings withSeed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** {@return the draws that each candidate is rolled out under; none by default} */
    public Robustness robustness() {
        return values.robustness;
    }

    /** {@return a copy with other draws} */
    public PlannerSettings withRobustness(Robustness value) {
        return with(copy -> copy.robustness = Objects.requireNonNull(value));
    }

    /** {@return the number of best candidates whose object paths each {@link Plan} carries; 0 by default} */
    public int candidatePaths() {
        return values.candidatePaths;
    }

    /** {@return a copy with another number of paths, from 0 to 64} */
    public PlannerSettings withCandidatePaths(int value) {
        return with(copy -> copy.candidatePaths = Require.within("candidate paths", value, 0, 64));
    }

    /** {@return the time after which a call of the controller returns its best plan so far; none by default} */
    public Optional<Duration> budget() {
        return Optional.ofNullable(values.budget);
    }

    /** {@return a copy with a time budget, above zero and at most a day} Plans then depend on the machine's speed. */
    public PlannerSettings withBudget(Duration value) {
        return with(copy -> copy.budget = checkedBudget(value));
    }

    /** {@return a copy with no time budget} */
    public PlannerSettings withoutBudget() {
        return with(copy -> copy.budget = null);
    }

    static Duration checkedBudget(Duration budget) {
        if (!budget.isPositive() || budget.compareTo(Duration.ofDays(1)) > 0) {
            throw new InvalidInputException("the time budget must be above zero and at most a day");
        }
        return budget;
    }
}
