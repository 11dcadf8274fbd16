package org.hydrosoft.kernels.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.bytecode.FunctionClass;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.physics.shape.Feature;
import org.hydrosoft.kernels.physics.shape.Query;
import org.hydrosoft.kernels.physics.shape.Query.Aim;

/** A {@link FeatureSearch} that the CPU can call. */
public interface CompiledSearch {
    CompiledSearch DISTANCE = compile(new Query(Aim.DISTANCE, Feature.ROUND_SOLIDS));
    CompiledSearch BOUND = compile(new Query(Aim.BOUND, Feature.ROUND_SOLIDS));
    CompiledSearch DEPTH = compile(new Query(Aim.DEPTH, List.of()));

    /** With a branch for each aim, so that each call has one target. */
    static float nearest(Aim aim, float[] tables, int start, float x, float y, float z, float limit) {
        return switch (aim) {
            case DISTANCE -> DISTANCE.nearest(tables, start, x, y, z, limit);
            case BOUND -> BOUND.nearest(tables, start, x, y, z, limit);
            case DEPTH -> DEPTH.nearest(tables, start, x, y, z, limit);
        };
    }

    /** For the table that starts at an index of the array. */
    float nearest(float[] tables, int start, float x, float y, float z, float limit);

    private static CompiledSearch compile(Query query) {
        Variable start = new Variable("start", Expression.Type.ADDRESS);
        List<Variable> operands = Stream.of("x", "y", "z", "limit")
                .map(name -> new Variable(name, Expression.Type.FLOAT))
                .toList();
        List<Expression> result = new ArrayList<>();
        List<Statement> body = Block.of(out -> result.add(FeatureSearch.write(out, "s", start, operands, query)));
        return new FunctionClass(
                        Stream.concat(Stream.of(start), operands.stream()).toList(), body, result.getFirst())
                .implementing(CompiledSearch.class);
    }
}
