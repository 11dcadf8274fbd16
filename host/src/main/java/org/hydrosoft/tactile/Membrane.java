package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.engine.BodyField;
import org.hydrosoft.host.scene.UserCode;

/** One body against the object, and the linear compliance between its deformation and its force. Not thread-safe. */
final class Membrane {
    /**
     * One of the object's points, in the body's frame.
     *
     * @param depth negative outside the body
     * @param normal the direction of the normal force on the object
     * @param toBody turns the object's axes into the body's
     */
    record Contact(int point, double area, Vector3 position, double depth, Vector3 normal, Quaternion toBody) {}

    private final int index;
    private final Body body;
    private final Surface surface;
    private final BodyField field;

    Membrane(Scene scene, int index) {
        this.index = requireBody(index, scene.bodies().size());
        body = scene.bodies().get(index);
        surface = scene.object().surface();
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
        return surface.size();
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

    /** The points inside the body, or less than a margin outside it. */
    List<Contact> contacts(Pose object, List<Pose> bodies, double margin) {
        Pose seen = bodies.get(index).inverse().times(object);
        List<Contact> contacts = new ArrayList<>();
        for (int point = 0; point < surface.size(); point++) {
            Vector3 position = seen.apply(surface.position(point).plus(surface.centreOfMass()));
            double distance = distance(position);
            if (distance < margin) {
                Vector3 normal = body.normal() == NormalSource.BODY
                        ? outward(position)
                        : seen.orientation().rotate(surface.normal(point)).times(-1);
                contacts.add(new Contact(point, surface.area(point), position, -distance, normal, seen.orientation()));
            }
        }
        return contacts;
    }

    /** The shear force on the membrane, in the body's axes. */
    Vector3 drag(Contact contact, State state) {
        return contact.toBody().rotate(state.shear(index, contact.point())).times(-1);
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
        writeForce(normal, contact.toBody().inverse().rotate(held), forces, at);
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
