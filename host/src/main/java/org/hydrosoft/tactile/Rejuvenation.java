package org.hydrosoft.tactile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * One Metropolis-Hastings move of every particle, which parts the copies that resampling has made. A proposal lives
 * through the last few steps again, and is dropped as soon as it cannot win. The work comes in small batches, so that it
 * can stop when time is up and go on later.
 */
final class Rejuvenation {
    /** A few vectors for each thread. It is fixed, so that results do not depend on the machine. */
    private static final int BATCH = 48;

    /** The share of proposals that move on the scale of the prior, so that a collapsed belief can spread again. */
    private static final double BOLD = 0.2;

    /** The least share of the difference of two particles that a proposal moves by. */
    private static final double SHORTEST = 0.08;

    /**
     * A step that particles can live through again.
     *
     * @param prior the logarithm of the belief's density before it
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Step(float[] action, Gauges gauges, ToDoubleFunction<double[]> prior) {}

    /** @param bar the log-likelihood that it must stay above to be accepted */
    private record Proposal(int particle, Track track, double bar) {}

    private final List<Track> tracks;
    private final List<Step> steps;
    private final double temper;
    private final Deque<Proposal> open = new ArrayDeque<>();

    /**
     * @param tracks of equal weight; accepted proposals replace them in this list
     * @param first the particles' values before anything was sensed
     * @param temper the share of the last step's log-likelihood that counts
     */
    Rejuvenation(
            List<Track> tracks,
            List<double[]> first,
            Unknowns unknowns,
            List<Step> steps,
            double temper,
            RandomGenerator random) {
        this.tracks = tracks;
        this.steps = steps;
        this.temper = temper;
        List<double[]> present = tracks.stream().map(Track::values).toList();
        ToDoubleFunction<double[]> prior = steps.getFirst().prior;
        for (int i = 0; i < tracks.size(); i++) {
            Track track = tracks.get(i);
            double[] values =
                    varied(track.values(), random.nextDouble() < BOLD ? first : present, unknowns.bodyAxes(), random);
            double chance = Math.log(random.nextDouble());
            if (unknowns.arePossible(values)) {
                open.add(new Proposal(
                        i,
                        new Track(
                                values,
                                unknowns.parameters(values),
                                unknowns.moved(track.anchor(), track.values(), values),
                                List.of()),
                        tempered(track) + prior.applyAsDouble(track.values()) - prior.applyAsDouble(values) + chance));
            }
        }
        open.removeIf(proposal -> proposal.bar >= 0);
    }

    boolean isDone() {
        return open.isEmpty();
    }

    /** Takes some of the proposals through the same step. */
    void advance(Function<List<StepEnd.Start>, List<Optional<StepEnd>>> simulate) {
        List<Proposal> batch = new ArrayList<>();
        int depth = open.getFirst().track.legs().size();
        while (batch.size() < BATCH
                && !open.isEmpty()
                && open.getFirst().track.legs().size() == depth) {
            batch.add(open.removeFirst());
        }
        List<Optional<StepEnd>> ends = simulate.apply(batch.stream()
                .map(proposal -> proposal.track.before(nextOf(proposal).action))
                .toList());
        for (int i = 0; i < batch.size(); i++) {
            Proposal proposal = batch.get(i);
            ends.get(i)
                    .map(end -> proposal.track.plus(end, nextOf(proposal).gauges.logLikelihood(end)))
                    .filter(track -> tempered(track) > proposal.bar)
                    .ifPresent(track -> keep(proposal, track));
        }
    }

    private void keep(Proposal proposal, Track track) {
        if (track.legs().size() == steps.size()) {
            tracks.set(proposal.particle, track);
        } else {
            open.addLast(new Proposal(proposal.particle, track, proposal.bar));
        }
    }

    private Step nextOf(Proposal proposal) {
        return steps.get(proposal.track.legs().size());
    }

    private double tempered(Track track) {
        return track.logLikelihood()
                - (track.legs().size() == steps.size() ? (1 - temper) * track.lastLogLikelihood() : 0);
    }

    /**
     * Differential evolution: the difference of two particles has the belief's own scale and shape. Half of the moves
     * leave all but the bodies alone, since contact pins an object far more tightly than a hole.
     */
    private static double[] varied(double[] values, List<double[]> others, int bodyAxes, RandomGenerator random) {
        double[] one = others.get(random.nextInt(others.size()));
        double[] another = others.get(random.nextInt(others.size()));
        double share = StrictMath.pow(SHORTEST, random.nextDouble());
        double[] moved = values.clone();
        for (int i = 0, end = random.nextBoolean() ? bodyAxes : moved.length; i < end; i++) {
            moved[i] += share * (one[i] - another[i]);
        }
        return moved;
    }
}
