package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateTest {
    private static final Scene SCENE = Rigs.push(200);
    private static final Simulator SIMULATOR = Simulator.of(SCENE, Rigs.SCALAR);

    @Test
    void survivesAFile(@TempDir Path folder) {
        State state = SIMULATOR
                .rollout(Rigs.random(SCENE, 1, 2, 1).withOutputs(Output.STATES))
                .state(0);
        state.save(folder.resolve("a.state"));
        assertThat(State.load(folder.resolve("a.state")).toBytes()).isEqualTo(state.toBytes());
    }

    /** Written out field by field, so that a change to the kernels' records cannot change the format unnoticed. */
    @Test
    void versionOneOpens() {
        ByteBuffer out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
        out.put("HYDROSTA".getBytes(StandardCharsets.US_ASCII))
                .putInt(1)
                .putInt(1)
                .putInt(1)
                .putInt(4);
        out.putDouble(10)
                .putDouble(20)
                .putDouble(30)
                .putDouble(0)
                .putDouble(0)
                .putDouble(0.5)
                .putInt(1);
        float[] object = {0.125f, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 10, 20, 30};
        float[] body = {0, 0, -0.25f, 0, 1, 0, 0, 10, 20, 0};
        out.asFloatBuffer().put(object).put(body).put(new float[] {2, 0.5f, 0, -1});
        CRC32 crc = new CRC32();
        crc.update(out.array(), 0, 196);
        State state = State.fromBytes(out.putInt(196, (int) crc.getValue()).array());

        assertThat(state.objectPose()).isEqualTo(Pose.at(10.125, 20, 29.5));
        assertThat(state.bodyPoses()).containsExactly(new Pose(new Vector3(0, 0, 29.75), new Quaternion(0, 1, 0, 0)));
        assertThat(state.toBytes()).isEqualTo(out.array());
        assertThat(state.normalForce(0, 0)).isEqualTo(2);
        assertThat(state.shear(0, 0)).isEqualTo(new Vector3(0.5, 0, -1));
    }

    @Test
    void onlyThePointsThatBearForceTakeRoom() {
        State start = SIMULATOR.start();
        float[] forces = new float[start.forces().length];
        int bare = start.withForces(forces).toBytes().length;
        int last = start.pointCount() - 1;
        forces[0] = 2;
        forces[4 * last + 2] = -0f;
        forces[forces.length - 1] = -3;
        State state = State.fromBytes(start.withForces(forces).toBytes());

        assertThat(state.toBytes()).hasSize(bare + 3 * 20);
        assertThat(Arrays.equals(state.forces(), forces)).as("every bit").isTrue();
        assertThat(state.normalForce(0, 0)).isEqualTo(2);
        assertThat(state.normalForce(1, 0)).isZero();
        assertThat(state.shear(1, last)).isEqualTo(new Vector3(0, 0, -3));
        forces[forces.length - 4] = -1;
        assertThatThrownBy(() -> start.withForces(forces)).hasMessageContaining("body 1 on point " + last);
    }

    @Test
    void oneBodysForcesAreReadAndSetByTheirPoints() {
        State start = SIMULATOR.start();
        State state = start.withForces(0, new int[] {3, 7, 9}, new float[] {1, 0, 0, 0, 0, 0, 0, 0, 2, 0, -3, 0});

        assertThat(state.loadedPoints(0)).containsExactly(3, 9);
        assertThat(state.normalForce(0, 9)).isEqualTo(2);
        assertThat(state.shear(0, 9)).isEqualTo(new Vector3(0, -3, 0));
        assertThat(state.loadedPoints(1)).isNotEmpty().isEqualTo(start.loadedPoints(1));
        assertThat(state.withForces(1, new int[0], new float[0]).loadedPoints(0))
                .containsExactly(3, 9);
        assertThatThrownBy(() -> start.withForces(0, new int[] {7, 7}, new float[8]))
                .hasMessageContaining("7 follows 7");
        assertThatThrownBy(() -> start.withForces(0, new int[] {start.pointCount()}, new float[4]))
                .hasMessageContaining("a point's index");
        assertThatThrownBy(() -> start.withForces(0, new int[1], new float[3])).hasMessageContaining("1 × 4 numbers");
        assertThatThrownBy(() -> start.withForces(2, new int[0], new float[0])).hasMessageContaining("a body's index");
    }

    @Test
    void forcesOnPointsThatAreRepeatedOrMissingAreRefused() {
        State start = SIMULATOR.start();
        float[] forces = new float[start.forces().length];
        forces[4 * 5] = 1;
        forces[4 * 9] = 1;
        byte[] bytes = start.withForces(forces).toBytes();
        // The header, the counts and kinds, and the poses come before the count of the forces.
        int second = 72 + 4 * 6 + 4 * 36 + 4 + 20;
        ByteBuffer edited = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(edited.getInt(second)).isEqualTo(9);
        for (int point : new int[] {5, 2 * start.pointCount()}) {
            edited.putInt(second, point);
            CRC32 crc = new CRC32();
            crc.update(bytes, 0, bytes.length - 4);
            edited.putInt(bytes.length - 4, (int) crc.getValue());
            assertThatThrownBy(() -> State.fromBytes(bytes)).hasMessageContaining("the point of the next force");
        }
    }

    @Test
    void damageIsNamed() {
        byte[] bytes = SIMULATOR.start().toBytes();
        assertThatThrownBy(() -> State.fromBytes(Arrays.copyOf(bytes, 500))).hasMessageContaining("cut short");
        bytes[300] ^= 1;
        assertThatThrownBy(() -> State.fromBytes(bytes)).hasMessageContaining("checksum");
        bytes[8] = 4;
        assertThatThrownBy(() -> State.fromBytes(bytes)).hasMessageContaining("version is 4");
    }

    @Test
    void theOriginFollowsAnObjectThatTravels() {
        Scene scene = Rigs.grasp();
        Simulator simulator = Simulator.of(scene, Rigs.SCALAR);
        float[] carry = new float[200 * 12];
        for (int at = 0; at < carry.length; at += 6) {
            carry[at] = 0.002f;
        }
        State state = simulator
                .rollout(Batch.of(carry, 1, 200).withOutputs(Output.STATES))
                .state(0);

        assertThat(state.bodyPoses().getFirst().position().x()).isCloseTo(0.4, within(1e-5));
        assertThat(state.snapshot.poses().origin().x())
                .isEqualTo(state.objectPose().position().x())
                .isGreaterThan(0.39);
    }

    @Test
    void forcesOutOfContactAreIgnored() {
        State lifted = SIMULATOR.start().withPoses(SCENE.object().pose(), List.of(Pose.at(0, 0, 1), Pose.IDENTITY));
        float[] wrenches = SIMULATOR
                .rollout(Batch.of(new float[0], 1, 0).withStart(lifted).withOutputs(Output.WRENCHES))
                .wrenches();
        assertThat(wrenches[2]).isZero();
        assertThat(wrenches[8]).isGreaterThan(5);
    }
}
