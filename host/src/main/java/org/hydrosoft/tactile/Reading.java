package org.hydrosoft.tactile;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Vector3;
import org.hydrosoft.tactile.Membrane.Contact;

/** One sensor's output, in any form. */
interface Reading {
    /** Metres by which markers at rest may lie off the body's surface, on average. */
    double FARTHEST_OFF = 0.01;

    /** The cosine under which a membrane is seen too nearly edge on to tell its depth from its shear. */
    double STEEPEST_VIEW = 0.3;

    /**
     * The deformation at one place.
     *
     * @param unseen the unit direction in which it was not measured, or zero
     */
    record Sample(ScatteredField.Local field, Vector3 unseen) {
        /** The part of a displacement that this sensor measures. */
        Vector3 measured(Vector3 displacement) {
            return displacement.minus(unseen.times(displacement.dot(unseen)));
        }

        /** What was not measured is whatever presses the membrane as deep as the object is. */
        Vector3 deformation(Contact contact) {
            double along = unseen.dot(contact.normal());
            Vector3 value = field.value();
            return along == 0
                    ? value
                    : value.minus(unseen.times((value.dot(contact.normal()) + Math.max(0, contact.depth())) / along));
        }
    }

    /** A reading laid over a membrane. */
    interface Field {
        /** Nothing where the sensor cannot see. */
        Optional<Sample> at(Contact contact);

        /** About how many independent measurements lie behind the samples of a patch of so many points. */
        default double measurementsIn(double area, int points) {
            return points;
        }

        default boolean sees(Contact contact) {
            return at(contact).isPresent();
        }

        default Optional<Vector3> deformation(Contact contact) {
            return at(contact).map(sample -> sample.deformation(contact));
        }
    }

    Field on(Membrane membrane);

    static Reading ofPoints(double[] deformations) {
        return membrane -> {
            if (deformations.length != 3 * membrane.pointCount()) {
                throw new InvalidInputException("the deformations of '" + membrane.name() + "' are for "
                        + deformations.length / 3 + " points, but the scene has " + membrane.pointCount());
            }
            return contact -> Optional.of(Vector3.of(deformations, 3 * contact.point()))
                    .filter(Vector3::isFinite)
                    .map(value -> new Sample(
                            new ScatteredField.Local(value, Vector3.ZERO, Vector3.ZERO, Vector3.ZERO), Vector3.ZERO));
        };
    }

    static Reading ofMarkers(MarkerField markers) {
        return membrane -> membrane.laid(markers);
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
