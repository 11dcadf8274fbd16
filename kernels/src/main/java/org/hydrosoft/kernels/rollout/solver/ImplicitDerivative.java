package org.hydrosoft.kernels.rollout.solver;

import static org.hydrosoft.kernels.rollout.layout.Reads.spatial;
import static org.hydrosoft.kernels.schedule.Schedule.onlyIf;

import org.hydrosoft.kernels.graph.Functions;
import org.hydrosoft.kernels.graph.Trace;
import org.hydrosoft.kernels.physics.Spatial;
import org.hydrosoft.kernels.rollout.contact.ContactStages;
import org.hydrosoft.kernels.rollout.contact.Stages;
import org.hydrosoft.kernels.rollout.layout.BlockSlots;
import org.hydrosoft.kernels.rollout.layout.PairSlots;
import org.hydrosoft.kernels.schedule.Schedule;

/**
 * The derivative of a solved substep, by the implicit function theorem. The answer has r(δ, θ) = 0 whatever the inputs
 * θ, so
 *
 * <pre>
 *   dδ = J⁻¹ (∂r/∂θ) dθ,   with J = −∂r/∂δ at the answer.
 * </pre>
 *
 * <p>Neither mode differentiates the iteration. These stages work out r once more with δ held constant, solve with the
 * factors of J as constants, and give δ that solution's derivative and its own value. The forces are then stated again
 * from that δ. No value changes.
 */
final class ImplicitDerivative {
    private ImplicitDerivative() {}

    /** For when the exact Jacobian has been factored. */
    static Schedule of(Island all, NewtonSchedule newton, SpringSchedule springs, Stages stages) {
        BlockStage ownLoad = BlockStage.of("state own load", (t, block) -> block.stateOwnLoad(t), springs);
        Schedule loads = stages.restate("restate load", ContactStages::addLoad);
        Schedule forces = stages.restate("restate forces", ContactStages::storeForces);
        return Schedule.of(
                newton.advanceBodies,
                ownLoad.in(all),
                springs.restatingLoads(all.eachPair(onlyIf(PairSlots.IS_NEAR, newton.place, loads))),
                all.solver().solve(),
                BlockStage.of("state derivative", ImplicitDerivative::state, springs)
                        .in(all),
                springs.follow,
                // This moves the objects' frames too.
                all.eachObject(ownLoad.ofObject()),
                all.eachPair(onlyIf(PairSlots.IS_NEAR, newton.place, forces)));
    }

    static void state(Trace t, Block block) {
        Spatial answer = spatial(t, BlockSlots.ITERATE);
        Spatial change = block.change(answer, spatial(t, BlockSlots.LOADS.net()));
        t.set(
                block.displacement(),
                Spatial.each(i -> Functions.changingAs(answer.get(i), change.get(i)))
                        .components());
    }
}
