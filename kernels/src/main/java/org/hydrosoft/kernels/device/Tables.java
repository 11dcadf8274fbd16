package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.nio.FloatBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Schedule;

/** The start of a device's memory, which is uploaded once for a geometry. Stages with equal tables share one. */
final class Tables {
    final Geometry geometry;

    private final Map<FloatBuffer, Integer> addresses = new LinkedHashMap<>();
    private final Map<Stage, Integer> ofStages = new HashMap<>();
    private final int walk;
    private final int grids;
    private long size;

    Tables(DeviceProgram program, Geometry geometry) {
        this.geometry = geometry;
        float[] powers = new float[KernelCode.POWERS_OF_TWO];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = Math.scalb(1f, i + Float.MIN_EXPONENT);
        }
        add(powers);
        PointTree tree = geometry.points();
        walk = add(TreeWalk.of(tree, program.layout.team));
        int rows = tree.levelStart(tree.levels());
        for (Schedule.Sweep sweep : program.sweeps()) {
            add(program, sweep.stage(), 0, tree.pointCount());
            add(program, sweep.filter(), 0, rows);
            add(program, sweep.watch().hasDrifted(), rows - 1, rows);
        }
        grids = add(geometry.grids());
    }

    /** In floats. The addresses mean something only if it fits in an int. */
    long size() {
        return size;
    }

    int walk() {
        return walk;
    }

    int of(Stage stage) {
        return requireNonNull(ofStages.get(stage));
    }

    int gridOf(int body) {
        return grids + geometry.gridStart(body);
    }

    int lastSample() {
        return grids + geometry.grids().length - 1;
    }

    void upload(LoadedProgram device) {
        addresses.forEach((table, address) -> device.write(address, table.array()));
    }

    private void add(DeviceProgram program, Stage stage, int fromRow, int toRow) {
        ofStages.computeIfAbsent(stage, _ -> add(program.lowered(stage).table(geometry.points(), fromRow, toRow)));
    }

    private int add(float[] table) {
        return addresses.computeIfAbsent(FloatBuffer.wrap(table), _ -> {
            size += table.length;
            return (int) (size - table.length);
        });
    }
}
