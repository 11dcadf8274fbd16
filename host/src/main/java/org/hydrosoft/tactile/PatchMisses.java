package org.hydrosoft.tactile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.tactile.Membrane.Contact;

/**
 * How far a hypothesis's deformation of one membrane is from a reading. A real membrane spreads its deformation, which
 * the model's does not, so the deep middle of the patch counts most, and the whole of it as only a few markers.
 */
final class PatchMisses {
    private static final int MOST_POINTS = 48;
    private static final double INDEPENDENT_MARKERS = 4;

    /** The model's own error, as a share of the deepest deformation, and the least in metres. */
    private static final double MODEL_ERROR = 0.08;

    /** Spreading and interpolation flatten the whole field alike, by about this share. */
    private static final double GAIN_ERROR = 0.15;

    /** The model's error stays the same until the bodies have moved this share of the depth, and is no news till then. */
    private static final double FRESH_AFTER = 0.5;

    private static final double STALEST = 0.02;

    private static final double FINEST = 1e-5;

    /** A point that shows less of its cell than this is left out: a small move multiplies its force many times. */
    private static final double EDGE_ON = 0.1;

    private record Point(Contact contact, Reading.Sample sensed, double depth) {
        double weight() {
            return contact.area() * depth * depth;
        }
    }

    private final int body;
    private final Hypothesis likely;
    private final List<Point> points = new ArrayList<>();
    private final double independent;
    private final double scale;
    private final List<RealVector> sharedErrors;
    private final int unseenPoints;

    PatchMisses(int body, Membrane membrane, Reading reading, Hypothesis likely, double noise, double travel) {
        this.body = body;
        this.likely = likely;
        List<Contact> contacts = membrane.contacts(likely.state(), 0);
        Reading.Field field = reading.on(membrane);
        unseenPoints =
                (int) contacts.stream().filter(contact -> !field.sees(contact)).count();
        List<Contact> facing = contacts.stream()
                .filter(contact -> contact.area() >= EDGE_ON * contact.touch().cell())
                .toList();
        int count = Math.min(MOST_POINTS, facing.size());
        for (int i = 0; i < count; i++) {
            Contact contact = facing.get((int) ((long) i * facing.size() / count));
            field.at(contact).ifPresent(sensed -> points.add(new Point(contact, sensed, contact.depth())));
        }
        double total = points.stream().mapToDouble(Point::weight).sum();
        double deepest = points.stream()
                .mapToDouble(point ->
                        Math.max(point.depth(), point.sensed().field().value().length()))
                .max()
                .orElse(0);
        independent = total == 0 ? 0 : INDEPENDENT_MARKERS * Math.clamp(travel / (FRESH_AFTER * deepest), STALEST, 1);
        scale = total == 0
                ? 0
                : Math.sqrt(independent / total) / Math.hypot(Math.max(FINEST, noise), MODEL_ERROR * deepest);
        sharedErrors = List.of(
                weighted(point ->
                        point.sensed().measured(point.sensed().field().value()).times(GAIN_ERROR)),
                weighted(point ->
                        point.sensed().measured(point.contact().normal()).times(MODEL_ERROR * deepest)));
    }

    /** About how many independent numbers it is. */
    double count() {
        return independent;
    }

    int unseenPoints() {
        return unseenPoints;
    }

    void add(Hypothesis other, DoubleStream.Builder misses) {
        List<Pose> moves = IntStream.range(0, likely.scene().objects().size())
                .mapToObj(object ->
                        inBody(other, object).times(inBody(likely, object).inverse()))
                .toList();
        RealVector all = weighted(point -> {
            Contact contact = point.contact();
            PointTouch touch = contact.touch();
            Pose move = moves.get(touch.object());
            boolean onObject = touch.pair().carrier() == touch.object();
            Loads held = other.memory().bodies().get(body);
            Vector3 drag = contact.drag(held.shear(contact.point()));
            Vector3 deformation = (onObject ? move.orientation().rotate(drag) : drag)
                    .minus(move.orientation().rotate(contact.normal()).times(held.normal(contact.point())))
                    .times(1
                            / touch.bearingArea(
                                    likely.memory().bodies().get(body).normal(contact.point())));
            Vector3 travel = onObject ? move.apply(contact.position()).minus(contact.position()) : Vector3.ZERO;
            return point.sensed()
                    .measured(deformation.minus(point.sensed().field().at(travel)));
        });
        for (RealVector shared : sharedErrors) {
            all = NormalEquations.discounted(all, shared);
        }
        Arrays.stream(all.toArray()).forEach(misses);
    }

    private RealVector weighted(Function<Point, Vector3> miss) {
        return new ArrayRealVector(
                Triples.of(points.stream()
                        .map(point -> miss.apply(point).times(scale * Math.sqrt(point.weight())))
                        .toList()),
                false);
    }

    private Pose inBody(Hypothesis hypothesis, int object) {
        return hypothesis
                .state()
                .bodyPoses()
                .get(body)
                .inverse()
                .times(hypothesis.state().objectPoses().get(object));
    }
}
