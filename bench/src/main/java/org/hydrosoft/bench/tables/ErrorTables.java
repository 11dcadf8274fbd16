package org.hydrosoft.bench.tables;

import static org.hydrosoft.bench.tables.Trials.digits;
import static org.hydrosoft.bench.tables.Trials.errors;
import static org.hydrosoft.bench.tables.Trials.header;
import static org.hydrosoft.bench.tables.Trials.mean;
import static org.hydrosoft.bench.tables.Trials.row;

import java.util.List;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Range;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.PlannerSettings;
import org.hydrosoft.mpc.Robustness;
import org.hydrosoft.mpc.Task;

/** The tables that do not depend on the machine's speed. */
final class ErrorTables {
    private static final int PAPER_GOALS = 10;
    private static final int ROBUST_GOALS = 5;
    private static final int DRAWS = 4;
    private static final double PLANT_FRICTION = 0.6;
    private static final List<ContactLaw> LAWS = List.of(ContactLaw.NH, ContactLaw.PF, ContactLaw.PFF);

    /** The simulation half of the control table of Oller, Dang and Fazeli: by task, then law, open loop first. */
    private static final String[][] PUBLISHED = {
        {"2.21 ± 0.68", "0.02 ± 0.01", "2.79 ± 0.74", "2.54 ± 1.59", "101 ± 2.07", "100 ± 2.87"},
        {"3.20 ± 0.88", "0.04 ± 0.05", "32.6 ± 17.9", "20.1 ± 22.3", "40.7 ± 10.1", "40.6 ± 12.9"},
        {"2.24 ± 1.83", "6.14 ± 5.56", "41.5 ± 24.0", "42.8 ± 26.8", "47.3 ± 18.4", "49.1 ± 18.8"},
        {"3.98 ± 1.39", "0.66 ± 1.03", "8.94 ± 2.91", "7.37 ± 3.34", "9.54 ± 3.77", "9.58 ± 3.79"},
    };

    private ErrorTables() {}

    static void paper(Trials trials) {
        header("Task", "Start", "Planner's law", "Open loop", "Paper", "Closed loop", "Paper");
        for (String name : trials.tasks()) {
            String[] published = PUBLISHED[Task.builtInNames().indexOf(name)];
            for (ContactLaw law : LAWS) {
                Task task = Task.builtIn(name).withPlannerLaw(law);
                List<Episode> closed = trials.run(task, PAPER_GOALS, false);
                String start = digits(mean(closed, Episode::startErrorMm), 3);
                String open = errors(trials.run(task, PAPER_GOALS, true));
                int column = 2 * LAWS.indexOf(law);
                row(name, start, Names.of(law), open, published[column], errors(closed), published[column + 1]);
            }
        }
    }

    /** Both planners roll out as many trajectories, so the robust one has a quarter of the candidates. */
    static void robust(Trials trials) {
        header("Task", "Open loop, nominal", "Open loop, robust", "Closed loop, nominal", "Closed loop, robust");
        for (String name : trials.tasks()) {
            Task nominal = slippery(Task.builtIn(name));
            PlannerSettings settings = nominal.settings();
            Task robust = nominal.withSettings(settings.withSamples(settings.samples() / DRAWS)
                    .withRefined(settings.refined() / DRAWS)
                    .withRobustness(Robustness.ofDraws(DRAWS)
                            .withFriction(new Range(0.5, 1))
                            .withRisk(Robustness.Risk.CVAR)
                            .withTail(0.5)));
            row(
                    name,
                    errors(trials.run(nominal, ROBUST_GOALS, true)),
                    errors(trials.run(robust, ROBUST_GOALS, true)),
                    errors(trials.run(nominal, ROBUST_GOALS, false)),
                    errors(trials.run(robust, ROBUST_GOALS, false)));
        }
    }

    private static Task slippery(Task task) {
        Scene plant = task.plant();
        return task.withPlant(plant.withBodies(plant.bodies().stream()
                .map(body -> body.withFriction(PLANT_FRICTION * body.friction()))
                .toList()));
    }
}
