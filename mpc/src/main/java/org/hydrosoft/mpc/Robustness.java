package org.hydrosoft.mpc;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Range;
import org.hydrosoft.host.model.Dimensions;

/**
 * Planning for uncertain physics: each candidate is rolled out under several draws of friction, stiffness and mass,
 * and its costs are combined into one. Ranges are factors on the nominal values. Immutable.
 */
public final class Robustness {
    private static final Range CERTAIN = new Range(1, 1);

    /** One rollout a candidate, with the nominal values. */
    public static final Robustness NONE = ofDraws(1);

    /** How a candidate's costs are combined. A candidate that fails under any draw has failed. */
    public enum Risk {
        /** Their mean. */
        MEAN,
        /** The greatest. */
        WORST,
        /** The mean of the worst {@link Robustness#tail()} of them: the conditional value at risk. */
        CVAR
    }

    private final int draws;
    private final Range friction;
    private final Range stiffness;
    private final Range mass;
    private final Risk risk;
    private final double tail;

    private Robustness(int draws, Range friction, Range stiffness, Range mass, Risk risk, double tail) {
        this.draws = Require.within("draws", draws, 1, 256);
        this.friction = factors("friction", friction);
        this.stiffness = factors("stiffness", stiffness);
        this.mass = factors("mass", mass);
        this.risk = Objects.requireNonNull(risk);
        this.tail = Require.positiveUpTo("tail", tail, 1);
    }

    private static Range factors(String name, Range range) {
        Require.positiveUpTo("a factor on " + name, range.min(), 1000);
        Require.positiveUpTo("a factor on " + name, range.max(), 1000);
        if (range.min() > range.max()) {
            throw new InvalidInputException("the factors on " + name + " must be in rising order");
        }
        return range;
    }

    /** {@return a mean over 1 to 256 draws, in which nothing varies until a range is set} */
    public static Robustness ofDraws(int draws) {
        return new Robustness(draws, CERTAIN, CERTAIN, CERTAIN, Risk.MEAN, 0.25);
    }

    /** {@return the number of rollouts for each candidate} */
    public int draws() {
        return draws;
    }

    /** {@return the factors on each friction} */
    public Range friction() {
        return friction;
    }

    /** {@return the factors on each normal and shear stiffness, which vary together} */
    public Range stiffness() {
        return stiffness;
    }

    /** {@return the factors on each object's mass} */
    public Range mass() {
        return mass;
    }

    /** {@return how costs are combined} */
    public Risk risk() {
        return risk;
    }

    /** {@return the share of the draws that {@link Risk#CVAR} averages} */
    public double tail() {
        return tail;
    }

    /** {@return a copy with other factors on friction} */
    public Robustness withFriction(Range factors) {
        return new Robustness(draws, factors, stiffness, mass, risk, tail);
    }

    /** {@return a copy with other factors on stiffness} */
    public Robustness withStiffness(Range factors) {
        return new Robustness(draws, friction, factors, mass, risk, tail);
    }

    /** {@return a copy with other factors on mass} */
    public Robustness withMass(Range factors) {
        return new Robustness(draws, friction, stiffness, factors, risk, tail);
    }

    /** {@return a copy that combines costs in another way} */
    public Robustness withRisk(Risk value) {
        return new Robustness(draws, friction, stiffness, mass, value, tail);
    }

    /** {@return a copy with another tail, above 0 and at most 1} */
    public Robustness withTail(double share) {
        return new Robustness(draws, friction, stiffness, mass, risk, share);
    }

    /** {@return a Latin hypercube of factors on the simulator's parameters, as [draw, parameter]} */
    float[] drawFactors(Dimensions sizes, RandomGenerator random) {
        float[] factors = new float[draws * sizes.parameters()];
        for (int object = 0; object < sizes.objects(); object++) {
            fill(factors, strata(mass, random), sizes.massOf(object));
        }
        for (int material = 0; material < sizes.materials(); material++) {
            float[] stiffer = strata(stiffness, random);
            fill(factors, stiffer, sizes.materialAt(material));
            fill(factors, stiffer, sizes.materialAt(material) + 1);
            fill(factors, strata(friction, random), sizes.materialAt(material) + 2);
        }
        return factors;
    }

    private void fill(float[] factors, float[] column, int parameter) {
        for (int draw = 0; draw < draws; draw++) {
            factors[draw * (factors.length / draws) + parameter] = column[draw];
        }
    }

    /** Even steps that include both ends, shuffled: a few independent draws could all miss the hard case. */
    private float[] strata(Range range, RandomGenerator random) {
        float[] values = new float[draws];
        for (int draw = 0; draw < draws; draw++) {
            double share = draws == 1 ? 0.5 : draw / (draws - 1.0);
            int other = random.nextInt(draw + 1);
            values[draw] = values[other];
            values[other] = (float) (range.min() + share * (range.max() - range.min()));
        }
        return values;
    }

    /** {@return one candidate's combined cost} Each draw's weight in it is left in {@code weights}. */
    float combine(float[] costs, int at, float[] weights) {
        double counted = switch (risk) {
            case MEAN -> draws;
            case WORST -> 1;
            case CVAR -> Math.max(1, tail * draws);
        };
        double sum = 0;
        for (int draw = 0; draw < draws; draw++) {
            if (!Float.isFinite(costs[at + draw])) {
                Arrays.fill(weights, 0);
                return Float.POSITIVE_INFINITY;
            }
            int worse = risk == Risk.MEAN ? 0 : worseThan(draw, costs, at);
            double weight = Math.clamp(counted - worse, 0, 1) / counted;
            weights[draw] = (float) weight;
            sum += weight * costs[at + draw];
        }
        return (float) sum;
    }

    private int worseThan(int draw, float[] costs, int at) {
        int worse = 0;
        for (int other = 0; other < draws; other++) {
            if (other < draw ? costs[at + other] >= costs[at + draw] : costs[at + other] > costs[at + draw]) {
                worse++;
            }
        }
        return worse;
    }
}
