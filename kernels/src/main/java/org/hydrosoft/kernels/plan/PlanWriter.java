package org.hydrosoft.kernels.plan;

import static org.hydrosoft.kernels.code.Expression.literal;
import static org.hydrosoft.kernels.code.Flow.expressionOf;

import java.util.List;
import java.util.function.Function;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Flow;
import org.hydrosoft.trace.Real;

/**
 * Writes the code that draws a candidate, moves it inside the limits and turns it into actions, over a {@link PlanTable}.
 * A candidate is [knot, axis], and lies at the start of the work floats.
 */
public final class PlanWriter {
    /** After the candidate, each joint has these: its last action, how far it has moved, what is wanted of its axis, and what that asks of it. */
    static final int JOINT_FLOATS = 4;

    private static final int ACTION = 0;
    private static final int MOVED = 1;
    private static final int WANTED = 2;
    private static final int ASKED = 3;

    /** Of a float, with room to spare. */
    private static final double ROUNDING = 0x1p-23;

    private final Flow flow;
    private final Expression table;
    private final Expression candidate;
    private final Expression bodyAxes;
    private final Expression joints;
    private final Expression axes;
    private final Expression knots;
    private final Expression dimension;

    /** The table and the work floats are addresses. */
    public PlanWriter(Block out, Expression table, Expression work) {
        flow = new Flow(out, "p");
        this.table = flow.let(table);
        candidate = flow.let(work);
        bodyAxes = size(PlanTable.BODY_AXES);
        joints = size(PlanTable.JOINTS);
        knots = size(PlanTable.KNOTS);
        axes = flow.let(bodyAxes.plus(joints));
        dimension = flow.let(knots.times(axes));
    }

    /** The actions of the draw that has a number, or for −1 − n those of given candidate n. */
    public void actionsOf(Expression number, Expression actions) {
        flow.when(number.below(0), () -> {
            Expression given = flow.let(
                    part(PlanTable.GIVEN).plus(literal(-1).minus(number).times(dimension)));
            flow.count(dimension, i -> flow.store(candidate.at(i), flow.real(given.at(i))));
        });
        flow.when(literal(-1).below(number), () -> {
            draw(number);
            project();
        });
        expand(actions, size(PlanTable.STEPS));
    }

    /** See {@link Noise}. */
    void draw(Expression number) {
        Expression noise = part(PlanTable.NOISE);
        List<Expression> key = List.of(
                flow.let(noise.at(PlanTable.KEY).toInt()),
                flow.let(noise.at(PlanTable.KEY + 1).toInt()));
        Expression mean = flow.let(noise.plus(PlanTable.MEAN));
        Expression size =
                number.apply(Operator.REMAINDER, noise.at(PlanTable.FACTORS).toInt());
        Real factor = flow.real(mean.at(dimension.times(2).plus(size)));
        Real correlation = flow.real(noise.at(PlanTable.CORRELATION));
        Real innovation = correlation.constant(1).minus(correlation.squared()).sqrt();
        flow.count(axes, axis -> {
            Variable wander = flow.let(literal(0f));
            flow.count(knots, knot -> {
                Expression i = flow.let(knot.times(axes).plus(axis));
                Real fresh = Threefry.normal(flow, key, List.of(number, i));
                Real later = correlation.times(flow.real(wander)).plus(innovation.times(fresh));
                flow.set(wander, knot.isPositive().choose(expressionOf(later), expressionOf(fresh)));
                Real deviation = flow.real(mean.at(dimension.plus(i)));
                flow.store(
                        candidate.at(i),
                        flow.real(mean.at(i)).plus(factor.times(deviation).times(flow.real(wander))));
            });
        });
    }

    /** Moves the knots inside the bounds and the rate limits. */
    void project() {
        Expression gaps = part(PlanTable.GAPS);
        flow.count(bodyAxes, axis -> {
            Real limit = of(axis, PlanTable.LIMIT);
            Real lower = of(axis, PlanTable.LOWER).over(limit);
            Real upper = of(axis, PlanTable.UPPER).over(limit);
            Real rate = of(axis, PlanTable.RATE).over(limit).min(PlanTable.UNLIMITED);
            Variable last = flow.let(expressionOf(of(axis, PlanTable.PREVIOUS).over(limit)));
            flow.count(knots, knot -> {
                Element place = candidate.at(flow.let(knot.times(axes).plus(axis)));
                flow.set(
                        last,
                        clamp(
                                near(flow.real(place), flow.real(last), rate.times(flow.real(gaps.at(knot)))),
                                lower,
                                upper));
                flow.store(place, flow.real(last));
            });
        });
        startJoints();
        flow.count(knots, knot -> {
            Expression first = flow.let(candidate.plus(knot.times(axes).plus(bodyAxes)));
            advanceJoints(joint -> flow.real(first.at(joint)), flow.real(gaps.at(knot)));
            flow.count(joints, joint -> flow.store(first.at(joint), mixed(PlanTable.UNMIXING, joint, ACTION)));
        });
    }

    /** Writes so many steps' actions. They are limited again, since a spline can overshoot its knots. */
    void expand(Expression actions, Expression steps) {
        Expression width = size(PlanTable.WIDTH);
        Expression rest = part(PlanTable.REST);
        startJoints();
        flow.count(steps, step -> {
            Expression action = flow.let(actions.plus(step.times(width)));
            flow.count(width, slot -> flow.store(action.at(slot), flow.real(rest.at(slot))));
            flow.count(bodyAxes, axis -> {
                Expression slot = slotOf(axis);
                Variable last = flow.let(expressionOf(of(axis, PlanTable.PREVIOUS)));
                flow.when(step.isPositive(), () -> flow.set(last, action.at(slot.minus(width))));
                Real wanted = of(axis, PlanTable.LIMIT).times(spline(step, axis));
                Real reached = within(wanted, flow.real(last), of(axis, PlanTable.RATE));
                flow.store(action.at(slot), clamp(reached, of(axis, PlanTable.LOWER), of(axis, PlanTable.UPPER)));
            });
            advanceJoints(joint -> spline(step, bodyAxes.plus(joint)), flow.real(literal(1f)));
            flow.count(
                    joints,
                    joint -> flow.store(action.at(slotOf(bodyAxes.plus(joint))), flow.real(ofJoint(joint, ACTION))));
        });
    }

    private Real spline(Expression step, Expression axis) {
        Expression basis = flow.let(part(PlanTable.BASIS).plus(step.times(PlanTable.STEP)));
        Expression first = flow.let(candidate.plus(
                basis.at(PlanTable.FIRST_KNOT).toInt().times(axes).plus(axis)));
        return sum(
                flow.let(basis.at(PlanTable.WEIGHTED).toInt()),
                i -> flow.real(basis.at(i.plus(PlanTable.WEIGHTS))).times(flow.real(first.at(i.times(axes)))));
    }

    private void startJoints() {
        flow.count(joints, joint -> {
            flow.store(ofJoint(joint, ACTION), of(bodyAxes.plus(joint), PlanTable.PREVIOUS));
            flow.store(ofJoint(joint, MOVED), flow.real(literal(0f)));
        });
    }

    /** Takes the action that the joints' axes stand for, or the nearest from which they can stop in time, for so many steps. */
    private void advanceJoints(Function<Expression, Real> wanted, Real steps) {
        flow.count(joints, joint -> flow.store(ofJoint(joint, WANTED), wanted.apply(joint)));
        // All slow down together, so that the bodies keep their direction.
        Variable excess = flow.let(literal(1f));
        flow.count(joints, joint -> {
            Real asked = mixed(PlanTable.MIXING, joint, WANTED);
            flow.store(ofJoint(joint, ASKED), asked);
            flow.set(excess, flow.real(excess).max(asked.abs().over(of(bodyAxes.plus(joint), PlanTable.LIMIT))));
        });
        flow.count(joints, joint -> {
            Expression axis = flow.let(bodyAxes.plus(joint));
            Real limit = of(axis, PlanTable.LIMIT);
            Real rate = of(axis, PlanTable.RATE);
            Real moved = flow.real(ofJoint(joint, MOVED));
            Real down = Axis.stoppable(of(axis, PlanTable.ROOM_BELOW).plus(moved), rate, this::floor)
                    .over(steps);
            Real up = Axis.stoppable(of(axis, PlanTable.ROOM_ABOVE).minus(moved), rate, this::floor)
                    .over(steps);
            Real asked = flow.real(ofJoint(joint, ASKED)).over(flow.real(excess));
            Real reached = within(asked, flow.real(ofJoint(joint, ACTION)), rate.times(steps));
            Real action = clamp(reached, down.min(limit).negated(), up.min(limit));
            flow.store(ofJoint(joint, ACTION), action);
            flow.store(ofJoint(joint, MOVED), moved.plus(steps.times(action)));
        });
    }

    /** A row of one of the joints' matrices, times one of their vectors. */
    private Real mixed(int matrix, Expression row, int vector) {
        Expression entries = flow.let(part(matrix).plus(row.times(joints)));
        return sum(joints, i -> flow.real(entries.at(i)).times(flow.real(ofJoint(i, vector))));
    }

    private Real sum(Expression count, Function<Expression, Real> term) {
        Variable total = flow.let(literal(0f));
        flow.count(count, i -> flow.set(total, flow.real(total).plus(term.apply(i))));
        return flow.real(total);
    }

    /** The same as {@link #near}, where not even rounding may pass the reach. */
    private static Real within(Real value, Real last, Real reach) {
        return near(
                value, last, reach.minus(reach.plus(last.abs()).times(ROUNDING)).max(0));
    }

    private static Real near(Real value, Real last, Real reach) {
        return clamp(value, last.minus(reach), last.plus(reach));
    }

    /** NaN passes through, so that the simulator flags the trajectory. */
    private static Real clamp(Real value, Real least, Real most) {
        return value.below(least).choose(least, most.below(value).choose(most, value));
    }

    /** Of a positive number. */
    private Real floor(Real value) {
        return flow.real(
                expressionOf(value).apply(Operator.TO_INDEX, literal(1 << 24)).toFloat());
    }

    private Element ofJoint(Expression joint, int number) {
        return candidate.at(dimension.plus(joint.times(JOINT_FLOATS)).plus(number));
    }

    private Real of(Expression axis, int number) {
        return flow.real(table.at(axis.times(PlanTable.AXIS).plus(PlanTable.AXES + number)));
    }

    private Expression slotOf(Expression axis) {
        return flow.let(expressionOf(of(axis, PlanTable.SLOT)).toInt());
    }

    private Expression size(int word) {
        return flow.let(table.at(word).toInt());
    }

    private Expression part(int word) {
        return flow.let(table.plus(table.at(word).toInt()));
    }
}
