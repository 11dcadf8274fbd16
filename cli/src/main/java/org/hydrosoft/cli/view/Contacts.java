package org.hydrosoft.cli.view;

import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.BodyField;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.NumpyArray;

/** Lists the points that carry a force in each state, as a recording's {@code contact_} arrays. */
final class Contacts {
    /** A point is shown as slipping from this share of its friction limit, which {@code pf} only tends to. */
    private static final double AT_LIMIT = 0.99;

    private static final int BYTES_A_CONTACT = 37;

    private final Surface surface;
    private final List<State> states;
    private final IntBuffer index;
    private final FloatBuffer normal;
    private final FloatBuffer shear;
    private final byte[] slip;

    private Contacts(Surface surface, List<State> states, int count) {
        this.surface = surface;
        this.states = states;
        index = IntBuffer.allocate(3 * count);
        normal = FloatBuffer.allocate(3 * count);
        shear = FloatBuffer.allocate(3 * count);
        slip = new byte[count];
    }

    static Map<String, NumpyArray> of(Scene scene, List<State> states) {
        long count = states.stream()
                .flatMapToInt(state -> IntStream.range(0, state.bodyCount()).flatMap(body -> loaded(state, body)))
                .count();
        InputFiles.requireArray(3.0 * count, Math.ceilDiv(BYTES_A_CONTACT, 3), "the record of contact forces");
        Contacts contacts = new Contacts(scene.object().surface(), states, (int) count);
        List<BodyField> fields =
                scene.bodies().stream().map(body -> BodyField.of(body.shape())).toList();
        for (int frame = 0; frame < states.size(); frame++) {
            for (int body = 0; body < fields.size(); body++) {
                contacts.add(frame, body, scene.bodies().get(body), fields.get(body));
            }
        }
        return contacts.arrays();
    }

    private static IntStream loaded(State state, int body) {
        return IntStream.range(0, state.pointCount()).filter(point -> state.normalForce(body, point) > 0);
    }

    private void add(int frame, int which, Body body, BodyField field) {
        State state = states.get(frame);
        IntFunction<Vector3> direction = body.normal() == NormalSource.OBJECT
                ? point -> surface.normal(point).times(-1)
                : bodyNormals(field, state.bodyPoses().get(which).inverse().times(state.objectPose()));
        double friction = body.law() == ContactLaw.PFF ? 0 : body.friction();
        loaded(state, which).forEach(point -> {
            double pressing = state.normalForce(which, point);
            Vector3 dragging = state.shear(which, point);
            slip[index.position() / 3] = (byte) (dragging.length() >= AT_LIMIT * friction * pressing ? 1 : 0);
            index.put(frame).put(which).put(point);
            put(normal, direction.apply(point).times(pressing));
            put(shear, dragging);
        });
    }

    private IntFunction<Vector3> bodyNormals(BodyField field, Pose objectInBody) {
        return point -> objectInBody
                .orientation()
                .inverse()
                .rotate(field.normal(objectInBody.apply(surface.position(point).plus(surface.centreOfMass()))));
    }

    private static void put(FloatBuffer buffer, Vector3 vector) {
        buffer.put((float) vector.x()).put((float) vector.y()).put((float) vector.z());
    }

    private Map<String, NumpyArray> arrays() {
        Map<String, NumpyArray> arrays = new LinkedHashMap<>();
        arrays.put(Recording.CONTACT_INDEX, NumpyArray.of(index.array(), slip.length, 3));
        arrays.put(Recording.CONTACT_NORMAL, NumpyArray.of(normal.array(), slip.length, 3));
        arrays.put(Recording.CONTACT_SHEAR, NumpyArray.of(shear.array(), slip.length, 3));
        arrays.put(Recording.CONTACT_SLIP, NumpyArray.ofBytes(slip));
        return arrays;
    }
}
