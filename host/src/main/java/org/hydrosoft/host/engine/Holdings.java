package org.hydrosoft.host.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hydrosoft.kernels.lowered.PointTable;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;

/** Tells the current {@link Allowance} what one model keeps, before each part is made. Thread-safe. */
final class Holdings {
    private static final String KERNELS = "compiling the scene's kernels";

    private final Set<Program> programs = ConcurrentHashMap.newKeySet();
    private final Set<PointTable> tables = new HashSet<>();
    private long bytes;

    void addTree(int points) {
        add(PointTree.bytesFor(points), "the scene's points");
        Allowance.current().need((long) points * PointTree.GIVEN_COLUMNS * Double.BYTES, "sorting the scene's points");
    }

    /** A {@link Geometry} lays the grids end to end. */
    void addCopiesOf(List<float[]> grids) {
        add(
                Float.BYTES
                        * grids.stream()
                                .distinct()
                                .mapToLong(grid -> grid.length)
                                .sum(),
                "the distance grids");
    }

    /** A program, and the tables that it reads. */
    void add(Program program, Geometry geometry) {
        if (Allowance.isCounting() && !programs.contains(program)) {
            Allowance allowance = Allowance.current();
            allowance.hold(program, program.treeBytes(), KERNELS);
            program.stages().forEach(stage -> allowance.hold(stage, stage.bytes(), KERNELS));
            addTables(PointTable.readBy(program, geometry).distinct().toList());
            programs.add(program);
        }
    }

    void release() {
        Allowance.current().release(this);
    }

    private synchronized void addTables(List<PointTable> wanted) {
        add(
                wanted.stream()
                        .filter(table -> !tables.contains(table))
                        .mapToLong(PointTable::bytes)
                        .sum(),
                "the tables of the scene's points");
        tables.addAll(wanted);
    }

    private synchronized void add(long more, String what) {
        Allowance.current().hold(this, bytes + more, what);
        bytes += more;
    }
}
