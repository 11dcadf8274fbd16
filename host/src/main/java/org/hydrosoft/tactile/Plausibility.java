package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Pair;
import org.jspecify.annotations.Nullable;

/** Holds sensed poses against where things last were. It refuses the impossible, and warns of the unlikely. */
final class Plausibility {
    /** Metres, for hand-sized things: about a table's width, and well past an arm's reach. */
    private static final double UNLIKELY = 0.5;

    private static final double IMPOSSIBLE = 3;

    /** Metres. A scene of larger objects gets more room, in proportion. */
    private static final double HAND_SIZED = 0.1;

    /** Metres under a plane that are more than a tracker's noise. */
    private static final double BURIED = 0.005;

    /** Radians that are a leap for one step, and that are not. */
    private static final double FAR_TURNED = 1.5;

    private static final double NEARLY_AS_TURNED = 0.3;

    /** A pose of an object or of a free body, and the one that it had before. */
    private record Sighting(int frame, Pose seen, Pose before) {
        Vector3 move() {
            return seen.position().minus(before.position());
        }
    }

    private final Scene scene;
    private final double scale;

    /** Twice the farthest that a step can take anything, by falling or by a body's action. */
    private final double stride;

    Plausibility(Scene scene) {
        this.scene = scene;
        double radius = scene.objects().stream()
                .map(RigidObject::surface)
                .flatMapToDouble(surface -> IntStream.range(0, surface.size())
                        .mapToDouble(point -> surface.position(point).length()))
                .max()
                .orElseThrow();
        scale = Math.max(1, radius / HAND_SIZED);
        double fall = scene.gravity().length()
                * Math.pow(scene.dynamics().timeStep(), 2)
                / scene.dynamics().epsilon();
        double action = scene.bodies().stream()
                .flatMapToDouble(body -> Arrays.stream(body.limits(), 0, 3))
                .max()
                .orElseThrow();
        stride = 2 * Math.max(fall, action);
    }

    /**
     * {@return warnings}
     *
     * @param last the last estimate; without one, the scene's start stands for it
     */
    List<String> check(Observation seen, @Nullable State last) {
        List<Sighting> sightings = sightings(seen, last);
        String since = last == null ? "where the scene starts it" : "the last estimate";
        List<String> warnings = new ArrayList<>();
        for (Sighting sighting : sightings) {
            String name = Pair.nameOf(sighting.frame(), scene);
            double astray = astray(sighting, sightings);
            if (astray > stride + UNLIKELY * scale) {
                String message = String.format(
                        Locale.ROOT, "%s is seen %.3g m from %s. %s", name, astray, since, cause(sighting));
                if (astray > stride + IMPOSSIBLE * scale) {
                    throw new InvalidInputException(message);
                }
                warnings.add(message);
            } else if (hasScalarLast(sighting)) {
                warnings.add(name + " is seen turned far from " + since
                        + ". Its quaternion is probably x, y, z, w: give w, x, y, z");
            } else if (sighting.frame() < scene.objects().size()) {
                planeOver(sighting, seen)
                        .ifPresent(plane -> warnings.add("the middle of " + name + " is seen under body '"
                                + plane.name() + "'. Check that its pose is that of its shape's frame, in the world"));
            }
        }
        return warnings;
    }

    /** A plane's origin may be anywhere on it, and the joints place a body on a link. */
    private List<Sighting> sightings(Observation seen, @Nullable State last) {
        int objects = scene.objects().size();
        List<Pose> objectsBefore =
                last == null ? scene.objects().stream().map(RigidObject::pose).toList() : last.objectPoses();
        List<Pose> bodiesBefore = last == null ? scene.bodyPoses() : last.bodyPoses();
        List<Sighting> sightings = new ArrayList<>();
        for (int object = 0; object < objects; object++) {
            if (seen.sees(object)) {
                sightings.add(new Sighting(object, seen.objectPoses().get(object), objectsBefore.get(object)));
            }
        }
        for (int i = 0; i < scene.bodies().size(); i++) {
            Body body = scene.bodies().get(i);
            if (body.link().isEmpty() && !(body.shape() instanceof Shape.Plane)) {
                sightings.add(new Sighting(objects + i, seen.bodyPoses().get(i), bodiesBefore.get(i)));
            }
        }
        return sightings;
    }

    /** Things that have moved together are a rig that stands elsewhere, which is no fault. */
    private double astray(Sighting sighting, List<Sighting> all) {
        int objects = scene.objects().size();
        return all.stream()
                .filter(other -> (other.frame() < objects) != (sighting.frame() < objects))
                .mapToDouble(other -> sighting.move().minus(other.move()).length())
                .reduce(sighting.move().length(), Math::min);
    }

    /** The right unit leaves a small share of the position itself, where any shrinking would mend a mere offset. */
    private static String cause(Sighting sighting) {
        Vector3 before = sighting.before().position();
        for (int perMetre : new int[] {1000, 100}) {
            Vector3 metres = sighting.seen().position().times(1.0 / perMetre);
            if (metres.minus(before).length() < Math.max(metres.length(), before.length()) / 2) {
                return "Its position is probably in " + (perMetre == 1000 ? "millimetres" : "centimetres")
                        + ": give metres";
            }
        }
        return "Check that its position is in metres and not millimetres, and in the scene's frame and not a camera's";
    }

    private static boolean hasScalarLast(Sighting sighting) {
        Quaternion seen = sighting.seen().orientation();
        Quaternion undo = sighting.before().orientation().inverse();
        Quaternion reordered = new Quaternion(seen.z(), seen.w(), seen.x(), seen.y());
        return undo.times(seen).rotationVector().length() > FAR_TURNED
                && undo.times(reordered).rotationVector().length() < NEARLY_AS_TURNED;
    }

    private Optional<Body> planeOver(Sighting sighting, Observation seen) {
        Vector3 middle = scene.objects().get(sighting.frame()).surface().centroid();
        return IntStream.range(0, scene.bodies().size())
                .filter(body -> scene.bodies().get(body).shape() instanceof Shape.Plane)
                .filter(body -> {
                    Pose toPlane = seen.bodyPoses().get(body).inverse();
                    return toPlane.times(sighting.seen()).apply(middle).z() < -BURIED
                            && toPlane.times(sighting.before()).apply(middle).z() >= 0;
                })
                .mapToObj(scene.bodies()::get)
                .findFirst();
    }
}
