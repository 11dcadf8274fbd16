package org.hydrosoft.host.model;

import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.Motions;

/** Chooses how finely to simulate one step of many hypotheses, from how far it moves the bodies. */
public final class Strides {
    /** Metres in a substep. In longer ones a peg steps over the edges that it would catch on. Tuned on the pegs. */
    private static final double LONGEST = 2.5e-4;

    private static final int FEWEST_SUBSTEPS = 2;

    private Strides() {}

    /** At most the scene's own. Zero if the scene has no rough model. */
    public static int substeps(Model model, List<Pose> bodies, double[] targets, float[] action) {
        Scene scene = model.scene();
        int first = model.sizes().twists();
        double radius = Motions.radiusOf(scene.object());
        double[] after = IntStream.range(0, targets.length)
                .mapToDouble(joint -> targets[joint] + action[first + joint])
                .toArray();
        List<Pose> from = model.linkage().bodyPoses(targets, bodies);
        List<Pose> to = model.linkage().bodyPoses(after, bodies);
        double travel = 0;
        for (int body = 0; body < bodies.size(); body++) {
            double[] move = Motions.between(from.get(body), to.get(body));
            for (int i = 0; i < move.length; i++) {
                move[i] += action[Dimensions.TWIST * body + i];
            }
            travel = Math.max(
                    travel,
                    Vector3.of(move, 0).length() + radius * Vector3.of(move, 3).length());
        }
        return model.contact().solvesToTolerance()
                ? (int) Math.min(scene.dynamics().substeps(), Math.max(FEWEST_SUBSTEPS, Math.ceil(travel / LONGEST)))
                : 0;
    }
}
