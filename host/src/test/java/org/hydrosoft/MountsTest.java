package org.hydrosoft;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MJCF's sites and keyframes, and one robot on another. */
class MountsTest {
    private static final String ARM = """
            <mujoco model="arm"><default><default class="down"><site euler="180 0 0"/></default></default>
              <worldbody><site name="stand" pos="0 1 0"/><body name="boom" pos="-0.1 0 0.1">
                <joint name="swing" range="-90 90"/><joint name="twin" type="slide"/><joint name="lift" type="slide" ref="0.01"/>
                <frame pos="0.1 0 0"><site name="flange" class="down" pos="0 0 -0.02"/></frame>%s
              </body></worldbody>
              <equality><joint joint1="twin"/></equality>
              <keyframe><key name="home" qpos="1.571 0 0.03"/><key name="short" qpos="0.5"/><key name="far" qpos="2"/><key name="long" qpos="0 0 0 0"/></keyframe>
            </mujoco>""";
    private static final String FINGER = """
            <body name="finger" pos="0 0 0.04"><joint name="press" type="slide"/><geom size="0.01"/></body>""";

    private static Scene scene(String robots, String link) {
        String whole = "<frame pos='0.1 0 -0.03' euler='180 0 0'>" + FINGER + "</frame>";
        return Scene.parse(
                """
                version: 2
                dynamics: {integrator: fixed}
                object: {shape: {type: box, size: [0.1, 0.1, 0.04]}, mass: 1}
                robots: [%s]
                bodies: [{name: tip, link: %s, shape: {type: sphere, radius: 0.01}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.5}]
                """.formatted(robots, link),
                "s.yaml",
                Map.of(
                        "arm.xml", ARM.formatted("").getBytes(UTF_8),
                        "whole.xml", ARM.formatted(whole).getBytes(UTF_8),
                        "tool.xml",
                                ("<mujoco model='tool'><worldbody>" + FINGER + "</worldbody></mujoco>")
                                        .getBytes(UTF_8)));
    }

    private static void assertAt(Scene scene, double... position) {
        assertThat(scene.bodyPoses().getFirst().position().toArray()).containsExactly(position, within(2e-6));
    }

    @Test
    void aSiteServesAsALink() {
        assertAt(scene("{file: arm.xml}", "arm/flange"), 0, 0, 0.08);
        assertAt(scene("{file: arm.xml, position: [1, 0, 0]}", "arm/stand"), 1, 1, 0);
        assertAt(
                scene("{file: arm.xml, reach: {link: flange, position: [-0.04, 0.08, 0.2]}}", "arm/flange"),
                -0.04,
                0.08,
                0.2);
    }

    @Test
    void startsAtAKeyframe() {
        assertAt(scene("{file: arm.xml, start: home}", "arm/flange"), -0.1, 0.1, 0.1);
        assertThat(scene("{file: arm.xml, start: short}", "arm/boom").joints())
                .extracting(Joint::start)
                .containsExactly(0.5, 0.01);
    }

    @Test
    void aMountedRobotPressesAsOneFileWithBothDoes() {
        Scene mounted = scene(
                "{file: arm.xml, stiffness: 900}, {file: tool.xml, mount: arm/flange, position: [0, 0, 0.01], stiffness: 900}",
                "tool/finger");
        assertAt(mounted, 0, 0, 0.03);
        Rollouts expected = pressed(scene("{file: whole.xml, stiffness: 900}", "arm/finger"));
        Rollouts actual = pressed(mounted);
        assertThat(expected.jointEffort("lift", 0, 2)).isLessThan(-1);
        assertThat(actual.jointEfforts()).containsExactly(expected.jointEfforts(), within(1e-4f));
        assertThat(actual.bodyPoses()).containsExactly(expected.bodyPoses(), within(1e-7));
    }

    private static Rollouts pressed(Scene scene) {
        try (Simulator simulator = Simulator.of(scene, Rigs.SCALAR)) {
            return simulator.rollout(Robots.repeating(scene, 2, 0.01, -0.001, 0.002));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {file: arm.xml, start: hoem}                          | did you mean 'home'
            {file: arm.xml, start: far}                           | start of joint 'swing'
            {file: arm.xml, start: long}                          | 'qpos' has 4 numbers
            {file: tool.xml, start: home}                         | names none
            {file: arm.xml}, {file: tool.xml, mount: arm/flagne}  | did you mean 'flange'
            {file: arm.xml}, {file: tool.xml, mount: flange}      | 'arm/flange'
            {file: tool.xml, mount: arm/flange}, {file: arm.xml}  | listed before it
            {file: arm.xml}, {file: tool.xml, mount: tool/finger} | listed before it
            """)
    void refusesWithLineAndCause(String robots, String cause) {
        assertThatThrownBy(() -> scene(robots, "arm/boom")).hasMessageContainingAll("s.yaml:4", cause);
    }
}
