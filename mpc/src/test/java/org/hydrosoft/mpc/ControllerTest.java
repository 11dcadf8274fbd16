package org.hydrosoft.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.mpc.Fixtures.changed;
import static org.hydrosoft.mpc.Fixtures.firstPlan;
import static org.hydrosoft.mpc.Fixtures.push;
import static org.hydrosoft.mpc.Fixtures.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;
import org.hydrosoft.Batch;
import org.hydrosoft.Compute;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.Integrator;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.State;
import org.hydrosoft.mpc.Plan.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ControllerTest {
    private static final Pose BEHIND = Pose.at(-0.02, 0, 0.01483);

    @ParameterizedTest
    @MethodSource("org.hydrosoft.mpc.Planner#names")
    void aFlatCostGivesNoMotion(String planner) {
        Task aloof = push(bubble -> bubble.withPose(Pose.at(0, 0, 1)));
        Task flat = aloof.withScene(aloof.scene().withCost(Cost.NONE.withPose(1)));
        assertThat(run(changed(
                                flat,
                                settings -> settings.withPlanner(Planner.named(planner))
                                        .withFindContact(false)))
                        .actions())
                .containsOnly(0);
    }

    @ParameterizedTest
    @MethodSource("org.hydrosoft.mpc.Planner#names")
    void saysSoAndHoldsStillWhenEverySampleFails(String planner) {
        Task task = changed(
                push(), settings -> settings.withPlanner(Planner.named(planner)).withSamples(8));
        Scene unstable = task.scene().withDynamics(task.scene().dynamics().withIntegrator(Integrator.EXPLICIT));
        Plan plan = firstPlan(task.withScene(unstable));
        assertThat(plan.outcome()).isEqualTo(Outcome.ALL_FAILED);
        assertThat(plan.actions()).containsOnly(0);
        assertThat(plan.cost()).isInfinite();
        assertThat(plan.substepsNeeded()).isGreaterThan(1000);
        assertThat(plan.failures()).isEqualTo(plan.rollouts()).isPositive();
    }

    @Test
    void failedCandidatesAreNeverRanked() {
        Population population =
                new Population(6, new ActionSpace(Task.builtIn("rolling").scene(), PlannerSettings.DEFAULT));
        System.arraycopy(new float[] {2, Float.POSITIVE_INFINITY, -1, Float.NaN, -3, 2}, 0, population.costs, 0, 6);
        population.rank(6);
        assertThat(population.soundCount()).isEqualTo(4);
        assertThat(List.of(0, 1, 2, 3)).extracting(population::rowOf).containsExactly(4, 2, 0, 5);
    }

    @Test
    void controllersOnTwoThreadsGiveWhatTheyGiveAloneWhateverTheirThreads() {
        List<Task> tasks = List.of(push().withSteps(3), push().withSteps(3).withGoal(BEHIND));
        var together = tasks.stream()
                .map(task -> CompletableFuture.supplyAsync(
                        EpisodeRunner.of(task).withCompute(Compute.DEFAULT.withThreads(3))::run,
                        job -> Thread.ofPlatform().start(job)))
                .toList();
        together.forEach(CompletableFuture::join);
        for (int i = 0; i < 2; i++) {
            Episode alone = EpisodeRunner.of(tasks.get(i))
                    .withCompute(Compute.DEFAULT.withThreads(1))
                    .run();
            assertThat(together.get(i).join().actions()).isEqualTo(alone.actions());
        }
    }

    @Test
    void theSeedAloneDecidesAPlanEvenAfterWarmUpOrReset() {
        float[] expected = firstPlan(push()).actions();
        try (Controller controller = Controller.of(push())) {
            State start = controller.simulator().start();
            controller.warmUp();
            assertThat(controller.plan(start).actions()).isEqualTo(expected);
            controller.reset();
            assertThat(controller.plan(start).actions()).isEqualTo(expected);
        }
        assertThat(firstPlan(changed(push(), settings -> settings.withSeed(1))).actions())
                .isNotEqualTo(expected);
    }

    @Test
    void aNewGoalOrNewParametersGiveThePlanOfASceneThatHasThem() {
        Task slippery = push(bubble -> bubble.withFriction(0.5)).withGoal(BEHIND);
        try (Controller controller = Controller.of(push())) {
            float[] parameters = controller.simulator().parameters();
            parameters[3] = 0.5f;
            controller.setParameters(parameters);
            controller.setGoal(BEHIND);
            parameters[0] = -1;
            assertThatThrownBy(() -> controller.setParameters(parameters))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("mass");
            assertThat(controller.plan(controller.simulator().start()).actions())
                    .isEqualTo(firstPlan(slippery).actions());
        }
    }

    @Test
    void aHopelessBudgetStillGivesACheckedPlanAndReportsTheOverrun() {
        Plan plan = firstPlan(push().withSettings(PlannerSettings.DEFAULT.withBudget(Duration.ofNanos(1))));
        assertThat(plan.outcome()).isEqualTo(Outcome.OUT_OF_TIME);
        assertThat(plan.overran()).isTrue();
        assertThat(plan.rollouts()).isBetween(1L, 512L);
        assertThat(plan.action()[0]).isPositive();
    }

    @Test
    void anAmpleBudgetChangesNothing() {
        Task task = changed(push(), settings -> settings.withSamples(600));
        Plan plan = firstPlan(changed(task, settings -> settings.withBudget(Duration.ofHours(1))));
        assertThat(plan.outcome()).isEqualTo(Outcome.COMPLETE);
        assertThat(plan.overran()).isFalse();
        assertThat(plan.actions()).isEqualTo(firstPlan(task).actions());
    }

    @Test
    void cancellingFromAnotherThreadReturnsTheBestSoFarAndSparesTheNextCall() throws Exception {
        CountDownLatch searched = new CountDownLatch(1);
        Planner signalling = search -> {
            Planner.named("cem").iterate(search);
            searched.countDown();
        };
        try (Controller controller = Controller.of(
                changed(push(), settings -> settings.withPlanner(signalling).withIterations(10_000)))) {
            State start = controller.simulator().start();
            var planning = CompletableFuture.supplyAsync(() -> controller.plan(start));
            assertThat(searched.await(5, TimeUnit.MINUTES)).isTrue();
            controller.cancel();
            Plan plan = planning.get(1, TimeUnit.MINUTES);
            assertThat(plan.outcome()).isEqualTo(Outcome.CANCELLED);
            assertThat(plan.action()[0]).isPositive();

            assertThat(controller.plan(start, () -> true).actions()).containsOnly(0);
            controller.setBudget(Duration.ofNanos(1));
            assertThat(controller.plan(start).outcome()).isEqualTo(Outcome.OUT_OF_TIME);
        }
    }

    @Test
    void refiningAllIsThePapersAlgorithm() {
        Plan plan = firstPlan(changed(
                push(), settings -> settings.withSamples(48).withRefined(48).withGradientSteps(3)));
        assertThat(plan.gradients()).as("one for each step").isEqualTo(48 * 3);
        assertThat(plan.cost())
                .isLessThan(firstPlan(changed(
                                push(), settings -> settings.withSamples(48).withGradientSteps(0)))
                        .cost());
    }

    @Test
    void aUsersPlannerIsHeldToTheBounds() {
        AtomicInteger calls = new AtomicInteger();
        Planner flatOut = search -> {
            float[] candidate = new float[search.dimension()];
            candidate[0] = 50;
            search.offer(candidate);
            calls.incrementAndGet();
        };
        Task task = changed(push(), settings -> settings.withPlanner(flatOut).withIterations(3));
        Plan plan = firstPlan(changed(task, settings -> settings.withGentle(false)));
        assertThat((double) plan.action()[0]).isBetween(0.00799, 0.008);
        assertThat(calls).hasValue(3);
        assertThat((double) firstPlan(task).action()[0])
                .as("from rest, smoothly")
                .isBetween(0.00399, 0.004);
    }

    @Test
    void candidatePathsStartAtTheStateAndHeadForTheGoal() {
        Task task = changed(push(), settings -> settings.withCandidatePaths(3));
        List<List<Pose>> paths = new ArrayList<>(firstPlan(task).candidatePaths());
        assertThat(paths).hasSize(3).allSatisfy(path -> {
            assertThat(path).hasSize(task.settings().horizon() + 1);
            assertThat(task.errorMm(path.getFirst())).isBetween(22.3, 22.4);
            assertThat(task.errorMm(path.getLast())).isLessThan(5);
        });
    }

    @Test
    void refusesAPopulationThatWouldNotFit() {
        Task huge = changed(
                push(),
                settings -> settings.withSamples(1 << 20).withHorizon(1000).withKnots(1000));
        assertThatThrownBy(() -> Controller.of(huge))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("fewer samples");
    }

    @Test
    void aPlanHasTheResidualOfItsOwnTrajectory() {
        Scene scene = Fixtures.push().scene().withDynamics(Dynamics.DEFAULT.withIterations(1));
        Logger logger = Logger.getLogger("org.hydrosoft.convergence");
        List<String> log = new ArrayList<>();
        logger.setFilter(entry -> !log.add(entry.getMessage()));
        try (Controller controller = Controller.of(scene, Fixtures.SMALL, Compute.DEFAULT)) {
            State start = controller.simulator().start();
            Plan plan = controller.plan(start);
            controller.plan(start);
            Batch chosen =
                    Batch.of(plan.actions(), 1, plan.horizon()).withStart(start).withoutConvergenceWarning();
            assertThat(plan.residual())
                    .isGreaterThan(0.05f)
                    .isCloseTo(controller.simulator().rollout(chosen).residuals()[0], withinPercentage(1));
            assertThat(log).singleElement().asString().contains("a plan did not converge");
        } finally {
            logger.setFilter(null);
        }
    }
}
