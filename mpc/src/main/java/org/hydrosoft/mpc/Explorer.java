package org.hydrosoft.mpc;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.mpc.contact.Forces;
import org.hydrosoft.mpc.contact.GuardedMove;
import org.hydrosoft.mpc.contact.Pacer;
import org.hydrosoft.mpc.contact.Probing;
import org.hydrosoft.mpc.contact.Tactics.Move;
import org.hydrosoft.tactile.StateEstimator.Particle;
import org.jspecify.annotations.Nullable;

/**
 * Plans under a belief about uncertain bodies. An object that is held goes to its goal by {@link Probing}. Otherwise the
 * usual planners aim for a hypothesis whose goal is far, so that they meet the truth on the way, and each step is guarded.
 */
final class Explorer {
    /** The share of the belief whose goals are nearer than the one that is aimed for at first. */
    private static final double OPTIMISM = 0.9;

    /** Metres by which a state may round the pose of a body that stands still. */
    private static final double ROUNDING = 1e-6;

    /** Of a step. */
    private static final double FINE = 0.02;

    private final Simulator simulator;
    private final Scene scene;
    private final Pacer pacer;
    private final double tolerance;
    private final List<Integer> uncertain;
    private @Nullable Probing probing;

    /** The goals as they were given, and as they were last placed. */
    private Map<Integer, Pose> given = Map.of();

    private final Map<Integer, Pose> placed = new HashMap<>();
    /** Where the objects were when the goals were given. */
    private List<Pose> setOut = List.of();

    /** Metres from the belief's median goal to its far one. A wide belief's goals wander with each resampling. */
    private double spread;

    private boolean isOptimistic = true;
    private Plan.Phase lastPhase = Plan.Phase.LOCAL;
    private double doubt;

    Explorer(Simulator simulator, Pacer pacer, PlannerSettings settings) {
        this.simulator = simulator;
        this.pacer = pacer;
        scene = simulator.scene();
        tolerance = settings.tolerance();
        uncertain = IntStream.range(0, scene.bodies().size())
                .filter(body -> scene.bodies().get(body).uncertainty().isPresent())
                .boxed()
                .toList();
    }

    /** What the planners are to take for the truth. */
    Knowledge assumed(Knowledge known, Reference reference) {
        if (setOut.isEmpty() || !given.equals(reference.nextPoses())) {
            given = reference.nextPoses();
            placed.clear();
            probing = null;
            isOptimistic = true;
            setOut = known.state().objectPoses();
        }
        doubt = 0;
        if (known.particles().isEmpty() || reference.frames().isEmpty() || probing != null) {
            return known;
        }
        // Touch has nothing to tell if the far goal has been reached without meeting anything, or would be.
        isOptimistic &=
                placed.isEmpty() || PoseError.worst(scene, known.state().objectPoses(), placed) / 1000 > tolerance;
        List<Particle> particles = known.particles();
        double[] errors = particles.stream()
                .mapToDouble(particle -> error(setOut, particle.state(), reference))
                .toArray();
        List<Integer> order = IntStream.range(0, errors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> errors[i]))
                .toList();
        int far = quantile(particles, order, OPTIMISM);
        int middle = quantile(particles, order, 0.5);
        spread = errors[far] - errors[middle];
        isOptimistic = isOptimistic
                && wouldMeet(
                        reference,
                        particles.get(far).state(),
                        particles.get(quantile(particles, order, 1 - OPTIMISM)).state());
        return known.assuming(particles.get(isOptimistic ? far : middle).state());
    }

    /** Whether the objects, at their goals under one hypothesis, would be inside an uncertain body under another. */
    private boolean wouldMeet(Reference reference, State aimed, State truth) {
        List<Pose> objects = new ArrayList<>(truth.objectPoses());
        reference.placedBy(aimed.bodyPoses()).nextPoses().forEach(objects::set);
        return Forces.atRest(simulator, objects, truth).net(uncertain).length() > 0;
    }

    private static int quantile(List<Particle> particles, List<Integer> order, double share) {
        double reached = 0;
        for (int i : order) {
            reached += particles.get(i).weight();
            if (reached >= share) {
                return i;
            }
        }
        return order.getLast();
    }

    /** The goals in the world. They are kept until they have truly moved, since all that goes on is begun anew when they do. */
    Reference placed(Reference reference, Knowledge assumed) {
        Map<Integer, Pose> fresh =
                reference.placedBy(assumed.state().bodyPoses()).nextPoses();
        double least = assumed.particles().isEmpty() ? ROUNDING : Math.max(tolerance, spread / 2);
        Reference kept = reference;
        for (int object : reference.frames().keySet()) {
            Pose goal = placed.merge(
                    object,
                    Objects.requireNonNull(fresh.get(object)),
                    (old, now) -> PoseError.millimetres(scene, object, old, now) / 1000 > least ? now : old);
            kept = kept.withGoal(object, goal);
        }
        return kept;
    }

    /** Empty unless an object whose goal is on an uncertain body is held. */
    Optional<Move> probe(Situation now, Reference reference, Forces forces, float[] previous, BooleanSupplier late) {
        List<Particle> particles = now.known.particles();
        Optional<Map.Entry<Integer, Integer>> errand = reference.frames().entrySet().stream()
                .filter(frame -> !particles.isEmpty() && uncertain.contains(frame.getValue()))
                .filter(frame -> !forces.holders(frame.getKey()).isEmpty())
                .findFirst();
        if (!now.known.isSettled()) {
            return Optional.of(new Move(Plan.Phase.SEARCHING, List.of(pacer.braked(previous))));
        }
        if (errand.isEmpty() || lastPhase == Plan.Phase.GRASPING) {
            probing = null;
            return Optional.empty();
        }
        if (probing == null) {
            int object = errand.orElseThrow().getKey();
            int frame = errand.orElseThrow().getValue();
            Pose goal = Objects.requireNonNull(given.get(object));
            probing = new Probing(
                    simulator,
                    pacer,
                    new Probing.Errand(
                            object,
                            frame,
                            (bodies, pose) -> PoseError.nearestGoal(
                                    scene, object, pose, bodies.get(frame).times(goal)),
                            tolerance),
                    particles.getFirst().state(),
                    forces.holders(object));
        }
        Move move = probing.advance(particles, forces, previous, late);
        doubt = probing.force();
        return Optional.of(move);
    }

    Optional<String> reason() {
        return Optional.ofNullable(probing).flatMap(Probing::reason);
    }

    /** Newtons that some hypothesis may expect in this step, beyond what its plan does. */
    double doubt() {
        return doubt;
    }

    /** As much of a step as keeps the uncertain bodies' forces under their caps, whichever hypothesis is true. */
    Decision guarded(Decision wanted, Situation now, Reference reference, Decider decider, BooleanSupplier late) {
        lastPhase = wanted.phase();
        List<Particle> particles = now.known.particles();
        if (particles.isEmpty() || wanted.forecast().isEmpty()) {
            return wanted;
        }
        isOptimistic &= wanted.reason().isEmpty() && wanted.phase() != Plan.Phase.HOLDING;
        double[] caps = decider.caps();

        GuardedMove guard =
                new GuardedMove(simulator, pacer, particles, particle -> error(setOut, particle.state(), reference));
        ToDoubleFunction<Forces> load = forces -> uncertain.stream()
                .mapToDouble(body -> forces.largest(body) / caps[body])
                .reduce(0, Math::max);
        float[] action = wanted.choice().first();
        double allowed = Math.max(1, guard.worst(pacer.braked(decider.previous()), load));
        double share = GuardedMove.farthest(
                0,
                1,
                FINE,
                tried -> guard.worst(pacer.between(decider.previous(), action, tried), load) / allowed,
                late);
        doubt = guard.worst(
                pacer.between(decider.previous(), action, share),
                forces -> forces.net(uncertain).length());
        return share == 1 ? wanted : decider.shortened(wanted, share);
    }

    /** Metres from some poses of the objects to their goals, with the bodies as a state has them. */
    private double error(List<Pose> objects, State state, Reference reference) {
        return reference.placedBy(state.bodyPoses()).nextPoses().entrySet().stream()
                .mapToDouble(goal -> objects.get(goal.getKey())
                        .position()
                        .minus(goal.getValue().position())
                        .length())
                .sum();
    }
}
