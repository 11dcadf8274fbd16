package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.Lips;
import org.hydrosoft.host.contact.MeshDistance;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.model.Model;

/** Finds where two edges of a soft contact cross on too few points. Cells have no such fault. */
final class CrossingEdges {
    /** Metres: the least depth at which a force is meant to be right. */
    private static final double NOTICED = 3e-4;

    /** Two ridges of 110° that cross were four times too stiff on 12 points, and 30% on 60. */
    private static final int ENOUGH_POINTS = 100;

    private final Scene scene;
    private final Pair first;
    private final List<Pair> pairs;
    private final List<BodyField> solids;
    private final Shape carrier;

    private CrossingEdges(Model model, List<Pair> pairs, Shape carrier) {
        scene = model.scene();
        first = pairs.getFirst();
        this.carrier = carrier;
        this.pairs = pairs;
        solids = pairs.stream()
                .map(pair -> BodyField.of(pair.shapeIn(scene), model.contact().meshes()))
                .toList();
    }

    /** One for each two frames that could have such a fault. */
    static List<CrossingEdges> of(Model model) {
        Scene scene = model.scene();
        List<CrossingEdges> found = new ArrayList<>();
        for (List<Pair> pairs : model.pairs().pairs().stream()
                .collect(Collectors.groupingBy(CrossingEdges::framesOf, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Pair first = pairs.getFirst();
            if (first.facing().isProjected() && first.cells().isEmpty() && !first.isRigidIn(scene)) {
                shapeOf(first.carrier(), scene)
                        .filter(carrier -> Lips.mayHaveEdges(carrier) && Lips.mayHaveEdges(first.shapeIn(scene)))
                        .ifPresent(carrier -> found.add(new CrossingEdges(model, pairs, carrier)));
            }
        }
        return found;
    }

    int points() {
        return pairs.stream().mapToInt(pair -> pair.points().size()).sum();
    }

    /** A warning, given each frame's pose. */
    Optional<String> at(IntFunction<Pose> poses) {
        long touching = IntStream.range(0, pairs.size())
                .mapToLong(i -> IntStream.range(0, pairs.get(i).points().size())
                        .mapToObj(pairs.get(i)::position)
                        .map(seen(pairs.get(i), poses)::apply)
                        .filter(point -> solids.get(i).distance(point) < 0)
                        .limit(ENOUGH_POINTS)
                        .count())
                .sum();
        if (touching >= ENOUGH_POINTS) {
            return Optional.empty();
        }
        Pose seen = seen(first, poses);
        // A corner on a face has points enough. Edges cross if each has sunk into the other's solid.
        return deepest(carrier, seen, solids.getFirst())
                .filter(_ -> deepest(first.shapeIn(scene), seen.inverse(), BodyField.of(carrier, MeshDistance.TRUE))
                        .isPresent())
                .map(place -> "an edge of " + Pair.nameOf(first.carrier(), scene) + ", at " + Pair.placeIn(place)
                        + ", crosses one of " + Pair.nameOf(first.solid(), scene) + " on only " + touching
                        + " points, so the force at that depth can be several times too low or too high."
                        + " Boxes, parts that are boxes, and 'material: rigid' do not have this fault");
    }

    /** Of a shape's edges, the place that is deepest in a solid, if that is deep enough to notice. */
    private static Optional<Vector3> deepest(Shape shape, Pose seen, BodyField solid) {
        return Lips.of(shape).stream()
                .flatMap(lip -> IntStream.range(0, lip.size()).mapToObj(lip::point))
                .filter(place -> solid.distance(seen.apply(place)) < -NOTICED)
                .min(Comparator.comparingDouble(place -> solid.distance(seen.apply(place))));
    }

    private static Pose seen(Pair pair, IntFunction<Pose> poses) {
        return poses.apply(pair.solid()).inverse().times(poses.apply(pair.carrier()));
    }

    private static List<Integer> framesOf(Pair pair) {
        return List.of(Math.min(pair.carrier(), pair.solid()), Math.max(pair.carrier(), pair.solid()));
    }

    /** Empty for an object whose points the scene gives. */
    private static Optional<Shape> shapeOf(int frame, Scene scene) {
        int objects = scene.objects().size();
        return frame < objects
                ? Optional.of(scene.objects().get(frame).surface())
                        .filter(Surface::isAutomatic)
                        .flatMap(Surface::shape)
                : Optional.of(scene.bodies().get(frame - objects).shape());
    }
}
