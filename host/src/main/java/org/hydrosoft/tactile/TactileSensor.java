package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.tactile.Membrane.Contact;
import org.hydrosoft.tactile.Membrane.Part;

/**
 * A simulated camera inside one body. It turns a state's depths and forces into deformations with the stiffnesses of the
 * scene it was made for. The markers around a contact are pulled along with it, as on a real membrane. Immutable and thread-safe.
 */
public final class TactileSensor {
    private static final int DEFAULT_RESOLUTION = 32;
    private static final int FINEST = 512;

    /** The default spread, as a share of the radius of a circle as large as the contact. */
    private static final double SPREAD = 0.15;

    private final Model model;
    private final int body;
    private final Camera camera;
    private final int resolution;
    private final MarkerField atRest;
    private final OptionalDouble spread;

    private TactileSensor(
            Model model, int body, Camera camera, int resolution, double[] markers, OptionalDouble spread) {
        this.spread = spread;
        this.model = model;
        this.body = body;
        this.camera = camera;
        this.resolution = resolution;
        atRest = MarkerField.of(markers, new double[markers.length]);
    }

    /** {@return a sensor of resolution 32 that faces along the body's axis that points at the object at the start} */
    public static TactileSensor of(Scene scene, int body) {
        return of(scene, body, Camera.towardObject(Model.of(scene), body), DEFAULT_RESOLUTION);
    }

    /**
     * Makes a sensor whose square view spans the body, with a marker wherever a pixel sees the membrane.
     *
     * @param scene the scene
     * @param body the body's index
     * @param facing the direction in which the camera looks, in the body's frame
     * @param resolution the pixels along a side, from 4 to 512
     * @return the sensor
     */
    public static TactileSensor of(Scene scene, int body, Vector3 facing, int resolution) {
        if (resolution < 4 || resolution > FINEST) {
            throw new InvalidInputException("the resolution must be from 4 to " + FINEST + ", but is " + resolution);
        }
        Model model = Model.of(scene);
        Membrane membrane = new Membrane(model, body);
        Camera camera = Camera.of(model, body, facing);
        return new TactileSensor(
                model, body, camera, resolution, Triples.of(camera.grid(membrane, resolution)), OptionalDouble.empty());
    }

    /** {@return the unit direction in which the camera looks, in the body's frame} */
    public Vector3 facing() {
        return camera.facing();
    }

    /** {@return a copy with markers of your own} They are rows of x, y, z on the membrane, in the body's frame. */
    public TactileSensor withMarkers(double[] positions) {
        TactileSensor sensor = new TactileSensor(model, body, camera, resolution, positions, spread);
        Reading.requireOnSurface(sensor.atRest, new Membrane(model, body));
        return sensor;
    }

    /** {@return a copy whose markers' motion fades past the contact by a factor of e in so many metres} With 0 only the contact moves. By default it is 0.15 of the contact's radius. */
    public TactileSensor withSpread(double metres) {
        return new TactileSensor(
                model,
                body,
                camera,
                resolution,
                atRest.positions(),
                OptionalDouble.of(Require.between("the spread (in metres)", metres, 0, 1)));
    }

    /** {@return the deformation at each point of the body's {@linkplain Scene#pairs() pairs}, N × 3, which is zero out of contact} */
    public double[] deformations(State given) {
        State state = given.fittedTo(model.scene());
        Membrane membrane = new Membrane(model, body);
        double[] deformations = new double[3 * state.pointCount()];
        for (Contact contact : membrane.contacts(state, 0)) {
            System.arraycopy(membrane.deformation(contact, state).toArray(), 0, deformations, 3 * contact.point(), 3);
        }
        return deformations;
    }

    /** {@return the markers' displacements, without noise} */
    public MarkerField markers(State given) {
        State state = given.fittedTo(model.scene());
        Membrane membrane = new Membrane(model, body);
        double pitch = pitch(membrane.parts(state, 0).stream()
                .map(Part::contact)
                .filter(contact -> contact.area() > 0)
                .toList());
        List<Spreading.Source> sources = new ArrayList<>();
        // The points just outside the patch bring the field down to zero at its rim.
        for (Part part : membrane.parts(state, pitch)) {
            Contact contact = part.contact();
            if (contact.area() > 0
                    && (contact.depth() > 0 || contact.normal().dot(membrane.outward(contact.position())) > 0)) {
                Vector3 deformation = membrane.deformation(part, state);
                sources.add(new Spreading.Source(
                        membrane.onSurface(contact.position().minus(deformation)),
                        deformation,
                        contact.touch().cell(),
                        contact.depth() > 0 ? contact.area() : 0));
            }
        }
        ScatteredField field = new ScatteredField(
                sources.stream().map(Spreading.Source::anchor).toList(),
                sources.stream().map(Spreading.Source::deformation).toList());
        double area = sources.stream().mapToDouble(Spreading.Source::area).sum();
        Spreading spreading = new Spreading(sources, spread.orElse(SPREAD * Math.sqrt(area / Math.PI)));
        double largest = sources.stream()
                .mapToDouble(source -> source.deformation().length())
                .max()
                .orElse(0);
        List<Vector3> displacements = new ArrayList<>();
        for (int marker = 0; marker < atRest.size(); marker++) {
            Vector3 place = atRest.position(marker);
            Vector3 local = field.near(place, 1.5 * pitch)
                    .map(ScatteredField.Local::value)
                    .orElse(Vector3.ZERO);
            // A linear fit overshoots beside a step, and cells that overlap pull twice.
            displacements.add(Membrane.atMost(spreading.at(place, local, () -> membrane.outward(place)), largest));
        }
        return MarkerField.of(atRest.positions(), Triples.of(displacements));
    }

    /** {@return the pressure and shear on the side that the camera faces, without noise} */
    public TactileImage image(State given) {
        State state = given.fittedTo(model.scene());
        Membrane membrane = new Membrane(model, body);
        TactileImage image = TactileImage.blank(camera, resolution);
        for (Part part : membrane.parts(state, 0)) {
            Contact contact = part.contact();
            double normal = part.share() * state.normalForce(body, contact.point());
            if (normal > 0 && membrane.outward(contact.position()).dot(camera.facing()) >= 0) {
                image.add(
                        contact.position(),
                        contact.touch().cell(),
                        normal,
                        membrane.drag(contact, state).times(part.share()));
            }
        }
        return image;
    }

    /** The distance between the points over most of the patch. */
    private static double pitch(List<Contact> patch) {
        double area =
                patch.stream().mapToDouble(contact -> contact.touch().cell()).sum();
        return area == 0
                ? 0
                : Math.sqrt(patch.stream()
                                .mapToDouble(contact -> Math.pow(contact.touch().cell(), 2))
                                .sum()
                        / area);
    }
}
