package org.hydrosoft;

import java.util.Optional;

/**
 * Where a link should be, for {@link Robot#reaching}.
 *
 * @param link the link's name
 * @param point a point in the link's frame
 * @param position where that point should be in the world
 * @param orientation the link's in the world, if it matters
 */
public record Reach(String link, Vector3 point, Vector3 position, Optional<Quaternion> orientation) {
    /** {@return a pose for a link} */
    public static Reach of(String link, Pose pose) {
        return new Reach(link, Vector3.ZERO, pose.position(), Optional.of(pose.orientation()));
    }

    /** {@return a place for a link's origin, however it is turned} */
    public static Reach of(String link, Vector3 position) {
        return new Reach(link, Vector3.ZERO, position, Optional.empty());
    }
}
