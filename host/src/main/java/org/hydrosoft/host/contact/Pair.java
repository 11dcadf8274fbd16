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

/**
 * The points of one frame against the solid of another. The frames are a scene's objects, and then its bodies.
 *
 * @param band metres, for {@link Facing#PROJECTED_ON_FACES}
 */
public record Pair(int carrier, int solid, Surface points, Facing facing, double band) {
    Pair(int carrier, int solid, Surface points, Facing facing) {
        this(carrier, solid, points, facing, 0);
    }

    /** Where a point is in the frame that the carrier's poses refer to. */
    public Vector3 position(int point) {
        return points.point(point);
    }

    public Shape shapeIn(Scene scene) {
        int objects = scene.objects().size();
        return solid < objects
                ? scene.objects().get(solid).surface().shape().orElseThrow()
                : scene.bodies().get(solid - objects).shape();
    }

    /** Unless both sides are objects. */
    public Optional<Body> bodyIn(Scene scene) {
        int body = Math.max(carrier, solid) - scene.objects().size();
        return body < 0 ? Optional.empty() : Optional.of(scene.bodies().get(body));
    }

    /** Whether its material is {@linkplain Rigidity rigid}. The other laws are soft by design. */
    public boolean isRigidIn(Scene scene) {
        return bodyIn(scene)
                .map(body -> body.law() == ContactLaw.NH && body.normalStiffness() >= Rigidity.LEAST_STIFFNESS)
                .orElseGet(() -> Stream.of(carrier, solid)
                        .allMatch(object -> scene.objects().get(object).normalStiffness() >= Rigidity.LEAST_STIFFNESS));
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
