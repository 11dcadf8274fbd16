package org.hydrosoft.kernels.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.FloatFunction;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.physics.shape.Query;
import org.hydrosoft.kernels.physics.shape.Query.Aim;

/** A {@link FeatureSearch} of any skin, as a function of its table, a point's coordinates and a limit. */
public final class SearchFunction {
    private SearchFunction() {}

    public static FloatFunction of(Aim aim) {
        Query query = new Query(aim, aim == Aim.DEPTH ? List.of() : Feature.ROUND_SOLIDS);
        Variable start = new Variable("start", Expression.Type.ADDRESS);
        List<Variable> operands = Stream.of("x", "y", "z", "limit")
                .map(name -> new Variable(name, Expression.Type.FLOAT))
                .toList();
        List<Expression> result = new ArrayList<>();
        List<Statement> body = Block.of(out -> result.add(FeatureSearch.write(out, "s", start, operands, query)));
        return new FloatFunction(
                Stream.concat(Stream.of(start), operands.stream()).toList(), body, result.getFirst());
    }
}
