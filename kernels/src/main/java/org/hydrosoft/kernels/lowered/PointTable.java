package org.hydrosoft.kernels.lowered;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;

/** Names the table of a stage's {@linkplain LoweredStage#columns columns} for the first rows of a tree. */
public record PointTable(Stage stage, PointTree tree, int rows) {
    /** For a stage that visits the points. */
    public static PointTable ofPoints(Stage stage, PointTree tree) {
        return new PointTable(stage, tree, tree.pointCount());
    }

    /** For a stage that visits the balls too. */
    public static PointTable ofWholeTree(Stage stage, PointTree tree) {
        return new PointTable(stage, tree, tree.levelStart(tree.levels()));
    }

    /** Those that a program reads, with repeats. */
    public static Stream<PointTable> readBy(Program program, Geometry geometry) {
        return IntStream.range(0, geometry.pairCount())
                .mapToObj(geometry::pair)
                .flatMap(pair -> program.sweeps().stream()
                        .filter(sweep -> sweep.kind() == pair.kind())
                        .flatMap(sweep -> readBy(sweep, pair.points())));
    }

    public long bytes() {
        return (long) Float.BYTES * rows * LoweredStage.of(stage).columns().size();
    }

    public float[] compute() {
        return LoweredStage.of(stage).table(tree, 0, rows);
    }

    private static Stream<PointTable> readBy(Schedule.Sweep sweep, PointTree tree) {
        return Stream.concat(
                Stream.of(
                        ofWholeTree(sweep.filter(), tree),
                        ofWholeTree(sweep.watch().hasDrifted(), tree),
                        ofPoints(sweep.stage(), tree)),
                sweep.sieve().stream().map(sieve -> ofPoints(sieve, tree)));
    }
}
