package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PoseTest {
    private final Random random = new Random(1);

    private Vector3 vector() {
        return new Vector3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1));
    }

    @Test
    void quarterTurnAboutZTakesXToY() {
        Quaternion turn = Quaternion.ofRotationVector(new Vector3(0, 0, Math.PI / 2));
        assertThat(turn.rotate(new Vector3(1, 0, 0)).toArray()).containsExactly(new double[] {0, 1, 0}, within(1e-15));
    }

    @Test
    void posesComposeAndInvert() {
        for (int i = 0; i < 100; i++) {
            Pose outer = new Pose(vector(), Quaternion.ofRotationVector(vector()));
            Pose inner = new Pose(vector(), Quaternion.ofRotationVector(vector()));
            Vector3 point = vector();
            Vector3 moved = outer.times(inner).apply(point);
            assertThat(moved.minus(outer.apply(inner.apply(point))).length()).isLessThan(1e-14);
            assertThat(outer.times(inner).inverse().apply(moved).minus(point).length())
                    .isLessThan(1e-14);
            assertThat(Pose.of(outer.toArray(), 0)).isEqualTo(outer);
        }
    }

    @Test
    void rotationVectorIsTheShortWayRound() {
        Vector3 shortWay = Quaternion.ofRotationVector(new Vector3(0, 4, 0)).rotationVector();
        assertThat(shortWay.toArray()).containsExactly(new double[] {0, 4 - 2 * Math.PI, 0}, within(1e-14));
    }

    @Test
    void quaternionsAreNormalisedOrRefused() {
        assertThat(new Quaternion(0, 0, 3, 4)).isEqualTo(new Quaternion(0, 0, 0.6, 0.8));
        assertThatThrownBy(() -> new Quaternion(0, 0, 0, 0)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Pose.at(0, Double.NaN, 0)).isInstanceOf(InvalidInputException.class);
    }
}
