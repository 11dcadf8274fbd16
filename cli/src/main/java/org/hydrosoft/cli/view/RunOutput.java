package org.hydrosoft.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Scene;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.host.scene.Peaks;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.mpc.Episode;
import org.hydrosoft.mpc.Plan;
import org.hydrosoft.mpc.Task;
import org.hydrosoft.tactile.Estimate;

/** The two files that an episode leaves in a folder: {@code episode.npz} and {@code replay.html}. */
public final class RunOutput {
    public static final String EPISODE = "episode.npz";
    public static final String PAGE = "replay.html";
    private static final int CANDIDATE_PATHS = 8;
    private static final int GUESSES = 48;

    private RunOutput() {}

    /** The task, with its planner keeping the candidate paths that the page draws. */
    public static Task recorded(Task task) {
        return task.settings().candidatePaths() > 0
                ? task
                : task.withSettings(task.settings().withCandidatePaths(CANDIDATE_PATHS));
    }

    /** Writes both files or neither, and creates the folder if need be. */
    public static void write(Episode episode, Path folder) {
        Recording recording = recordingOf(episode);
        byte[] page = ReplayPage.html(List.of(recording)).getBytes(UTF_8);
        try (AtomicFiles files = new AtomicFiles()) {
            Files.createDirectories(folder);
            files.stage(folder.resolve(EPISODE), out -> EpisodeFile.write(out, recording))
                    .stage(folder.resolve(PAGE), out -> out.write(page))
                    .commit();
        } catch (IOException failure) {
            throw new UncheckedIOException(folder + ": cannot be created: " + InputFiles.reason(failure), failure);
        }
    }

    private static Recording recordingOf(Episode episode) {
        Task task = episode.task();
        Recorder recorder = new Recorder(
                        task.plant(),
                        episode.states(),
                        episode.actions(),
                        episode.objectWrenches(),
                        episode.jointEfforts())
                .goals(task.scene(), episode.errorsMm())
                .residual(Convergence.worst(episode.residuals()))
                .put(Recording.PLAN_TIME, NumpyArray.of(episode.planMillis(), episode.steps()))
                .put(Recording.CANDIDATES, candidates(episode.plans()));
        if (episode.plans().stream()
                .anyMatch(plan ->
                        plan.phase() != Plan.Phase.LOCAL || !plan.contacts().isEmpty())) {
            recorder.put(
                            Recording.PHASE,
                            NumpyArray.of(
                                    episode.plans().stream()
                                            .mapToInt(plan -> Recording.PHASES.indexOf(Names.of(plan.phase())))
                                            .toArray(),
                                    episode.steps()))
                    .put(Recording.TRIED, tried(episode.plans()));
        }
        if (task.scene().goalFrame(task.scene().goalObject()).isPresent()
                && episode.plans().stream().noneMatch(plan -> beliefOf(plan).isEmpty())) {
            recorder.put(Recording.BELIEF, goalBelief(task.scene(), episode.plans()));
        }
        episode.reason().ifPresent(reason -> recorder.note("The goal was not reached: " + reason + "."));
        new Peaks(Model.of(task.plant()), episode.objectWrenches(), episode.jointEfforts())
                .warnings()
                .forEach(warning -> recorder.note("Warning: " + warning + "."));
        SceneSource.of(task.scene()).ifPresent(source -> recorder.source(source.text(), source.files()));
        return recorder.finish(
                "planned with " + Recorder.laws(task.scene()),
                List.of(
                        task.settings().planner().name(),
                        episode.isOpenLoop() ? "open loop" : "closed loop",
                        "plant " + Recorder.laws(task.plant())));
    }

    private static List<Estimate.Guess> beliefOf(Plan plan) {
        return plan.estimate().map(Estimate::belief).orElse(List.of());
    }

    /** Each step's belief as equally likely poses of the goal, taken at even steps of the summed weights. */
    private static NumpyArray goalBelief(Scene scene, List<Plan> plans) {
        List<Pose> goals = new ArrayList<>();
        for (int step = 0; step < plans.size(); step++) {
            double reached = step;
            for (Estimate.Guess guess : beliefOf(plans.get(step))) {
                reached += guess.weight();
                while (goals.size() + 0.5 < GUESSES * reached) {
                    goals.add(scene.goal(scene.goalObject(), guess.bodyPoses()).orElseThrow());
                }
            }
        }
        return NumpyArray.of(Recorder.numbers(goals.stream()), plans.size(), GUESSES, Recording.POSE);
    }

    /** Each search's contacts once, with the steps that it governed. */
    private static NumpyArray tried(List<Plan> plans) {
        DoubleStream.Builder rows = DoubleStream.builder();
        int first = 0;
        for (int end = 1; end <= plans.size(); end++) {
            if (end == plans.size()
                    || !plans.get(end).contacts().equals(plans.get(first).contacts())) {
                for (Plan.Contact contact : plans.get(first).contacts()) {
                    Vector3 at = contact.position();
                    DoubleStream.of(at.x(), at.y(), at.z(), contact.gain(), contact.chosen() ? 1 : 0, first, end)
                            .forEach(rows);
                }
                first = end;
            }
        }
        double[] values = rows.build().toArray();
        return NumpyArray.of(values, values.length / Recording.POSE, Recording.POSE);
    }

    private static NumpyArray candidates(List<Plan> plans) {
        List<List<List<Pose>>> steps = plans.stream().map(Plan::candidatePaths).toList();
        int count = steps.stream().mapToInt(List::size).max().orElse(0);
        int length =
                steps.stream().flatMap(List::stream).mapToInt(List::size).max().orElse(0);
        double[] poses = new double[steps.size() * count * length * Recording.POSE];
        Arrays.fill(poses, Double.NaN);
        for (int step = 0; step < steps.size(); step++) {
            for (int rank = 0; rank < steps.get(step).size(); rank++) {
                double[] path = Recorder.numbers(steps.get(step).get(rank).stream());
                System.arraycopy(path, 0, poses, (step * count + rank) * length * Recording.POSE, path.length);
            }
        }
        return NumpyArray.of(poses, steps.size(), count, length, Recording.POSE);
    }
}
