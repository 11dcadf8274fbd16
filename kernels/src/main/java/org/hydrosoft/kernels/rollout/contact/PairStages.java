package org.hydrosoft.kernels.rollout.contact;

import static org.hydrosoft.kernels.rollout.layout.Reads.frame;
import static org.hydrosoft.kernels.rollout.layout.Reads.other;
import static org.hydrosoft.kernels.rollout.layout.Reads.pose;
import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Placement;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.law.Smooth;
import org.hydrosoft.kernels.physics.shape.PlacedBox;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.layout.Flag;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** The stages that see a pair's solid from its points. */
public final class PairStages {
    /** Metres: far more than the rounding in a gap. */
    private static final double SLACK = 1e-5;

    private PairStages() {}

    /** Against a body, the body's material holds. Two objects take the harmonic mean of theirs. */
    public static void takeMaterial(Trace t, Sides sides) {
        List<Real> ofPoints = t.all(FrameSlots.MATERIAL);
        List<Real> ofSolid = t.all(other(FrameSlots.MATERIAL));
        List<Real> ofBody = sides.carrier().isObject() ? ofSolid : ofPoints;
        t.set(
                PairSlots.MATERIAL,
                sides.areObjects()
                        ? IntStream.range(0, ofPoints.size())
                                .mapToObj(i -> Law.Material.between(ofPoints.get(i), ofSolid.get(i)))
                                .toList()
                        : ofBody);
        t.set(PairSlots.IS_NEAR, t.constant(1));
    }

    public static void beginSubstep(Trace t) {
        Placement before = seen(t, FrameSlots.START);
        set(t, PairSlots.BEFORE, before);
        t.set(PairSlots.GAP, gapAt(t, before.position().length()));
    }

    /** The gap between the two bounding balls, beyond a law's reach, when the frames are so far apart. */
    public static Real gapAt(Trace t, Real distance) {
        Real radii =
                t.vec3(PairSlots.BOUNDS).length().plus(t.vec3(PairSlots.EXTENT).length());
        return distance.minus(radii)
                .minus(Smooth.reachOf(t.real(PairSlots.BETA)))
                .minus(SLACK);
    }

    /** Finds the solid's pose in the trial, and how that moves it past the points. */
    public static void placeByPoses(Trace t) {
        Placement before = pose(t, PairSlots.BEFORE);
        Placement after = seen(t, FrameSlots.TRIAL);
        Mat3 motion = after.rotation().since(before.rotation()).displacement();
        place(t, after, motion, after.position().minus(before.position()).minus(motion.times(before.position())));
    }

    /**
     * The same, with the motion from the two moves. A stiff contact would turn the poses' rounding into more force than
     * the solver's tolerance allows.
     */
    public static void placeByMoves(Trace t) {
        Placement before = pose(t, PairSlots.BEFORE);
        Spatial ofSolid = spatial(t, other(FrameSlots.MOVE)).rotatedBy(before.rotation());
        Spatial ofPoints = spatial(t, FrameSlots.MOVE);
        Quat turn = Quat.exp(ofSolid.angular());
        Quat back = Quat.exp(ofPoints.angular()).inverse();
        Vec3 carried = ofSolid.linear().minus(turn.displace(before.position()));
        place(
                t,
                seen(t, FrameSlots.TRIAL),
                back.times(turn).displacement(),
                back.rotate(carried.minus(ofPoints.linear())));
    }

    /** How fast each number of the solid's placing changes when the points move by minus a twist. */
    public static Map<Real, Real> placingAgainst(Spatial twist, Trace t) {
        Map<Real, Real> rates = new HashMap<>();
        Solid.Frame solid = frame(t, PairSlots.AFTER);
        for (Vec3 point : List.of(solid.origin(), t.vec3(PairSlots.SHIFT))) {
            putRates(rates, point, twist.motionOf(point));
        }
        for (int i = 0; i < 3; i++) {
            Vec3 axis = solid.axes().columns().get(i);
            Vec3 motion = Mat3.of(t.all(PairSlots.MOTION)).columns().get(i);
            putRates(rates, axis, twist.angular().cross(axis));
            putRates(
                    rates,
                    motion,
                    twist.angular()
                            .cross(motion.plus(Mat3.identity(axis.x()).columns().get(i))));
        }
        return rates;
    }

    /** One of the other frame's poses, seen from the same one of the frame. */
    static Placement seen(Trace t, Slots pose) {
        return pose(t, other(pose)).seenFrom(pose(t, pose));
    }

    /** The same, as the solid's frame. */
    public static Solid.Frame solidIn(Trace t, Slots pose) {
        Placement seen = seen(t, pose);
        return new Solid.Frame(seen.rotation().matrix(), seen.position());
    }

    /** The frame of the solid's shape, in one of the pair's poses. */
    static Solid.Frame shapeFrame(Trace t, Slots seen, Sides sides) {
        Solid.Frame frame = frame(t, seen);
        return sides.solid().isObject()
                ? new Solid.Frame(frame.axes(), frame.axes().timesPlus(t.vec3(PairSlots.SOLID_ORIGIN), frame.origin()))
                : frame;
    }

    /** The carrier's box, seen from a frame. */
    static PlacedBox carrierBox(Trace t, Solid.Frame from) {
        return new PlacedBox(
                from.toBody(t.vec3(PairSlots.CARRIER_BOX)),
                Mat3.of(t.all(PairSlots.CARRIER_BOX.part(3, 9)))
                        .mapped(from.axes().transposed()::times),
                t.vec3(PairSlots.CARRIER_BOX.part(12, 3)));
    }

    /** Negative if any element may be within a law's reach of the solid, whose frame is given. */
    static Real gapOfBoxes(Trace t, Solid.Frame solid) {
        return carrierBox(t, solid)
                .gapTo(t.vec3(PairSlots.SOLID_BOX), t.vec3(PairSlots.SOLID_BOX.part(3, 3)))
                .minus(t.real(PairSlots.REACH));
    }

    /** Whether the two frames may close their gap in the next trial. */
    public static Flag mayTouch(Trace t) {
        return Flag.of(t.real(PairSlots.GAP).below(t.real(FrameSlots.TRAVEL).plus(t.real(other(FrameSlots.TRAVEL)))));
    }

    private static void place(Trace t, Placement after, Mat3 motion, Vec3 shift) {
        set(t, PairSlots.AFTER, after);
        t.set(PairSlots.MOTION, motion.components());
        t.set(PairSlots.SHIFT, shift);
        Real gap = gapOfBoxes(t, new Solid.Frame(after.rotation().matrix(), after.position()));
        t.set(PairSlots.BOXES_MEET, Flag.of(gap.below(SLACK)).value());
    }

    private static void set(Trace t, Slots seen, Placement pose) {
        t.set(seen.part(0, 7), pose.components());
        t.set(seen.part(7, 9), pose.rotation().matrix().components());
    }

    private static void putRates(Map<Real, Real> rates, Vec3 of, Vec3 rate) {
        rates.putAll(Map.of(of.x(), rate.x(), of.y(), rate.y(), of.z(), rate.z()));
    }
}
