package org.hydrosoft.kernels.plan;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.List;
import java.util.function.Consumer;
import org.hydrosoft.kernels.bytecode.FunctionClass;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.FloatFunction;
import org.hydrosoft.kernels.code.Statement;

/** Some of a {@link PlanWriter}'s code that the CPU can call. The table is at the start of the memory. */
public interface CompiledPlan {
    Variable WORK = new Variable("work", Expression.Type.ADDRESS);
    Variable NUMBER = new Variable("number", Expression.Type.INT);
    Variable ACTIONS = new Variable("actions", Expression.Type.ADDRESS);

    CompiledPlan DRAW = compile(plan -> plan.draw(NUMBER));
    CompiledPlan PROJECT = compile(PlanWriter::project);

    /** It draws and projects too. */
    CompiledPlan ACTIONS_OF = compile(plan -> plan.actionsOf(NUMBER, ACTIONS));

    /** The number counts the steps. */
    CompiledPlan EXPAND = compile(plan -> plan.expand(ACTIONS, NUMBER));

    /** The result means nothing. */
    float run(float[] memory, int work, int number, int actions);

    private static CompiledPlan compile(Consumer<PlanWriter> part) {
        List<Statement> body = Block.of(out -> part.accept(new PlanWriter(out, Expression.Given.MEMORY, WORK)));
        return FunctionClass.implementing(
                CompiledPlan.class, new FloatFunction(List.of(WORK, NUMBER, ACTIONS), body, literal(0f)));
    }
}
