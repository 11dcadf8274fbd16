package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.Rigs.E;
import static org.hydrosoft.Rigs.K;
import static org.hydrosoft.Rigs.RADIUS;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A sphere pressed into a fixed flat face. */
class ClosedFormsTest {
    private static final double DEPTH = 0.008;
    private static final Vector3 PRESS = new Vector3(0, 0, -DEPTH);

    /** The force on the face at the start and after each move. */
    private static List<Vector3> forces(Scene scene, Vector3... moves) {
        float[] wrenches = Simulator.of(scene, Rigs.SCALAR)
                .rollout(Rigs.moves(scene, moves).withOutputs(Output.WRENCHES))
                .wrenches();
        return IntStream.rangeClosed(0, moves.length)
                .mapToObj(i -> Rigs.vectorAt(wrenches, 6 * i))
                .toList();
    }

    private static Vector3 slide(double metres) {
        return new Vector3(metres, 0, 0);
    }

    @Test
    void pressingFromFirstTouch() {
        assertThat(-forces(Rigs.slab(ContactLaw.NH, 0), PRESS).getLast().z())
                .isCloseTo(Math.PI * E * DEPTH * DEPTH * (RADIUS - DEPTH / 3), withinPercentage(2));
    }

    @Test
    void pressureFieldAndAnyStartInContact() {
        double expected = Math.PI * E * DEPTH * DEPTH * (RADIUS - 2 * DEPTH / 3);
        assertThat(-forces(Rigs.slab(ContactLaw.PFF, 0), PRESS).getLast().z()).isCloseTo(expected, withinPercentage(2));
        assertThat(-forces(Rigs.slab(ContactLaw.NH, DEPTH)).getFirst().z()).isCloseTo(expected, withinPercentage(2));
    }

    @Test
    void initialShearStiffness() {
        assertThat(forces(Rigs.slab(ContactLaw.NH, 0), PRESS, slide(1e-5))
                                .getLast()
                                .x()
                        / 1e-5)
                .isCloseTo(K * Math.PI * (2 * RADIUS * DEPTH - DEPTH * DEPTH), withinPercentage(2));
    }

    @Test
    void fullSlidingGivesFrictionTimesTheNormalForce() {
        Scene scene = Rigs.slab(ContactLaw.NH, 0);
        scene = scene.withBody(0, scene.bodies().getFirst().withFriction(0.1));
        Vector3 force = forces(scene, PRESS, slide(0.004)).getLast();
        assertThat(force.x()).isCloseTo(-0.1 * force.z(), withinPercentage(2));
    }

    @Test
    void shearOutAndBackLeavesAForceOnlyWithMemory() {
        Vector3[] moves = {PRESS, slide(0.008), slide(-0.008), Vector3.ZERO};
        List<Vector3> remembered = forces(Rigs.slab(ContactLaw.NH, 0), moves);
        List<Vector3> forgotten = forces(Rigs.slab(ContactLaw.PF, 0), moves);

        assertThat(remembered.get(2).x()).isGreaterThan(3);
        assertThat(remembered.getLast().x())
                .isLessThan(-0.5)
                .isEqualTo(remembered.get(3).x(), within(1e-4));
        assertThat(forgotten.get(2).x()).isGreaterThan(3);
        assertThat(forgotten.getLast().x()).isZero();
    }

    @Test
    void liftingOffLeavesExactlyNothing() {
        for (ContactLaw law : ContactLaw.values()) {
            assertThat(forces(Rigs.slab(law, 0), PRESS, slide(0.003), PRESS.times(-2))
                            .getLast()
                            .length())
                    .isZero();
        }
    }

    @Test
    void longSlidingKeepsTheNormalForceOnlyWithTheBodysNormal() {
        Scene scene = Rigs.slab(ContactLaw.NH, 0)
                .withDynamics(Rigs.slab(ContactLaw.NH, 0).dynamics().withSubsteps(120));
        Scene byBody = scene.withBody(0, scene.bodies().getFirst().withNormal(NormalSource.BODY));

        assertThat(forces(scene, PRESS, slide(0.06)).getLast().length()).isZero();
        assertThat(-forces(byBody, PRESS, slide(0.06)).getLast().z()).isGreaterThan(5);
    }
}
