package org.hydrosoft.tactile;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.contact.RowContact;
import org.hydrosoft.host.contact.UserCode;
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.model.Model;
import org.jspecify.annotations.Nullable;

/** One body against the objects, and the linear compliance between its deformation and its force. Not thread-safe. */
final class Membrane {
    /**
     * One point of the body's pairs, in the body's frame.
     *
     * @param position on the object's surface
     * @param normal the direction of the normal force on the object
     * @param toBody turns the world's axes into the body's
     */
    record Contact(PointTouch touch, Vector3 position, Vector3 normal, Quaternion toBody) {
        int point() {
            return touch.point();
        }

        double area() {
            return touch.area();
        }

        /** Whether the area is what the point shows the other shape, which may be next to nothing. */
        boolean isProjected() {
            return touch.pair().facing().isProjected();
        }

        /** Negative outside the body. */
        double depth() {
            return touch.depth();
        }

        /** The shear on the membrane, in the body's axes, from that which a state holds. */
        Vector3 drag(Vector3 stored) {
            return toBody.rotate(touch.onObject(stored)).times(-1);
        }
    }

    /** A point that has just slipped eases back a little. */
    private static final double AT_THE_CONE = 0.95;

    private final int index;
    private final Body body;
    private final int pointCount;
    private final RowContact row;
    private final BodyField field;
    private final boolean followsDepth;
    private @Nullable LaidMarkers lastLaid;

    Membrane(Model model, int index) {
        Scene scene = model.scene();
        this.index = requireBody(index, scene.bodies().size());
        body = scene.bodies().get(index);
        pointCount = model.rows().longest();
        row = model.contactIn(index);
        followsDepth = model.pairs().rows().get(index).getFirst().facing().isProjected();
        field = UserCode.fieldOf(body.shape(), model.contact().meshes());
    }

    static int requireBody(int body, int bodies) {
        if (body < 0 || body >= bodies) {
            throw new InvalidInputException("there is no body " + body + ": they are numbered 0 to " + (bodies - 1));
        }
        return body;
    }

    String name() {
        return body.name();
    }

    int pointCount() {
        return pointCount;
    }

    /** Whether each step takes the normal force from the depth anew. */
    boolean followsDepth() {
        return followsDepth;
    }

    /** One observation's markers are asked for several times. */
    @SuppressWarnings("ReferenceEquality")
    LaidMarkers laid(MarkerField markers) {
        if (lastLaid == null || lastLaid.markers != markers) {
            lastLaid = new LaidMarkers(markers, this);
        }
        return lastLaid;
    }

    /** The share of the contact's area whose shear is at the cone of a friction. */
    double slip(State state, double friction) {
        double slipping = 0;
        double all = 0;
        for (Contact contact : contacts(state, 0)) {
            double most = friction * state.normalForce(index, contact.point());
            all += most > 0 ? contact.area() : 0;
            slipping +=
                    most > 0 && state.shear(index, contact.point()).length() >= AT_THE_CONE * most ? contact.area() : 0;
        }
        return all == 0 ? 0 : slipping / all;
    }

    double distance(Vector3 position) {
        return field.distance(position);
    }

    Vector3 outward(Vector3 position) {
        return field.normal(position);
    }

    Vector3 onSurface(Vector3 position) {
        return position.minus(outward(position).times(distance(position)));
    }

    /** The points that bear a force, or would if they were less than a margin deeper. */
    List<Contact> contacts(List<Pose> objects, List<Pose> bodies, double margin) {
        return all(objects, bodies, margin)
                .filter(contact -> contact.area() > 0)
                .toList();
    }

    List<Contact> contacts(State state, double margin) {
        return contacts(state.objectPoses(), state.bodyPoses(), margin);
    }

    /**
     * A contact, or a part of a cell's.
     *
     * @param share of the whole contact's force
     */
    record Part(Contact contact, Contact whole, double share) {}

    /** What lies within a margin of the body, however it faces, as finely as a picture needs. */
    List<Part> parts(State state, double margin) {
        Map<Integer, Contact> wholes = all(state.objectPoses(), state.bodyPoses(), margin)
                .collect(Collectors.toMap(Contact::point, contact -> contact));
        List<Contact> parts = seen(row.finelyWithin(margin, state.objectPoses(), state.bodyPoses()), state.bodyPoses())
                .toList();
        ToDoubleFunction<Contact> volume = part -> part.area() * Math.max(0, part.depth());
        Map<Integer, Double> volumes =
                parts.stream().collect(Collectors.groupingBy(Contact::point, Collectors.summingDouble(volume)));
        Map<Integer, Long> counts =
                parts.stream().collect(Collectors.groupingBy(Contact::point, Collectors.counting()));
        return parts.stream()
                .map(part -> {
                    double all = requireNonNull(volumes.get(part.point()));
                    return new Part(
                            part,
                            requireNonNull(wholes.get(part.point())),
                            all > 0
                                    ? volume.applyAsDouble(part) / all
                                    : 1.0 / requireNonNull(counts.get(part.point())));
                })
                .toList();
    }

    /** The point that is deepest, or nearest to touching. */
    Contact nearest(List<Pose> objects, List<Pose> bodies) {
        return all(objects, bodies, Double.POSITIVE_INFINITY)
                .max(Comparator.comparingDouble(Contact::depth))
                .orElseThrow();
    }

    private Stream<Contact> all(List<Pose> objects, List<Pose> bodies, double margin) {
        return seen(row.within(margin, objects, bodies), bodies);
    }

    private Stream<Contact> seen(List<PointTouch> touches, List<Pose> bodies) {
        Pose toBody = bodies.get(index).inverse();
        return touches.stream()
                .map(touch -> new Contact(
                        touch,
                        toBody.apply(touch.position()),
                        toBody.orientation().rotate(touch.normal()),
                        toBody.orientation()));
    }

    /** The shear force on the membrane, in the body's axes. */
    Vector3 drag(Contact contact, State state) {
        return contact.drag(state.shear(index, contact.point()));
    }

    /** Where the force follows the depth, the membrane is pressed that deep, and sheared no further than friction holds it. */
    Vector3 deformation(Contact contact, State state) {
        return deformation(contact, contact.depth(), state);
    }

    /** The parts of a cell are sheared alike, and each is pressed as deep as it lies. */
    Vector3 deformation(Part part, State state) {
        return deformation(part.whole, part.contact.depth(), state);
    }

    private Vector3 deformation(Contact contact, double depth, State state) {
        if (depth <= 0) {
            return Vector3.ZERO;
        }
        double volume = state.normalForce(index, contact.point()) / body.normalStiffness();
        double area = contact.touch().bearingArea(volume);
        double spring = body.shearStiffness() * area;
        Vector3 sheared = spring > 0 ? drag(contact, state).times(1 / spring) : Vector3.ZERO;
        Vector3 normal = contact.normal();
        if (!contact.isProjected()) {
            return sheared.minus(normal.times(area > 0 ? volume / area : 0));
        }
        double furthest = spring > 0 ? body.friction() * body.normalStiffness() * depth / body.shearStiffness() : 0;
        return atMost(sheared.minus(normal.times(sheared.dot(normal))), furthest)
                .minus(normal.times(depth));
    }

    /** Writes f_n and f_t as a state holds them. A membrane cannot pull, nor hold more shear than its friction. */
    void writeForce(Contact contact, Vector3 deformation, Material material, float[] forces, int at) {
        double along = deformation.dot(contact.normal());
        double normal = material.normalStiffness() * contact.area() * Math.max(0, -along);
        Vector3 shear =
                contact.normal().times(along).minus(deformation).times(material.shearStiffness() * contact.area());
        Vector3 held = atMost(shear, material.friction() * normal);
        Vector3 stored = contact.touch().stored(contact.toBody().inverse().rotate(held));
        forces[at] = (float) normal;
        forces[at + 1] = (float) stored.x();
        forces[at + 2] = (float) stored.y();
        forces[at + 3] = (float) stored.z();
    }

    static Vector3 atMost(Vector3 vector, double length) {
        return vector.length() > length ? vector.times(length / vector.length()) : vector;
    }
}
