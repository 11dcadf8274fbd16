package org.hydrosoft.kernels.rollout;

import static org.hydrosoft.kernels.schedule.Register.DIFFERENTIATES;
import static org.hydrosoft.kernels.schedule.Register.SUBSTEPS;
import static org.hydrosoft.kernels.schedule.Register.TICK;
import static org.hydrosoft.kernels.schedule.Schedule.eachBody;
import static org.hydrosoft.kernels.schedule.Schedule.when;

import org.hydrosoft.kernels.schedule.Schedule;

/** The order of the stages in a substep that is solved to a tolerance. */
record SearchSchedule(Stages stages) {
    Schedule whole() {
        return Schedule.of(search(), when(DIFFERENTIATES, stateDerivative()));
    }

    /** Finds the displacement at which the loads balance, and stores its forces. */
    private Schedule search() {
        Schedule firstGuess = Schedule.of(
                new Schedule.Clear(Search.AGREEMENT),
                eachBody(stages.run("compare stride", SearchStages::compareStride)),
                stages.run("revise guess", SearchStages::reviseGuess));
        Schedule pass = Schedule.of(
                eachBody(stages.run("limit step", SearchStages::limitStep)),
                stages.run("propose trial", SearchStages::proposeTrial),
                eachBody(
                        placeStriding(),
                        new Schedule.If(
                                Search.RENEWS_STIFFNESS,
                                stages.sweep("probe stiffness", ContactStages::probeForcesAndStiffness)),
                        new Schedule.If(
                                Search.KEEPS_STIFFNESS, stages.sweep("probe forces", ContactStages::probeForces))),
                stages.run("judge trial", t -> new Verdict(t).record()),
                new Schedule.If(Search.AIMS, stages.run("aim", SearchStages::aim)),
                new Schedule.If(
                        Search.AIMS_EXACTLY,
                        Schedule.of(findJacobian(), stages.run("aim exactly", SearchStages::aimExactly))));
        return Schedule.of(
                eachBody(stages.run("find stride", MotionStages::findStride)),
                when(TICK.plus(-1).modulo(SUBSTEPS).isZero(), firstGuess),
                stages.run("begin search", SearchStages::begin),
                new Schedule.While(Search.GOES_ON, pass),
                stages.run("adopt answer", SearchStages::adoptAnswer));
    }

    /** Goes over the search's last pass again, to the same values, in a way that gives them their derivatives. */
    private Schedule stateDerivative() {
        return Schedule.of(
                findJacobian(),
                stages.run("propose answer", SearchStages::proposeAnswer),
                eachBody(placeStriding(), stages.restate("restate load", ContactStages::addLoad)),
                stages.run("state derivative", SearchStages::stateDerivative),
                stages.run("propose answer", SearchStages::proposeAnswer),
                eachBody(placeStriding(), stages.restate("restate forces", ContactStages::storeForces)));
    }

    private Schedule findJacobian() {
        return Schedule.of(
                new Schedule.Clear(Search.JACOBIAN),
                eachBody(stages.sweep("add jacobian", ContactStages::addJacobian)),
                stages.run("complete jacobian", SearchStages::completeJacobian));
    }

    private Schedule placeStriding() {
        return stages.run("place striding body", MotionStages::placeStridingBody);
    }
}
