package org.hydrosoft.cli.view;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Pose;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.contact.RowContact;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.graph.Plain;
import org.hydrosoft.kernels.physics.Rigidity;
import org.hydrosoft.kernels.physics.law.Law;

/**
 * Lists the points that carry a force in each state, as a recording's {@code points} and {@code contact_} arrays. The
 * points are the objects' surfaces, and then each other place on an object where a force acts.
 */
final class Contacts {
    /** A point is shown as slipping from this share of its friction limit, which {@code pf} only tends to. */
    private static final double AT_LIMIT = 0.99;

    private static final int BYTES_A_CONTACT = 200;

    private final Scene scene;
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final IntStream.Builder pointObjects = IntStream.builder();
    private final int[] firstPoints;
    private int pointCount;

    private final IntBuffer index;
    private final FloatBuffer normal;
    private final FloatBuffer shear;
    private final byte[] slip;

    private Contacts(Scene scene, int most) {
        this.scene = scene;
        index = IntBuffer.allocate(3 * most);
        normal = FloatBuffer.allocate(3 * most);
        shear = FloatBuffer.allocate(3 * most);
        slip = new byte[most];
        firstPoints = new int[scene.objects().size()];
        for (int object = 0; object < firstPoints.length; object++) {
            Surface surface = scene.objects().get(object).surface();
            firstPoints[object] = pointCount;
            for (int i = 0; i < surface.size(); i++) {
                addPoint(object, surface.point(i), surface.normal(i), surface.area(i));
            }
        }
    }

    static Map<String, NumpyArray> of(Scene scene, List<State> states) {
        Model model = Model.of(scene);
        int rows = model.rows().count();
        long count = states.stream()
                .flatMapToInt(state -> IntStream.range(0, rows).flatMap(row -> loaded(state, row)))
                .count();
        InputFiles.requireArray(
                (double) Recording.POINT * count,
                Math.ceilDiv(BYTES_A_CONTACT, Recording.POINT),
                "the record of contact forces");
        Contacts contacts = new Contacts(scene, (int) count);
        List<RowContact> finders =
                IntStream.range(0, rows).mapToObj(model::contactIn).toList();
        for (int frame = 0; frame < states.size(); frame++) {
            State state = states.get(frame);
            for (int row = 0; row < rows; row++) {
                int which = row;
                for (PointTouch touch : finders.get(row)
                        .chosen(point -> state.normalForce(which, point) > 0, state.objectPoses(), state.bodyPoses())) {
                    contacts.add(frame, state, row, touch);
                }
            }
        }
        return contacts.arrays();
    }

    private static IntStream loaded(State state, int row) {
        return Arrays.stream(state.loadedPoints(row)).filter(point -> state.normalForce(row, point) > 0);
    }

    private void add(int frame, State state, int row, PointTouch touch) {
        int objects = scene.objects().size();
        Pose toObject = state.objectPoses().get(touch.object()).inverse();
        double pressing = state.normalForce(row, touch.point());
        Vector3 dragging = toObject.orientation().rotate(touch.onObject(state.shear(row, touch.point())));
        Vector3 direction = toObject.orientation().rotate(touch.normal());
        boolean isOfSurface =
                touch.pair().points().equals(scene.objects().get(touch.object()).surface());
        int point = isOfSurface
                ? firstPoints[touch.object()] + touch.inPair()
                : addPoint(
                        touch.object(), toObject.apply(touch.position()), direction.times(-1), areaOf(touch, pressing));
        slip[index.position() / 3] = (byte) (dragging.length() >= AT_LIMIT * friction(touch) * pressing ? 1 : 0);
        index.put(frame)
                .put(touch.partner() < objects ? scene.bodies().size() + touch.partner() : row)
                .put(point);
        put(normal, direction.times(pressing));
        put(shear, dragging);
    }

    /** The page divides by it, so on a projected pair it must be one that gives a pressure of E times the depth. */
    private double areaOf(PointTouch touch, double pressing) {
        double stiffness = material(touch, Body::normalStiffness, RigidObject::normalStiffness);
        if (touch.pair().isRigidIn(scene)) {
            stiffness *= Plain.of(new Rigidity(new Plain(stiffness)).share(new Plain(touch.depth())));
        }
        double area = touch.depth() > 0 ? touch.bearingArea(pressing / stiffness) : 0;
        return area > 0 ? area : touch.cell();
    }

    private double friction(PointTouch touch) {
        return material(touch, body -> body.law() == ContactLaw.PFF ? 0 : body.friction(), RigidObject::friction);
    }

    private double material(PointTouch touch, ToDoubleFunction<Body> ofBody, ToDoubleFunction<RigidObject> ofObject) {
        return touch.pair()
                .bodyIn(scene)
                .map(ofBody::applyAsDouble)
                .orElseGet(() -> Plain.of(Law.Material.between(
                        new Plain(ofObject.applyAsDouble(scene.objects().get(touch.object()))),
                        new Plain(ofObject.applyAsDouble(scene.objects().get(touch.partner()))))));
    }

    private int addPoint(int object, Vector3 position, Vector3 outward, double area) {
        Stream.of(position, outward)
                .flatMapToDouble(vector -> Arrays.stream(vector.toArray()))
                .forEach(points);
        points.add(area);
        pointObjects.add(object);
        return pointCount++;
    }

    private static void put(FloatBuffer buffer, Vector3 vector) {
        buffer.put((float) vector.x()).put((float) vector.y()).put((float) vector.z());
    }

    private Map<String, NumpyArray> arrays() {
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        arrays.put(Recording.POINTS, NumpyArray.of(points.build().toArray(), pointCount, Recording.POINT));
        if (scene.objects().size() > 1) {
            arrays.put(
                    Recording.POINT_OBJECT, NumpyArray.of(pointObjects.build().toArray(), pointCount));
        }
        arrays.put(Recording.CONTACT_INDEX, NumpyArray.of(index.array(), slip.length, 3));
        arrays.put(Recording.CONTACT_NORMAL, NumpyArray.of(normal.array(), slip.length, 3));
        arrays.put(Recording.CONTACT_SHEAR, NumpyArray.of(shear.array(), slip.length, 3));
        arrays.put(Recording.CONTACT_SLIP, NumpyArray.ofBytes(slip));
        return arrays;
    }
}
