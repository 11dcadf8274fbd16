package org.hydrosoft.tactile;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;
import org.hydrosoft.host.contact.PointTouch;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.tactile.Membrane.Contact;

/** Finds the motions of an object that slide its surface along itself at every sensed contact and every support. */
final class BlindSpots {
    /** A motion is unseen if the surface rises by less than this share of it, in the root mean square. */
    private static final double FAINTEST = 0.05;

    private BlindSpots() {}

    /** The contacts are each body's that counts. */
    static List<Estimate.Unobserved> of(Scene scene, State state, int object, List<List<Contact>> patches) {
        RigidObject thing = scene.objects().get(object);
        Vector3 centre = state.objectPoses().get(object).apply(thing.surface().centreOfMass());
        double radius = Motions.radiusOf(thing);
        RealMatrix seen = MatrixUtils.createRealMatrix(Dimensions.TWIST, Dimensions.TWIST);
        for (List<Contact> patch : patches) {
            List<PointTouch> touches = patch.stream()
                    .map(Contact::touch)
                    .filter(touch -> touch.object() == object)
                    .toList();
            double area = touches.stream().mapToDouble(PointTouch::area).sum();
            for (PointTouch touch : touches) {
                RealVector rise = MatrixUtils.createRealVector(
                        Motions.along(surfaceNormal(touch), touch.position().minus(centre), radius));
                seen = seen.add(rise.mapMultiply(touch.area() / area).outerProduct(rise));
            }
        }
        EigenDecompositionSymmetric modes = new EigenDecompositionSymmetric(NormalEquations.symmetric(seen));
        List<RealVector> unseen = IntStream.range(0, Dimensions.TWIST)
                .filter(i -> modes.getEigenvalue(i) < FAINTEST * FAINTEST)
                .mapToObj(modes::getEigenvector)
                .toList();
        return named(object, unseen);
    }

    private static Vector3 surfaceNormal(PointTouch touch) {
        return touch.pair().carrier() == touch.object()
                ? touch.axes().rotate(touch.pair().points().normal(touch.inPair()))
                : touch.normal();
    }

    /** The same space of motions, spanned as nearly along the world's axes as it can be. */
    private static List<Estimate.Unobserved> named(int object, List<RealVector> unseen) {
        RealMatrix left = unseen.stream()
                .map(mode -> mode.outerProduct(mode))
                .reduce(MatrixUtils.createRealMatrix(Dimensions.TWIST, Dimensions.TWIST), RealMatrix::add);
        SortedMap<Integer, Estimate.Unobserved> found = new TreeMap<>();
        while (found.size() < unseen.size()) {
            RealMatrix space = left;
            int axis = IntStream.range(0, Dimensions.TWIST)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> space.getEntry(i, i)))
                    .orElseThrow();
            RealVector motion = space.getColumnVector(axis).unitVector();
            left = space.subtract(motion.outerProduct(motion));
            boolean turns = axis >= 3 || Vector3.of(motion.toArray(), 3).length() > 0.3;
            Vector3 part = Vector3.of(motion.toArray(), turns ? 3 : 0);
            found.put(axis, new Estimate.Unobserved(object, turns, part.times(1 / part.length())));
        }
        return List.copyOf(found.values());
    }
}
