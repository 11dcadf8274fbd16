package org.hydrosoft.host.scene;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.host.scene.SceneTexts.BOX;
import static org.hydrosoft.host.scene.SceneTexts.PUSH;
import static org.hydrosoft.host.scene.SceneTexts.SPHERE;
import static org.hydrosoft.host.scene.SceneTexts.changed;
import static org.hydrosoft.host.scene.SceneTexts.parse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Range;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneReaderTest {
    @TempDir
    Path folder;

    private static void assertIsPush(Scene scene) {
        Body bubble = scene.bodies().getFirst();
        assertThat(scene.gravity()).isEqualTo(new Vector3(0, 0, -9.81));
        assertThat(scene.object().pose()).isEqualTo(Pose.at(0, 0, 0.01483));
        assertThat(scene.object().inertia()[0]).isCloseTo(3.75e-5, within(1e-15));
        assertThat(bubble.shape()).isEqualTo(new Shape.Sphere(0.05));
        assertThat(bubble.normalStiffness()).isEqualTo(1e6);
        assertThat(bubble.shearStiffness()).isEqualTo(5e5);
        assertThat(bubble.law()).isEqualTo(ContactLaw.NH);
        assertThat(bubble.beta()).isEqualTo(2000);
        assertThat(bubble.lowerLimits()).containsExactly(-0.008, -0.008, -0.001, 0, 0, -0.05);
        assertThat(scene.bodies()).map(Body::normal).containsExactly(NormalSource.OBJECT, NormalSource.BODY);
        assertThat(scene.bodies()).map(Body::canMove).containsExactly(true, false);
        assertThat(scene.dynamics()).isEqualTo(Dynamics.DEFAULT.withSubsteps(8));
        assertThat(scene.goal().orientation()).isEqualTo(new Quaternion(0, 0, 0, 1));
        assertThat(scene.cost().effort()).isEqualTo(8e-4);
        assertThat(scene.cost().terminalPose()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-32LE,true",
        "ISO-8859-1,false"
    })
    void readsAnyEncodingAndLineEnd(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + PUSH.replace("\n", "\r\n");
        assertIsPush(Scene.load(Files.writeString(folder.resolve("s.yaml"), text, Charset.forName(charset))));
    }

    @ParameterizedTest
    @CsvSource({
        "1e6,\"1e6\"",
        "1e6,1.0E+6",
        "1e6,1_000_000",
        "mass: 0.1,mass:\u00A00.1",
        "substeps: 8,Substeps: 8.0",
        "type: plane,TYPE: Plane",
        "version: 1,---|version: 1"
    })
    void readsOtherSpellings(String part, String replacement) {
        assertIsPush(parse(changed(part, replacement)));
    }

    @Test
    void readsJsonIndentedWithTabs() {
        Scene scene = parse("""
                {"version":1,"object":{"shape":{"type":"cylinder","radius":0.02,"length":0.08},"mass":0.1},
                \t"bodies":[{"name":"a\\/b","shape":{"type":"plane"},"normal_stiffness":1e7,"shear_stiffness":0,
                \t\t"friction":0,"workspace":{"min":[null,-Infinity,0]}}]}
                """);
        assertThat(scene.object().surface().size()).isBetween(800, 1200);
        assertThat(scene.bodies().getFirst().name()).isEqualTo("a/b");
        assertThat(scene.bodies().getFirst().workspace().orElseThrow().min())
                .isEqualTo(new Vector3(-POSITIVE_INFINITY, -POSITIVE_INFINITY, 0));
        assertThat(scene.hasGoal()).isFalse();
        assertThat(scene.cost()).isSameAs(Cost.DEFAULT);
    }

    @Test
    void mergesAnchoredBodies() {
        Scene scene = parse(changed("- name: bubble", "- &pad|    name: bubble")
                .replace("dynamics:", "  - {<<: *pad, name: derivative, friction: 0.5}\ndynamics:"));
        assertThat(scene.bodies()).map(Body::friction).containsExactly(1.0, 0.25, 0.5);
        assertThat(scene.bodies().getLast().shape()).isEqualTo(new Shape.Sphere(0.05));
    }

    private static Shape bodyShape(String shape) {
        return parse(changed(SPHERE, shape)).bodies().getFirst().shape();
    }

    @Test
    void readsEveryBodyShape() {
        Vector3 sides = new Vector3(0.06, 0.04, 0.028);
        assertThat(bodyShape("{type: ellipsoid, semi_axes: [0.06, 0.04, 0.028]}"))
                .isEqualTo(new Shape.Ellipsoid(sides));
        assertThat(bodyShape("{type: ellipsoid, radii: [60, 40, 28], units: mm}"))
                .isEqualTo(new Shape.Ellipsoid(sides));
        assertThat(bodyShape("{type: box, size: [0.06, 0.04, 0.028]}")).isEqualTo(new Shape.Box(sides));
        assertThat(bodyShape("{type: capsule, radius: 1, length: 2, units: cm}"))
                .isEqualTo(new Shape.Capsule(0.01, 0.02));
        Shape.OfMesh mesh = (Shape.OfMesh) bodyShape("{type: mesh, file: t.obj, units: mm, resolution: 16}");
        assertThat(mesh.resolution()).isEqualTo(16);
        assertThat(mesh.mesh().extent().x()).isCloseTo(0.06, within(1e-12));
    }

    @Test
    void readsMeshAndPointObjects() {
        Scene mesh = parse(changed(BOX, "{type: mesh, file: t.obj, units: mm}"));
        assertThat(mesh.object().surface().centreOfMass().x()).isCloseTo(0.015, within(1e-12));
        Scene points = parse(
                changed(BOX, "{type: points, file: p.csv, units: cm}|  inertia: [[2, 1, 0], [1, 3, 0], [0, 0, 4]]"));
        assertThat(points.object().surface().position(1).x()).isCloseTo(-0.0002, within(1e-18));
        assertThat(points.object().surface().area(1)).isCloseTo(3e-7, within(1e-18));
        assertThat(points.object().inertia()).containsExactly(2, 1, 0, 1, 3, 0, 0, 0, 4);
    }

    @Test
    void readsBoundsAndGivesThemWeight() {
        Scene scene = parse(changed("limits: [0.008, 0.008, 0.001, 0, 0, 0.05]", """
                limits: {min: [0, -0.004, 0, 0, 0, 0], max: [0.008, 0.002, 0, 0, 0, 0]}
                    rate_limits: [0.001, .inf, null, 0, 0, 0]
                    normal_force: {min: 2}
                    slip_margin: 0.2""")
                .replace("effort: 8e-4}", "slip: 3, ignored_axes: [rz, X]}\npath: [{position: [0.01, 0, 0]}]"));
        Body bubble = scene.bodies().getFirst();
        assertThat(bubble.limits()).containsExactly(0.008, 0.004, 0, 0, 0, 0);
        assertThat(bubble.rateLimits()).startsWith(0.001, POSITIVE_INFINITY, POSITIVE_INFINITY);
        assertThat(bubble.normalForce()).contains(new Range(2, POSITIVE_INFINITY));
        assertThat(bubble.slipMargin()).isEqualTo(0.2);
        assertThat(scene.cost().normalForce()).isEqualTo(0.05);
        assertThat(scene.cost().slip()).isEqualTo(3);
        assertThat(scene.cost().workspace()).isZero();
        assertThat(scene.cost().ignoredAxes()).containsExactly(Cost.Axis.X, Cost.Axis.RZ);
        assertThat(scene.path()).containsExactly(Pose.at(0.01, 0, 0));
    }

    @Test
    void parseNeverReadsTheDisk() throws IOException {
        Path mesh = Files.writeString(folder.resolve("real.obj"), SceneTexts.TETRAHEDRON_MM);
        assertThatThrownBy(() -> parse(changed(BOX, "{type: mesh, file: '" + mesh + "'}")))
                .hasMessageContaining("was not given with the scene");
    }

    @Test
    void plausibleSceneHasNoWarnings() {
        assertThat(parse(changed("samples: 400", "samples: 1000")).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            normal: body           ; normal: object                     ; A table needs 'normal: body'
            [0.1, 0.06, 0.03]      ; [100, 60, 30]                      ; 'units: mm'
            mass: 0.1              ; mass: 100                          ; kilograms
            radius: 0.05           ; radius: 50                         ; body 'bubble' is 100.0 m across. Check the units
            0.008, 0.008           ; 8, 8                               ; may move 8.000 m in one step
            0, 0, 0.05]            ; 0, 0, 5]                           ; radians
            0.08, 0.06             ; 80, 60                             ; the goal is 100.0 m from the object
            type: sphere, radius: 0.05 ; type: mesh, file: t.obj        ; t.obj: the mesh is 60.00 m across
            """)
    void warnsOfLikelyMistakes(String part, String replacement, String warning) {
        assertThat(parse(changed(part, replacement)).warnings()).anyMatch(line -> line.contains(warning));
    }

    @Test
    void warnsOfABoundWithNoWeight() {
        Scene scene = parse(PUSH);
        Body banded = scene.bodies().getFirst().withNormalForce(new Range(1, 2));
        assertThat(scene.withBody(0, banded).warnings())
                .anyMatch(line -> line.contains("'normal_force' weight is zero"));
    }
}
