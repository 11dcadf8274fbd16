package org.hydrosoft.cli;

import java.util.function.BiFunction;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.mpc.Feedback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A mixin for what the planner senses of the plant, and how far the plant is from its model. */
public final class FeedbackOptions {
    /** In order of how much is simulated. */
    enum Kind {
        EXACT,
        POSE,
        TACTILE,
        TOUCH
    }

    @Option(
            names = "--feedback",
            order = 30,
            paramLabel = "KIND",
            description = "What the planner sees: exact (the true state; the default), pose (noisy poses), tactile "
                    + "(noisy poses and markers) or touch (markers, and the object's pose at the start only).")
    private Kind kind = Kind.EXACT;

    @Option(
            names = "--position-noise",
            order = 31,
            paramLabel = "METRES",
            description = "The deviation of the object's sensed position. Default: 0.0002.")
    private @Nullable Double positionNoise;

    @Option(
            names = "--rotation-noise",
            order = 32,
            paramLabel = "RADIANS",
            description = "The deviation of its sensed orientation. Default: 0.004.")
    private @Nullable Double rotationNoise;

    @Option(
            names = "--marker-noise",
            order = 33,
            paramLabel = "METRES",
            description = "The deviation of each marker. Default: 0.0001.")
    private @Nullable Double markerNoise;

    @Option(
            names = "--mismatch",
            order = 34,
            paramLabel = "FRACTION",
            description = "Raise or lower each E, K and friction of the plant by this much, as in 0.3. Default: 0.")
    private @Nullable Double mismatch;

    boolean isExact() {
        return kind == Kind.EXACT;
    }

    public Feedback feedback() {
        Feedback feedback = switch (kind) {
            case EXACT -> Feedback.EXACT;
            case POSE -> Feedback.POSE;
            case TACTILE -> Feedback.TACTILE;
            case TOUCH -> Feedback.TOUCH;
        };
        feedback = changed(feedback, "--position-noise", positionNoise, Kind.POSE, Feedback::withPositionNoise);
        feedback = changed(feedback, "--rotation-noise", rotationNoise, Kind.POSE, Feedback::withRotationNoise);
        feedback = changed(feedback, "--marker-noise", markerNoise, Kind.TACTILE, Feedback::withMarkerNoise);
        return changed(feedback, "--mismatch", mismatch, Kind.EXACT, Feedback::withMismatch);
    }

    private Feedback changed(
            Feedback feedback,
            String option,
            @Nullable Double value,
            Kind needed,
            BiFunction<Feedback, Double, Feedback> wither) {
        if (value != null && kind.compareTo(needed) < 0) {
            throw new InvalidInputException(option + " has no effect with --feedback " + Names.of(kind)
                    + ": use --feedback " + Names.of(needed));
        }
        return PlanningOptions.changed(feedback, option, value, wither);
    }
}
