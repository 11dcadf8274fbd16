package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hydrosoft.DrawnPairs.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The force of shapes in drawn poses, against E times the volume of their overlap. The bounds are those of docs/contact.md. */
@Tag("slow")
class DrawnPairsTest {
    private static final double E = 1e8;

    /** Where two edges can cross, the force has no such bound. */
    @ParameterizedTest
    @CsvSource({
        "BALL, PLANE, 2",
        "BOX, PLANE, 4",
        "BALL, BALL, 5",
        "BALL, BOX, 6",
        "BOX, BALL, 9",
        "CYLINDER, PLANE, 10"
    })
    void theForceIsNearTheStiffnessTimesTheVolume(Kind object, Kind body, double percent) {
        for (int seed = 0; seed < 2; seed++) {
            DrawnPairs pair = DrawnPairs.of(object, body, seed);
            assertThat(Outcome.of(pair.scene(E), 1, Vector3.ZERO).lastForce(0).length())
                    .isCloseTo(E * pair.volume(), withinPercentage(percent));
        }
    }
}
