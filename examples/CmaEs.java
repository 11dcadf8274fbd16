import java.util.Arrays;
import java.util.stream.IntStream;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.EpisodeRunner;
import org.hydrosoft.mpc.Planner;
import org.hydrosoft.mpc.Search;
import org.hydrosoft.mpc.Task;

/**
 * A planner with state of its own: CMA-ES with a diagonal covariance (Ros and Hansen, 2008). The step size, the
 * variances and the evolution paths are kept from one control step to the next.
 */
public final class CmaEs implements Planner {
    /** At each control step the step size opens up by this much, and always enough to bring the plan to rest. */
    private static final double REOPENING = 3;

    private double stepSize = 0.3;
    private double[] variances = {};
    private double[] stepPath = {};
    private double[] variancePath = {};

    public static void main(String[] args) {
        Task task = Task.builtIn("planar-push");
        task = task.withSettings(task.settings().withPlanner(new CmaEs()).withSamples(32).withIterations(8).withHorizon(4));
        Episode episode = EpisodeRunner.of(task.withSteps(20)).run();
        System.out.println("start_error_mm " + episode.startErrorMm());
        System.out.println("error_mm " + episode.errorMm());
    }

    @Override
    public Planner fresh() {
        return new CmaEs();
    }

    @Override
    public String name() {
        return "cma-es";
    }

    @Override
    public void iterate(Search search) {
        int size = search.dimension();
        if (variances.length == 0) {
            variances = IntStream.range(0, size).mapToDouble(_ -> 1).toArray();
            stepPath = new double[size];
            variancePath = new double[size];
        } else if (search.iteration() == 0) {
            float[] plan = search.mean();
            double speed = Math.sqrt(IntStream.range(0, size).mapToDouble(i -> plan[i] * plan[i]).average().orElse(0));
            stepSize = Math.min(0.5, Math.max(REOPENING * stepSize, speed));
        }
        float[] mean = search.mean();
        for (int index = 0; index < search.settings().samples(); index++) {
            float[] candidate = mean.clone();
            for (int i = 0; i < size; i++) {
                candidate[i] += (float) (stepSize * Math.sqrt(variances[i]) * search.random().nextGaussian());
            }
            search.put(index, candidate);
        }
        search.evaluate();
        if (search.soundCount() >= 2) {
            adapt(search, mean);
        }
    }

    private void adapt(Search search, float[] mean) {
        int size = mean.length;
        int parents = search.soundCount() / 2;
        double[] raw = IntStream.rangeClosed(1, parents).mapToDouble(rank -> Math.log((parents + 0.5) / rank)).toArray();
        double total = Arrays.stream(raw).sum();
        double[] weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
        double mass = 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
        double stepRate = (mass + 2) / (size + mass + 5);
        double pathRate = 4.0 / (size + 4);
        double learning = Math.min(0.5, (size + 2) / 3.0 * 2 * mass / (Math.pow(size + 2, 2) + mass));
        float[] next = search.average(weights);
        double[] spread = new double[size];
        for (int rank = 0; rank < parents; rank++) {
            float[] parent = search.candidate(rank);
            for (int i = 0; i < size; i++) {
                spread[i] += weights[rank] * Math.pow((parent[i] - mean[i]) / stepSize, 2);
            }
        }
        for (int i = 0; i < size; i++) {
            double move = (next[i] - mean[i]) / stepSize;
            stepPath[i] = (1 - stepRate) * stepPath[i] + Math.sqrt(stepRate * (2 - stepRate) * mass / variances[i]) * move;
            variancePath[i] = (1 - pathRate) * variancePath[i] + Math.sqrt(pathRate * (2 - pathRate) * mass) * move;
            double seen = variancePath[i] * variancePath[i] / mass + (1 - 1 / mass) * spread[i];
            variances[i] = (1 - learning) * variances[i] + learning * seen;
        }
        double length = Math.sqrt(Arrays.stream(stepPath).map(part -> part * part).average().orElse(1));
        stepSize = Math.clamp(stepSize * Math.exp(stepRate / (1 + stepRate) * (length - 1)), 1e-5, 1);
        search.setMean(next);
    }
}
