package org.hydrosoft.kernels.code;

import java.util.List;
import java.util.function.Consumer;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/**
 * Writes code that branches and loops, which a stage cannot do. Its arithmetic is over {@link Real}, so it can call the
 * physics' own equations. Each value becomes a variable of the block that is open. Not thread-safe.
 */
public final class Flow {
    private final String prefix;
    private Block open;
    private int variables;

    /** The prefix starts the names of its variables. */
    public Flow(Block out, String prefix) {
        open = out;
        this.prefix = prefix;
    }

    public static Expression expressionOf(Real value) {
        return ((Value) value).expression;
    }

    public static Expression expressionOf(Condition condition) {
        return ((Value) condition).expression;
    }

    public Variable let(Expression value) {
        return open.let(prefix + variables++, value);
    }

    /** A float, as it is now. */
    public Real real(Expression value) {
        return valueOf(value);
    }

    public Vec3 vec3(Expression address, int offset) {
        return new Vec3(real(address.at(offset)), real(address.at(offset + 1)), real(address.at(offset + 2)));
    }

    public void set(Variable variable, Expression value) {
        open.set(variable, value);
    }

    public void set(Variable variable, Real value) {
        set(variable, expressionOf(value));
    }

    public void when(Expression condition, Runnable body) {
        open.add(new Statement.If(condition, written(body)));
    }

    public void when(Condition condition, Runnable body) {
        when(expressionOf(condition), body);
    }

    public void repeatWhile(Expression condition, Runnable body) {
        open.add(new Statement.While(condition, written(body)));
    }

    /** Counts from 0 to below a number. */
    public void count(Expression end, Consumer<Variable> body) {
        Variable counter = let(Expression.literal(0));
        repeatWhile(counter.below(end), () -> {
            body.accept(counter);
            set(counter, counter.plus(1));
        });
    }

    public void store(Expression.Element target, Real value) {
        open.store(target, expressionOf(value));
    }

    /** See {@link Statement.Piece}. */
    public void piece(Runnable body) {
        open.add(new Statement.Piece(written(body)));
    }

    private List<Statement> written(Runnable body) {
        Block outer = open;
        List<Statement> statements = Block.of(inner -> {
            open = inner;
            body.run();
        });
        open = outer;
        return statements;
    }

    private Value valueOf(Expression expression) {
        return new Value(expression instanceof Expression.Constant ? expression : let(expression));
    }

    private final class Value implements Real, Condition {
        final Expression expression;

        Value(Expression expression) {
            this.expression = expression;
        }

        @Override
        public Real constant(double number) {
            return new Value(Expression.literal((float) number));
        }

        @Override
        public Real plus(Real other) {
            return is(this, 0) ? other : is(other, 0) ? this : apply(Operator.ADD, other);
        }

        @Override
        public Real minus(Real other) {
            return is(other, 0) ? this : apply(Operator.SUBTRACT, other);
        }

        @Override
        public Real times(Real other) {
            return is(this, 0) || is(other, 1)
                    ? this
                    : is(other, 0) || is(this, 1) ? other : apply(Operator.MULTIPLY, other);
        }

        @Override
        public Real over(Real other) {
            return apply(Operator.DIVIDE, other);
        }

        @Override
        public Real negated() {
            return valueOf(expression.apply(Operator.NEGATE));
        }

        @Override
        public Real sqrt() {
            return valueOf(expression.apply(Operator.SQRT));
        }

        @Override
        public Real abs() {
            return valueOf(expression.apply(Operator.FABS));
        }

        @Override
        public Real exp() {
            throw new UnsupportedOperationException("only a stage has an exponential");
        }

        @Override
        public Condition below(Real other) {
            return apply(Operator.LESS, other);
        }

        @Override
        public Condition and(Condition other) {
            return valueOf(expression.apply(Operator.AND, expressionOf(other)));
        }

        @Override
        public Real choose(Real whenTrue, Real whenFalse) {
            return valueOf(expression.choose(expressionOf(whenTrue), expressionOf(whenFalse)));
        }

        private Value apply(Operator operator, Real other) {
            return valueOf(expression.apply(operator, expressionOf(other)));
        }

        private static boolean is(Real value, float number) {
            return expressionOf(value).equals(Expression.literal(number));
        }
    }
}
