package org.hydrosoft.host.job;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hydrosoft.host.engine.KernelModel;
import org.hydrosoft.host.engine.PointForces;
import org.hydrosoft.host.engine.PointOrder;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.state.Poses;
import org.hydrosoft.host.state.Snapshot;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.schedule.Channel;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.KeptRuns;
import org.hydrosoft.kernels.schedule.Register;

/**
 * The states of many simulations, whose forces stay where the kernels are. Each has two rows of forces: a step reads
 * one and writes the other, which counts only once the step is accepted. Not thread-safe.
 */
public final class HeldStates {
    private final Model model;
    private final Geometry geometry;
    private final int sceneSubsteps;
    private final KeptRuns forces;
    private final Poses[] poses;
    private final int[] substeps;
    private final int[] rows;

    /** Each must be set before it is used. */
    public HeldStates(KernelModel kernels, int size) {
        model = kernels.model();
        geometry = kernels.geometry();
        sceneSubsteps = model.scene().dynamics().substeps();
        forces = new KeptRuns(2 * size, model.rows().points() * Address.FORCE);
        poses = new Poses[size];
        substeps = new int[size];
        rows = IntStream.range(0, size).toArray();
    }

    public List<Poses> poses() {
        return Arrays.asList(poses);
    }

    public Snapshot get(int simulation) {
        PointForces given = PointOrder.fromTree(geometry, forces.get(rows[simulation]), 0);
        return new Snapshot(poses[simulation], given, model.rows(), substeps[simulation], model.signature());
    }

    /** The state must fit the scene. */
    public void set(int simulation, Snapshot state) {
        float[] row = new float[forces.length()];
        PointOrder.copyToTree(geometry, state.loaded(), row, 0);
        forces.set(rows[simulation], row);
        poses[simulation] = state.poses();
        substeps[simulation] = state.substeps();
    }

    private int spareRow(int simulation) {
        return (rows[simulation] + rows.length) % (2 * rows.length);
    }

    /** A step of some simulations, one for each trajectory of a batch. */
    public final class Advance {
        private final int[] which;
        private float[] ends = {};

        public Advance(int[] which) {
            this.which = which;
        }

        List<Poses> starts() {
            return Arrays.stream(which).mapToObj(i -> poses[i]).toList();
        }

        int substepsOf(int trajectory) {
            return substeps[which[trajectory]];
        }

        void bindForcesAndEnds(Inputs inputs) {
            inputs.job.set(Register.KEEPS_STATE, true);
            inputs.job.bind(Channel.START_FORCES.port(), rowsBy(i -> rows[i]));
            inputs.job.bind(Channel.END_FORCES.port(), rowsBy(HeldStates.this::spareRow));
            ends = inputs.bindNew(Channel.END.port(), Poses.length(inputs.sizes));
        }

        /** Once the batch has run, makes the end of a trajectory its simulation's state. */
        public void accept(int trajectory) {
            int simulation = which[trajectory];
            int length = ends.length / which.length;
            poses[simulation] =
                    poses[simulation].endedAt(Arrays.copyOfRange(ends, trajectory * length, (trajectory + 1) * length));
            substeps[simulation] = sceneSubsteps;
            rows[simulation] = spareRow(simulation);
        }

        private KeptRuns.Rows rowsBy(IntUnaryOperator row) {
            return new KeptRuns.Rows(forces, Arrays.stream(which).map(row).toArray());
        }
    }
}
