package org.hydrosoft.tactile;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;

/** What a {@link StateEstimator} made of one observation. Immutable. */
public final class Estimate {
    /**
     * A motion of an object that would leave every sensed contact looking the same. Along it the pose is reckoned from
     * the bodies' motion alone, so any slip goes unseen.
     *
     * @param object its index
     * @param turns whether it is a turn about the axis, and not a slide along it
     * @param axis a unit vector in the world
     */
    public record Unobserved(int object, boolean turns, Vector3 axis) {
        /** {@return such as "turning about z"} */
        public String describe() {
            double[] parts = axis.toArray();
            String name = IntStream.range(0, 3)
                    .filter(i -> Math.abs(parts[i]) > 0.99)
                    .mapToObj(i -> "xyz".substring(i, i + 1))
                    .findFirst()
                    .orElse(String.format(Locale.ROOT, "(%.2f, %.2f, %.2f)", parts[0], parts[1], parts[2]));
            return (turns ? "turning about " : "sliding along ") + name;
        }
    }

    /**
     * One guess at where the uncertain bodies are.
     *
     * @param weight its probability
     * @param bodyPoses every body's, in the scene's order
     */
    public record Guess(double weight, List<Pose> bodyPoses) {}

    /**
     * The sum of some bodies' forces on the objects, as the sensors alone tell it.
     *
     * @param bodies their indices
     * @param force in world axes
     * @param deviation of its noise, in newtons
     */
    public record SensedForce(List<Integer> bodies, Vector3 force, double deviation) {}

    /** What the sensors add to a state. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Findings(
            double[] slips,
            List<Unobserved> unobserved,
            int unseenPoints,
            Optional<SensedForce> force,
            List<Guess> belief) {}

    private final State state;
    private final List<String> names;
    private final float[] parameters;

    /** A root of the covariance of the parameters' logarithms, with a row for each. */
    private final RealMatrix spread;

    private final Findings findings;
    private final List<String> warnings;

    Estimate(
            State state,
            List<String> names,
            float[] parameters,
            RealMatrix spread,
            Findings findings,
            List<String> warnings) {
        this.state = state;
        this.names = names;
        this.parameters = parameters;
        this.spread = spread;
        this.findings = findings;
        this.warnings = List.copyOf(warnings);
    }

    /** {@return what in the observation was believed though it is unlikely, each with its probable cause} */
    public List<String> warnings() {
        return warnings;
    }

    /** {@return the state to plan from} */
    public State state() {
        return state;
    }

    /** {@return the physical parameters that go with it, laid out as {@link org.hydrosoft.Simulator#parameters()}} */
    public float[] parameters() {
        return parameters.clone();
    }

    /** {@return one of them, such as "table.friction" or "mass"} */
    public double parameter(String name) {
        return parameters[names.indexOf(Names.choose("parameter", name, names))];
    }

    /** {@return the standard deviation of each parameter's logarithm, so that 0.1 is about 10%; zeros unless adapting} */
    public double[] deviations() {
        return IntStream.range(0, parameters.length)
                .mapToDouble(i -> spread.getRowVector(i).getNorm())
                .toArray();
    }

    /** {@return so many likely sets of parameters, one after another} They come in pairs on either side of the estimate. */
    public float[] drawParameters(int count, RandomGenerator random) {
        float[] drawn = new float[Require.between("the number of draws", count, 1, 1 << 16) * parameters.length];
        double[] logs = new double[parameters.length];
        for (int draw = 0; draw < count; draw++) {
            boolean mirrors = draw % 2 == 1;
            if (!mirrors) {
                logs = draw == count - 1
                        ? new double[parameters.length]
                        : spread.operate(DoubleStream.generate(random::nextGaussian)
                                .limit(spread.getColumnDimension())
                                .toArray());
            }
            for (int i = 0; i < parameters.length; i++) {
                drawn[draw * parameters.length + i] = (float) (parameters[i] * Math.exp(mirrors ? -logs[i] : logs[i]));
            }
        }
        return drawn;
    }

    /**
     * {@return a body's incipient slip: the share of its contact area whose shear has reached the friction cone} Slip
     * spreads inward from the rim, and at 1 the whole contact slides. It is 0 out of contact, and NaN for a body
     * without a reading.
     */
    public double slip(int body) {
        return findings.slips[Membrane.requireBody(body, findings.slips.length)];
    }

    /** {@return what touch cannot observe of the objects whose poses were not given} */
    public List<Unobserved> unobserved() {
        return findings.unobserved;
    }

    /** {@return how many points touched a sensor out of its sight, and so were predicted} */
    public int unseenPoints() {
        return findings.unseenPoints;
    }

    /** {@return what the force sensors read or, without any, what the markers show} */
    public Optional<SensedForce> sensedForce() {
        return findings.force;
    }

    /** {@return where the uncertain bodies may be, the likeliest guess first; empty if no body has an uncertainty} */
    public List<Guess> belief() {
        return findings.belief;
    }
}
