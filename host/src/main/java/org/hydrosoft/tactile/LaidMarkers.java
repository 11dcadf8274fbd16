package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.Vector3;
import org.hydrosoft.tactile.Membrane.Contact;

/** Markers over a membrane. One that has moved lies on the object, so that is where its displacement applies. */
final class LaidMarkers implements Reading.Field {
    final MarkerField markers;
    private final Membrane membrane;
    private final ScatteredField field;
    private final double reach;

    LaidMarkers(MarkerField markers, Membrane membrane) {
        Reading.requireOnSurface(markers, membrane);
        this.markers = markers;
        this.membrane = membrane;
        List<Vector3> places = new ArrayList<>();
        List<Vector3> displacements = new ArrayList<>();
        for (int i = 0; i < markers.size(); i++) {
            if (markers.displacement(i).isFinite()) {
                places.add(charted(markers.position(i).plus(markers.displacement(i))));
                displacements.add(markers.displacement(i));
            }
        }
        field = new ScatteredField(places, displacements);
        reach = 2 * field.spacing();
    }

    @Override
    public boolean sees(Contact contact) {
        return faces(contact) && field.covers(charted(contact.position()), reach);
    }

    @Override
    public Optional<Reading.Sample> at(Contact contact) {
        return field.near(charted(contact.position()), reach)
                .filter(_ -> faces(contact))
                .map(local -> new Reading.Sample(local, markers.unseen()));
    }

    /** A sample leans on about four markers. */
    @Override
    public double measurementsIn(double area, int points) {
        return Math.clamp(area / Math.pow(reach / 2, 2), 1, 4.0 * points);
    }

    private boolean faces(Contact contact) {
        return markers.hasDepths() || contact.normal().dot(markers.unseen()) > Reading.STEEPEST_VIEW;
    }

    /** Without depths, a marker's place is known only in the image. */
    private Vector3 charted(Vector3 place) {
        return markers.hasDepths()
                ? membrane.onSurface(place)
                : place.minus(markers.unseen().times(place.dot(markers.unseen())));
    }
}
