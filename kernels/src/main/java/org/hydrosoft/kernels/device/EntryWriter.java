package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.GROUP;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.literal;
import static org.hydrosoft.kernels.device.Places.CALL;
import static org.hydrosoft.kernels.device.Places.word;

import java.util.List;
import java.util.function.BiConsumer;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;

/** Writes a kernel's entry point: the loop over the script. */
final class EntryWriter {
    private final Layout layout;
    private final Places places;
    private final Expression first;
    private final Expression last;
    private final Expression end;

    private EntryWriter(Layout layout, Block out) {
        this.layout = layout;
        places = new Places(layout);
        first = out.let("first", HEADER.at(Header.FIRST_GROUP).plus(GROUP).times(layout.lanes()));
        last = out.let("last", first.plus(layout.lanes()).apply(Operator.MIN, HEADER.at(Header.TRAJECTORIES)));
        end = out.let("end", HEADER.at(Header.END_CALL));
    }

    static List<Statement> write(Layout layout) {
        return Block.of(out -> {
            EntryWriter writer = new EntryWriter(layout, out);
            writer.signReceipt(out);
            if (layout.team == 1) {
                writer.eachTrajectory(out, (each, _) -> writer.alone(each));
            } else {
                writer.inStep(out);
            }
        });
    }

    /** Only the first thread, and only of a launch that has calls to make. */
    private void signReceipt(Block out) {
        out.eachThread((each, thread) ->
                each.when(GROUP.plus(thread).below(end.apply(Operator.MIN, literal(1))), one -> {
                    Expression.Element receipt = MEMORY.at(HEADER.at(Header.RECEIPT));
                    one.store(receipt, receipt.plus(literal(1f)));
                }));
    }

    /**
     * Threads that need no barrier must still keep in step, or a wave would run each one's calls in turn. So a thread
     * idles through what it skips, and one that has finished a search waits at the end of the inner loop.
     */
    private void alone(Block out) {
        out.let(CALL.name(), HEADER.at(Header.FIRST_CALL));
        Variable resume = out.let("resume", literal(0));
        out.repeatWhile(CALL.below(end), stretch -> {
            Expression meeting = stretch.let("meeting", word(Call.MEETING).apply(Operator.MIN, end));
            stretch.repeatWhile(CALL.below(meeting), each -> {
                Variable next = each.let("next", CALL.plus(Call.WORDS));
                each.when(resume.below(next), active -> {
                    Expression operation = active.let("operation", word(Call.OPERATION));
                    active.when(isJump(operation), jump -> {
                        Expression raised = jump.let("raised", isRaised(Places.OWN));
                        Expression skips = operation.below(literal(Call.REPEAT));
                        jump.set(resume, skips.choose(raised.choose(literal(0), word(Call.DESTINATION)), literal(0)));
                        jump.set(next, skips.choose(next, raised.choose(word(Call.DESTINATION), next)));
                    });
                    dispatch(active, operation, literal(0));
                });
                each.set(CALL, next);
            });
        });
    }

    /** A work-group jumps as one. It reads the flags before the call's barrier, so no thread can have changed them. */
    private void inStep(Block out) {
        out.let(CALL.name(), HEADER.at(Header.FIRST_CALL));
        out.repeatWhile(CALL.below(end), each -> {
            Expression operation = each.let("operation", word(Call.OPERATION));
            Variable next = each.let("next", CALL.plus(Call.WORDS));
            each.when(isJump(operation), jump -> {
                Variable raised = jump.let("raised", literal(0));
                jump.count(
                        "other",
                        first,
                        last,
                        1,
                        (any, other) ->
                                any.set(raised, isRaised(places.ownOf(other)).choose(literal(1), raised)));
                Expression skips = operation.below(literal(Call.REPEAT));
                Expression destination = word(Call.DESTINATION);
                jump.set(
                        next,
                        literal(0)
                                .below(raised)
                                .choose(skips.choose(next, destination), skips.choose(destination, next)));
            });
            eachTrajectory(each, (member, thread) -> dispatch(member, operation, thread.modulo(layout.team)));
            each.add(new Statement.Barrier());
            each.set(CALL, next);
        });
    }

    private void eachTrajectory(Block out, BiConsumer<Block, Variable> body) {
        out.eachThread((each, thread) -> {
            Expression trajectory = each.let(Places.TRAJECTORY.name(), first.plus(thread.over(layout.team)));
            each.when(trajectory.below(last), real -> {
                real.let(Places.OWN.name(), places.ownOf(trajectory));
                body.accept(real, thread);
            });
        });
    }

    private static void dispatch(Block out, Expression operation, Expression member) {
        out.add(new Statement.Dispatch(operation, List.of(CALL, Places.OWN, Places.TRAJECTORY, member)));
    }

    private static Expression isJump(Expression operation) {
        return literal(Call.SKIP - 1).below(operation);
    }

    private Expression isRaised(Expression own) {
        return literal(0f).below(own.at(word(Call.FLAG).times(layout.pack)));
    }
}
