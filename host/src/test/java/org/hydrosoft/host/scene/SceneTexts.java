package org.hydrosoft.host.scene;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.hydrosoft.Scene;

/** Scene files for tests to vary. */
public final class SceneTexts {
    public static final String PUSH = """
            # A bubble on a box, with a tolerance of 5 \u00B5m.
            version: 1
            object:
              shape: {type: box, size: [0.1, 0.06, 0.03]}
              samples: 400
              mass: 0.1
              position: [0, 0, 0.01483]
            bodies:
              - name: bubble
                shape: {type: sphere, radius: 0.05}
                normal_stiffness: 1e6
                shear_stiffness: 5e5
                friction: 1.0
                position: [0, 0, 0.0718]
                limits: [0.008, 0.008, 0.001, 0, 0, 0.05]
              - name: table
                shape: {type: plane}
                normal: body
                normal_stiffness: 1e7
                shear_stiffness: 5e6
                friction: 0.25
            dynamics: {substeps: 8}
            goal: {position: [0.08, 0.06, 0.01483], orientation: [0, 0, 0, 1]}
            cost: {pose: 1, effort: 8e-4}
            """;

    public static final String POINTS = """
            x,y,z,nx,ny,nz,area
            0.02,0,0,1,0,0,0.002
            -0.02,0,0,-1,0,0,0.003
            """;

    public static final String TETRAHEDRON_MM = """
            v 0 0 0
            v 60 0 0
            v 0 60 0
            v 0 0 60
            f 1 3 2
            f 1 2 4
            f 1 4 3
            f 2 3 4
            """;

    static final String BOX = "{type: box, size: [0.1, 0.06, 0.03]}";
    static final String SPHERE = "{type: sphere, radius: 0.05}";

    private SceneTexts() {}

    public static Scene parse(String text) {
        return Scene.parse(
                text, "s.yaml", Map.of("p.csv", POINTS.getBytes(UTF_8), "t.obj", TETRAHEDRON_MM.getBytes(UTF_8)));
    }

    /** {@link #PUSH} with one part replaced; a bar in the replacement starts a new line. */
    static String changed(String part, String replacement) {
        assertThat(PUSH).containsOnlyOnce(part);
        return PUSH.replace(part, replacement.replace('|', '\n'));
    }
}
