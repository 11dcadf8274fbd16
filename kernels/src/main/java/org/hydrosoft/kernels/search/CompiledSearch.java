package org.hydrosoft.kernels.search;

import org.hydrosoft.kernels.bytecode.FunctionClass;
import org.hydrosoft.kernels.physics.shape.Query.Aim;

/** A {@link FeatureSearch} that the CPU can call. */
public interface CompiledSearch {
    CompiledSearch DISTANCE = compile(Aim.DISTANCE);
    CompiledSearch BOUND = compile(Aim.BOUND);
    CompiledSearch DEPTH = compile(Aim.DEPTH);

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

    private static CompiledSearch compile(Aim aim) {
        return FunctionClass.implementing(CompiledSearch.class, SearchFunction.of(aim));
    }
}
