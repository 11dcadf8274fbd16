package org.hydrosoft.kernels.code;

import java.util.List;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Variable;

/** A step of a kernel. */
public sealed interface Statement {
    record Assign(Variable variable, Expression value, boolean declares) implements Statement {}

    record Store(Element target, Expression value) implements Statement {}

    record StoreWord(Expression.Word target, Expression value) implements Statement {}

    /**
     * Stores the sum of a share over a team: {@link KernelCode#TEAM} consecutive threads, which all come here. It needs a device
     * whose threads can read each other's registers.
     *
     * @param member the thread's number in its team
     */
    record TeamSum(Element target, Expression share, Expression member) implements Statement {}

    record If(Expression condition, List<Statement> body) implements Statement {}

    /** The condition is one comparison, with no choice in it. TornadoVM would make a wrong loop of any other. */
    record While(Expression condition, List<Statement> body) implements Statement {
        public While {
            if (condition.parts().stream().anyMatch(While::branches)) {
                throw new IllegalArgumentException("a loop's condition branches: " + condition);
            }
        }

        private static boolean branches(Expression part) {
            return part.type() == Expression.Type.BOOLEAN
                    || part.parts().stream().anyMatch(While::branches);
        }
    }

    /** Calls the procedure of the kernel that has this number, if there is one. */
    record Dispatch(Expression number, List<Expression> arguments) implements Statement {}

    /** Statements that fit in one JVM method. What they declare stays in scope. */
    record Piece(List<Statement> body) implements Statement {}

    /** In the entry point, what depends on the thread. All outside it is the same for the whole work-group. */
    record EachThread(Variable thread, List<Statement> body) implements Statement {}

    /** In the entry point, makes what each thread of the work-group has written visible to the others. */
    record Barrier() implements Statement {}
}
