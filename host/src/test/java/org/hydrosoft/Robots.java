package org.hydrosoft;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small robots, and scenes with them. */
final class Robots {
    private Robots() {}

    /** A chain of links l0, l1, …. Each joint is given as: type | axis | origin | more XML. */
    static Robot chain(String... joints) {
        StringBuilder text = new StringBuilder("<robot name='r'><link name='l0'/>");
        for (int i = 1; i <= joints.length; i++) {
            String[] parts = joints[i - 1].split("\\|", -1);
            text.append(
                    "<link name='l%d'/><joint name='j%d' type='%s'><parent link='l%d'/><child link='l%d'/><axis xyz='%s'/><origin xyz='%s'/>%s</joint>"
                            .formatted(
                                    i,
                                    i,
                                    parts[0].strip(),
                                    i - 1,
                                    i,
                                    parts[1],
                                    parts[2],
                                    parts.length > 3 ? parts[3] : "<limit lower='-3' upper='3'/>"));
        }
        return parse(text + "</robot>");
    }

    static Robot parse(String text) {
        return Robot.parse("r.xml", Map.of("r.xml", text.getBytes(UTF_8)));
    }

    /** {@link Rigs#push}, with its bubble on three slides and a turn. */
    static Scene gantry() {
        Scene free = Rigs.push(200);
        Body bubble = free.bodies().getFirst();
        Robot gantry = chain(
                        "prismatic | 1 0 0 | 0 0 0.5",
                        "prismatic | 0 1 0 | 0 0 0",
                        "prismatic | 0 0 1 | 0 0 0",
                        "continuous | 0 0 1 | 0 0 -0.5")
                .withPose(bubble.pose())
                .withEachJoint(joint ->
                        joint.withLimit(joint.turns() ? 0.05 : joint.name().equals("j3") ? 0.001 : 0.004));
        return free.withRobots(List.of(gantry))
                .withBody(
                        0,
                        bubble.withLimits(new double[6]).withPose(Pose.IDENTITY).withLink("r/l4"));
    }

    /** A rigid slide carries seven sprung joints, which fill two chains. One more mimics the second of them. */
    static Scene sprungArm() {
        Scene free = Rigs.push(200);
        Robot arm = chain(
                        "prismatic | 0 1 0 | -0.1 0 0.15",
                        "revolute | 0 0 1 | 0 0 0",
                        "revolute | 0 1 0 | 0 0 0",
                        "revolute | 1 0 0 | 0.05 0 0",
                        "revolute | 0 1 0 | 0.05 0 0 | <mimic joint='j3' multiplier='-0.5'/>",
                        "prismatic | 0 0 1 | 0 0 0",
                        "revolute | 1 1 0 | 0 0 -0.02",
                        "revolute | 0 0 1 | 0 0 -0.02",
                        "revolute | 0 1 1 | 0 0 0")
                .withEachJoint(joint -> joint.withLimit(joint.turns() ? 0.01 : 0.001)
                        .withStiffness(
                                joint.name().equals("j1") ? Double.POSITIVE_INFINITY : joint.turns() ? 20 : 5000));
        return free.withRobots(List.of(arm))
                .withBody(
                        0,
                        free.bodies()
                                .getFirst()
                                .withLimits(new double[6])
                                .withPose(Pose.at(0, 0, -0.0382))
                                .withLink("r/l9"));
    }

    /** Two flat pads, each on a sprung slide, beside a cube that floats until gravity is given. */
    static Scene gripper(double mass, double force) {
        Robot gripper =
                parse("""
                <mujoco model="r"><worldbody><body name="palm">
                  <body name="left" pos="0 0.0225 0"><joint name="left" type="slide" axis="0 -1 0"/><geom type="box" size="0.01 0.0025 0.01"/></body>
                  <body name="right" pos="0 -0.0225 0"><joint name="right" type="slide" axis="0 1 0"/><geom type="box" size="0.01 0.0025 0.01"/></body>
                </body></worldbody></mujoco>""").withEachJoint(joint -> joint.withStiffness(2000).withMaxEffort(force));
        return Scene.of(
                List.of(RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.04, 0.04, 0.2))), mass)),
                List.of(gripper),
                List.of(gripper.bodyOf("left", 5e7, 2e7, 0.5), gripper.bodyOf("right", 5e7, 2e7, 0.5)));
    }

    /** One trajectory in which the joints make the same changes in every step. */
    static Batch repeating(Scene scene, int steps, double... change) {
        float[] actions = new float[steps * change.length];
        IntStream.range(0, actions.length).forEach(i -> actions[i] = (float) change[i % change.length]);
        return Batch.ofJoints(scene, actions, 1, steps).withOutputs(Output.POSES, Output.WRENCHES, Output.STATES);
    }
}
