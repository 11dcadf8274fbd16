package org.hydrosoft.host.robotfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.hydrosoft.Body;
import org.hydrosoft.Robot;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sizes and poses are those that MuJoCo 3.12 gives the same files. */
class MjcfGeometryTest {
    private static final String TETRAHEDRON =
            "v 0 0 0\nv 60 0 0\nv 0 40 0\nv 0 0 30\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
    /** An L, which is concave, so that each way of finding its inertia gives another. */
    private static final String ELL = """
            v 0 0 0\nv 80 0 0\nv 80 10 0\nv 10 10 0\nv 10 50 0\nv 0 50 0
            v 0 0 20\nv 80 0 20\nv 80 10 20\nv 10 10 20\nv 10 50 20\nv 0 50 20
            f 1 3 2\nf 1 4 3\nf 1 5 4\nf 1 6 5\nf 7 8 9\nf 7 9 10\nf 7 10 11\nf 7 11 12
            f 1 2 8\nf 1 8 7\nf 2 3 9\nf 2 9 8\nf 3 4 10\nf 3 10 9\nf 4 5 11\nf 4 11 10\nf 5 6 12\nf 5 12 11\nf 6 1 7\nf 6 7 12
            """;

    private static Robot parse(String sections, String geom) {
        String text = "<mujoco>%s<worldbody><body name='b'>%s</body></worldbody></mujoco>".formatted(sections, geom);
        return Robot.parse(
                "r.xml",
                Map.of(
                        "r.xml", text.getBytes(UTF_8),
                        "tet.obj", TETRAHEDRON.getBytes(UTF_8),
                        "ell.obj", ELL.getBytes(UTF_8),
                        "hand/hand.xml", "<mujoco><asset><mesh file='pad.obj'/></asset></mujoco>".getBytes(UTF_8),
                        "hand/pad.obj", TETRAHEDRON.getBytes(UTF_8)));
    }

    private static void assertNear(Vector3 actual, String expected, double tolerance) {
        assertThat(actual.toArray())
                .containsExactly(
                        Arrays.stream(expected.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(tolerance));
    }

    /** In millimetres, as MJCF gives them. */
    private static Vector3 sizeOf(Shape shape) {
        return switch (shape) {
            case Shape.Sphere(double radius) -> new Vector3(1000 * radius, 0, 0);
            case Shape.Capsule(double radius, double length) -> new Vector3(1000 * radius, 500 * length, 0);
            case Shape.Cylinder(double radius, double length) -> new Vector3(1000 * radius, 500 * length, 0);
            default -> ((Shape.Box) shape).size().times(500);
        };
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            tet, sphere,   legacy, false, 14.022 0 0,          15 10 7.5,        0.9436 -0.2968 -0.1469
            tet, box,      legacy, false, 7.188 13.812 21.067, 15 10 7.5,        0.9436 -0.2968 -0.1469
            ell, capsule,  legacy, false, 13.310 34.733 0,     25.931 16.488 10, 0.9242 -0.3819 0
            ell, capsule,  exact,  false, 14.307 38.802 0,     28.333 13.333 10, 0.9356 -0.3532 0
            ell, cylinder, shell,  false, 16.684 48.227 0,     28.947 13.947 10, 0.9319 -0.3627 0
            ell, box,      legacy, true,  10 25.015 46.516,    34.896 12.647 10.000, 0.9242 -0.3819 0
            """)
    void fitsAPrimitiveToAMesh(
            String mesh, String type, String inertia, boolean encloses, String size, String centre, String longest) {
        Body body = parse(
                        "<compiler fitaabb='%s'/><asset><mesh name='m' file='%s.obj' inertia='%s' scale='.001 .001 .001'/></asset>"
                                .formatted(encloses, mesh, inertia),
                        "<geom type='%s' mesh='m' fitscale='2' pos='1 0 0'/>".formatted(type))
                .bodyOf("b", 1, 1, 1);
        assertNear(sizeOf(body.shape()).times(0.5), size, 0.002);
        assertNear(body.pose().position().minus(new Vector3(1, 0, 0)).times(1000), centre, 0.002);
        assertNear(body.pose().orientation().rotate(new Vector3(0, 0, 1)), longest, 1e-4);
    }

    @Test
    void readsAFittedMeshOnlyWhenItIsNeeded() {
        Robot robot = parse("<asset><mesh file='gone.stl' inertia='convex'/></asset>", "<geom mesh='gone'/>");
        assertThat(robot.file().warnings()).hasSize(2).anyMatch(line -> line.contains("convex hull"));
        assertThatThrownBy(() -> robot.bodyOf("b", 1, 1, 1)).hasMessageContaining("'gone.stl' is missing");
    }

    @Test
    void leavesOutAFaultySite() {
        assertThat(parse("", "<site name='s' pos='1 2'/>").file().warnings())
                .singleElement()
                .asString()
                .contains("r.xml:1", "'pos'", "site is left out");
    }

    private static Vector3 centreOf(Robot robot) {
        return ((Shape.OfMesh) robot.bodyOf("b", 1, 1, 1).shape()).mesh().centreOfMass();
    }

    @Test
    void takesAMeshFromItsReferenceBeforeScalingIt() {
        Robot robot = parse(
                "<asset><mesh file='tet.obj' refpos='5 0 0.5' refquat='1 0 0 1' scale='.001 .002 .003'/></asset>",
                "<geom type='mesh' mesh='tet'/>");
        assertNear(centreOf(robot), "0.01 -0.02 0.021", 1e-9);
    }

    @Test
    void findsAMeshBesideTheIncludedFileThatNamesIt() {
        Robot robot = parse(
                "<compiler meshdir='assets'/><default><mesh scale='.001 .001 .001'/></default><include file='hand/hand.xml'/>",
                "<geom type='mesh' mesh='pad'/>");
        assertNear(centreOf(robot), "0.015 0.01 0.0075", 1e-9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            euler='0 90 0'  | quat='1 1 0 0' | 1 0 0
            quat='1 1 0 0'  | euler='0 90 0' | 1 0 0
            euler='0 90 0'  | zaxis='0 1 0'  | 0 1 0
            quat='1 0 1 0'  | quat='1 1 0 0' | 0 -1 0
            """)
    void aQuatGivesWayToAnyOtherOrientation(String ofClass, String own, String z) {
        Body body = parse("<default><geom " + ofClass + "/></default>", "<geom size='1' " + own + "/>")
                .bodyOf("b", 1, 1, 1);
        assertNear(body.pose().orientation().rotate(new Vector3(0, 0, 1)), z, 1e-12);
    }
}
