package org.hydrosoft;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.Require;

/**
 * A joint that takes actions: a {@link Robot}'s mimic and fixed joints are not among these. Its units are radians and
 * N m if it turns, and metres and newtons if it slides. Immutable and thread-safe.
 */
public final class Joint {
    /** Per second, where a file gives no velocity limit. */
    private static final double USUAL_TURNING = 1;

    private static final double USUAL_SLIDING = 0.1;
    private static final double LARGEST_ACTION = 10;
    private static final double FARTHEST = 1e4;

    private static final class Fields extends CopiedFields {
        String name = "";
        boolean turns;
        Range range = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        double start;
        OptionalDouble target = OptionalDouble.empty();
        double velocity;
        OptionalDouble limit = OptionalDouble.empty();
        double rateLimit = Double.POSITIVE_INFINITY;
        double stiffness = Double.POSITIVE_INFINITY;
        double maxEffort = Double.POSITIVE_INFINITY;
    }

    private final Fields fields;

    private Joint(Fields fields) {
        this.fields = fields;
    }

    /** {@return a rigid joint that starts as near zero as its range allows} Its velocity limit is 1 rad/s or 0.1 m/s. */
    public static Joint of(String name, boolean turns, Range range) {
        return new Joint(new Fields())
                .with(copy -> {
                    copy.name = Require.name(name);
                    copy.turns = turns;
                    copy.range = range;
                    copy.velocity = turns ? USUAL_TURNING : USUAL_SLIDING;
                })
                .withStart(Math.clamp(0, range.min(), range.max()));
    }

    /** {@return the name, unique in its robot} */
    public String name() {
        return fields.name;
    }

    /** {@return whether it turns, rather than slides} */
    public boolean turns() {
        return fields.turns;
    }

    /** {@return the positions that it can take} */
    public Range range() {
        return fields.range;
    }

    /** {@return its position at the start} */
    public double start() {
        return fields.start;
    }

    /** {@return its target at the start} That is its {@link #start()}, unless it is sprung and was given another. */
    public double target() {
        return isSprung() ? fields.target.orElse(fields.start) : fields.start;
    }

    /** {@return the largest action that a planner may take in a control step of this length} Unless one was set, it is the velocity limit times that. */
    public double limit(double timeStep) {
        return fields.limit.orElse(Math.min(LARGEST_ACTION, fields.velocity * timeStep));
    }

    /** {@return the largest change from one action to the next; infinite if free} */
    public double rateLimit() {
        return fields.rateLimit;
    }

    /** {@return the effort for each unit by which it is off its target; infinite if it is rigid} */
    public double stiffness() {
        return fields.stiffness;
    }

    /** {@return whether its stiffness is finite} */
    public boolean isSprung() {
        return Double.isFinite(fields.stiffness);
    }

    /** {@return the limit of its effort, which may be infinite} A spring stops there, but a rigid joint does not. */
    public double maxEffort() {
        return fields.maxEffort;
    }

    /** {@return a copy with another {@link #start()}, within its range} */
    public Joint withStart(double position) {
        double min = Math.max(-FARTHEST, range().min());
        double max = Math.min(FARTHEST, range().max());
        return with(copy -> copy.start = Require.between("the start of joint '" + name() + "'", position, min, max));
    }

    /** {@return a copy with another {@link #target()}, which may lie past its range} Its spring then starts under load. */
    public Joint withTarget(double position) {
        double checked = Require.between("the target of joint '" + name() + "'", position, -FARTHEST, FARTHEST);
        return with(copy -> copy.target = OptionalDouble.of(checked));
    }

    /** {@return a copy with another velocity limit, per second} */
    public Joint withVelocityLimit(double velocity) {
        return with(copy -> copy.velocity = Require.between("a velocity limit", velocity, 0, Double.POSITIVE_INFINITY));
    }

    /** {@return a copy with a {@link #limit} of its own} Zero locks it. */
    public Joint withLimit(double action) {
        return with(copy -> copy.limit = OptionalDouble.of(Require.between("limits", action, 0, LARGEST_ACTION)));
    }

    /** {@return a copy with another {@link #rateLimit()}} */
    public Joint withRateLimit(double change) {
        return with(copy -> copy.rateLimit = Require.between("rate_limits", change, 0, Double.POSITIVE_INFINITY));
    }

    /** {@return a copy with another {@link #stiffness()}} */
    public Joint withStiffness(double stiffness) {
        return with(copy -> copy.stiffness =
                stiffness == Double.POSITIVE_INFINITY ? stiffness : Require.between("stiffness", stiffness, 1e-6, 1e9));
    }

    /** {@return a copy with another {@link #maxEffort()}} */
    public Joint withMaxEffort(double effort) {
        return with(copy -> copy.maxEffort = Require.between("max_effort", effort, 1e-9, Double.POSITIVE_INFINITY));
    }

    /** The same settings on a coupled joint, given that this one is at the gear times that one, plus the offset. */
    Joint carriedTo(Joint other, double gear, double offset) {
        double ratio = Math.abs(gear);
        return other.with(copy -> {
            copy.start = Math.clamp((start() - offset) / gear, copy.range.min(), copy.range.max());
            copy.target = fields.target.stream()
                    .map(target -> (target - offset) / gear)
                    .findFirst();
            copy.velocity = fields.velocity / ratio;
            copy.limit = fields.limit.stream().map(action -> action / ratio).findFirst();
            copy.rateLimit = fields.rateLimit / ratio;
            copy.stiffness = fields.stiffness * ratio * ratio;
            copy.maxEffort = fields.maxEffort * ratio;
        });
    }

    private Joint with(Consumer<Fields> change) {
        return new Joint(CopiedFields.changed(fields, change));
    }

    @Override
    public String toString() {
        return "Joint[" + fields.name + "]";
    }
}
