package org.hydrosoft.host.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleKeysTest {
    private static final String TEXT = """
            version: 1
            objects: [{shape: {type: box, size: [0.1, 0.1, 0.1]}, samples: 24, mass: 0.1, position: [0, 0, 1], OBJECT}]
            bodies: [{name: b, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.2, BODY}]
            TOP
            """;

    private static List<String> idle(String place, String keys) {
        return idle(TEXT.replace(place, keys.replace(';', '\n')));
    }

    private static List<String> idle(String text) {
        return SceneTexts.parse(text.replaceAll("OBJECT|BODY|TOP", "")).warnings().stream()
                .filter(warning -> warning.contains("no effect"))
                .toList();
    }

    /** The last column makes the key count. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OBJECT | objects[0].friction | friction: 0.3 | friction: 0.3}, {shape: {type: sphere, radius: 0.01}, mass: 0.1
            BODY | bodies[0].beta | beta: 100 | beta: 100, model: nh-smooth
            BODY | bodies[0].rate_limits | rate_limits: [1, 1, 1, 1, 1, 1] | rate_limits: [1, 1, 1, 1, 1, 1], limits: [0.001, 0, 0, 0, 0, 0]
            BODY | bodies[0].workspace | workspace: {min: [0, 0, 0]} | workspace: {min: [0, 0, 0]}, limits: [0.001, 0, 0, 0, 0, 0]
            TOP | dynamics.iterations | dynamics: {integrator: explicit, iterations: 3} | dynamics: {iterations: 3}
            TOP | dynamics.epsilon | dynamics: {integrator: fixed, epsilon: 3} | dynamics: {epsilon: 3}
            TOP | gravity | gravity: [0, 0, -1];dynamics: {integrator: fixed} | gravity: [0, 0, -1]
            TOP | goal | goal: {};path: [{}] | goal: {}
            TOP | goal | goal: {};cost: {effort: 1} | goal: {};cost: {terminal_pose: 1}
            TOP | path | path: [{}];cost: {effort: 1} | path: [{}]
            TOP | cost.normal_force | cost: {normal_force: 1} | cost: {normal_force: 0}
            TOP | cost.slip | cost: {slip: 1} | cost: {slip: 0}
            TOP | cost.workspace | cost: {workspace: 1} | cost: {workspace: 0}
            TOP | cost.clearance | cost: {clearance: 1} | cost: {clearance: 1};robots: [{file: hydrosoft:arm}]
            TOP | planner.temperature | planner: {temperature: 1} | planner: {temperature: 1, method: MPPI}
            TOP | planner.refined | planner: {refined: 4, method: cem} | planner: {refined: 4}
            TOP | planner.gradient_steps | planner: {gradient_steps: 4, method: mppi} | planner: {gradient_steps: 4, method: cem_gradient}
            TOP | planner.screening | planner: {screening: true, refined: all} | planner: {screening: true}
            TOP | planner.effort_fade | planner: {effort_fade: 1};cost: {pose: 1} | planner: {effort_fade: 1}
            TOP | planner.spline | planner: {spline: cubic, knots: 4, horizon: 4} | planner: {spline: cubic, knots: 4, horizon: 8}
            TOP | planner.robust | planner: {robust: {draws: 8}} | planner: {robust: {mass: [1, 2]}}
            TOP | planner.robust | planner: {robust: {draws: 8}, adapt: false} | planner: {robust: {draws: 8}, adapt: true}
            TOP | robust.tail | planner: {robust: {mass: [1, 2], tail: 0.5}} | planner: {robust: {mass: [1, 2], tail: 0.5, risk: cvar}}
            TOP | robust.risk | planner: {robust: {mass: 2, draws: 1, risk: worst}} | planner: {robust: {mass: [1, 2], risk: worst}}
            TOP | plant.iterations | plant: {integrator: explicit, iterations: 3} | plant: {iterations: 3}
            TOP | plant.mass_factor | plant: {integrator: fixed, mass_factor: 2} | plant: {mass_factor: 2}
            TOP | plant.friction_factor | plant: {model: pff, friction_factor: 2} | plant: {friction_factor: 2}
            TOP | goals.plane | goals: {degrees: 5, plane: [1, 0, 0]} | goals: {distance: 0.1, plane: [1, 0, 0]}
            TOP | starts.axis | goals: {degrees: 5, starts: {distance: 0.1, axis: [1, 0, 0]}} | goals: {degrees: 5, axis: [1, 0, 0]}
            """)
    void warnsOfAKeyOnlyWhereItHasNoEffect(String place, String key, String idle, String counting) {
        assertThat(idle(place, idle))
                .singleElement()
                .asString()
                .startsWith("s.yaml:")
                .contains(key);
        assertThat(idle(place, counting)).isEmpty();
    }

    @Test
    void aResolutionCountsOnlyInVersion1() {
        String scene = """
                version: %d
                object: {shape: {type: sphere, radius: 0.01}, mass: 0.1, position: [0, 0, 1]}
                bodies:
                  - name: table
                    shape: {type: parts, parts: [{type: box, size: [0.1, 0.1, 0.1]}], resolution: 16}
                    material: rigid
                    friction: 0.5
                """;
        assertThat(idle(scene.formatted(2))).singleElement().asString().contains("s.yaml:5", "resolution");
        assertThat(idle(scene.formatted(1))).isEmpty();
    }

    @Test
    void judgesKeysOfSeveralSectionsTogether() {
        assertThat(idle(TEXT.replace("BODY", "beta: 100").replace("TOP", "plant: {model: nh-smooth}")))
                .isEmpty();
        assertThat(idle(TEXT.replace("BODY", "slip_margin: 0.1").replace("0.2", "0")))
                .singleElement()
                .asString()
                .contains("s.yaml:3", "slip_margin");
        assertThat(idle(TEXT.replace("{type: box, size: [0.1, 0.1, 0.1]}", "{type: points, file: p.csv}")
                        .replace("OBJECT", "inertia: [1, 1, 1]")
                        .replace("TOP", "dynamics: {integrator: fixed}")))
                .satisfiesExactly(
                        samples -> assertThat(samples).contains("s.yaml:2", "samples"),
                        inertia -> assertThat(inertia).contains("s.yaml:2", "inertia"));
    }

    @Test
    void leavesAMalformedPlannerToItsReader() {
        assertThat(idle("TOP", "planner: [1];plant: 3")).isEmpty();
    }
}
