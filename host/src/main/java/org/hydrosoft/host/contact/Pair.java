package org.hydrosoft.host.contact;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Rigidity;
import org.hydrosoft.kernels.physics.shape.Touch;

/**
 * The points of one frame against the solid of another. The frames are a scene's objects, and then its bodies.
 *
 * @param band metres, for {@link Facing#PROJECTED_ON_FACES}
 * @param cells those whose middles the points are, for {@link Facing#CLIPPED}
 * @param part the solid, where it is only some of its frame's shape
 */
public record Pair(
        int carrier,
        int solid,
        Surface points,
        Facing facing,
        double band,
        Optional<Cells> cells,
        Optional<Shape> part) {
    Pair(int carrier, int solid, Surface points, Facing facing) {
        this(carrier, solid, points, facing, 0);
    }

    Pair(int carrier, int solid, Surface points, Facing facing, double band) {
        this(carrier, solid, points, facing, band, Optional.empty(), Optional.empty());
    }

    Pair(int carrier, int solid, Cells cells) {
        this(carrier, solid, cells.middles(), Facing.CLIPPED, 0, Optional.of(cells), Optional.empty());
    }

    Pair withPoints(Surface others) {
        return new Pair(carrier, solid, others, facing, band, cells, part);
    }

    Pair against(Shape only) {
        return new Pair(carrier, solid, points, facing, band, cells, Optional.of(only));
    }

    /** Where a point is in the frame that the carrier's poses refer to. */
    public Vector3 position(int point) {
        return points.point(point);
    }

    public Shape shapeIn(Scene scene) {
        int objects = scene.objects().size();
        return part.orElseGet(() -> solid < objects
                ? scene.objects().get(solid).surface().shape().orElseThrow()
                : scene.bodies().get(solid - objects).shape());
    }

    /** See {@link Touch#FANNING}. */
    public double fanningIn(Scene scene) {
        return carrier < scene.objects().size()
                        && !scene.objects().get(carrier).surface().isAutomatic()
                ? 0
                : Touch.FANNING;
    }

    /** Unless both sides are objects. */
    public Optional<Body> bodyIn(Scene scene) {
        return bodyOf(carrier, solid, scene);
    }

    public boolean isRigidIn(Scene scene) {
        return isRigid(carrier, solid, scene);
    }

    /** Whether the material between two frames is {@linkplain Rigidity rigid}. The other laws are soft by design. */
    static boolean isRigid(int one, int other, Scene scene) {
        return bodyOf(one, other, scene)
                .map(body -> body.law() == ContactLaw.NH && body.normalStiffness() >= Rigidity.LEAST_STIFFNESS)
                .orElseGet(() -> Stream.of(one, other)
                        .allMatch(object -> scene.objects().get(object).normalStiffness() >= Rigidity.LEAST_STIFFNESS));
    }

    private static Optional<Body> bodyOf(int one, int other, Scene scene) {
        int body = Math.max(one, other) - scene.objects().size();
        return body < 0 ? Optional.empty() : Optional.of(scene.bodies().get(body));
    }

    /** What messages call a point of a frame that they have just named. */
    public static String placeIn(Vector3 point) {
        return String.format(
                Locale.ROOT,
                "(%.1f, %.1f, %.1f) mm in its frame",
                1000 * point.x(),
                1000 * point.y(),
                1000 * point.z());
    }

    /** What messages call a frame. */
    public static String nameOf(int frame, Scene scene) {
        int objects = scene.objects().size();
        if (frame >= objects) {
            return "body '" + scene.bodies().get(frame - objects).name() + "'";
        }
        return objects == 1
                ? "the object"
                : "object '" + scene.objects().get(frame).name() + "'";
    }
}
