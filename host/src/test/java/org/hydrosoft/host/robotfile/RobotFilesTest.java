package org.hydrosoft.host.robotfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hydrosoft.Body;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Joint;
import org.hydrosoft.Mesh;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Reach;
import org.hydrosoft.Robot;
import org.hydrosoft.Shape;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Folder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobotFilesTest {
    private static final String URDF = """
            <?xml version="1.0"?>
            <robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
              <!-- Children come first -- as some exporters write them. -->
              <link name="tip"><collision><origin xyz="0 0 0.01"/><geometry><mesh filename="package://kit/meshes/tet.obj" scale="2 1 1"/></geometry></collision></link>
              <link name="arm"><visual><geometry><mesh filename="gone.dae"/></geometry></visual></link>
              <link name="base"/>
              <joint name="follow" type="prismatic"><parent link="arm"/><child link="tip"/><origin xyz="0.1 0 0"/><mimic joint="turn" multiplier="0.2" offset="0.01"/></joint>
              <joint name="turn" type="revolute"><parent link="base"/><child link="arm"/><origin xyz="0 0 1" rpy="1.5707963268 0 1.5707963268"/>
                <axis xyz="0 0 -2"/><limit lower="0.5" upper="2" velocity="3" effort="7"/></joint>
            </robot>""";
    private static final String MJCF = """
            <mujoco model="m">
              <compiler eulerseq="zyx"/>
              <default><joint axis="0 1 0"/><default class="finger"><joint range="-90 90" ref="30"/><geom type="capsule" size="0.01"/></default></default>
              <worldbody><body name="a" pos="0 0 1" euler="90 0 0" childclass="finger">
                <joint name="slide" type="slide" class="main" axis="1 0 0"/><joint name="bend" pos="0.1 0 0"/>
                <geom fromto="0 0 0 0.2 0 0"/>
                <include file="parts/more.xml"/>
              </body></worldbody>
              <equality><joint joint1="tied" joint2="bend" polycoef="0 -1 0 0 0"/></equality>
              <actuator><position joint="bend" forcerange="-2 2" gear="3"/></actuator>
            </mujoco>""";
    private static final String MORE =
            "<mujocoinclude><body name='b' pos='0.2 0 0'><joint name='tied'/></body></mujocoinclude>";
    private static final String TET =
            "v 0 0 0\nv 0.06 0 0\nv 0 0.04 0\nv 0 0 0.03\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

    private static Robot parse(String text) {
        return Robot.parse(
                "kit/robots/r.xml",
                Map.of(
                        "kit/robots/r.xml",
                        text.getBytes(UTF_8),
                        "kit/robots/parts/more.xml",
                        MORE.getBytes(UTF_8),
                        "kit/meshes/tet.obj",
                        TET.getBytes(UTF_8)));
    }

    private static void assertNear(Vector3 actual, double... expected) {
        assertThat(actual.toArray()).containsExactly(expected, within(1e-8));
    }

    @Test
    void readsUrdf() {
        Robot robot = parse(URDF);
        Joint turn = robot.joint("turn");
        assertThat(robot.joints()).containsExactly(turn);
        assertThat(List.of(turn.start(), turn.limit(0.5), turn.maxEffort())).containsExactly(0.5, 1.5, 7.0);
        // The arm's x axis starts along the world's y, and turns towards minus z.
        assertNear(robot.linkPoses().get("tip").position(), 0, 0.21 * Math.cos(0.5), 1 - 0.21 * Math.sin(0.5));
        assertThat(robot.file().warnings()).singleElement().asString().contains("r.xml:5", "gone.dae", "missing");
        Mesh tip = ((Shape.OfMesh) robot.bodyOf("tip", 1, 1, 1).shape()).mesh();
        assertNear(tip.centreOfMass(), 0.03, 0.01, 0.0175);
    }

    @Test
    void readsMjcf() {
        Robot robot = parse(MJCF);
        assertThat(robot.joints()).extracting(Joint::name).containsExactly("slide", "bend");
        assertThat(robot.joint("bend").start()).isCloseTo(Math.PI / 6, within(1e-12));
        assertThat(robot.joint("bend").maxEffort()).isEqualTo(6);
        assertNear(robot.linkPoses().get("b").position(), 0, 0.2, 1);
        Pose bent = robot.withJoint("slide", joint -> joint.withStart(0.5))
                .withJoint("bend", joint -> joint.withStart(-Math.PI / 3))
                .linkPoses()
                .get("b");
        assertNear(bent.position(), 0, 0.6, 1.1);
        assertNear(bent.orientation().rotationVector(), 0, 0, Math.PI / 2);
        Body capsule = robot.bodyOf("a", 1, 1, 1);
        assertThat(capsule.shape()).isEqualTo(new Shape.Capsule(0.01, 0.2));
        assertNear(capsule.pose().apply(new Vector3(0, 0, 0.1)), 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quat='1 1 0 0'",
                "axisangle='3 0 0 90'",
                "euler='90 0 0'",
                "xyaxes='2 0 0 1 0 1'",
                "zaxis='0 -1 0'"
            })
    void readsEveryOrientation(String quarterTurn) {
        Pose pose = parse("<mujoco><worldbody><body name='a' " + quarterTurn + "/></worldbody></mujoco>")
                .linkPoses()
                .get("a");
        assertNear(pose.orientation().rotationVector(), Math.PI / 2, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            parent link="base"    | parent link="tip"        | :7: | cycle
            parent link="base"    | parent link="bsae"       | :8: | did you mean 'base'
            child link="tip"      | child link="arm"         | :8: | closed loops
            0 0 -2                | 0 0 0                    | :9: | axis of joint 'turn' is zero
            mimic joint="turn"    | mimic joint="trun"       | :7: | unknown joint
            mimic joint="turn"    | mimic joint="follow"     | :7: | cycle
            type="revolute"       | type="floating"          | :8: | floating base
            xyz="0 0 1"           | xyz="0 0 ${height}"      | :8: | xacro
            xyz="0 0 1"           | xyz="0 0 0,1"            | :8: | not a number
            <robot name           | <!DOCTYPE r [<!ENTITY e SYSTEM "a.txt">]><robot name | :2: | entities
            </robot>              | </robots>                | :10: | not valid XML
            <geom fromto          | <freejoint/><geom fromto | :6: | floating base
            <joint joint1="tied"  | <connect body1="a"       | :9: | closed loop
            0 -1 0 0 0            | 0 -1 2 0 0               | :9: | linear
            <actuator>            | <tendon><fixed name="t" range="0 1"/></tendon><actuator> | :10: | tendons
            parts/more.xml        | r.xml                    | :7: | cycle
            parts/more.xml        | ../../../outside.xml     | :7: | was not given
            class="main"          | class="mian"             | :5: | default class
            """)
    void refusesWithLineAndCause(String right, String wrong, String line, String cause) {
        assertThatThrownBy(() -> parse((URDF.contains(right) ? URDF : MJCF).replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("r.xml" + line, cause);
    }

    @Test
    void refusesWhatIsDeepOrHuge() {
        assertThatThrownBy(() -> parse("<mujoco>" + "<body>".repeat(100_000))).hasMessageContaining("nested deeper");
        assertThatThrownBy(() -> parse("<robot>" + "<a/>".repeat(300_000))).hasMessageContaining("200,000 elements");
        assertThatThrownBy(() -> parse(" ".repeat(17 << 20))).hasMessageContaining("16 MB");
    }

    @Test
    void survivesDamage() {
        SplittableRandom random = new SplittableRandom(0);
        List<String> scraps =
                List.of("", "0", "-1", "1e308", "inf", "nan", " ", "\"", "<", "/>", "&e;", "0 0 0", "<!DOCTYPE", "\0");
        int read = 0;
        for (int trial = 0; trial < 4000; trial++) {
            String text = trial % 2 == 0 ? URDF : MJCF;
            int at = trial % 4 < 2
                    ? random.nextInt(text.length())
                    : text.indexOf("=\"", random.nextInt(text.length() - 50)) + 2;
            int end = Math.min(text.length(), trial % 4 < 2 ? at + random.nextInt(12) : text.indexOf('"', at));
            try {
                Robot robot =
                        parse(text.substring(0, at) + scraps.get(random.nextInt(scraps.size())) + text.substring(end));
                assertThat(robot.linkPoses()).isNotEmpty();
                read++;
            } catch (InvalidInputException refusal) {
                assertThat(refusal).hasMessageContaining(".xml:");
            }
        }
        assertThat(read).isBetween(100, 3900);
    }

    @Test
    void reachesOrSaysHowNearItCame() {
        Robot arm = Robot.of(RobotFiles.read(Folder.of(Map.of()), "hydrosoft:arm"));
        Pose wanted = new Pose(new Vector3(-0.3, 0.3, 0.2), new Quaternion(0.2, 1, 0.3, 0));
        Pose off = wanted.inverse()
                .times(arm.reaching(List.of(Reach.of("tool", wanted)))
                        .linkPoses()
                        .get("tool"));
        assertThat(off.position().length() + off.orientation().rotationVector().length())
                .isLessThan(2e-5);
        assertThatThrownBy(() -> arm.reaching(List.of(Reach.of("tool", new Vector3(1, 0, 0.27)))))
                .hasMessageContainingAll("'tool' cannot reach", "200 mm");
    }
}
