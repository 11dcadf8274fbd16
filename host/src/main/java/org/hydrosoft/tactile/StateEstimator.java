package org.hydrosoft.tactile;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hydrosoft.Batch;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulator;
import org.hydrosoft.State;
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.tactile.Membrane.Contact;
import org.jspecify.annotations.Nullable;

/**
 * Turns a robot's observations into states to plan from. Where a sensor sees the membrane, the force is E A times its
 * normal deformation and K A times its shear, held inside the friction cone. Every other force is the model's prediction.
 *
 * <p>An object that the camera has lost is followed by touch. An estimator that {@linkplain #setAdapting adapts} weighs all
 * that it senses against the model, and learns the physical parameters too. It remembers its last estimate, and is for one
 * thread at a time.
 */
public final class StateEstimator {
    private static final double DEFAULT_POSE_TOLERANCE = 0.002;
    private static final String LOGGER = "org.hydrosoft.observation";

    private final Simulator model;
    private final Scene scene;
    private final Model compiled;
    private final List<Membrane> membranes;
    private final Seating seating;
    private final Plausibility plausibility;
    private final Filter.Tools tools;
    private double poseTolerance = DEFAULT_POSE_TOLERANCE;
    private SensorNoise noise = SensorNoise.DEFAULT;
    private float[] parameters;
    private boolean adapting;
    private @Nullable Estimate last;
    private @Nullable Filter filter;
    private int unseenPoints;

    private StateEstimator(Simulator model) {
        this.model = model;
        scene = model.scene();
        compiled = Model.of(scene);
        parameters = model.parameters();
        membranes = IntStream.range(0, scene.bodies().size())
                .mapToObj(body -> new Membrane(compiled, body))
                .toList();
        seating = new Seating(compiled, membranes);
        plausibility = new Plausibility(scene);
        tools = new Filter.Tools(model, membranes, new Drift(compiled, membranes));
    }

    /** {@return an estimator that predicts with this simulator, and uses its scene's E, K and friction} */
    public static StateEstimator of(Simulator model) {
        return new StateEstimator(model);
    }

    /**
     * Sets how far an object's sensed pose may be moved to rest it on fixed bodies that have no sensor.
     *
     * @param metres about ten times the tracker's noise, or 0 to take poses as sensed; 0.002 at first
     */
    public void setPoseTolerance(double metres) {
        if (!(metres >= 0 && metres <= 1)) {
            throw new InvalidInputException("the pose tolerance must be from 0 to 1 m, but is " + metres);
        }
        poseTolerance = metres;
    }

    /** Says how noisy the sensors are, which matters while adapting or following by touch. */
    public void setNoise(SensorNoise value) {
        noise = Objects.requireNonNull(value);
    }

    /** Turns on or off the estimation of each mass, stiffness and friction. It is off at first. */
    public void setAdapting(boolean value) {
        adapting = value;
    }

    /** Replaces the scene's {@linkplain Simulator#parameters() parameters}. Adapting starts again from these. */
    public void setParameters(float[] values) {
        float[] copy = values.clone();
        model.rollout(Batch.of(new float[0], 1, 0).withParameters(copy));
        parameters = copy;
        filter = null;
    }

    /**
     * Takes one control step's observation. The prediction is the last estimate, simulated for a step in which the
     * bodies move to their sensed poses. At first it is a state at rest in the sensed poses. Sensed forces are then
     * brought into balance, since any error in E or K would otherwise make the planner expect a jump.
     *
     * @param given what the robot senses now
     * @return the estimated state
     * @throws InvalidInputException if the observation does not fit the scene, is impossible, or has a motion that the
     *     model cannot follow; the estimator is then as it was
     */
    public State update(Observation given) {
        return estimate(given, () -> false).state();
    }

    /**
     * As {@link #update}, with all that is estimated.
     *
     * @param given what the robot senses now
     * @param isLate once it holds, the estimate is refined no further, and the search for a sudden change waits for the next step
     * @return the estimate
     */
    public Estimate estimate(Observation given, BooleanSupplier isLate) {
        Observation seen = given.fittedTo(scene);
        List<Integer> hidden = IntStream.range(0, scene.objects().size())
                .filter(object -> !seen.sees(object))
                .boxed()
                .toList();
        State before = last == null ? null : last.state();
        if (before == null && !hidden.isEmpty()) {
            throw new InvalidInputException(
                    "the first observation needs every object's pose, which touch then follows");
        }
        List<String> warnings = plausibility.check(seen, before);

        Filter next = before == null || (!adapting && hidden.isEmpty())
                ? null
                : followed(before, seen, hidden.isEmpty(), isLate);
        Recovery.Result result;
        if (next == null) {
            result = recovery(parameters).after(before, seen);
        } else {
            // The filter always learns, since it would otherwise take a wrong friction for motion.
            result = new Recovery.Result(
                    adapting ? next.state() : recovery(parameters).balanced(next.stateUnder(parameters)),
                    next.unseenPoints());
        }
        if (adapting && next == null) {
            next = Filter.startingAt(
                    tools, seen.hasReadings() ? recovery(parameters).atRest(seen) : result.state(), parameters, noise);
        }
        last = described(result, adapting ? next : null, seen, hidden, warnings);
        log(warnings);
        filter = next;
        unseenPoints = result.unseenPoints();
        return last;
    }

    /**
     * Corrects a prediction of your own. It neither balances the forces nor changes the remembered estimate.
     *
     * @param given what the robot senses; an object that it has lost stays where it was expected
     * @param expected the state that the model expects
     * @return the estimate
     */
    public State recover(Observation given, State expected) {
        Observation seen = given.fittedTo(scene);
        State predicted = expected.fittedTo(scene);
        log(plausibility.check(seen, predicted));
        Recovery.Result result = recovery(parameters).corrected(seen.completedBy(predicted.objectPoses()), predicted);
        unseenPoints = result.unseenPoints();
        return result.state();
    }

    /** {@return how many points of the latest estimate touched a sensor out of its sight, and so were predicted} */
    public int unseenPoints() {
        return unseenPoints;
    }

    /** Forgets the last estimate and what was learnt, for a new episode. */
    public void reset() {
        last = null;
        filter = null;
        unseenPoints = 0;
    }

    /** A sighting that the model cannot explain is believed, and teaches nothing about the parameters. */
    private Filter followed(State before, Observation seen, boolean seesAll, BooleanSupplier isLate) {
        Filter from = filter != null ? filter : Filter.startingAt(tools, before, parameters, noise);
        Filter next = from.after(seen, noise, isLate).orElseThrow(Recovery::cannotFollow);
        return next.isLost() && seesAll
                ? from.restartedAt(
                        recovery(from.parameters()).after(from.state(), seen).state(), noise)
                : next;
    }

    private Estimate described(
            Recovery.Result result,
            @Nullable Filter learnt,
            Observation seen,
            List<Integer> hidden,
            List<String> warnings) {
        State state = result.state();
        float[] values = learnt == null ? parameters : learnt.parameters();
        double[] slips = IntStream.range(0, membranes.size())
                .mapToDouble(body -> seen.reading(body).isEmpty()
                        ? Double.NaN
                        : membranes
                                .get(body)
                                .slip(
                                        state,
                                        Material.among(values, compiled.sizes().materialAt(body))
                                                .friction()))
                .toArray();
        List<List<Contact>> felt = IntStream.range(0, membranes.size())
                .filter(body -> !hidden.isEmpty()
                        && (seen.reading(body).isPresent()
                                || !scene.bodies().get(body).canMove()))
                .mapToObj(body -> membranes.get(body).contacts(state, 0))
                .toList();
        return new Estimate(
                state,
                compiled.parameterNames(),
                values,
                learnt == null ? MatrixUtils.createRealMatrix(values.length, 1) : learnt.spread(),
                slips,
                hidden.stream()
                        .flatMap(object -> BlindSpots.of(scene, state, object, felt).stream())
                        .toList(),
                result.unseenPoints(),
                warnings);
    }

    private static void log(List<String> warnings) {
        warnings.forEach(warning -> System.getLogger(LOGGER).log(System.Logger.Level.WARNING, warning));
    }

    private Recovery recovery(float[] values) {
        return new Recovery(model, membranes, seating, values, poseTolerance);
    }
}
