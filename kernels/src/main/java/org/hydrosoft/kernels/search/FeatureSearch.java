package org.hydrosoft.kernels.search;

import static org.hydrosoft.kernels.code.Expression.literal;
import static org.hydrosoft.kernels.code.Flow.expressionOf;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Flow;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.physics.shape.Query;
import org.hydrosoft.kernels.physics.shape.Query.Aim;
import org.hydrosoft.kernels.physics.shape.Skin;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * Writes the code of {@link org.hydrosoft.kernels.graph.Op#NEAREST}, over a {@link SkinTable}. It ends, and keeps within the
 * table, whatever the point is.
 */
public final class FeatureSearch {
    /** The square of a distance, until a triangle has been tried. */
    private static final float UNTRIED = 1e30f;

    /** Metres by which a distance here may differ from the traced one, and more. */
    private static final double ROUNDING = 2e-6;

    /** Metres. A bound may keep points that are this much too far, since searching for them all takes longer than sweeping them. */
    private static final double THIN_SLAB = 5e-4;

    private final Flow flow;
    private final Expression table;
    private final Vec3 x;
    private final Real limit;
    private final Query query;

    /** The nearest feature so far, and the square of its distance. */
    private final Variable feature;

    private final Variable least;

    /** How far a point in a triangle's plane is from one side, squared, and the place of that side's nearest feature. */
    private record Side(Real across, Real squared, Real place) {
        Side orNearer(Side other) {
            Condition nearer = other.squared.below(squared);
            return new Side(
                    across.min(other.across), nearer.choose(other.squared, squared), nearer.choose(other.place, place));
        }
    }

    private FeatureSearch(Flow flow, Expression table, List<? extends Expression> operands, Query query) {
        this.flow = flow;
        this.query = query;
        this.table = flow.let(table);
        List<Real> given = operands.stream().map(flow::real).toList();
        x = Solid.vector(given, 0);
        limit = given.get(3).plus(ROUNDING);
        feature = flow.let(literal((float) SkinTable.FAR_PLANE));
        least = flow.let(literal(UNTRIED));
    }

    /**
     * Writes a search, and returns its result.
     *
     * @param operands the point's coordinates, and the limit
     */
    public static Expression write(
            Block out, String prefix, Expression table, List<? extends Expression> operands, Query query) {
        FeatureSearch search = new FeatureSearch(new Flow(out, prefix), table, operands, query);
        search.flow.piece(search::searchTriangles);
        return search.finish();
    }

    private void searchTriangles() {
        List<Real> place = Mat3.listOf(
                x.minus(flow.vec3(table, SkinTable.GRID_ORIGIN)).times(flow.real(table.at(SkinTable.CELLS_PER_METRE))));
        Expression number = literal(0);
        Real beyond = limit.constant(0);
        for (int axis = 2; axis >= 0; axis--) {
            Real count = flow.real(table.at(SkinTable.CELL_COUNTS + axis));
            Expression whole = flow.let(expressionOf(count).toInt());
            number = flow.let(
                    number.times(whole).plus(expressionOf(place.get(axis)).apply(Operator.TO_INDEX, whole.plus(-1))));
            beyond = beyond.max(place.get(axis).negated()).max(place.get(axis).minus(count));
        }
        Expression cell = entry(SkinTable.CELLS, number, SkinTable.CELL);
        Condition isOutside = beyond.above(0);
        Real metresBeyond = beyond.over(flow.real(table.at(SkinTable.CELLS_PER_METRE)));
        Real height = x.dot(flow.vec3(cell, SkinTable.SLAB_NORMAL)).minus(flow.real(cell.at(SkinTable.SLAB_TOP)));
        Real overSlab = flow.real(cell.at(SkinTable.IS_CLEAR_ABOVE)).above(0).choose(height, 0);
        Real gap = isOutside.choose(metresBeyond, overSlab).max(flow.real(cell.at(SkinTable.CLEARANCE)));
        flow.when((query.aim() == Aim.DEPTH ? limit.constant(0) : gap).below(limit), () -> {
            Real thickness =
                    isOutside.choose(limit.constant(Skin.EVERYWHERE), flow.real(cell.at(SkinTable.SLAB_THICKNESS)));
            Real known = isOutside.choose(limit.constant(0), flow.real(cell.at(SkinTable.ONLY_FACE)));
            if (query.aim() == Aim.BOUND) {
                known = known.below(1)
                        .and(thickness.below(limit.max(THIN_SLAB)))
                        .choose(limit.constant(SkinTable.DEEP_PLANE), known);
            }
            flow.set(feature, known);
            Real bound = query.aim() == Aim.DEPTH
                    ? limit
                    : height.abs().plus(thickness).min(Math.sqrt(UNTRIED));
            flow.when(known.below(1), () -> searchWithin(bound, cell, expressionOf(isOutside)));
        });
    }

    /** A bound that is near the answer spares most of the walk. If nothing is within it, the walk is made again with none. */
    private void searchWithin(Real bound, Expression cell, Expression isOutside) {
        boolean isFinal = query.aim() == Aim.DEPTH;
        Variable walks = flow.let(literal(isFinal ? 1 : 2));
        flow.set(feature, literal((float) (isFinal ? SkinTable.DEEP_PLANE : SkinTable.FAR_PLANE)));
        flow.set(least, bound.squared());
        flow.repeatWhile(literal(0).below(walks), () -> {
            walkList(cell, isOutside);
            Condition isFound = flow.real(feature).above(SkinTable.DEEP_PLANE);
            flow.set(walks, expressionOf(isFound).choose(literal(0), walks.plus(-1)));
            flow.set(least, isFound.choose(flow.real(least), UNTRIED));
        });
    }

    /** A cell's list holds only for points in it, so one outside the grid goes on to the root. */
    private void walkList(Expression cell, Expression isOutside) {
        Variable at = flow.let(cell.at(SkinTable.LIST_START).toInt());
        Variable end = flow.let(cell.at(SkinTable.LIST_END).toInt().plus(isOutside.choose(literal(1), literal(0))));
        Expression lists = entry(SkinTable.LISTS, literal(0), 1);
        Expression nodes = entry(SkinTable.NODES, literal(0), 1);
        flow.repeatWhile(at.below(end), () -> {
            Variable node = flow.let(lists.at(at).toInt());
            Variable past = flow.let(
                    nodes.at(node.times(SkinTable.NODE).plus(SkinTable.NEXT)).toInt());
            flow.repeatWhile(node.below(past), () -> flow.piece(() -> visit(nodes, node)));
            flow.set(at, at.plus(1));
        });
    }

    private void visit(Expression nodes, Variable node) {
        Expression box = flow.let(nodes.plus(node.times(SkinTable.NODE)));
        Vec3 offset = inAxes(x.minus(flow.vec3(box, SkinTable.BOX_MIDDLE)), box, SkinTable.BOX_AXES);
        Vec3 past = new Vec3(offset.x().abs(), offset.y().abs(), offset.z().abs())
                .minus(flow.vec3(box, SkinTable.BOX_HALF));
        Vec3 gap = new Vec3(positive(past.x()), positive(past.y()), positive(past.z()));
        Expression isNear = expressionOf(gap.dot(gap).below(flow.real(least)));
        Expression leaf = flow.let(box.at(SkinTable.LEAF).toInt());
        flow.set(node, isNear.choose(node.plus(1), box.at(SkinTable.NEXT).toInt()));
        flow.when(
                isNear.apply(Operator.AND, literal(-1).below(leaf)),
                () -> flow.piece(() -> tryTriangle(entry(SkinTable.TRIANGLES, leaf, SkinTable.TRIANGLE))));
    }

    private void tryTriangle(Expression triangle) {
        Vec3 offset = inAxes(x.minus(flow.vec3(triangle, SkinTable.CORNER)), triangle, SkinTable.AXES);
        Real height = offset.z().squared();
        flow.when(height.below(flow.real(least)), () -> {
            Real u = offset.x();
            Real v = offset.y();
            Real base = flow.real(triangle.at(SkinTable.AB_LENGTH));
            Side ab = side(u, v, new Vec3(u.constant(1), u.constant(0), base), 2, 1);
            Side nearest = ab.orNearer(side(u.minus(base), v, flow.vec3(triangle, SkinTable.BC), 4, 1))
                    .orNearer(side(u, v, flow.vec3(triangle, SkinTable.AC), 6, -1));
            // Past the tip of a sliver, rounding alone decides which side of its two long sides a point is on.
            Condition isBeside = nearest.across.min(u).min(base.minus(u)).below(0);
            Real squared = height.plus(isBeside.choose(nearest.squared, 0));
            flow.when(squared.below(flow.real(least)), () -> {
                flow.set(least, squared);
                Expression place = expressionOf(isBeside.choose(nearest.place, 0));
                flow.set(feature, triangle.at(place.toInt().plus(SkinTable.FEATURES)));
            });
        });
    }

    /**
     * For a point (u, v) from the side's first corner.
     *
     * @param side its direction and its length
     * @param sense 1 if it runs anticlockwise, or else −1
     */
    private static Side side(Real u, Real v, Vec3 side, int place, int sense) {
        Real along = u.times(side.x()).plus(v.times(side.y()));
        Real across = v.times(side.x()).minus(u.times(side.y())).times(sense);
        Real past = positive(along.negated()).plus(positive(along.minus(side.z())));
        Real atEnd = along.above(side.z()).choose(u.constant(place + sense), place);
        return new Side(
                across, across.squared().plus(past.squared()), along.below(0).choose(u.constant(place - sense), atEnd));
    }

    private Expression finish() {
        Expression number = flow.let(feature.toInt());
        Real height = x.minus(flow.vec3(recordOf(number), Feature.ORIGIN))
                .dot(flow.vec3(entry(SkinTable.NORMALS, number, 3), 0));
        Real side = Functions.sign(height);
        Variable result = flow.let(expressionOf(flow.real(feature).times(side)));
        if (!query.rounds().isEmpty()) {
            flow.when(
                    flow.real(table.at(SkinTable.ROUNDS_END)).above(SkinTable.DEEP_PLANE + 1),
                    () -> flow.piece(() -> {
                        Real squared = flow.real(least);
                        flow.set(
                                least,
                                squared.below(UNTRIED).choose(squared.sqrt().times(side), height));
                        searchRoundParts(result);
                        // Past the limit, something nearer may have been passed over.
                        flow.when(
                                limit.below(flow.real(least)),
                                () -> flow.set(result, literal((float) SkinTable.FAR_PLANE)));
                    }));
        }
        return result;
    }

    /** A union's signed distance is the least of its parts'. Here {@link #least} is that, and not a square. */
    private void searchRoundParts(Variable result) {
        Variable number = flow.let(literal(SkinTable.DEEP_PLANE + 1));
        Variable end = flow.let(table.at(SkinTable.ROUNDS_END).toInt());
        flow.repeatWhile(number.below(end), () -> {
            Expression record = recordOf(number);
            Real gap = x.minus(flow.vec3(record, Feature.ORIGIN))
                    .length()
                    .minus(flow.real(record.at(SkinTable.ROUND_RADIUS)));
            flow.when(gap.below(flow.real(least).min(limit)), () -> tryRoundPart(record, number, result));
            flow.set(number, number.plus(2));
        });
    }

    private void tryRoundPart(Expression record, Variable number, Variable result) {
        Feature part = new Feature(IntStream.range(0, Feature.SIZES + 3)
                .mapToObj(i -> flow.real(record.at(i)))
                .toList());
        Vec3 local = part.inRoundPart(x);
        for (Solid round : query.rounds()) {
            flow.when(
                    part.is(round),
                    () -> flow.piece(() -> {
                        Real distance = round.distance(local, part.sizes());
                        flow.when(distance.below(flow.real(least)), () -> {
                            flow.set(least, distance);
                            flow.set(result, number.toFloat());
                        });
                    }));
        }
    }

    private Vec3 inAxes(Vec3 vector, Expression entry, int axes) {
        return new Vec3(
                vector.dot(flow.vec3(entry, axes)),
                vector.dot(flow.vec3(entry, axes + 3)),
                vector.dot(flow.vec3(entry, axes + 6)));
    }

    private Expression recordOf(Expression number) {
        return flow.let(table.plus(number.times(Feature.RECORD)));
    }

    /** The address of an entry in the part of the table whose start the header gives. */
    private Expression entry(int part, Expression number, int length) {
        return flow.let(table.plus(table.at(part).toInt().times(Feature.RECORD).plus(number.times(length))));
    }

    /** max(0, a), with no branch to mispredict. */
    private static Real positive(Real a) {
        return a.plus(a.abs()).times(0.5);
    }
}
