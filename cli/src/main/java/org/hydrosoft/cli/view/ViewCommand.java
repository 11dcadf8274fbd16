package org.hydrosoft.cli.view;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.cli.Console;
import org.hydrosoft.cli.Report;
import org.hydrosoft.cli.SceneOptions;
import org.hydrosoft.host.io.AtomicFiles;
import org.hydrosoft.host.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes the replay page from stored files. */
@Command(
        name = "view",
        description = "Make a replay page from an episode or a rollout's trajectory, or from two side by side.",
        footer = {"", "Give --scene, --trajectory or --model twice for different values on the left and the right."})
public final class ViewCommand implements Callable<Integer> {
    private static final int MOST_SIDES = 2;

    @Parameters(
            arity = "1..2",
            paramLabel = "FILE",
            description = "An episode.npz or the folder that holds it, or the result of `rollout`.")
    private List<Path> files;

    @Option(names = "--out", paramLabel = "PAGE", description = "The HTML file. By default, the first FILE with .html.")
    private @Nullable Path out;

    @Option(names = "--scene", paramLabel = "SCENE", description = "The scene that a rollout was made with.")
    private List<String> scenes = new ArrayList<>();

    @Option(names = "--trajectory", paramLabel = "I", description = "Which of a rollout's trajectories (default 0).")
    private List<Integer> trajectories = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "LAW",
            description = "The --model that a rollout was made with. By default, the law that repeats it.")
    private List<ContactLaw> laws = new ArrayList<>();

    @Mixin
    private Console console;

    @Override
    public Integer call() throws IOException {
        List<Path> inputs = files.stream()
                .map(file -> Files.isDirectory(file) ? file.resolve(RunOutput.EPISODE) : file)
                .toList();
        int sides = sides(inputs);
        Path page = out != null ? out : besideAsHtml(inputs.getFirst());
        AtomicFiles.requireWritable(page);
        for (Path input : inputs) {
            if (Files.exists(page) && Files.isSameFile(page, input)) {
                throw new InvalidInputException(page + ": the page would overwrite its own input; give another --out");
            }
        }
        List<Recording> recordings = IntStream.range(0, sides)
                .mapToObj(side -> read(forSide(inputs, side).orElseThrow(), side))
                .toList();
        AtomicFiles.write(page, ReplayPage.html(recordings));
        List<String> labels =
                recordings.stream().map(each -> each.description().label()).toList();
        console.result(
                new Report().put("page", page).put("labels", labels),
                "Wrote " + page + " (" + String.join("; ", labels) + ")");
        return ExitCode.OK;
    }

    private int sides(List<Path> inputs) {
        int given = Math.max(scenes.size(), Math.max(trajectories.size(), laws.size()));
        if (given > MOST_SIDES) {
            throw new InvalidInputException("a page has at most two sides, so give each option at most twice");
        }
        if (inputs.stream().filter(EpisodeFile::isEpisode).count() == inputs.size() && given > 0) {
            throw new InvalidInputException(
                    inputs.getFirst()
                            + ": an episode holds its own scene and one trajectory; --scene, --trajectory and --model are for rollouts");
        }
        return Math.max(inputs.size(), given);
    }

    private Recording read(Path file, int side) {
        if (EpisodeFile.isEpisode(file)) {
            return EpisodeFile.read(file);
        }
        String name = forSide(scenes, side)
                .orElseThrow(
                        () -> new InvalidInputException(
                                file
                                        + ": this is not an episode from `run`; if it is a rollout's result, give its scene with --scene"));
        Scene scene = SceneOptions.load(name).scene();
        scene.warnings().forEach(console::warn);
        int index = forSide(trajectories, side).orElse(0);
        List<Scene> meant = new ArrayList<>(List.of(scene));
        if (!Files.isRegularFile(Path.of(name))) {
            ReleasedTasks.sceneOf(name).ifPresent(meant::add);
        }
        return Rerun.recordingOf(new Trajectory(file, index, Model.of(scene).sizes()), meant, forSide(laws, side));
    }

    /** One value serves both sides. */
    private static <T> Optional<T> forSide(List<T> values, int side) {
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(Math.min(side, values.size() - 1)));
    }

    private static Path besideAsHtml(Path file) {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.npz$", "") + ".html");
    }
}
