package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecondVersionTest {
    private static final String SCENE = """
            version: 2
            objects:
              - name: tee
                shape:
                  type: parts
                  parts:
                    - {type: box, size: [20, 80, 20], units: mm}
                    - {type: box, size: [0.02, 0.06, 0.02], position: [0, 0.03, 0], orientation: [1, 0, 0, 1]}
                mass: 0.05
                friction: 0.9
              - {name: puck, shape: {type: cylinder, radius: 0.01, length: 0.02}, mass: 0.01, position: [0.1, 0, 0], goal: {position: [0.2, 0, 0]}}
            bodies:
              - {name: tip, shape: {type: cylinder, radius: 0.002, length: 0.01}, normal_stiffness: 1e9, shear_stiffness: 5e8, friction: 1, position: [0, 0, 0.1]}
            """;

    private static Scene parse(String text) {
        return Scene.parse(text, "s.yaml", Map.of());
    }

    @Test
    void readsObjectsPartsAndGoals() {
        Scene scene = parse(SCENE);

        assertThat(scene.object().surface().centreOfMass().y()).isCloseTo(0.01, within(1e-4));
        assertThat(scene.object().friction()).isEqualTo(0.9);
        assertThat(scene.goal(0)).isEmpty();
        assertThat(scene.goal(scene.objectIndex("puck"))).contains(Pose.at(0.2, 0, 0));
        assertThat(scene.pairs().getFirst().solid()).isEqualTo("tip");
    }

    @Test
    void versionOneTakesTheNewKeysAndKeepsThePointsOnTheObjects() {
        assertThat(parse(SCENE.replace("version: 2", "version: 1")).pairs())
                .noneMatch(pair -> pair.carrier().equals("tip"));
    }

    @Test
    void samplesAreKept() {
        Scene scene = parse(SCENE.replace("mass: 0.05", "mass: 0.05\n    samples: 200"));

        assertThat(scene.pairs().getFirst().points()).isSameAs(scene.object().surface());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            name: puck    ; name: tee        ; 11 ; two objects are called 'tee'
            type: box     ; type: plane      ; 7  ; plane
            friction: 0.9 ; friction: -1     ; 10 ; friction
            friction: 0.9 ; fricton: 1       ; 10 ; did you mean 'friction'
            """)
    void refusalsNameTheLineAndTheCause(String right, String wrong, int line, String cause) {
        assertThatThrownBy(() -> parse(SCENE.replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("s.yaml:" + line + ": ")
                .hasMessageContaining(cause);
    }
}
