import java.util.List;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Task;
import org.hydrosoft.trace.CustomCost;
import org.hydrosoft.trace.Real;

/** Drags the box to its goal around a keep-out disc that lies in the way. The cost gets its gradient for free. */
public final class OwnCost {
    /** The disc's x, y and radius are parameters, so Controller.setCostParameters can move it without compiling. */
    static final CustomCost KEEP_OUT = step -> {
        Real dx = step.object().position().x().minus(step.parameter(0));
        Real dy = step.object().position().y().minus(step.parameter(1));
        Real depth = step.parameter(2).minus(dx.squared().plus(dy.squared()).sqrt());
        return depth.max(0).times(20);
    };

    public static void main(String[] args) {
        double x = 0.03;
        double y = 0.002;
        double radius = 0.012;
        Task task = Task.builtIn("planar-push").withGoal(Pose.at(0.06, 0, 0.01483)).withSteps(20);
        Scene scene = task.scene();
        scene = scene.withCost(scene.cost().withCustom(KEEP_OUT).withCustomParameters(List.of(x, y, radius)));

        Episode episode = EpisodeRunner.of(task.withScene(scene)).run();

        double nearest = episode.states().stream()
                .map(state -> state.objectPose().position())
                .mapToDouble(at -> Math.hypot(at.x() - x, at.y() - y))
                .min()
                .orElseThrow();
        System.out.println("clearance_mm " + 1000 * (nearest - radius));
        System.out.println("error_mm " + episode.errorMm());
    }
}
