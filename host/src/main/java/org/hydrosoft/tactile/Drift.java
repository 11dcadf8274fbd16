package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/** How a belief widens in one step: by what the model leaves out, or by a sudden event. */
final class Drift {
    /** The deviation of each parameter's logarithm before anything is seen. */
    static final double PRIOR = 0.35;

    /** The share of that by which it may wander in a step, so that old steps count for less. */
    private static final double WANDER = 0.03;

    /** The model's error in an object's motion: a share of how far it or the bodies move, and a least, in metres. */
    private static final double MODEL_ERROR = 0.03;

    private static final double LEAST_MOTION = 2e-5;

    /** A knock, as a share of the object's radius. */
    private static final double KNOCK = 0.05;

    enum Event {
        NONE,
        /** A surface has become wet or dusty, or a load was added. */
        OTHER_PHYSICS,
        /** Something outside the scene has moved the objects. */
        KNOCK
    }

    private final Dimensions sizes;
    private final List<Membrane> membranes;
    private final double[] radii;

    Drift(Model model, List<Membrane> membranes) {
        sizes = model.sizes();
        this.membranes = membranes;
        radii = model.scene().objects().stream().mapToDouble(Motions::radiusOf).toArray();
    }

    /** What is unknown after one sighting. */
    List<Change> atFirst(Hypothesis mean, SensorNoise noise) {
        return changes(
                mean,
                _ -> PRIOR,
                _ -> Math.max(LEAST_MOTION, noise.position()),
                object -> Math.max(LEAST_MOTION / radii[object], noise.rotation()));
    }

    List<Change> inStep(Hypothesis mean, Observation next, Event event) {
        IntToDoubleFunction shift = object -> LEAST_MOTION
                + MODEL_ERROR * travel(mean, next, object)
                + (event == Event.KNOCK ? KNOCK * radii[object] : 0);
        return changes(
                mean,
                parameter -> PRIOR * (event == Event.OTHER_PHYSICS && canJump(parameter) ? 1 : WANDER),
                shift,
                object -> shift.applyAsDouble(object) / radii[object]);
    }

    /** Stiffnesses do not. */
    private boolean canJump(int parameter) {

        return IntStream.range(0, sizes.materials())
                .map(sizes::materialAt)
                .noneMatch(at -> parameter == at || parameter == at + 1);
    }

    /** The furthest that any body goes. */
    double travel(Hypothesis from, Observation next, int object) {
        List<Pose> before = from.state().bodyPoses();
        return IntStream.range(0, before.size())
                .mapToObj(body ->
                        Motions.between(before.get(body), next.bodyPoses().get(body)))
                .mapToDouble(move -> Vector3.of(move, 0).length()
                        + radii[object] * Vector3.of(move, 3).length())
                .max()
                .orElse(0);
    }

    private List<Change> changes(
            Hypothesis mean, IntToDoubleFunction ofParameter, IntToDoubleFunction shift, IntToDoubleFunction turn) {
        List<List<Membrane.Contact>> pressed = membranes.stream()
                .map(membrane ->
                        membrane.followsDepth() ? List.<Membrane.Contact>of() : membrane.contacts(mean.state(), 0))
                .toList();
        List<Change> changes = new ArrayList<>();
        for (int at = 0; at < mean.unknowns(); at++) {
            int motion = at - mean.placeOf(0);
            double[] unknowns = new double[mean.unknowns()];
            unknowns[at] = motion < 0
                    ? ofParameter.applyAsDouble(at)
                    : (motion % Dimensions.TWIST < 3 ? shift : turn).applyAsDouble(motion / Dimensions.TWIST);
            double size = unknowns[at];
            Memory none = mean.memory().cleared();
            changes.add(new Change(
                    unknowns,
                    motion < 0
                            ? none
                            : new Memory(
                                    pressed.stream()
                                            .map(contacts -> press(mean, contacts, motion, size))
                                            .toList(),
                                    none.joints())));
        }
        return changes;
    }

    /** An object that is moved slips along a membrane, but presses it in. */
    private static Loads press(Hypothesis mean, List<Membrane.Contact> contacts, int motion, double size) {
        int object = motion / Dimensions.TWIST;
        Vector3 centre = mean.centred(object).position();
        List<PointTouch> touches = contacts.stream()
                .map(Membrane.Contact::touch)
                .filter(touch -> touch.object() == object)
                .toList();
        float[] values = new float[Loads.FORCE * touches.size()];
        for (int i = 0; i < touches.size(); i++) {
            PointTouch touch = touches.get(i);
            double[] outward = Motions.along(touch.normal(), touch.position().minus(centre), 1);
            values[Loads.FORCE * i] = (float) (-touch.area() * outward[motion % Dimensions.TWIST] * size);
        }
        return new Loads(touches.stream().mapToInt(PointTouch::point).toArray(), values);
    }
}
