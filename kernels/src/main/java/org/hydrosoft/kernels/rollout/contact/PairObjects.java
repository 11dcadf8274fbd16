package org.hydrosoft.kernels.rollout.contact;

import static org.hydrosoft.kernels.rollout.layout.Reads.frame;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Matrix6;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Symmetric6;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.CouplingSlots;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.LoadSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.trace.Real;

/**
 * The sides of the current pair that yield. A sweep finds a load and a stiffness in the frame of the points; this
 * hands them to them. With G the map from their twists to the points' twist against the
 * solid, those are Gᵀ w and Gᵀ K G.
 */
public record PairObjects(Trace t, Sides sides) {
    /** The twist of the points against the solid, from one that each object has in these slots. */
    public Spatial relative(Slots twist) {
        Spatial own = spatial(t, twist);
        Spatial ofPoints = sides.carrier().yields() ? own : own.times(t.constant(0));
        return sides.solid().yields() ? ofPoints.minus(solid().carry(spatial(t, other(twist)))) : ofPoints;
    }

    public void addLoad(Function<LoadSlots, Slots> target, Spatial onPoints) {
        add(target, onPoints.components(), () -> solid().reactionTo(onPoints).components());
    }

    void addToEach(Function<LoadSlots, Slots> target, Real value) {
        add(target, List.of(value), () -> List.of(value));
    }

    /** Where there is only one object, and nothing else yields: to some of that object's slots. */
    public void addStiffness(Slots target, Symmetric6 stiffness) {
        add(
                _ -> target,
                stiffness.lower(),
                () -> Matrix6.of(t.constant(0), twist -> solid().reactionTo(stiffness.times(ofSolid(twist))))
                        .lower()
                        .lower());
    }

    /**
     * Adds to the solver's matrix.
     *
     * @param slope how fast the load on the points falls with their twist
     * @param load that load, whose reaction turns with the points; zero leaves the matrix symmetric
     * @param ridge a share of the diagonal that is added again
     */
    public void addToMatrix(Matrix6 slope, Spatial load, double ridge) {
        Real zero = t.constant(0);
        UnaryOperator<Spatial> reaction =
                twist -> solid().reactionTo(slope.times(twist).minus(twist.sweeping(load)));
        add(
                LoadSlots::stiffness,
                ridged(slope, ridge),
                () -> ridged(Matrix6.of(zero, twist -> reaction.apply(ofSolid(twist))), ridge));
        if (sides.carrier().yields() && sides.solid().yields()) {
            Real touches = Flag.of(slope.entries().stream()
                            .map(Real::squared)
                            .reduce(zero, Real::plus)
                            .above(0))
                    .value();
            fill(Space.COUPLING, Matrix6.of(zero, twist -> slope.times(ofSolid(twist))), touches);
            fill(Space.MIRRORED_COUPLING, Matrix6.of(zero, reaction), touches);
            t.raise(CouplingSlots.IS_COUPLED, touches);
        }
    }

    /** Where there is only one object: a load on the points, as one on that object. */
    Spatial onObject(Spatial onPoints) {
        return sides.carrier().isObject() ? onPoints : solid().reactionTo(onPoints);
    }

    /** Where there is only one object: some of the body's slots. */
    Slots ofBody(Slots slots) {
        return sides.carrier().isObject() ? other(slots) : slots;
    }

    private Spatial ofSolid(Spatial twist) {
        return solid().carry(twist.times(t.constant(-1)));
    }

    private Solid.Frame solid() {
        return frame(t, PairSlots.AFTER);
    }

    private void add(Function<LoadSlots, Slots> target, List<Real> ofPoints, Supplier<List<Real>> ofSolid) {
        if (sides.carrier().yields()) {
            t.add(target.apply(loadsOf(sides.carrier())), ofPoints);
        }
        if (sides.solid().yields()) {
            t.add(other(target.apply(loadsOf(sides.solid()))), ofSolid.get());
        }
    }

    /** An object's twist is its unknowns, so its loads go straight to its block. */
    private static LoadSlots loadsOf(Structure.Role role) {
        return role.isObject() ? BlockSlots.LOADS : BodySlots.LOADS;
    }

    private void fill(Space coupling, Matrix6 entries, Real touches) {
        t.add(CouplingSlots.ENTRIES.in(coupling), entries.entries());
        t.raise(CouplingSlots.IS_FILLED.in(coupling), touches);
    }

    private static List<Real> ridged(Matrix6 matrix, double ridge) {
        return IntStream.range(0, Matrix6.SIZE)
                .mapToObj(i -> matrix.entries().get(i).times(i % 7 == 0 ? 1 + ridge : 1))
                .toList();
    }
}
