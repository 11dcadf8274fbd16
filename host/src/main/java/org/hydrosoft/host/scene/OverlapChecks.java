package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.MeshDistance;

/** Notices objects that start deep inside each other. They are rigid, so they would fly apart or lock. */
record OverlapChecks(MeshDistance meshes) {
    /** Of the way to the thinner one's middle. */
    private static final double DEEP = 0.25;

    private static final int MOST_POINTS = 2000;

    List<String> of(Scene scene) {
        List<String> warnings = new ArrayList<>();
        List<RigidObject> objects = scene.objects();
        for (int i = 0; i < objects.size(); i++) {
            for (RigidObject other : objects.subList(i + 1, objects.size())) {
                RigidObject one = objects.get(i);
                double depth = Math.max(depthOf(one, other), depthOf(other, one));
                if (depth > DEEP * Math.min(middleOf(one), middleOf(other))) {
                    warnings.add(String.format(
                            Locale.ROOT,
                            "the objects '%s' and '%s' start %.3g mm inside each other, so their first forces and motion mean nothing. Check their positions",
                            one.name(),
                            other.name(),
                            1000 * depth));
                }
            }
        }
        return warnings;
    }

    private Optional<Core> coreOf(Shape shape) {
        return Core.of(shape, meshes);
    }

    private double middleOf(RigidObject object) {
        return object.surface().shape().flatMap(this::coreOf).map(Core::depth).orElse(Double.POSITIVE_INFINITY);
    }

    /** Its middle is asked too, since of two that coincide, neither's surface is inside the other. */
    private double depthOf(RigidObject object, RigidObject solid) {
        Surface surface = object.surface();
        Pose seen = solid.pose().inverse().times(object.pose());
        Stream<Vector3> points = Stream.concat(
                surface.shape().flatMap(this::coreOf).map(Core::middle).stream(),
                IntStream.iterate(0, i -> i < surface.size(), i -> i + 1 + surface.size() / MOST_POINTS)
                        .mapToObj(i -> surface.point(i)));
        return solid.surface()
                .shape()
                .map(shape -> BodyField.of(shape, meshes))
                .map(field -> points.mapToDouble(point -> -field.distance(seen.apply(point)))
                        .max()
                        .orElseThrow())
                .orElse(0.0);
    }
}
