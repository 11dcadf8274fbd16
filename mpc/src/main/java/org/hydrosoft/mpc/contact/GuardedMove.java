package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hydrosoft.Batch;
import org.hydrosoft.Output;
import org.hydrosoft.Rollouts;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.Status;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Strides;
import org.hydrosoft.tactile.StateEstimator.Particle;

/** Tries an action on several hypotheses at once, to find how far the bodies can go whichever is true. */
public final class GuardedMove {
    /** Two vectors' worth. */
    private static final int HYPOTHESES = 16;

    private static final int HALVINGS = 7;

    /** Of an even share: a particle with less weight is not worth guarding against. */
    private static final double CREDIBLE = 0.1;

    private final Simulator model;
    private final Pacer pacer;
    private final List<Particle> sample;

    /**
     * Takes particles evenly by weight along an order of risk, and the riskiest that is credible.
     *
     * @param room less for a particle in which contact is nearer
     */
    public GuardedMove(Simulator model, Pacer pacer, List<Particle> particles, ToDoubleFunction<Particle> room) {
        this.model = model;
        this.pacer = pacer;
        double[] rooms = particles.stream().mapToDouble(room).toArray();
        List<Particle> ordered = IntStream.range(0, rooms.length)
                .filter(i -> particles.get(i).weight() * rooms.length >= CREDIBLE)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> rooms[i]))
                .map(particles::get)
                .toList();
        sample = new ArrayList<>();
        double reached = 0;
        for (Particle particle : ordered) {
            reached += particle.weight();
            if (sample.size() < Math.min(HYPOTHESES, reached * HYPOTHESES)) {
                sample.add(particle);
            }
        }
    }

    /** The greatest load that any of them meets, in the step or while braking after it. */
    public double worst(float[] action, ToDoubleFunction<Forces> load) {
        Rollouts rollouts = tried(model, pacer, sample, action);
        return IntStream.range(0, sample.size())
                .filter(i -> rollouts.status(i) == Status.OK)
                .boxed()
                .flatMapToDouble(i -> IntStream.rangeClosed(1, rollouts.horizon())
                        .mapToDouble(steps -> load.applyAsDouble(new Forces(model.scene(), rollouts, i, steps))))
                .reduce(0, Math::max);
    }

    /** An action, and then the braking that it needs, from each of some particles. */
    static Rollouts tried(Simulator model, Pacer pacer, List<Particle> particles, float[] action) {
        List<float[]> script = new ArrayList<>(List.of(action));
        while (!pacer.canStopAfter(script.getLast()) && script.size() < Stage.LONGEST_SCRIPT) {
            script.add(pacer.braked(script.getLast()));
        }
        int count = particles.size();
        int width = particles.getFirst().parameters().length;
        float[] actions = new float[count * script.size() * action.length];
        float[] parameters = new float[count * width];
        for (int row = 0; row < count * script.size(); row++) {
            System.arraycopy(script.get(row % script.size()), 0, actions, row * action.length, action.length);
        }
        IntStream.range(0, count)
                .forEach(i -> System.arraycopy(particles.get(i).parameters(), 0, parameters, i * width, width));
        Batch batch = Batch.of(actions, count, script.size())
                .withStarts(particles.stream().map(Particle::state).toList())
                .withParameters(parameters)
                .withOutputs(Output.POSES, Output.WRENCHES)
                .withoutConvergenceWarning();
        State any = particles.getFirst().state();
        int substeps = Strides.substeps(Model.of(model.scene()), any.bodyPoses(), any.jointTargets(), action);
        return model.rollout(substeps > 0 ? batch.roughly(substeps) : batch);
    }

    /**
     * The greatest of some lengths under which a rising load is at most 1, or else the least. Lengths near zero are tried
     * most finely, since a stiff contact needs micrometres and free motion does not.
     *
     * @param fine the length below which they are spaced evenly
     */
    public static double farthest(
            double least, double most, double fine, DoubleUnaryOperator load, BooleanSupplier late) {
        if (load.applyAsDouble(most) <= 1) {
            return most;
        }
        double low = FastMath.asinh(least / fine);
        double high = FastMath.asinh(most / fine);
        double safe = least;
        // The first halving is at zero, so that a search which runs out of time has stood still rather than fled.
        for (int i = 0; i < HALVINGS && (i == 0 || !late.getAsBoolean()); i++) {
            double middle = i == 0 && low < 0 ? 0 : (low + high) / 2;
            double length = fine * FastMath.sinh(middle);
            if (load.applyAsDouble(length) <= 1) {
                low = middle;
                safe = length;
            } else {
                high = middle;
            }
        }
        return safe;
    }
}
