package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hydrosoft.host.scene.SceneTexts.changed;
import static org.hydrosoft.host.scene.SceneTexts.parse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneRefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            version: 1     ; version: 3|novel: 1      ; 2  ; unknown version 3
            version: 1     ; verison: 1               ; 2  ; did you mean 'version'
            version: 1     ; gravity: [0, 0, 0]       ; 2  ; write 'version: 2'
            friction: 1.0  ; fricton: 1.0             ; 13 ; bodies[0]: unknown key 'fricton'
            friction: 1.0  ; beta: 1                  ; 9  ; bodies[0].friction: this key is required
            friction: 0.25 ; friction: -1             ; 21 ; bodies[1].friction must not be negative
            mass: 0.1      ; mass: -0.1               ; 6  ; object.mass must be positive, but is -0.1
            mass: 0.1      ; mass: .nan               ; 6  ; NaN
            mass: 0.1      ; mass: 1e999              ; 6  ; a finite number
            mass: 0.1      ; mass: 0,1                ; 6  ; not a comma
            mass: 0.1      ; mass: 100 g              ; 6  ; SI units
            mass: 0.1      ; mass: [1]                ; 6  ; found a list
            mass: 0.1      ; mass: 0.1|  Mass: 2      ; 7  ; duplicate key 'Mass'
            samples: 400   ; samples: 2000000000      ; 5  ; from 1 to 1,000,000
            samples: 400   ; inertia: [1, 0, 1]       ; 5  ; positive definite
            samples: 400   ; inertia: [[1, 2, 0], [2, 1, 0], [0, 0, 1]] ; 5 ; positive definite
            samples: 400   ; inertia: [[2, 1, 0], [0, 2, 0], [0, 0, 1]] ; 5 ; symmetric
            samples: 400   ; workspace: {min: [1, 0, 0], max: [0, 1, 1]} ; 5 ; no number lies between
            type: box, size: [0.1, 0.06, 0.03] ; type: points, file: p.csv ; 3 ; inertia must be given
            type: box      ; typ: box                 ; 4  ; did you mean 'type'
            type: box      ; type: cilinder           ; 4  ; did you mean 'cylinder'
            radius: 0.05   ; radius: 0                ; 10 ; must be positive
            radius: 0.05   ; radius: 0,05             ; 10 ; not a comma
            radius: 0.05   ; radius: 5, units: ft     ; 10 ; m, cm, mm, in
            [0, 0, 0.0718] ; [0, 0, 0,0718]           ; 14 ; expected 3 numbers, but found 4
            [0, 0, 0.0718] ; [0 0 0.0718]             ; 14 ; put commas between them
            [0, 0, 0.0718] ; [0, 0, 1e30]             ; 14 ; position (in metres) must be from
            [0, 0, 0, 1]   ; [0, 0, 0, 0]             ; 23 ; quaternion must be finite and not zero
            [0, 0, 0, 1]   ; [0, 0, 1]                ; 23 ; [w, x, y, z]
            0.001, 0, 0, 0.05 ; 0.001                 ; 15 ; expected 6 numbers
            0.001, 0, 0, 0.05 ; -0.001, 0, 0, 0       ; 15 ; limits must not be negative
            normal: body   ; model: nh-smoth          ; 18 ; did you mean 'nh-smooth'
            normal: body   ; normal_force: [5, 2]     ; 18 ; min 5 and max 2
            normal: body   ; slip_margin: 20          ; 18 ; from 0 to 1
            name: table    ; name: bubble             ; 16 ; two bodies are called 'bubble'
            substeps: 8    ; substeps: 1e9            ; 22 ; dynamics.substeps must be from 1 to 100000
            substeps: 8    ; substeps: 1e30           ; 22 ; too large
            substeps: 8    ; substeps: 2.5            ; 22 ; a whole number
            pose: 1        ; pose: -1                 ; 24 ; cost.pose must not be negative
            pose: 1        ; pose: *nothing           ; 24 ; no anchor
            mass: 0.1      ; mass: 0.1|\tinertia: 1   ; 7  ; TAB
            0.06, 0.03]}   ; 0.06, 0.03}              ; 4  ; not valid YAML
            cost:          ; ---|cost:                ; 24 ; a second YAML document
            """)
    void namesFileLineAndCause(String part, String replacement, int line, String cause) {
        assertThatThrownBy(() -> parse(changed(part, replacement)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("s.yaml:" + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void namesTheLineOfAPointListToo(@TempDir Path folder) throws IOException {
        Path scene =
                Files.writeString(folder.resolve("s.yaml"), changed(SceneTexts.BOX, "{type: points, file: p.csv}"));
        assertThatThrownBy(() -> Scene.load(scene)).hasMessageContainingAll("s.yaml:4:", "p.csv: no such file");
        Files.writeString(folder.resolve("p.csv"), SceneTexts.POINTS + "\n0,0,0,0,0,0,1\n");
        assertThatThrownBy(() -> Scene.load(scene)).hasMessageContainingAll("s.yaml:4:", "p.csv:5: the normal");
        Files.writeString(folder.resolve("p.csv"), SceneTexts.POINTS + "1e30,0,0,1,0,0,1\n");
        assertThatThrownBy(() -> Scene.load(scene)).hasMessageContaining("p.csv:4: the position");
    }

    @ParameterizedTest
    @CsvSource({"'',empty", "just words,not a scene", "[1],not a scene", "a: \1b,control character"})
    void refusesWhatIsNoScene(String text, String cause) {
        assertThatThrownBy(() -> parse(text)).hasMessageContainingAll("s.yaml:1: ", cause);
    }
}
