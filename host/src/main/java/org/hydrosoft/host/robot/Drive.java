package org.hydrosoft.host.robot;

import org.hydrosoft.Joint;
import org.hydrosoft.Range;

/**
 * One freedom of a robot: a joint, with any that are coupled to it.
 *
 * @param root the joint that the file's couplings lead back to. Scenes and programs may name it, and it then leads.
 * @param leader the joint that takes the actions, whose position is the gear times the root's, plus the offset
 */
public record Drive(Joint root, Joint leader, double gear, double offset) {
    /** The actuated joint takes over the root's limit of effort, and stops where either of them would. */
    public static Drive of(Joint root, Joint actuated, double gear, double offset) {
        if (root.name().equals(actuated.name())) {
            return new Drive(root, root, 1, 0);
        }
        double one = gear * root.range().min() + offset;
        double other = gear * root.range().max() + offset;
        double min = Math.max(actuated.range().min(), Math.min(one, other));
        double max = Math.min(actuated.range().max(), Math.max(one, other));
        Range range = min <= max ? new Range(min + 0.0, max + 0.0) : actuated.range();
        Joint leader = Joint.of(actuated.name(), actuated.turns(), range)
                .withStart(Math.clamp(actuated.start(), range.min(), range.max()))
                .withMaxEffort(root.maxEffort() / Math.abs(gear));
        return new Drive(root, leader, gear, offset);
    }

    public boolean isLedByRoot() {
        return root.name().equals(leader.name());
    }

    Drive ledByRoot() {
        return of(root, root, 1, 0);
    }

    /** A hinge that is given in terms of the root, in terms of the leader. */
    Skeleton.Axis led(Skeleton.Axis axis) {
        double ratio = axis.gear() / gear;
        return new Skeleton.Axis(
                axis.parent(), axis.offset(), axis.turns(), axis.joint(), ratio, axis.bias() - ratio * offset);
    }
}
