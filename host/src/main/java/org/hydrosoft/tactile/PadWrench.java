package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.Material;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.Wrench;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.tactile.Membrane.Contact;

/**
 * A membrane's whole deformation as one wrench on it, in the body's frame. Hundreds of markers then average out their
 * noise, and can be held against a hypothesis without its points.
 *
 * @param centre of the patch, which torques are about
 * @param normal the patch's mean
 * @param radius its radius of gyration
 * @param compliance the area over the root of the count of markers, which turns a marker's noise times a stiffness into newtons
 */
record PadWrench(Wrench wrench, Vector3 centre, Vector3 normal, double radius, double compliance) {
    /** Metres. A patch of one point has no radius. */
    private static final double SMALLEST = 5e-4;

    private record Piece(Contact contact, Vector3 force) {}

    /** Over the contact that a likely state has. Empty if the sensor sees none of it. */
    static Optional<PadWrench> of(Membrane membrane, Reading reading, State likely, Material material) {
        Reading.Field field = reading.on(membrane);
        List<Piece> pieces = new ArrayList<>();
        for (Contact contact : membrane.contacts(likely, 0)) {
            field.deformation(contact).ifPresent(moved -> {
                Vector3 pressed = contact.normal().times(moved.dot(contact.normal()));
                Vector3 stress = pressed.times(material.normalStiffness())
                        .plus(moved.minus(pressed).times(material.shearStiffness()));
                pieces.add(new Piece(contact, stress.times(contact.area())));
            });
        }
        double area = pieces.stream().mapToDouble(piece -> piece.contact.area()).sum();
        Vector3 centre = Vector3.ZERO;
        Vector3 normal = Vector3.ZERO;
        for (Piece piece : pieces) {
            centre = centre.plus(piece.contact.position().times(piece.contact.area() / area));
            normal = normal.plus(piece.contact.normal().times(piece.contact.area() / area));
        }
        Vector3 force = Vector3.ZERO;
        Vector3 torque = Vector3.ZERO;
        double spread = 0;
        for (Piece piece : pieces) {
            Vector3 lever = piece.contact.position().minus(centre);
            force = force.plus(piece.force);
            torque = torque.plus(lever.cross(piece.force));
            spread += lever.dot(lever) * piece.contact.area() / area;
        }
        return normal.length() == 0
                ? Optional.empty()
                : Optional.of(new PadWrench(
                        new Wrench(force, torque),
                        centre,
                        normal.times(1 / normal.length()),
                        Math.max(SMALLEST, Math.sqrt(spread)),
                        area / Math.sqrt(field.measurementsIn(area, pieces.size()))));
    }

    /** The frame that it is given in, for a pose of the body. */
    Pose frame(Pose body) {
        return body.withPosition(body.apply(centre));
    }

    /** The part of a wrench that pressure makes, with the torque as a force at the radius. */
    double[] pressed(Wrench whole) {
        return joined(along(whole.force()), whole.torque().minus(along(whole.torque())));
    }

    /** The rest, which shear makes. */
    double[] sheared(Wrench whole) {
        return joined(whole.force().minus(along(whole.force())), along(whole.torque()));
    }

    private Vector3 along(Vector3 vector) {
        return normal.times(vector.dot(normal));
    }

    private double[] joined(Vector3 force, Vector3 torque) {
        return Motions.joined(force, torque.times(1 / radius));
    }
}
