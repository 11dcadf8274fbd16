package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.hydrosoft.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrientationsTest {
    private static Scene withGoal(String orientation) {
        return SceneTexts.parse(SceneTexts.changed("[0, 0, 0, 1]", orientation));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[0, 0, 1, 30]; an axis and an angle in degrees, write [0.96593, 0, 0, 0.25882]",
                "[0, 1, 0, 1.5708]; an axis and an angle in radians, write [0.70711, 0, 0.70711, 0]",
                "[180, 1, 0, 0]; an angle and an axis in degrees, write [0, 1, 0, 0]",
                "[0, 90, 0, 90]; Euler angles (roll, pitch, yaw) in degrees, write [0.5, 0.5, 0.5, 0.5]",
                "[1, 1, 0, 0]; is read as [0.70711, 0.70711, 0, 0], a turn of 90 degrees",
                "[1, 2, 3, 4]; its length is 5.4772"
            })
    void aQuaternionFarFromUnitLengthOpensWithItsLikelyCause(String orientation, String cause) {
        assertThat(withGoal(orientation).warnings())
                .singleElement()
                .asString()
                .startsWith("s.yaml:23: goal.orientation: " + orientation + " is not a unit quaternion")
                .contains(cause);
    }

    @Test
    void roundingIsNoWarning() {
        Scene scene = withGoal("[0.7, 0, 0, -0.7]");
        assertThat(scene.warnings()).isEmpty();
        assertThat(scene.goal().orientation().w()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    @Test
    void everyPoseIsCheckedAndALongPathIsSummedUp() {
        String text = SceneTexts.PUSH
                        .replace("mass: 0.1", "mass: 0.1\n  orientation: [2, 0, 0, 0]")
                        .replace("friction: 0.25", "friction: 0.25\n    orientation: [2, 0, 0, 0]")
                + "path:\n" + "  - {orientation: [0, 0, 1, 5]}\n".repeat(100);
        assertThat(SceneTexts.parse(text).warnings())
                .hasSize(7)
                .last()
                .asString()
                .contains("goal has no effect");
        assertThat(String.join("\n", SceneTexts.parse(text).warnings()))
                .contains("object.orientation", "bodies[1].orientation", "path[0].orientation", "in all, 102");
    }

    @Test
    void threeAnglesAreRefusedWithTheirQuaternion() {
        assertThatThrownBy(() -> withGoal("[0, 0, 90]"))
                .hasMessageContainingAll("s.yaml:23", "Euler", "[0.70711, 0, 0, 0.70711]");
    }
}
