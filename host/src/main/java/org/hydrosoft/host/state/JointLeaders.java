package org.hydrosoft.host.state;

import java.util.ArrayList;
import java.util.List;
import org.hydrosoft.Scene;
import org.hydrosoft.host.model.SceneSignature;
import org.hydrosoft.host.robot.Drive;
import org.hydrosoft.host.robot.Skeleton;

/** Converts a state that holds the root of some coupled joints, for a scene in which the actuated one leads them. */
final class JointLeaders {
    private JointLeaders() {}

    static Snapshot matched(Snapshot state, Scene scene, SceneSignature wanted) {
        SceneSignature saved = state.signature();
        if (saved == null
                || saved.joints().equals(wanted.joints())
                || saved.joints().size() != wanted.joints().size()) {
            return state;
        }
        List<Drive> drives = scene.robots().stream()
                .flatMap(robot -> Skeleton.of(robot.file()).drives().stream())
                .toList();
        List<String> joints = new ArrayList<>(saved.joints());
        double[] positions = state.poses().jointPositions();
        double[] targets = state.poses().jointTargets();
        for (int joint = 0; joint < joints.size(); joint++) {
            Drive drive = drives.get(joint);
            if (drive.root().name().equals(joints.get(joint))) {
                joints.set(joint, drive.leader().name());
                positions[joint] = drive.gear() * positions[joint] + drive.offset();
                targets[joint] = drive.gear() * targets[joint] + drive.offset();
            }
        }
        if (!joints.equals(wanted.joints())) {
            return state;
        }
        return new Snapshot(
                state.poses().withJoints(positions, targets),
                state.loaded(),
                state.rows(),
                state.substeps(),
                saved.withJoints(joints));
    }
}
