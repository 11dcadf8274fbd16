package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.Mesh;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.io.Require;

/** Notices numbers whose size suggests millimetres, grams or degrees. */
final class UnitChecks {
    private static final double LARGEST_MOVING = 3;
    private static final double LARGEST_FIXED = 50;
    private static final double LONGEST_MOVE = 0.5;
    private static final double FARTHEST_IN_RADII = 200;
    private static final double ROUNDING = 1e-6;

    /** In kg/m^3, for a ball of the object's area: a thirtieth of air, and twice the densest metal. */
    private static final double LIGHTEST = 0.04;

    private static final double DENSEST = 45_000;

    /** In Pa and metres: softer than any gel that holds its shape, and thicker than any pad. */
    private static final double SOFTEST = 1000;

    private static final double THICKEST = 0.25;

    private UnitChecks() {}

    static List<String> of(Scene scene) {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < scene.objects().size(); i++) {
            RigidObject object = scene.objects().get(i);
            String name = Pair.nameOf(i, scene);
            double radius = checkObject(object, name, warnings);
            double distance = scene.goal(i)
                    .map(goal -> goal.position().minus(object.pose().position()).length())
                    .orElse(0.0);
            if (scene.hasGoal() && distance > Math.max(LARGEST_MOVING, FARTHEST_IN_RADII * radius)) {
                warnings.add(inMetres("the goal is", distance, "from " + name));
            }
        }
        scene.bodies().forEach(body -> checkBody(body, warnings));
        SceneSource.of(scene)
                .ifPresent(
                        source -> Stream.concat(source.objects().stream(), source.root().get("bodies").items().stream())
                                .map(entry -> entry.get(MaterialReader.MATERIAL))
                                .filter(Setting::isMap)
                                .forEach(layer -> checkLayer(layer, warnings)));
        return warnings;
    }

    /** Only the file tells the two numbers apart, and a slip in each can cancel in their ratio. */
    private static void checkLayer(Setting layer, List<String> warnings) {
        Setting modulus = layer.get("youngs_modulus");
        if (modulus.number() < SOFTEST) {
            warnings.add(modulus.locate("youngs_modulus is " + Require.text(modulus.number())
                    + " Pa, which is softer than jelly. Check the units: it is in pascals, not kPa, MPa or GPa"));
        }
        Setting thickness = layer.get("thickness");
        if (thickness.number() > THICKEST) {
            warnings.add(thickness.locate(inMetres("the layer is", thickness.number(), "thick")));
        }
    }

    /** Returns how far the object reaches from its centroid. */
    private static double checkObject(RigidObject object, String name, List<String> warnings) {
        Surface surface = object.surface();
        Vector3 offset = surface.centreOfMass().minus(surface.centroid());
        double radius = 0;
        double area = 0;
        for (int i = 0; i < surface.size(); i++) {
            radius = Math.max(radius, surface.position(i).plus(offset).length());
            area += surface.area(i);
        }
        double density = object.mass() / (Math.pow(area, 1.5) / (6 * Math.sqrt(Math.PI)));
        if (density < LIGHTEST || density > DENSEST) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s weighs %.4g kg and is about %.4g m across, which no material does. Check the units: "
                            + "a scene is in metres and kilograms, and a shape in millimetres needs 'units: mm'",
                    name,
                    object.mass(),
                    2 * radius));
        }
        if (offset.length() > 0 && !isWithinBounds(surface.centreOfMass(), surface)) {
            warnings.add("the centre of mass "
                    + Arrays.toString(surface.centreOfMass().toArray())
                    + " lies outside " + name + "'s bounds. Check the units and the frame: it is in metres, whatever "
                    + "the shape's 'units', and in the shape's own frame, not the world's");
        }
        return radius;
    }

    /** Of the bounding box, since a cup's or a ring's centre lies outside its material. */
    private static boolean isWithinBounds(Vector3 point, Surface surface) {
        double[] corners = surface.mesh()
                .map(Mesh::vertices)
                .orElseGet(() -> IntStream.range(0, surface.size())
                        .mapToObj(i -> surface.point(i))
                        .flatMapToDouble(position -> Arrays.stream(position.toArray()))
                        .toArray());
        return IntStream.range(0, 3).allMatch(axis -> {
            DoubleSummaryStatistics span = IntStream.range(0, corners.length / 3)
                    .mapToDouble(corner -> corners[3 * corner + axis])
                    .summaryStatistics();
            double coordinate = point.toArray()[axis];
            return coordinate >= span.getMin() - ROUNDING && coordinate <= span.getMax() + ROUNDING;
        });
    }

    private static void checkBody(Body body, List<String> warnings) {
        String name = "body '" + body.name() + "'";
        double width = width(body.shape());
        if (width > (body.canMove() ? LARGEST_MOVING : LARGEST_FIXED)) {
            warnings.add(inMetres(name + " is", width, "across"));
        }
        double[] limits = body.limits();
        if (largest(Vector3.of(limits, 0)) > LONGEST_MOVE) {
            warnings.add(inMetres(name + " may move", largest(Vector3.of(limits, 0)), "in one step"));
        }
        if (largest(Vector3.of(limits, 3)) > Math.PI) {
            warnings.add(name + " may make over half a turn in one step. Check the units: limits are in radians");
        }
    }

    /** Zero where there is nothing to check here; a mesh warns for itself. */
    private static double width(Shape shape) {
        return switch (shape) {
            case Shape.Sphere sphere -> 2 * sphere.radius();
            case Shape.Ellipsoid ellipsoid -> 2 * largest(ellipsoid.semiAxes());
            case Shape.Box box -> largest(box.size());
            case Shape.Capsule capsule -> 2 * capsule.radius() + capsule.length();
            case Shape.Cylinder cylinder -> Math.max(2 * cylinder.radius(), cylinder.length());
            default -> 0;
        };
    }

    private static double largest(Vector3 vector) {
        return Math.max(vector.x(), Math.max(vector.y(), vector.z()));
    }

    private static String inMetres(String subject, double metres, String rest) {
        return String.format(
                Locale.ROOT,
                "%s %.4g m %s. Check the units: a scene is in metres, not millimetres",
                subject,
                metres,
                rest);
    }
}
