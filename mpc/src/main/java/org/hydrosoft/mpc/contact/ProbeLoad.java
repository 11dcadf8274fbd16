package org.hydrosoft.mpc.contact;

import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.robot.Box;
import org.hydrosoft.tactile.StateEstimator.Particle;

/**
 * How hard a held object may be pressed against things: enough to be felt, and too little to slip in the grasp.
 *
 * @param force the newtons to press with
 * @param most those that sliding into an edge may come to
 * @param limit the same for a hand that cannot lift off, and so must slide if it is to get anywhere
 * @param capacity the newtons at which it would slide in the grasp
 * @param lever from the middle of the grasp to the object's centre of mass
 * @param radius of the pads' patches: the arm at which their friction resists a turn
 */
record ProbeLoad(int object, double force, double most, double limit, double capacity, Vector3 lever, double radius) {
    /** Newtons: about twenty times the noise of a gel's markers. A heavy object gets as much as it weighs. */
    private static final double ENOUGH = 7;

    /** Shares of the grasp's capacity, for the force and for the whole wrench. They leave room for a friction 30% off. */
    private static final double FORCE_SHARE = 0.4;

    private static final double WRENCH_SHARE = 0.55;

    private static final double DRAGGING_SHARE = 0.7;

    /** Of a max_force. The hypotheses miss the truth by a little, and a stiffness may be 30% off. */
    private static final double LIMIT_SHARE = 0.5;

    /** Of a pad's reach. */
    private static final double PATCH = 0.45;

    static ProbeLoad of(Forces now, Particle likeliest, int object, List<Integer> holders) {
        Scene scene = now.scene();
        List<Pose> bodies = likeliest.state().bodyPoses();
        double capacity = holders.stream()
                .mapToDouble(body -> now.force(body, object).length()
                        * likeliest.parameters()[Model.of(scene).sizes().materialAt(body) + 2])
                .sum();
        double limit = now.bodies(false).stream()
                .map(scene.bodies()::get)
                .mapToDouble(Body::maxForce)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
        Vector3 middle = holders.stream()
                .map(body -> bodies.get(body).position())
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1.0 / holders.size());
        Vector3 centre = likeliest
                .state()
                .objectPoses()
                .get(object)
                .apply(scene.objects().get(object).surface().centreOfMass());
        double enough = Math.max(ENOUGH, Forces.usualWeight(scene));
        double most = Math.min(2 * enough, Math.min(FORCE_SHARE * capacity, LIMIT_SHARE * limit));
        double reach = Box.reachOf(scene.bodies().get(holders.getFirst()).shape());
        return new ProbeLoad(
                object,
                Math.min(enough, most),
                most,
                Math.min(DRAGGING_SHARE * capacity, LIMIT_SHARE * limit),
                capacity,
                centre.minus(middle),
                PATCH * reach);
    }

    /** The fixed bodies' load on the object, as a share of what it is to be pressed with. */
    double share(Forces forces) {
        return Math.max(forces.net(forces.bodies(false), object).length() / force, risk(forces));
    }

    /** The same, as a share of what is safe. */
    double risk(Forces forces) {
        List<Integer> fixed = forces.bodies(false);
        Vector3 net = forces.net(fixed, object);
        Vector3 torque = forces.torque(fixed, object).plus(lever.cross(net));
        return Math.max(
                net.length() / most, Math.hypot(net.length(), torque.length() / radius) / (WRENCH_SHARE * capacity));
    }

    /** The same for a hand that drags, which must put up with the object turning a little in its grasp. */
    double riskOfDragging(Forces forces) {
        return forces.net(forces.bodies(false), object).length() / limit;
    }

    /** The same, of the force that holds the object back along a direction. */
    double shareAgainst(Vector3 direction, Forces forces) {
        return -forces.net(forces.bodies(false), object).dot(direction) / force;
    }
}
