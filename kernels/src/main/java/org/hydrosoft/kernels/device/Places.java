package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.Words.SCRIPT;

import java.util.List;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;

/** Where a procedure finds things. */
record Places(Layout layout) {
    /** The call's first word in the script. */
    static final Variable CALL = new Variable("call", Expression.Type.INT);
    /** The trajectory's slot 0. */
    static final Variable OWN = new Variable("own", Expression.Type.ADDRESS);

    static final Variable TRAJECTORY = new Variable("trajectory", Expression.Type.INT);
    /** The thread's number in its team. */
    static final Variable MEMBER = new Variable("member", Expression.Type.INT);

    static final List<Variable> PARAMETERS = List.of(CALL, OWN, TRAJECTORY, MEMBER);

    static Expression word(int word) {
        return SCRIPT.at(CALL.plus(word));
    }

    /** The place, in the trajectory's run of the call's port, that a word of the call gives. */
    static Expression inPort(Block out, int word) {
        Expression port = out.let("port", word(Call.PORT));
        Expression rows = out.let("rows", HEADER.at(port.plus(Header.ROWS)));
        Variable run = out.let("run", TRAJECTORY);
        out.when(
                Expression.literal(0).below(rows),
                kept -> kept.set(run, MEMORY.at(rows.plus(TRAJECTORY)).toInt()));
        return MEMORY.plus(HEADER.at(port.plus(Header.START))
                .plus(run.times(HEADER.at(port.plus(Header.STRIDE))))
                .plus(word(word)));
    }

    Expression ownOf(Expression trajectory) {
        Expression pack =
                trajectory.over(layout.pack).times(HEADER.at(Header.OWN_SLOTS).times(layout.pack));
        return MEMORY.plus(HEADER.at(Header.OWN).plus(pack).plus(trajectory.modulo(layout.pack)));
    }

    Expression slot(Expression number) {
        return OWN.plus(number.times(layout.pack));
    }

    /** The first thread's share of the first sum. */
    Expression shares() {
        return slot(HEADER.at(Header.SHARES));
    }

    /** The floats from one number to the next, where each member of the team has its own. */
    int teamStride() {
        return layout.team * layout.pack;
    }
}
