package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Strides;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.tactile.StateEstimator.Particle;
import org.jspecify.annotations.Nullable;

/**
 * Follows a scene with uncertain bodies by sequential Monte Carlo. Each particle is a whole state, which the model takes
 * through every step. Contact can rule out nearly all of them at once, so an observation is taken in by degrees
 * (tempering), with resampling and a {@link Rejuvenation} after each. For one thread at a time.
 */
final class ParticleFilter {
    /** Particles for up to two uncertain axes, for three, and for more. Tuned on the pegs and the ViTac task. */
    private static final int[] COUNTS = {256, 768, 1024};

    /** Steps that a proposal lives through again. What came before is known only by a {@link Density}. */
    private static final int WINDOW = 6;

    /** The effective share of the particles at which they are resampled. */
    private static final double DEPLETED = 0.5;

    /** A batch holds a force for every point of each particle, where a state holds only those in contact. */
    private static final int BATCH = 128;

    private static final int MOST_ROUNDS = 6;

    /** Rounds of rejuvenation that are added when no particle explains what was sensed. */
    private static final int ROUNDS_WHEN_LOST = 2;

    /** Metres or radians of an action that count as standing still. */
    private static final double STILL = 2e-6;

    /** An object that is seen this many deviations from every particle, and this many metres more, has been knocked. */
    private static final double KNOCKED = 8;

    private static final double LEAST_KNOCK = 5e-4;

    private final Simulator simulator;
    private final Model model;
    private final Scene scene;
    private final List<Membrane> membranes;
    private final Unknowns unknowns;
    private final SplittableRandom random;
    private final List<double[]> first;
    private final List<Rejuvenation.Step> window = new ArrayList<>();
    private List<Track> tracks;
    private final int count;
    private double[] weights;
    private boolean hasStepped;

    /** The share of the last step's log-likelihood that is in the weights. */
    private double temper = 1;

    private int roundsMade;
    private int roundsOwed;
    private @Nullable Rejuvenation rejuvenation;

    ParticleFilter(
            Filter.Tools tools,
            Observation seen,
            SensorNoise noise,
            float[] parameters,
            boolean adapts,
            long seed,
            int mostParticles) {
        simulator = tools.model();
        scene = simulator.scene();
        model = Model.of(scene);
        membranes = tools.membranes();
        unknowns = new Unknowns(model, seen, noise, parameters, adapts);
        random = new SplittableRandom(seed);
        count = Math.min(mostParticles, COUNTS[Math.clamp(unknowns.bodyAxes() - 2L, 0, COUNTS.length - 1)]);
        weights = Weights.even(count);
        tracks = seated(unknowns.draw(count, random), seen);
        first = tracks.stream().map(Track::values).toList();
    }

    /** Takes one step's observation. If it throws, the filter is as it was. */
    void update(Observation seen, SensorNoise noise, BooleanSupplier isLate) {
        int likeliest = IntStream.range(0, count)
                .boxed()
                .max(Comparator.comparingDouble(i -> weights[i]))
                .orElseThrow();
        Track likely = tracks.get(likeliest);
        float[] action = seen.withBodies(unknowns.bodies(seen.bodyPoses(), likely.values()))
                .actionFrom(likely.state(), scene);
        boolean isStill = IntStream.range(0, action.length).allMatch(slot -> Math.abs(action[slot]) < STILL);
        // Standing still tells the same thing again, with the same errors of the model.
        if (!isStill || (isSettled() && !isExplained(gauges(seen, noise, likely.state())))) {
            step(action, seen, noise, likeliest);
        }
        while (!isSettled() && !isLate.getAsBoolean()) {
            work();
        }
    }

    /** The particles go on from where they are, with parameters that lie about these. */
    void setParameters(float[] values) {
        unknowns.setParameters(values);
        weights = wholeWeights();
        tracks.replaceAll(
                track -> new Track(track.values(), unknowns.parameters(track.values()), track.state(), List.of()));
        window.clear();
        temper = 1;
        roundsOwed = 0;
        rejuvenation = null;
    }

    /** Whether all that was sensed has been taken in. If not, standing still lets the work go on. */
    boolean isSettled() {
        return rejuvenation == null && temper == 1 && roundsOwed == 0;
    }

    /** The likeliest first. */
    List<Particle> particles() {
        double[] whole = wholeWeights();
        Density density = density(whole);
        double least = 0.5 * Arrays.stream(whole).map(weight -> weight * weight).sum();
        double[] ranks = IntStream.range(0, count)
                .mapToDouble(i -> density.at(i) * Math.min(1, whole[i] / least))
                .toArray();
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -ranks[i]))
                .map(i -> new Particle(
                        whole[i], tracks.get(i).state(), tracks.get(i).parameters()))
                .toList();
    }

    /** A sighting's noise would sink an object into what holds it, so each particle first comes to rest, without shear. */
    private List<Track> seated(List<double[]> drawn, Observation seen) {
        double[] none = new double[unknowns.size()];
        State bare = simulator.start(seen.objectPoses(), seen.bodyPoses(), seen.joints(), seen.targets());
        long ofState =
                Hypothesis.of(model, bare, unknowns.parameters(none)).memory().bytes();
        // A particle and its proposal each keep a state for every step of the window.
        Allowance.current()
                .need(
                        2L * Float.BYTES * Loads.FORCE * model.rows().points() * BATCH
                                + 2L * (WINDOW + 1) * count * ofState,
                        "following the uncertain bodies");
        List<Track> unseated = drawn.stream()
                .map(values ->
                        new Track(values, unknowns.parameters(values), unknowns.moved(bare, none, values), List.of()))
                .toList();
        List<Optional<StepEnd>> ends = simulate(unseated.stream()
                .map(track -> track.before(new float[model.sizes().action()]))
                .toList());
        List<Track> seated = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Track track = unseated.get(i);
            State state = ends.get(i).map(StepEnd::state).orElse(track.anchor());
            for (int body = 0; body < scene.bodies().size(); body++) {
                state = Loads.of(state, body).scaled(1, 0).putOn(state, body);
            }
            seated.add(new Track(
                    unknowns.withOffsets(track.values(), seen.objectPoses(), state.objectPoses()),
                    track.parameters(),
                    state,
                    List.of()));
        }
        return seated;
    }

    private void step(float[] action, Observation seen, SensorNoise noise, int likeliest) {
        List<Optional<StepEnd>> ends =
                simulate(tracks.stream().map(track -> track.before(action)).toList());
        double[] before = wholeWeights();
        int sound = IntStream.concat(IntStream.of(likeliest), IntStream.range(0, count))
                .filter(i -> ends.get(i).isPresent())
                .findFirst()
                .orElseThrow(Recovery::cannotFollow);
        Gauges gauges = gauges(seen, noise, ends.get(sound).orElseThrow().state());
        window.add(new Rejuvenation.Step(action, gauges, hasStepped ? density(before)::log : this::logPrior));
        List<Track> longer = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            // One that has failed gives its place to one that has not.
            int heir = ends.get(i).isPresent() ? i : sound;
            StepEnd end = ends.get(heir).orElseThrow();
            Track track = tracks.get(heir).plus(end, gauges.logLikelihood(end));
            longer.add(window.size() > WINDOW ? track.shortened() : track);
            before[i] = heir == i ? before[i] : Double.MIN_NORMAL;
        }
        if (window.size() > WINDOW) {
            window.removeFirst();
        }
        tracks = longer;
        weights = before;
        hasStepped = true;
        rejuvenation = null;
        roundsMade = 0;
        boolean wasKnocked = followKnocks(seen, noise);
        temper = wasKnocked ? 1 : 0;
        roundsOwed = wasKnocked || isExplained(gauges) ? 0 : ROUNDS_WHEN_LOST;
        if (!wasKnocked) {
            absorb();
        }
    }

    /** Before anything is sensed, the bodies are even within their bounds and the rest is normal. */
    private double logPrior(double[] values) {
        return -Arrays.stream(values, unknowns.bodyAxes(), values.length)
                        .map(value -> value * value)
                        .sum()
                / 2;
    }

    /** No small move would bring the particles back to such an object, so all are taken there, and their past is dropped. */
    private boolean followKnocks(Observation seen, SensorNoise noise) {
        boolean wasKnocked = false;
        for (int index = 0; index < scene.objects().size(); index++) {
            int object = index;
            if (!seen.sees(object)) {
                continue;
            }
            Pose sensed = seen.objectPoses().get(object);
            Pose nearest = tracks.stream()
                    .map(track -> track.state().objectPoses().get(object))
                    .min(Comparator.comparingDouble(
                            pose -> pose.position().minus(sensed.position()).length()))
                    .orElseThrow();
            if (nearest.position().minus(sensed.position()).length() > KNOCKED * noise.position() + LEAST_KNOCK) {
                tracks.replaceAll(track -> {
                    List<Pose> poses = new ArrayList<>(track.state().objectPoses());
                    poses.set(object, sensed.times(nearest.inverse()).times(poses.get(object)));
                    return track.restartedAt(
                            track.state().withPoses(poses, track.state().bodyPoses()));
                });
                window.clear();
                wasKnocked = true;
            }
        }
        return wasKnocked;
    }

    private void work() {
        if (rejuvenation != null) {
            if (!rejuvenation.isDone()) {
                rejuvenation.advance(this::simulate);
            }
            rejuvenation = rejuvenation.isDone() ? null : rejuvenation;
        } else if (temper < 1) {
            absorb();
        } else {
            roundsOwed--;
            resample();
        }
    }

    /** Takes in as much of the last observation as the particles can bear. */
    private void absorb() {
        double left = 1 - temper;
        double power = roundsMade + 1 < MOST_ROUNDS
                ? Weights.bearablePower(weights, lastLogLikelihoods(), left, DEPLETED)
                : left;
        weights = Weights.updated(weights, lastLogLikelihoods(), power);
        temper = power == left ? 1 : temper + power;
        if (temper < 1 || Weights.effectiveShare(weights) < DEPLETED) {
            resample();
        }
    }

    private void resample() {
        tracks = new ArrayList<>(Arrays.stream(Weights.resampled(weights, random.nextDouble()))
                .mapToObj(tracks::get)
                .toList());
        weights = Weights.even(count);
        rejuvenation = new Rejuvenation(tracks, first, unknowns, window, temper, random);
        roundsMade++;
    }

    private boolean isExplained(Gauges gauges) {
        return tracks.stream()
                .anyMatch(track -> !track.legs().isEmpty()
                        && gauges.areExplainedBy(track.legs().getLast().frame()));
    }

    private Gauges gauges(Observation seen, SensorNoise noise, State likely) {
        return new Gauges(model, membranes, seen, noise, likely, unknowns.parameters(new double[unknowns.size()]));
    }

    private double[] lastLogLikelihoods() {
        return tracks.stream().mapToDouble(Track::lastLogLikelihood).toArray();
    }

    private double[] wholeWeights() {
        return Weights.updated(weights, lastLogLikelihoods(), 1 - temper);
    }

    private Density density(double[] whole) {
        return new Density(tracks.stream().map(Track::values).toList(), whole, unknowns.bodyAxes());
    }

    /** All have the same action. */
    private List<Optional<StepEnd>> simulate(List<StepEnd.Start> starts) {
        StepEnd.Start any = starts.getFirst();
        int substeps =
                Strides.substeps(model, any.state().bodyPoses(), any.state().jointTargets(), any.action());
        List<Optional<StepEnd>> ends = new ArrayList<>();
        for (int from = 0; from < starts.size(); from += BATCH) {
            ends.addAll(StepEnd.after(
                    simulator,
                    starts.subList(from, Math.min(starts.size(), from + BATCH)),
                    batch -> substeps > 0 ? batch.roughly(substeps) : batch));
        }
        return ends;
    }
}
