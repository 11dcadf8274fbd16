package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.hydrosoft.kernels.rollout.layout.BodySlots;
import org.hydrosoft.kernels.rollout.layout.FrameSlots;
import org.hydrosoft.kernels.rollout.layout.TrajectorySlots;
import org.hydrosoft.kernels.rollout.mechanism.BodyStages;
import org.hydrosoft.kernels.rollout.mechanism.MovingBodies;
import org.junit.jupiter.api.Test;

class MovingBodiesTest {
    private final Memory body = new Memory();

    MovingBodiesTest() {
        body.set(TrajectorySlots.SUBSTEPS, 1);
        body.set(BodySlots.POSE, -0.0, 1, 2, 1, -0.0, 0, 0);
    }

    @Test
    void aBodyIsVisitedWhileItMovesAndForOneStepMore() {
        assertThat(DoubleStream.of(0, 1e-30, 0, 0, Double.NaN).map(this::step).toArray())
                .containsExactly(0, 1, 1, 0, 1);
    }

    @Test
    void aVisitForANeighboursSakeKeepsEveryBit() {
        double[] pose = body.all(BodySlots.POSE);
        step(0);
        body.run(BodyStages::move);
        body.run(BodyStages::findStride);
        body.run(ConservativeAdvancement::advanceBody);
        assertThat(body.all(BodySlots.POSE)).containsExactly(pose);
        assertThat(body.all(FrameSlots.TRIAL)).containsExactly(pose);
    }

    private double step(double turn) {
        body.run(BodyStages::beginStep);
        body.set(BodySlots.ACTION.part(5, 1), turn);
        body.run(MovingBodies::notice);
        return body.get(BodySlots.MOVES);
    }
}
