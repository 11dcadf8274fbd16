package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Model;

/**
 * A square orthographic view of a membrane from inside the body, in the body's frame.
 *
 * @param centre the middle of the view, on a plane that the whole body lies behind
 * @param across the direction in which columns count
 * @param down the direction in which rows count
 * @param facing across × down, which points at the object
 */
record Camera(Vector3 centre, Vector3 across, Vector3 down, Vector3 facing, double side) {
    private static final List<Vector3> AXES = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
    /** Metres from which a body's outline is measured. */
    private static final double AFAR = 10;

    private static final int MOST_MARCHES = 200;

    /** The body's axis that points most nearly at the object in the scene's start. */
    static Vector3 towardObject(Model model, int body) {
        Scene scene = model.scene();
        Membrane membrane = new Membrane(model, body);
        Vector3 outward = membrane.outward(
                membrane.nearest(scene.objects().stream().map(RigidObject::pose).toList(), scene.bodyPoses())
                        .position());
        Vector3 axis = AXES.stream()
                .max(Comparator.comparingDouble(each -> Math.abs(each.dot(outward))))
                .orElseThrow();
        return axis.times(axis.dot(outward) < 0 ? -1 : 1);
    }

    static Camera of(Model model, int body, Vector3 direction) {
        Scene scene = model.scene();
        if (!direction.isFinite() || direction.length() < 1e-9) {
            throw new InvalidInputException("the direction that a sensor faces must be finite and not zero");
        }
        Vector3 facing = unit(direction);
        Vector3 first = AXES.get(Math.abs(facing.x()) < 0.9 ? 0 : 1);
        Vector3 across = unit(first.minus(facing.times(first.dot(facing))));
        Vector3 down = facing.cross(across);
        if (scene.bodies().get(body).shape() instanceof Shape.Plane) {
            return underObjects(scene, body, across, down, facing);
        }
        Membrane membrane = new Membrane(model, body);
        Vector3 centre = facing.times(reach(membrane, facing));
        double side = 0;
        for (Vector3 axis : List.of(across, down)) {
            double ahead = reach(membrane, axis);
            double behind = reach(membrane, axis.times(-1));
            centre = centre.plus(axis.times((ahead - behind) / 2));
            side = Math.max(side, ahead + behind);
        }
        return new Camera(centre.plus(facing.times(side / 10)), across, down, facing, side);
    }

    /** Where the lines of sight through the middles of a grid's cells meet the membrane. */
    List<Vector3> grid(Membrane membrane, int cells) {
        List<Vector3> hits = new ArrayList<>();
        for (int cell = 0; cell < cells * cells; cell++) {
            int row = cell / cells;
            Vector3 start = centre.plus(across.times(side * ((cell % cells + 0.5) / cells - 0.5)))
                    .plus(down.times(side * ((row + 0.5) / cells - 0.5)));
            march(membrane, start).ifPresent(hits::add);
        }
        return hits;
    }

    private Optional<Vector3> march(Membrane membrane, Vector3 start) {
        Vector3 at = start;
        for (int i = 0; i < MOST_MARCHES && at.minus(start).length() < AFAR; i++) {
            double distance = membrane.distance(at);
            if (distance < 1e-5 * side) {
                return Optional.of(membrane.onSurface(at));
            }
            at = at.minus(facing.times(distance));
        }
        return Optional.empty();
    }

    /** A plane has no outline, so the view is twice as wide as the objects. */
    private static Camera underObjects(Scene scene, int body, Vector3 across, Vector3 down, Vector3 facing) {
        Pose toBody = scene.bodyPoses().get(body).inverse();
        Vector3 middle = scene.objects().stream()
                .map(object -> object.pose().apply(object.surface().centroid()))
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / scene.objects().size());
        double radius = 0;
        for (RigidObject object : scene.objects()) {
            Surface surface = object.surface();
            for (int point = 0; point < surface.size(); point++) {
                radius = Math.max(
                        radius,
                        object.pose().apply(surface.point(point)).minus(middle).length());
            }
        }
        return new Camera(
                new Vector3(toBody.apply(middle).x(), toBody.apply(middle).y(), radius),
                across,
                down,
                facing,
                4 * radius);
    }

    private static double reach(Membrane membrane, Vector3 direction) {
        return AFAR - membrane.distance(direction.times(AFAR));
    }

    private static Vector3 unit(Vector3 vector) {
        return vector.times(1 / vector.length());
    }
}
