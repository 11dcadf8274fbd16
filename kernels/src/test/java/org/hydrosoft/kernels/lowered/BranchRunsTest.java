package org.hydrosoft.kernels.lowered;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Adjoints;
import org.hydrosoft.kernels.graph.Duals;
import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Sums;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.trace.Real;
import org.junit.jupiter.api.Test;

class BranchRunsTest {
    private static final Slots FORCE = new Slots(new Address(Space.OLD_FORCE, 0, true), 1);
    private static final Slots TOTAL = new Slots(new Address(Space.GLOBAL, 0, true), 1);

    /** Only the branch needs the root and the quotient. The square comes between them, and both cases need it. */
    private static final Stage STAGE = Trace.stage("forked", t -> {
        Real x = t.real(FORCE);
        Real root = x.sqrt();
        Real square = x.squared();
        t.set(TOTAL, Sums.of(Functions.branch(x.above(1)).choose(square.over(root), square)));
    });

    @Test
    void whatOnlyABranchNeedsIsOneRunAfterItsFork() {
        List<List<Step>> parts = BranchRuns.cut(LoweredStage.of(STAGE).loop());

        assertThat(parts.stream()
                        .map(part -> part.stream().map(step -> step.node().op()).toList()))
                .containsExactly(
                        List.of(Op.MULTIPLY, Op.LESS), List.of(Op.SQRT, Op.DIVIDE), List.of(Op.SELECT, Op.ADD, Op.SUM));
        assertThat(parts.getFirst().getLast().isFork()).isTrue();
        assertThat(parts.get(1)).allMatch(step -> step.branch() != null);
    }

    @Test
    void soAreItsDerivativesInBothModes() {
        for (Stage derivative : List.of(Duals.of(STAGE), Adjoints.of(STAGE))) {
            assertThat(LoweredStage.of(derivative).loop())
                    .filteredOn(step -> step.node().op() == Op.DIVIDE)
                    .hasSizeGreaterThan(1)
                    .allMatch(step -> step.branch() != null);
        }
    }
}
