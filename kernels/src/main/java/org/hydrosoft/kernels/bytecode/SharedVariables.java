package org.hydrosoft.kernels.bytecode;

import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;

/**
 * A procedure's pieces, each of which becomes a method, and the fields in which variables pass between them. TornadoVM
 * inlines the pieces and dissolves the object, so on the device those fields are registers.
 */
final class SharedVariables {
    record Field(String name, ClassDesc type) {}

    final List<Statement.Piece> pieces = new ArrayList<>();
    final Map<Variable, Field> fields = new LinkedHashMap<>();

    /** The first method that uses each variable: 0 for the procedure's own, then the pieces. */
    private final Map<Variable, Integer> homes = new HashMap<>();

    SharedVariables(List<Variable> parameters, List<Statement> body) {
        parameters.forEach(parameter -> visit(parameter, 0));
        visit(body, 0);
    }

    private void visit(List<Statement> body, int method) {
        for (Statement statement : body) {
            switch (statement) {
                case Statement.Assign assign ->
                    List.of(assign.variable(), assign.value()).forEach(part -> visit(part, method));
                case Statement.Store store ->
                    List.of(store.target(), store.value()).forEach(part -> visit(part, method));
                case Statement.TeamSum sum ->
                    List.of(sum.target(), sum.share(), sum.member()).forEach(part -> visit(part, method));
                case Statement.If branch -> {
                    visit(branch.condition(), method);
                    visit(branch.body(), method);
                }
                case Statement.While loop -> {
                    visit(loop.condition(), method);
                    visit(loop.body(), method);
                }
                case Statement.Piece piece -> {
                    pieces.add(piece);
                    visit(piece.body(), pieces.size());
                }
                case Statement.Dispatch _, Statement.StoreWord _, Statement.EachThread _, Statement.Barrier _ ->
                    throw new IllegalArgumentException(statement + " belongs in the entry point");
            }
        }
    }

    private void visit(Expression expression, int method) {
        if (expression instanceof Variable variable && homes.computeIfAbsent(variable, _ -> method) != method) {
            ClassDesc type = MethodPrinter.kindOf(variable).upperBound();
            fields.putIfAbsent(variable, new Field(type.displayName() + fields.size(), type));
        }
        expression.parts().forEach(part -> visit(part, method));
    }
}
