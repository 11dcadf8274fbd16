package org.hydrosoft.host.scene;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.Lips;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.model.Model;

/** Finds where the edges of a soft contact have sunk into each other between their points. Cells have no such gaps. */
final class CrossingEdges {
    /** Metres: the least depth at which a force is meant to be right. */
    private static final double NOTICED = 3e-4;

    /** With fewer in a patch, its force can be a tenth too low, or much more. */
    private static final int ENOUGH_POINTS = 12;

    private final Scene scene;
    private final Pair first;
    private final List<Pair> pairs;
    private final List<BodyField> solids;
    private final Shape carrier;

    private CrossingEdges(Model model, Pair first, Shape carrier) {
        scene = model.scene();
        this.first = first;
        this.carrier = carrier;
        pairs = model.pairs().pairs().stream()
                .filter(pair -> framesOf(pair).equals(framesOf(first)))
                .toList();
        solids = pairs.stream()
                .map(pair -> BodyField.of(pair.shapeIn(scene), model.contact().meshes()))
                .toList();
    }

    /** One for each two frames that could have such a gap. */
    static List<CrossingEdges> of(Model model) {
        Scene scene = model.scene();
        List<Pair> all = model.pairs().pairs();
        return all.stream()
                .filter(pair -> all.stream()
                        .filter(other -> framesOf(other).equals(framesOf(pair)))
                        .findFirst()
                        .orElseThrow()
                        .equals(pair))
                .filter(pair -> pair.facing().isProjected() && pair.cells().isEmpty() && !pair.isRigidIn(scene))
                .filter(pair -> Lips.hasEdges(pair.shapeIn(scene)))
                .flatMap(pair -> shapeOf(pair.carrier(), scene).filter(Lips::hasEdges).stream()
                        .map(carrier -> new CrossingEdges(model, pair, carrier)))
                .toList();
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
        record Sunk(Vector3 place, double depth) {}
        Surface lip = Lips.of(carrier).orElse(first.points());
        return IntStream.range(0, lip.size())
                .mapToObj(lip::point)
                .map(place -> new Sunk(place, -solids.getFirst().distance(seen.apply(place))))
                .max(Comparator.comparingDouble(Sunk::depth))
                .filter(deepest -> deepest.depth > NOTICED)
                .map(deepest -> String.format(
                        Locale.ROOT,
                        "an edge of %s has sunk %.1f mm into %s, at %s, where only %d points touch. The force there is too"
                                + " low. Boxes, and parts that are boxes, have no such gaps, and nor has 'material: rigid'",
                        Pair.nameOf(first.carrier(), scene),
                        1000 * deepest.depth,
                        Pair.nameOf(first.solid(), scene),
                        Pair.placeIn(deepest.place).replace("its frame", "the first one's frame"),
                        touching));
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
