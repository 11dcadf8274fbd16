package org.hydrosoft.kernels.rollout.contact;

import static org.hydrosoft.kernels.rollout.layout.Reads.pose;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.memory.Derived;
import org.hydrosoft.kernels.physics.Force;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.Spring;
import org.hydrosoft.kernels.physics.Stiffness;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.LinkSlots;
import org.hydrosoft.kernels.rollout.layout.LoadSlots;
import org.hydrosoft.kernels.rollout.layout.ObjectSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that sweep the points of one kind of pair. */
public final class ContactStages {
    private static final Slots NEW_FORCE = new Slots(new Address(Space.NEW_FORCE, 0, true), Address.FORCE);
    private static final Slots PORT = new Slots(new Address(Space.PORT, 0, false), Address.FORCE);

    public final Trace t;
    public final PairKind kind;
    public final PairObjects objects;

    // These are traced when first wanted, since most stages want few of them, and all are traced at every start.
    private final Supplier<Element> moved;
    private final Supplier<Element> placed;
    private final Supplier<ContactAxes> axes = once(() -> moved().bestAxes());
    private final Supplier<Law.Response> response = once(() -> moved().respond(axes()));

    public ContactStages(Trace trace, PairKind kind, Part part) {
        this(trace, kind, () -> Element.moved(trace, kind, part));
    }

    public ContactStages(Trace trace, PairKind kind, Supplier<Element> inTrial) {
        this.t = trace;
        this.kind = kind;
        objects = new PairObjects(trace, kind.sides());
        moved = once(inTrial);
        placed = once(() -> Element.placed(trace, kind));
    }

    public Element moved() {
        return moved.get();
    }

    public ContactAxes axes() {
        return axes.get();
    }

    public Law.Response response() {
        return response.get();
    }

    public void startFromDepth() {
        t.set(NEW_FORCE, placed().fresh().components());
    }

    public void startFromGiven() {
        t.copy(PORT, NEW_FORCE);
    }

    /** Adds the trial forces' load and stiffness to the system, and stores nothing. */
    public void tryForces() {
        addLoad();
        objects.addStiffness(
                ObjectSlots.STIFFNESS, axes().stiffness(response().cautious()).rotatedBy(axes().rotation()));
    }

    /** The same, as its part of the residual w − K̃ Δδ; see {@code ObjectStages.solveForResidual}. */
    public void tryForcesForResidual() {
        // A plane's axes() turn with it, and their derivative costs more than they save.
        ContactAxes still = moved().ownAxes();
        Law.Response inOwn = moved().respond(still);
        Vec3 undone =
                objects.relative(ObjectSlots.CORRECTION).times(t.constant(-1)).motionOf(still.p());
        Vec3 residual = inOwn.force()
                .total(still.n())
                .plus(Spring.resist(inOwn.cautious().springs(still.n()), undone));
        objects.addLoad(LoadSlots::net, still.load(residual, moved().besides(inOwn.force(), still)));
    }

    public void addLoad() {
        objects.addLoad(LoadSlots::net, trialLoad());
    }

    public void storeForces() {
        List<Real> force = trialForce().components();
        List<Real> present = t.all(NEW_FORCE);
        t.set(
                NEW_FORCE,
                IntStream.range(0, force.size())
                        .mapToObj(i -> moved().ifInPart(force.get(i), present.get(i)))
                        .toList());
    }

    public void storeAndWeighForces() {
        storeAndWeighForces(new Flag(t.constant(1)));
    }

    /** Stores the forces, and where a flag is up adds them up for the residual. */
    public void storeAndWeighForces(Flag counts) {
        storeForces();
        objects.addLoad(LoadSlots::contact, counts.keeps(trialLoad()));
        objects.addToEach(
                LoadSlots::pressing, counts.keeps(Sums.of(response().force().normal())));
    }

    void countOthers() {
        t.add(PairSlots.ON_OTHER_FACES, Sums.of(moved().ifInPart(t.constant(0), t.constant(1))));
    }

    /** In the last pass of a substep that is not solved to a tolerance. */
    public void countPoints() {
        t.add(TrajectorySlots.POINTS, loadedPoints().times(t.real(TrajectorySlots.FIXED_PASSES)));
    }

    /** Adds the stored forces' load to the system, and the stiffness of the contact to the stability check. */
    public void applyStoredForces() {
        Law.Material material = placed().material();
        ContactAxes best = placed().bestAxes();
        Real kt = material.kt().times(kind.law().storesShear() ? 1 : 0);
        Stiffness elastic = new Stiffness(material.kn(), kt, t.constant(0), best.n());
        objects.addLoad(LoadSlots::net, storedLoad());
        objects.addStiffness(ObjectSlots.ELASTICITY, best.stiffness(elastic).rotatedBy(best.rotation()));
    }

    public void measure() {
        if (!kind.sides().areObjects()) {
            Force force = placed().stored();
            t.add(LinkSlots.WRENCH, objects.onObject(storedLoad()).components());
            t.add(objects.ofBody(BodySlots.NORMAL_SUM), Sums.of(force.normal()));
            t.add(
                    objects.ofBody(BodySlots.SHEAR_SUM),
                    Sums.of(placed().ifInReach(force.shear().length())));
        }
    }

    public void writeState() {
        t.set(PORT, placed().stored().components());
    }

    /** The force on the object, whichever side has the point. */
    public void writeWorldForce() {
        Vec3 force = pose(t, FrameSlots.TRIAL)
                .rotation()
                .matrix()
                .times(placed().stored()
                        .total(placed().ownAxes().n())
                        .plus(placed().besides(placed().stored(), placed().ownAxes())
                                .linear()))
                .times(kind.sides().carrier().isObject() ? 1 : -1);
        t.set(
                PORT.part(0, 3),
                Mat3.listOf(force).stream().map(placed()::ifInReach).toList());
    }

    public Real loadedPoints() {
        return Sums.of(Flag.of(response().force().normal().above(0)).value());
    }

    public Force trialForce() {
        return response().force().rotatedBy(axes().rotation());
    }

    public Spatial trialLoad() {
        return loadOf(moved(), response().force(), axes());
    }

    private Spatial storedLoad() {
        return loadOf(placed(), placed().stored(), placed().ownAxes());
    }

    private static Spatial loadOf(Element element, Force force, ContactAxes axes) {
        return axes.load(force.total(axes.n()), element.besides(force, axes));
    }

    private Element placed() {
        return placed.get();
    }

    private static <T> Supplier<T> once(Supplier<T> make) {
        Derived known = new Derived();
        Derived.Key<T> key = Derived.key();
        return () -> known.get(key, make);
    }
}
