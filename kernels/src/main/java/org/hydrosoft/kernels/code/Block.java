package org.hydrosoft.kernels.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Variable;

/** Collects statements. */
public final class Block {
    private final List<Statement> statements = new ArrayList<>();

    private Block() {}

    public static List<Statement> of(Consumer<Block> writer) {
        Block block = new Block();
        writer.accept(block);
        return List.copyOf(block.statements);
    }

    public void add(Statement statement) {
        statements.add(statement);
    }

    public Variable let(String name, Expression value) {
        Variable variable = new Variable(name, value.type());
        add(new Statement.Assign(variable, value, true));
        return variable;
    }

    public void set(Variable variable, Expression value) {
        add(new Statement.Assign(variable, value, false));
    }

    public void store(Element target, Expression value) {
        add(new Statement.Store(target, value));
    }

    public void when(Expression condition, Consumer<Block> body) {
        add(new Statement.If(condition, of(body)));
    }

    /** See {@link Statement.Piece}. */
    public void piece(Consumer<Block> writer) {
        List<Statement> body = of(writer);
        if (!body.isEmpty()) {
            add(new Statement.Piece(body));
        }
    }

    public void repeatWhile(Expression condition, Consumer<Block> body) {
        add(new Statement.While(condition, of(body)));
    }

    /** Counts from one number to below another. */
    public void count(String name, Expression from, Expression to, int step, BiConsumer<Block, Variable> body) {
        Variable counter = let(name, from);
        repeatWhile(counter.below(to), inner -> {
            body.accept(inner, counter);
            inner.set(counter, counter.plus(step));
        });
    }

    public void eachThread(BiConsumer<Block, Variable> body) {
        Variable thread = new Variable("thread", Expression.Type.INT);
        add(new Statement.EachThread(thread, of(inner -> body.accept(inner, thread))));
    }
}
