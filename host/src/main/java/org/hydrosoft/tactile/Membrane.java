package org.hydrosoft.tactile;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyField;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.contact.RowContact;
import org.hydrosoft.host.contact.UserCode;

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

        /** Negative outside the body. */
        double depth() {
            return touch.depth();
        }
    }

    private final int index;
    private final Body body;
    private final int pointCount;
    private final RowContact row;
    private final BodyField field;

    Membrane(Scene scene, int index) {
        this.index = requireBody(index, scene.bodies().size());
        body = scene.bodies().get(index);
        pointCount = ContactPairs.of(scene).longest();
        row = new RowContact(scene, index);
        field = UserCode.fieldOf(body.shape());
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

    /** The point that is deepest, or nearest to touching. */
    Contact nearest(List<Pose> objects, List<Pose> bodies) {
        return all(objects, bodies, Double.POSITIVE_INFINITY)
                .max(Comparator.comparingDouble(Contact::depth))
                .orElseThrow();
    }

    private Stream<Contact> all(List<Pose> objects, List<Pose> bodies, double margin) {
        Pose toBody = bodies.get(index).inverse();
        return row.within(margin, objects, bodies).stream()
                .map(touch -> new Contact(
                        touch,
                        toBody.apply(touch.position()),
                        toBody.orientation().rotate(touch.normal()),
                        toBody.orientation()));
    }

    /** The shear force on the membrane, in the body's axes. */
    Vector3 drag(Contact contact, State state) {
        return contact.toBody()
                .rotate(contact.touch().onObject(state.shear(index, contact.point())))
                .times(-1);
    }

    Vector3 deformation(Contact contact, State state) {
        if (contact.depth() <= 0) {
            return Vector3.ZERO;
        }
        double pressed = stretch(state.normalForce(index, contact.point()), body.normalStiffness(), contact);
        return drag(contact, state)
                .times(stretch(1, body.shearStiffness(), contact))
                .minus(contact.normal().times(pressed));
    }

    /** Writes f_n and f_t as a state holds them. A membrane cannot pull, nor hold more shear than its friction. */
    void writeForce(Contact contact, Vector3 deformation, float[] forces, int at) {
        double along = deformation.dot(contact.normal());
        double normal = body.normalStiffness() * contact.area() * Math.max(0, -along);
        Vector3 shear = contact.normal().times(along).minus(deformation).times(body.shearStiffness() * contact.area());
        double most = body.friction() * normal;
        Vector3 held = shear.length() > most ? shear.times(most / shear.length()) : shear;
        writeForce(normal, contact.touch().stored(contact.toBody().inverse().rotate(held)), forces, at);
    }

    static void writeForce(double normal, Vector3 shear, float[] forces, int at) {
        forces[at] = (float) normal;
        forces[at + 1] = (float) shear.x();
        forces[at + 2] = (float) shear.y();
        forces[at + 3] = (float) shear.z();
    }

    private static double stretch(double force, double stiffness, Contact contact) {
        double spring = stiffness * contact.area();
        return spring > 0 ? force / spring : 0;
    }
}
