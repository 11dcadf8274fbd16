package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.hydrosoft.DrawnPairs.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The force of shapes in drawn poses, against E times the volume of their overlap. */
@Tag("slow")
class DrawnPairsTest {
    private static final double E = 1e8;
    private static final int DRAWS = Integer.getInteger("hydrosoft.draws", 2);

    /** The rims of two cylinders that cross have no such bound; docs/contact.md says so. */
    @ParameterizedTest
    @CsvSource({
        "BOX, PLANE, 2",
        "BOX, BALL, 2.5",
        "BOX, BOX, 2",
        "BOX, CYLINDER, 2",
        "CYLINDER, BOX, 2",
        "BALL, BOX, 2",
        "BALL, PLANE, 2",
        "BALL, BALL, 2",
        "CYLINDER, BALL, 2",
        "BALL, CYLINDER, 4",
        "CYLINDER, PLANE, 3"
    })
    void theForceIsTheStiffnessTimesTheVolume(Kind object, Kind body, double percent) {
        for (int seed = 0; seed < DRAWS; seed++) {
            DrawnPairs pair = DrawnPairs.of(object, body, seed);
            assertThat(Outcome.of(pair.scene(E), 1, Vector3.ZERO).lastForce(0).length())
                    .as("draw %d", seed)
                    .isCloseTo(E * pair.volume(), withinPercentage(percent));
        }
    }
}
