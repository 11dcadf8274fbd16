package org.hydrosoft.kernels.rollout.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.hydrosoft.kernels.graph.Duals;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.ChainSlots;
import org.junit.jupiter.api.Test;

class ImplicitDerivativeTest {
    @Test
    void theDisplacementHasTheAnswersValueAndTheCorrectionsDerivative() {
        Memory memory = new Memory();
        memory.set(BlockSlots.ITERATE, 2);
        memory.set(BlockSlots.LOADS.net(), 0.5);
        memory.set(BlockSlots.LOADS.net().derivative(), 3);
        memory.set(ChainSlots.DELTA.derivative(), 100);

        memory.run(Duals.of(Trace.stage("state", t -> ImplicitDerivative.state(t, new SprungChain()))));

        assertThat(memory.get(ChainSlots.DELTA)).isEqualTo(2);
        assertThat(memory.get(ChainSlots.DELTA.derivative())).isEqualTo(3);
    }
}
