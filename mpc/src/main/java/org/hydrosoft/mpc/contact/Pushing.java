package org.hydrosoft.mpc.contact;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.hydrosoft.Pose;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan;

/** Keeps one body at its contact, and chooses its stroke anew at each step for as long as that gains enough. */
final class Pushing implements Manoeuvre {
    private static final int CANDIDATES = 32;

    private final Stage stage;
    private final double price;
    private final Map<Integer, Pose> detours;
    private Stroke stroke;
    private int promisedSteps;

    /**
     * @param price the level that a step must gain, or else another contact would pay better
     * @param detours where some objects must go before they make for their goals
     */
    Pushing(Stage stage, Stroke stroke, int steps, double price, Map<Integer, Pose> detours) {
        this.detours = detours;
        this.stage = stage;
        this.stroke = stroke;
        this.promisedSteps = steps;
        this.price = price;
    }

    @Override
    public List<float[]> advance(State state, float[] previous, Aim whole, BooleanSupplier late) {
        Aim aim = whole.withGoals(detours);
        Posture posture = stage.kinematics().commanded(state);
        Stroke.Played best = stroke.played(stage, posture, previous, state.objectPoses());
        List<Stroke.Played> candidates = new ArrayList<>(List.of(best));
        while (candidates.size() < CANDIDATES && !late.getAsBoolean()) {
            candidates.add(stroke.varied(stage.random()).played(stage, posture, previous, state.objectPoses()));
        }
        try {
            List<Rehearsals.Result> results = stage.rehearsals()
                    .of(
                            candidates.stream()
                                    .map(played -> new Rehearsals.Script(state, played.actions()))
                                    .toList(),
                            aim,
                            late);
            double least = aim.level(state.objectPoses());
            promisedSteps = 0;
            for (int i = 0; i < results.size(); i++) {
                Stroke.Score score = candidates.get(i).score(stage, state.objectPoses(), results.get(i), aim, price);
                if (score.charged(price) < least) {
                    least = score.charged(price);
                    best = candidates.get(i);
                    promisedSteps = score.steps();
                }
            }
        } catch (CancellationException outOfTime) {
            // The stroke goes on as far as it was last seen to pay.
        }
        stroke = best.stroke().advanced();
        return best.actions()
                .subList(0, Math.clamp(promisedSteps--, 0, best.actions().size()));
    }

    @Override
    public Plan.Phase phase() {
        return Plan.Phase.PUSHING;
    }
}
