import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Task;
import org.hydrosoft.trace.CustomShape;
import org.hydrosoft.trace.Real;

/** Drags the box with a soft ring. Its normals and derivatives come from the distance alone. */
public final class OwnShape {
    /** A torus about z. Its parameters are the radii of the ring and of the tube. */
    static final CustomShape TORUS = (point, radii) -> {
        Real outward = point.x().squared().plus(point.y().squared()).sqrt().minus(radii.get(0));
        return outward.squared().plus(point.z().squared()).sqrt().minus(radii.get(1));
    };

    public static void main(String[] args) {
        Scene scene = Task.builtIn("planar-push").scene().withGoal(Pose.at(0.03, 0.02, 0.01483));
        Body ring = scene.bodies()
                .getFirst()
                .withShape(new Shape.Custom(TORUS, List.of(0.015, 0.012)))
                .withPose(Pose.at(0, 0, 0.0353));

        Episode episode = EpisodeRunner.of(Task.of(scene.withBody(0, ring)).withSteps(15)).run();

        System.out.println("start_error_mm " + episode.startErrorMm());
        System.out.println("error_mm " + episode.errorMm());
    }
}
