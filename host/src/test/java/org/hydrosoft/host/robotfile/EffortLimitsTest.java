package org.hydrosoft.host.robotfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.hydrosoft.Actions;
import org.hydrosoft.Backend;
import org.hydrosoft.Compute;
import org.hydrosoft.Joint;
import org.hydrosoft.Output;
import org.hydrosoft.Range;
import org.hydrosoft.Robot;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits of effort, from a file to the joint that leads. bench/mujoco_limits.py squeezes with most of these in MuJoCo 3. */
class EffortLimitsTest {
    private static final Map<String, String> SHORTHAND = Map.of(
            "TIED", "<equality><joint joint1='a' joint2='b'/></equality>",
            "GEARED", "<equality><joint joint1='a' joint2='b' polycoef='0.004 -2'/></equality>",
            "HALVES", "<joint joint='a' coef='0.5'/><joint joint='b' coef='0.5'/>",
            "TEN", "forcerange='-10 10'");

    /** Two fingers, each 5 mm from a block, and a third slide. */
    private static String gripper(String sections, String actuators) {
        String text = """
                <mujoco model="g"><worldbody><body name="palm"><site name="s"/>
                  <body name="l" pos="-0.025 0 0"><joint name="a" type="slide" axis="1 0 0" class="a"/><geom type="box" size="0.005 0.01 0.01"/></body>
                  <body name="m"><joint name="c" type="slide"/></body>
                  <body name="r" pos="0.025 0 0"><joint name="b" type="slide" axis="-1 0 0" range="-0.01 0.02"/><geom type="box" size="0.005 0.01 0.01"/></body>
                </body></worldbody><default><default class="a"/></default>
                %s<actuator>%s</actuator></mujoco>""".formatted(sections, actuators);
        for (Map.Entry<String, String> word : SHORTHAND.entrySet()) {
            text = text.replace(word.getKey(), word.getValue());
        }
        return text;
    }

    private static Robot parse(String text) {
        return Robot.parse("g.xml", Map.of("g.xml", text.getBytes(UTF_8)));
    }

    private static Scene scene(String robot, String keys) {
        return Scene.parse("""
                version: 2
                gravity: [0, 0, 0]
                object: {shape: {type: box, size: [0.03, 0.04, 0.04]}, mass: 0.05}
                robots: [{file: g.xml, %s}]
                bodies:
                  - &pad {name: l, link: g/l, shape: {type: link}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.5}
                  - {<<: *pad, name: r, link: g/r}
                """.formatted(keys), "s.yaml", Map.of("g.xml", robot.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            b | 10 | TIED | <position joint='b' TEN/>
            a | 10 | TIED | <position joint='a' TEN/>
            a | 10 | GEARED | <position jointinparent='a' TEN/>
            b | 24 | GEARED | <position joint='a' TEN/><motor joint='b' ctrlrange='-4 4'/>
            a | 12 | TIED | <motor joint='a' gear='-4' ctrlrange='-3 3' forcerange='-5 5'/>
            a | 18 | TIED | <general joint='a' gainprm='6' gear='2' ctrlrange='-1.5 1.5'/>
            a | 6  | TIED | <general joint='a' gainprm='3' dyntype='integrator' ctrlrange='-9 9' actrange='-2 2'/>
            a | 10 | TIED | <general joint='a' gainprm='3' biastype='affine' biasprm='0 -3' ctrlrange='-1 1' TEN/>
            a | 8  | TIED | <velocity joint='a' kv='80' ctrlrange='-0.1 0.1'/>
            a | 20 | TIED | <cylinder joint='a' area='1e-4' ctrlrange='-2e5 2e5'/>
            a | 10 | TIED | <position joint='a' TEN/><damper joint='a' kv='5' ctrlrange='0 1'/>
            a | 7  | TIED | <motor joint='a' ctrlrange='0 7'/><motor joint='a' gear='-1' ctrlrange='0 7'/>
            a | Infinity | TIED | <position joint='a' ctrlrange='0 1' forcelimited='false' TEN/>
            a | 10 | TIED<option><flag clampctrl='disable'/></option> | <motor joint='a' ctrlrange='-1 1' TEN/>
            a | 10 | TIED<option actuatorgroupdisable='2'/> | <position joint='a' TEN/><motor joint='b' group='2'/>
            a | 14 | TIED<default><default class='x'><general gainprm='7' ctrlrange='-2 2'/></default></default> | <general class='x' joint='a'/>
            a | 2  | TIED<default><default class='x'><general gainprm='7' ctrlrange='-2 2'/></default></default> | <motor class='x' joint='a'/>
            a | 10 | TIED<default><position ctrlrange='-2 2' TEN/></default> | <general joint='a'/>
            a | 7  | TIED<default><default class='a'><joint actuatorfrcrange='-7 7'/></default></default> | <position joint='a'/>
            b | 14 | GEARED<default><default class='a'><joint actuatorfrcrange='-7 7'/></default></default> | ``
            b | 10 | TIED<tendon><fixed name='t'>HALVES</fixed></tendon> | <position tendon='t' TEN/>
            b | 10 | GEARED<tendon><fixed name='t'>HALVES</fixed></tendon> | <position tendon='t' gear='2' TEN/>
            b | 6  | TIED<tendon><fixed name='t' actuatorfrcrange='-3 3'>HALVES</fixed></tendon> | <position tendon='t' gear='2' TEN/>
            b | 7  | TIED<tendon><fixed name='t'>HALVES</fixed></tendon><default><default class='a'><joint actuatorfrcrange='-2 2'/></default></default> | <position tendon='t' TEN/>
            a | 10 | <tendon><fixed name='t'><joint joint='a' coef='1'/><joint joint='b' coef='-1'/></fixed></tendon><equality><tendon tendon1='t'/></equality> | <position joint='a' TEN/>
            a | 10 | GEARED<equality><joint joint1='b' joint2='c' polycoef='0 3'/></equality> | <position joint='a' TEN/>
            c | 60 | GEARED<equality><joint joint1='b' joint2='c' polycoef='0 3'/></equality> | <position joint='a' TEN/><motor joint='c' gear='1e-12' TEN/>
            c | 10 | TIED<equality><joint joint1='a' joint2='c'/><joint joint1='b' joint2='a'/></equality> | <position joint='c' TEN/>
            """)
    void carriesALimitToTheJointThatLeads(String leader, double most, String sections, String actuators) {
        Robot robot = parse(gripper(sections, actuators));
        assertThat(robot.joints().getLast().name()).isEqualTo(leader);
        assertThat(robot.joints().getLast().maxEffort()).isCloseTo(most, within(1e-9));
        assertThat(robot.file().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            10 | 'a' exerts from -4 to 10 | GEARED | <position joint='a' forcerange='-4 10'/>
            5  | does not couple the joints [a, b] | <tendon><fixed name='t'>HALVES</fixed></tendon> | <position tendon='t' TEN/>
            Infinity | 'x' is left out with its force limit | <tendon><spatial name='t'/></tendon> | <position name='x' tendon='t' TEN/>
            Infinity | on site 's' is left out with its force limit | TIED | <motor site='s' TEN/>
            Infinity | [b, a] cancel | TIED<tendon><fixed name='t'><joint joint='a' coef='1'/><joint joint='b' coef='-1'/></fixed></tendon> | <position tendon='t' TEN/>
            Infinity | on joint 'z' is left out | TIED | <motor joint='z' TEN/>
            Infinity | force of the actuator 'x' is not worked out | TIED | <muscle name='x' joint='a'/>
            Infinity | 'x' does not limit joint 'b' | TIED | <position name='x' joint='a' TEN/><velocity joint='b'/>
            Infinity | 'x' limits nothing, since 'autolimits' | TIED<compiler autolimits='false'/> | <position name='x' joint='a' TEN/>
            Infinity | 'x' limits nothing, since its first | TIED | <position name='x' joint='a' forcerange='10 -10'/>
            """)
    void warnsOfWhatItCannotCarry(double most, String warning, String sections, String actuators) {
        Robot robot = parse(gripper(sections, actuators));
        assertThat(robot.joints().getLast().maxEffort()).isEqualTo(most);
        assertThat(robot.file().warnings()).anyMatch(line -> line.startsWith("g.xml:") && line.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            contradicts   | TIED<equality><joint joint1='b' joint2='a' polycoef='0.1 1'/></equality>
            more than two | <tendon><fixed name='t'>HALVES<joint joint='c' coef='1'/></fixed></tendon><equality><tendon tendon1='t'/></equality>
            only for fixed | <tendon><spatial name='t'/></tendon><equality><tendon tendon1='t'/></equality>
            """)
    void refusesEqualitiesThatItCannotKeep(String cause, String sections) {
        assertThatThrownBy(() -> parse(gripper(sections, ""))).hasMessageContainingAll("g.xml:6", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3 | TIED<default><equality active='false'/></default>
            3 | <equality><weld class='x' body1='l'/></equality><default><default class='x'><equality active='false'/></default></default>
            3 | TIED<option><flag equality='disable'/></option>
            2 | <equality><joint joint1='a' joint2='b' active='true'/></equality><default><equality active='false'/></default>
            2 | TIED<default><joint active='false'/></default>
            """)
    void leavesOutAnEqualityThatIsSwitchedOff(int joints, String sections) {
        assertThat(parse(gripper(sections, "")).joints()).hasSize(joints);
    }

    @ParameterizedTest
    @CsvSource({"20, 20, 20, false", "0, 20, 10, false", "20, 0, 20, false", "100, 20, 100, true"})
    void takesAMimicsEffortWhereItsLeaderHasNone(double own, double mimics, double most, boolean warns) {
        Robot robot = parse("""
                <robot name="g"><link name="palm"/><link name="l"/><link name="r"/>
                  <joint name="a" type="continuous"><parent link="palm"/><child link="l"/><limit effort="%s"/></joint>
                  <joint name="b" type="continuous"><parent link="palm"/><child link="r"/><limit effort="%s"/><mimic joint="a" multiplier="-0.5"/></joint>
                </robot>""".formatted(own, mimics));
        assertThat(robot.joint("a").maxEffort()).isEqualTo(most);
        assertThat(robot.file().warnings()).hasSize(warns ? 1 : 0).allMatch(line -> line.contains("20 on joint 'b'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            TIED | <position joint='a' TEN/>
            TIED<tendon><fixed name='t'>HALVES</fixed></tendon> | <position tendon='t' TEN/>
            """)
    void tenNewtonsCloseWithFiveASide(String sections, String actuators) {
        Scene scene = scene(gripper(sections, actuators), "stiffness: 5000");
        try (Simulator simulator = Simulator.of(scene, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            float[] wrenches = simulator
                    .rollout(Actions.of(scene, 1, 1)
                            .moveJoint("b", 0, 0, 0.012)
                            .batch()
                            .withOutputs(Output.WRENCHES))
                    .wrenches();
            assertThat(wrenches[wrenches.length - 12]).isCloseTo(5, withinPercentage(1));
            assertThat(wrenches[wrenches.length - 6]).isCloseTo(-5, withinPercentage(1));
        }
    }

    @Test
    void theActuatedJointTakesItsRootsPlaceAndRange() {
        Robot robot = parse(gripper("GEARED", "<position joint='a' TEN/>"));
        assertThat(robot.joints()).extracting(Joint::name).containsExactly("c", "a");
        Range range = robot.joint("a").range();
        assertThat(new double[] {range.min(), range.max()})
                .containsExactly(new double[] {-0.036, 0.024}, within(1e-12));
        Robot moved = robot.withJoint("a", joint -> joint.withStart(0.01));
        assertThat(moved.linkPoses().get("l").position().x()).isCloseTo(-0.015, within(1e-12));
        assertThat(moved.linkPoses().get("r").position().x()).isCloseTo(0.028, within(1e-12));
    }

    @Test
    void theRootLeadsWhereItIsNamed() {
        String file = gripper("GEARED", "<position joint='a' TEN/>");
        Scene scene = scene(file, "start: 0.001, stiffness: 5000, rate_limits: {b: 0.002}");
        assertThat(scene.jointNames()).containsExactly("g/c", "g/b");
        Joint named = scene.joints().getLast();
        assertThat(List.of(named.start(), named.stiffness(), named.maxEffort())).containsExactly(0.001, 5000.0, 20.0);
        assertThat(scene.bodyPoses().getFirst().position().x()).isCloseTo(-0.023, within(1e-12));

        Joint carried = parse(file)
                .withJoint(
                        "a", joint -> joint.withStart(0.01).withStiffness(100).withLimit(0.004))
                .joint("b");
        assertThat(new double[] {carried.start(), carried.stiffness(), carried.limit(1), carried.maxEffort()})
                .containsExactly(new double[] {-0.003, 400, 0.002, 20}, within(1e-12));
        // Its numbers are not those of the joint that leads.
        assertThatThrownBy(() -> scene(file, "").jointIndex("b")).hasMessageContaining("g/a");
    }

    @Test
    void aStateOfTheRootOpensWhereTheActuatedJointLeads() {
        String file = gripper("GEARED", "<position joint='a' TEN/>");
        Scene named = scene(file, "stiffness: {b: 400}");
        Scene scene = scene(file, "stiffness: {a: 100}");
        try (Simulator simulator = Simulator.of(named, Compute.DEFAULT.withBackend(Backend.SCALAR))) {
            State saved = simulator.start().withJoints(named, new double[] {0, 0.001}, new double[] {0, 0.003});
            State fitted = State.fromBytes(saved.toBytes()).fittedTo(scene);
            assertThat(fitted.jointPositions()).containsExactly(new double[] {0, 0.002}, within(1e-8));
            assertThat(fitted.jointTargets()).containsExactly(new double[] {0, -0.002}, within(1e-8));
            assertThat(fitted.bodyPoses().getFirst().position().x()).isCloseTo(-0.023, within(1e-8));
        }
    }

    @Test
    void aRigidJointKeepsTheScenesLimitAndIsWarnedOf() {
        String file = gripper("TIED", "<position joint='a' TEN/>");
        assertThat(scene(file, "").warnings()).isEmpty();
        assertThat(scene(file, "max_effort: {a: 3}, stiffness: {a: 100}").warnings())
                .isEmpty();
        Scene scene = scene(file, "max_effort: 3, stiffness: {c: 100}");
        assertThat(scene.joints().getLast().maxEffort()).isEqualTo(3);
        assertThat(scene.warnings()).singleElement().asString().contains("s.yaml:4", "max_effort", "[a]", "rigid");
        assertThat(scene(file, "limits: {a: 0}, rate_limits: {a: 1}").warnings())
                .singleElement()
                .asString()
                .contains("rate_limits has no effect", "[a]");
    }
}
