package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;
import org.hydrosoft.tactile.Membrane.Contact;

/** One sensor's output, in either form. */
interface Reading {
    /** Metres by which markers at rest may lie off the body's surface, on average. */
    double FARTHEST_OFF = 0.01;

    /** The deformation at a contact, or nothing where the sensor cannot see. */
    Function<Contact, Optional<Vector3>> on(Membrane membrane);

    static Reading ofPoints(double[] deformations) {
        return membrane -> {
            if (deformations.length != 3 * membrane.pointCount()) {
                throw new InvalidInputException("the deformations of '" + membrane.name() + "' are for "
                        + deformations.length / 3 + " points, but the scene has " + membrane.pointCount());
            }
            return contact ->
                    Optional.of(Vector3.of(deformations, 3 * contact.point())).filter(Vector3::isFinite);
        };
    }

    static Reading ofMarkers(MarkerField markers) {
        return membrane -> {
            requireOnSurface(markers, membrane);
            // A marker that has moved lies on the object, so that is where its displacement applies.
            List<Vector3> places = new ArrayList<>();
            List<Vector3> displacements = new ArrayList<>();
            for (int i = 0; i < markers.size(); i++) {
                if (markers.displacement(i).isFinite()) {
                    places.add(membrane.onSurface(markers.position(i).plus(markers.displacement(i))));
                    displacements.add(markers.displacement(i));
                }
            }
            ScatteredField field = new ScatteredField(places, displacements);
            double reach = 2 * field.spacing();
            return contact -> field.at(membrane.onSurface(contact.position()), reach);
        };
    }

    static void requireOnSurface(MarkerField markers, Membrane membrane) {
        double off = IntStream.iterate(0, i -> i < markers.size(), i -> i + 1 + markers.size() / 64)
                .mapToDouble(i -> Math.abs(membrane.distance(markers.position(i))))
                .average()
                .orElse(0);
        if (!(off <= FARTHEST_OFF)) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "the markers of '%s' lie %.3g m off its surface on average: give their positions at rest, in the"
                            + " body's own frame, and check the units (metres)",
                    membrane.name(),
                    off));
        }
    }
}
