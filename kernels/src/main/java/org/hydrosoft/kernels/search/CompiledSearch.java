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

/** A {@link FeatureSearch} that the CPU can call, for a table with any kinds of round part. */
public interface CompiledSearch {
    CompiledSearch INSTANCE = compile();

    /** For the table that starts at an index of the array. */
    float nearest(float[] tables, int start, float x, float y, float z, float limit);

    private static CompiledSearch compile() {
        Variable start = new Variable("start", Expression.Type.ADDRESS);
        List<Variable> operands = Stream.of("x", "y", "z", "limit")
                .map(name -> new Variable(name, Expression.Type.FLOAT))
                .toList();
        List<Expression> result = new ArrayList<>();
        int allKinds = (1 << Feature.ROUND_SOLIDS.size()) - 1;
        List<Statement> body = Block.of(out -> result.add(FeatureSearch.write(out, "s", start, operands, allKinds)));
        return new FunctionClass(
                        Stream.concat(Stream.of(start), operands.stream()).toList(), body, result.getFirst())
                .implementing(CompiledSearch.class);
    }
}
