package org.hydrosoft.mpc;

import java.time.Duration;
import java.util.function.UnaryOperator;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.Range;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.scene.SceneReader;
import org.hydrosoft.host.scene.Setting;

/** Reads the {@code planner} and {@code plant} sections of a scene file. */
final class TaskReader {
    private static final int PLANT_SUBSTEPS = 32;

    private static final int DEFAULT_DRAWS = 4;

    private TaskReader() {}

    static PlannerSettings settings(Setting section) {
        section.allowOnly(
                "method",
                "steps",
                "samples",
                "horizon",
                "iterations",
                "elites",
                "refined",
                "gradient_steps",
                "spline",
                "knots",
                "noise",
                "temperature",
                "effort_fade",
                "gentle",
                "find_contact",
                "adapt",
                "screening",
                "tolerance",
                "seed",
                "budget",
                "robust");
        PlannerSettings settings = PlannerSettings.DEFAULT;
        settings = section.get("method")
                .applyTo(settings, name -> Planner.named(name.text()), PlannerSettings::withPlanner);
        settings = section.get("samples").applyTo(settings, Setting::integer, PlannerSettings::withSamples);
        settings = section.get("horizon").applyTo(settings, Setting::integer, PlannerSettings::withHorizon);
        settings = section.get("iterations").applyTo(settings, Setting::integer, PlannerSettings::withIterations);
        settings = section.get("elites").applyTo(settings, Setting::integer, PlannerSettings::withElites);
        settings = section.get("refined").applyTo(settings, TaskReader::countOrAll, PlannerSettings::withRefined);
        settings =
                section.get("gradient_steps").applyTo(settings, Setting::integer, PlannerSettings::withGradientSteps);
        settings =
                section.get("spline").applyTo(settings, name -> name.choice(Spline.class), PlannerSettings::withSpline);
        settings = section.get("knots").applyTo(settings, Setting::integer, PlannerSettings::withKnots);
        settings = section.get("noise").applyTo(settings, Setting::number, PlannerSettings::withNoise);
        settings = section.get("temperature").applyTo(settings, Setting::number, PlannerSettings::withTemperature);
        settings = section.get("effort_fade").applyTo(settings, Setting::number, PlannerSettings::withEffortFade);
        settings = section.get("find_contact").applyTo(settings, Setting::bool, PlannerSettings::withFindContact);
        settings = section.get("gentle").applyTo(settings, Setting::bool, PlannerSettings::withGentle);
        settings = section.get("adapt").applyTo(settings, Setting::bool, PlannerSettings::withAdapt);
        settings = section.get("screening").applyTo(settings, Setting::bool, PlannerSettings::withScreening);
        settings = section.get("tolerance").applyTo(settings, Setting::number, PlannerSettings::withTolerance);
        settings = section.get("seed").applyTo(settings, seed -> (long) seed.integer(), PlannerSettings::withSeed);
        settings = section.get("budget").applyTo(settings, TaskReader::seconds, PlannerSettings::withBudget);
        return section.get("robust").applyTo(settings, TaskReader::robustness, PlannerSettings::withRobustness);
    }

    private static int countOrAll(Setting count) {
        return Names.fold(count.text()).equals("all") ? Integer.MAX_VALUE : count.integer();
    }

    private static Duration seconds(Setting seconds) {
        return Duration.ofNanos(Math.round(seconds.number() * 1e9));
    }

    private static Robustness robustness(Setting section) {
        section.allowOnly("draws", "friction", "stiffness", "mass", "risk", "tail");
        Robustness robust = section.get("draws")
                .orElse(Robustness.ofDraws(DEFAULT_DRAWS), draws -> Robustness.ofDraws(draws.integer()));
        robust = section.get("friction").applyTo(robust, TaskReader::range, Robustness::withFriction);
        robust = section.get("stiffness").applyTo(robust, TaskReader::range, Robustness::withStiffness);
        robust = section.get("mass").applyTo(robust, TaskReader::range, Robustness::withMass);
        robust = section.get("risk").applyTo(robust, name -> name.choice(Robustness.Risk.class), Robustness::withRisk);
        return section.get("tail").applyTo(robust, Setting::number, Robustness::withTail);
    }

    /** Reads [min, max], or one number for both. */
    static Range range(Setting setting) {
        if (!setting.isList()) {
            return new Range(setting.number(), setting.number());
        }
        double[] ends = setting.numbers(2);
        return new Range(ends[0], ends[1]);
    }

    /** {@return the scene with the paper's law on every body, finely integrated} */
    static Scene defaultPlant(Scene scene) {
        Dynamics fine = scene.dynamics()
                .withIntegrator(Integrator.IMPLICIT)
                .withSubsteps(PLANT_SUBSTEPS)
                .withAutoIterations();
        return withEveryLaw(scene.withDynamics(fine), ContactLaw.NH);
    }

    static Scene plant(Setting section, Scene scene) {
        section.allowOnly(
                "integrator", "substeps", "iterations", "model", "friction_factor", "stiffness_factor", "mass_factor");
        Scene plant = defaultPlant(scene);
        Dynamics dynamics = section.get("integrator")
                .applyTo(plant.dynamics(), name -> name.choice(Integrator.class), Dynamics::withIntegrator);
        dynamics = section.get("substeps").applyTo(dynamics, Setting::integer, Dynamics::withSubsteps);
        dynamics = section.get("iterations").applyTo(dynamics, iterations -> iterations, SceneReader::withIterations);
        plant = section.get("model").applyTo(plant, name -> name.choice(ContactLaw.class), TaskReader::withEveryLaw);
        plant = section.get("friction_factor").applyTo(plant, TaskReader::factor, TaskReader::withFrictionTimes);
        plant = section.get("stiffness_factor").applyTo(plant, TaskReader::factor, TaskReader::withStiffnessTimes);
        plant = section.get("mass_factor").applyTo(plant, TaskReader::factor, TaskReader::withMassTimes);
        return withDynamics(section, plant, dynamics);
    }

    private static Scene withDynamics(Setting section, Scene plant, Dynamics dynamics) {
        return section.checked(() -> plant.withDynamics(dynamics));
    }

    private static double factor(Setting factor) {
        return Require.positiveUpTo("a factor", factor.number(), 1000);
    }

    private static Scene withEveryLaw(Scene scene, ContactLaw law) {
        return withEachBody(scene, body -> body.withLaw(law));
    }

    private static Scene withFrictionTimes(Scene scene, double factor) {
        return withEachBody(
                withEachObject(scene, object -> object.withFriction(factor * object.friction())),
                body -> body.withFriction(factor * body.friction()));
    }

    private static Scene withStiffnessTimes(Scene scene, double factor) {
        return withEachBody(
                withEachObject(
                        scene,
                        object -> object.withNormalStiffness(factor * object.normalStiffness())
                                .withShearStiffness(factor * object.shearStiffness())),
                body -> body.withNormalStiffness(factor * body.normalStiffness())
                        .withShearStiffness(factor * body.shearStiffness()));
    }

    private static Scene withMassTimes(Scene scene, double factor) {
        return withEachObject(scene, object -> object.withMass(factor * object.mass()));
    }

    private static Scene withEachObject(Scene scene, UnaryOperator<RigidObject> change) {
        return scene.withObjects(scene.objects().stream().map(change).toList());
    }

    private static Scene withEachBody(Scene scene, UnaryOperator<Body> change) {
        return scene.withBodies(scene.bodies().stream().map(change).toList());
    }
}
