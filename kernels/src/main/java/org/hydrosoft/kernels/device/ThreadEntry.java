package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.GROUP;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.Words.SCRIPT;
import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;

/** Writes the entry point of the thread layout, which follows a {@link CallSequence}. */
final class ThreadEntry {
    private static final Variable AT = new Variable("at", Expression.Type.INT);

    private ThreadEntry() {}

    static List<Statement> write() {
        return Block.of(out -> {
            Header.signReceipt(out);
            out.eachThread((each, thread) -> {
                Expression group = HEADER.at(Header.FIRST_GROUP).plus(GROUP);
                Expression trajectory = each.let(
                        Places.TRAJECTORY.name(),
                        group.times(Layout.THREAD.lanes()).plus(thread));
                each.when(trajectory.below(HEADER.at(Header.TRAJECTORIES)), real -> {
                    real.let(Places.OWN.name(), Places.ownOf(trajectory, Layout.THREAD));
                    follow(real);
                });
            });
        });
    }

    /**
     * Threads that need no barrier must still keep in step, or a wave would run each one's calls in turn. So a thread
     * idles through what it skips, and one that has finished a search waits at the end of the inner loop.
     */
    private static void follow(Block out) {
        out.let(AT.name(), HEADER.at(Header.FIRST_WORD));
        Expression end = out.let("end", HEADER.at(Header.END_WORD));
        Variable resume = out.let("resume", literal(0));
        out.repeatWhile(AT.below(end), stretch -> {
            Expression meeting =
                    stretch.let("meeting", word(CallSequence.MEETING).apply(Operator.MIN, end));
            stretch.repeatWhile(AT.below(meeting), each -> {
                Variable next = each.let("next", AT.plus(CallSequence.WORDS));
                each.when(resume.below(next), active -> {
                    Expression operation = active.let("operation", word(CallSequence.OPERATION));
                    active.when(literal(CallSequence.SKIP - 1).below(operation), jump -> {
                        Expression raised = jump.let(
                                "raised",
                                Places.near(word(CallSequence.FLAG), Variant.THREAD)
                                        .at(0)
                                        .isPositive());
                        Expression skips = operation.below(CallSequence.REPEAT);
                        Expression destination = word(CallSequence.DESTINATION);
                        jump.set(resume, skips.choose(raised.choose(literal(0), destination), literal(0)));
                        jump.set(next, skips.choose(next, raised.choose(destination, next)));
                    });
                    active.add(new Statement.Dispatch(
                            operation,
                            List.of(AT.plus(CallSequence.ARGUMENTS), Places.OWN, Places.TRAJECTORY, literal(0))));
                });
                each.set(AT, next);
            });
        });
    }

    private static Expression word(int word) {
        return SCRIPT.at(AT.plus(word));
    }
}
