package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.LOCAL;
import static org.hydrosoft.kernels.code.Expression.literal;

import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.KernelCode;

/**
 * The end of local memory, as nodes of a few floats. Each member of a team has a column of its own in every node, and
 * links them into chains of its own, so members never wait for each other and each uses one bank.
 *
 * <p>A node's first float is its tag: a number of its owner's, times {@link #LINKS}, plus the next node of its chain. Node 0
 * ends a chain, and is only a tag of 0. Beside it lies the first node of the chain of free ones.
 *
 * @param end the floats of local memory
 * @param floats those of a node after its tag
 */
record Nodes(int end, int floats) {
    /** What they take of local memory if there is none. */
    static final int FIXED_FLOATS = 2 * KernelCode.TEAM;

    /** There are fewer nodes than this. */
    static final int LINKS = 64;

    /** How many fit in what is left of local memory after some floats. */
    int countAfter(int taken) {
        return Math.min(LINKS - 1, (end - FIXED_FLOATS - taken) / size());
    }

    /** Makes a chain of them all. */
    void freeAll(Block out, Expression count) {
        out.count("node", literal(0), count.plus(1), 1, (each, node) -> {
            Expression next = node.isPositive().and(node.below(count)).choose(node.plus(1), literal(0));
            link(each, node, literal(0), next);
        });
        out.store(firstFree(), count.apply(Operator.MIN, literal(1)).toFloat());
    }

    Element firstFree() {
        return LOCAL.at(Places.MEMBER.plus(end - KernelCode.TEAM));
    }

    Expression addressOf(Expression node) {
        return LOCAL.plus(Places.MEMBER.plus(end - FIXED_FLOATS).minus(node.times(size())));
    }

    /** One of the floats after the tag. */
    static Element field(Expression address, Expression number) {
        return address.at(number.plus(1).times(KernelCode.TEAM));
    }

    Expression next(Expression node) {
        return addressOf(node).at(0).toInt().modulo(LINKS);
    }

    /** The number in a node's tag. */
    Expression label(Expression node) {
        return addressOf(node).at(0).toInt().over(LINKS);
    }

    void link(Block out, Expression node, Expression label, Expression next) {
        out.store(addressOf(node).at(0), label.times(LINKS).plus(next).toFloat());
    }

    private int size() {
        return (1 + floats) * KernelCode.TEAM;
    }
}
