package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Schedule;

/** The start of a device's memory, which is uploaded once for a geometry. Stages with equal tables share one. */
final class Tables {
    private record Binding(Stage stage, PointTree tree) {}

    private final Geometry geometry;
    private final Map<FloatBuffer, Integer> addresses = new LinkedHashMap<>();
    private final Map<Binding, Integer> ofStages = new HashMap<>();
    private final Map<PointTree, Integer> walks = new HashMap<>();
    private final List<Integer> rows = new ArrayList<>();
    private final int grids;
    private long size;

    Tables(DeviceProgram program, Geometry geometry) {
        this.geometry = geometry;
        float[] powers = new float[KernelCode.POWERS_OF_TWO];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = Math.scalb(1f, i + Float.MIN_EXPONENT);
        }
        add(powers);
        for (int pair = 0; pair < geometry.pairCount(); pair++) {
            add(program, geometry.pair(pair));
        }
        grids = add(geometry.grids());
    }

    /** In floats. The addresses mean something only if it fits in an int. */
    long size() {
        return size;
    }

    int walkOf(PointTree tree) {
        return requireNonNull(walks.get(tree));
    }

    int of(Stage stage, PointTree tree) {
        return requireNonNull(ofStages.get(new Binding(stage, tree)));
    }

    int rowsOf(int pair) {
        return rows.get(pair);
    }

    int gridOf(int pair) {
        return grids + geometry.gridStart(pair);
    }

    int lastSample() {
        return grids + geometry.grids().length - 1;
    }

    void upload(LoadedProgram device) {
        addresses.forEach((table, address) -> device.write(address, table.array()));
    }

    private void add(DeviceProgram program, Geometry.Pair pair) {
        PointTree tree = pair.points();
        if (tree.pointCount() > DeviceSlots.MOST_POINTS) {
            throw new RefusalException("a device takes at most " + DeviceSlots.MOST_POINTS + " points on one surface");
        }
        List<Schedule.Sweep> sweeps = program.sweeps.stream()
                .filter(sweep -> sweep.kind() == pair.kind())
                .toList();
        if (program.patches instanceof HeldPatches held) {
            rows.add(add(rowsOf(tree, held.columnsOf(pair.kind()))));
        } else {
            walks.computeIfAbsent(tree, _ -> add(TreeWalk.of(tree)));
            sweeps.forEach(sweep -> add(new Binding(sweep.stage(), tree), 0, tree.pointCount()));
        }
        int all = tree.levelStart(tree.levels());
        for (Schedule.Sweep sweep : sweeps) {
            add(new Binding(sweep.filter(), tree), 0, all);
            add(new Binding(sweep.watch().hasDrifted(), tree), all - 1, all);
        }
    }

    private static float[] rowsOf(PointTree tree, List<Integer> columns) {
        float[] table = new float[tree.pointCount() * columns.size()];
        for (int at = 0; at < table.length; at++) {
            table[at] = tree.get(at / columns.size(), columns.get(at % columns.size()));
        }
        return table;
    }

    private void add(Binding binding, int fromRow, int toRow) {
        ofStages.computeIfAbsent(
                binding, _ -> add(LoweredStage.of(binding.stage()).table(binding.tree(), fromRow, toRow)));
    }

    private int add(float[] table) {
        return addresses.computeIfAbsent(FloatBuffer.wrap(table), _ -> {
            size += table.length;
            return (int) (size - table.length);
        });
    }
}
