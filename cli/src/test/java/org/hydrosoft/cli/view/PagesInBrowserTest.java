package org.hydrosoft.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hydrosoft.cli.Cli;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PagesInBrowserTest {
    private static final String NO_WEBGL = """
            const original = HTMLCanvasElement.prototype.getContext;
            HTMLCanvasElement.prototype.getContext = function (kind) { return kind === '2d' ? original.call(this, kind) : null; };
            """;

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path run;

    private Path opened;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        browser = Browser.start(Files.createDirectory(folder.resolve("profile")));
        run = Examples.episode(folder);
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void hadNoErrorsAndAskedForNothingButItself() {
        assertThat(browser.errors()).isEmpty();
        assertThat(browser.requests()).containsExactly(opened.toUri().toString());
    }

    @Test
    void scrubbingMovesTheObjectTheMapsAndThePlots() {
        open(run.resolve("replay.html"), "");
        var arrays = Examples.arrays(run.resolve("episode.npz"));
        double[] poses = arrays.get("object_pose").doubles();
        double moved = poses[7 * Examples.STEPS] - poses[0];
        int view = picture(".view canvas");
        int map = picture(".map canvas");
        assertThat(browser.text(".error b")).isEqualTo("50 mm");

        browser.drag("#scrubber", 400);
        assertThat(moved).isGreaterThan(0.005);
        assertThat(objectX(0)).isCloseTo(moved, within(1e-7));
        assertThat(picture(".view canvas")).isNotEqualTo(view);
        assertThat(picture(".map canvas")).isNotEqualTo(map);
        assertThat(Double.parseDouble(browser.text(".chart output").split(" mm", -1)[0]))
                .isCloseTo(arrays.get("error_mm").doubles()[Examples.STEPS], within(0.06));
        assertThat(browser.text(".chart h3"))
                .contains("Error (mm)", "Normal force (N)", "Shear force (N)", "Planning time (ms)");
        browser.drag(".u-over", 0);
        assertThat(browser.text("#clock")).isEqualTo("Step 2 of 4 · 0.20 s");
        assertThat(browser.value("replay.episodes[0].candidatePaths(2)[0].length")
                        .getAsInt())
                .isEqualTo(3);
    }

    @Test
    void everyObjectMovesInAnEpisodeThatWasSaved() throws IOException {
        Path episode = Examples.episodeOfTwo(folder).resolve("episode.npz");
        Cli.run("view", episode, "--out", folder.resolve("two.html")).assertSucceeded();
        open(folder.resolve("two.html"), "");
        double[] poses = Examples.arrays(episode).get("object_poses").doubles();
        String second = "replay.worlds[0].scene.getObjectByName('object_1').position.x";
        double before = browser.value(second).getAsDouble();
        browser.press("End");

        assertThat(Examples.arrays(episode).get("format_version").ints()).containsExactly(2);
        assertThat(browser.value(second).getAsDouble() - before)
                .isGreaterThan(0.001)
                .isCloseTo(poses[14 * Examples.STEPS + 7] - poses[7], within(1e-7));
    }

    @Test
    void anInsertionShowsItsBeliefAndItsLoadsAgainstTheirLimits() throws IOException {
        Path peg = folder.resolve("peg");
        Cli.run("run", "peg-insertion", "--feedback", "touch", "--steps", 2, "--out", peg)
                .assertSucceeded();
        Cli.run("view", peg, "--out", peg.resolve("again.html")).assertSucceeded();
        open(peg.resolve("again.html"), "");
        browser.press("End");

        assertThat(browser.text(".chart h3")).contains("Load (%)", "Belief (mm)");
        assertThat(browser.text(".chart .key")).contains("block", "joints", "limit");
        assertThat(browser.text(".phase")).isEqualTo("probing");
        // Even within 2 mm on two axes is 1.63 mm from the middle, and two gels of 10 N take a seventh of the grip's
        // 140.
        assertThat(browser.value("replay.episodes[0].beliefSpreads[0]").getAsDouble())
                .isCloseTo(1.63, within(0.25));
        assertThat(browser.value("replay.episodes[0].effortShares[2]").getAsDouble())
                .isCloseTo(1 / 7.0, within(0.01));
        assertThat(browser.value("replay.episodes[0].believedGoals(2).length").getAsInt())
                .isEqualTo(48);
    }

    @Test
    void keysStepPlayAndOrbit() {
        open(run.resolve("replay.html"), "");
        for (String[] keyAndStep :
                new String[][] {{"ArrowLeft", "0"}, {"ArrowRight", "1"}, {"End", "4"}, {"ArrowLeft", "3"}, {"Home", "0"}
                }) {
            browser.press(keyAndStep[0]);
            assertThat(browser.text("#clock")).startsWith("Step " + keyAndStep[1]);
        }
        int first = picture(".view canvas");
        browser.press("a");
        assertThat(picture(".view canvas")).isNotEqualTo(first);
        browser.press(" ");
        browser.await("replay.player.step === 4");
        assertThat(browser.value("document.getElementById('play').ariaLabel").getAsString())
                .isEqualTo("Play");
    }

    @Test
    void withoutWebGlThereIsAMessageAndNamesStayText() {
        open(run.resolve("replay.html"), NO_WEBGL);
        assertThat(browser.text(".view .note")).contains("needs WebGL 2");
        browser.press("End");
        assertThat(browser.text("#clock")).startsWith("Step 4");
        assertThat(browser.text(".map .key")).isEqualTo(Examples.MARKUP + "|<!-- scripts -->");
        assertThat(browser.text(".chart .key")).contains(Examples.MARKUP);
        assertThat(browser.value("document.querySelectorAll('b:not(.error b)').length")
                        .getAsInt())
                .isZero();
        assertThat(browser.text("#licences pre")).contains("three.js authors", "Leon Sorokin");
    }

    @Test
    void twoLawsSideBySideShareTheirClockAndCamera() throws IOException {
        Path page = folder.resolve("laws.html");
        Cli.run(
                        "view",
                        Examples.rollout(folder, "nh"),
                        Examples.rollout(folder, "pff"),
                        "--scene",
                        Examples.scene(folder),
                        "--trajectory",
                        1,
                        "--out",
                        page)
                .assertSucceeded();
        open(page, "");
        browser.press("End");
        assertThat(browser.text(".side h2")).matches("Simulated with nh.*\\|Simulated with pff.*");
        assertThat(objectX(0)).isGreaterThan(0.01);
        assertThat(Math.abs(objectX(1))).isLessThan(0.003);
        assertThat(browser.text(".side:last-child .map:first-child h3")).endsWith("100% slipping");
        int right = picture(".side:last-child .view canvas");
        browser.drag(".view canvas", 60);
        assertThat(picture(".side:last-child .view canvas")).isNotEqualTo(right);
    }

    @Test
    void theFitPagePlotsWhatWasMeasuredAndKeepsSpikes() throws IOException {
        int samples = 50_000;
        double[] measured = new double[6 * samples];
        Arrays.setAll(measured, i -> i % 6 == 2 ? 0.5 : Double.NaN);
        measured[6 * 31_337 + 2] = 3;
        double[] seconds =
                IntStream.range(0, samples).mapToDouble(i -> 1.7e9 + i / 1000.0).toArray();
        String html = new FitPage("log.csv")
                .fact(Examples.MARKUP, "0.5")
                .trace(Examples.MARKUP, seconds, measured, new double[6 * samples])
                .html();
        open(Files.writeString(folder.resolve("fit.html"), html), "");
        assertThat(html.length()).isLessThan(400_000);
        assertThat(browser.text(".chart h3")).isEqualTo("Force z (N) RMS error 0.5 N");
        assertThat(browser.text("h2, dt")).isEqualTo(Examples.MARKUP + "|" + Examples.MARKUP);
        String highest =
                "import('hydrosoft/data.js').then(m => m.loadData()).then(d => Math.max(...d.traces[0].channels[0].measured))";
        assertThat(browser.value(highest).getAsDouble()).isEqualTo(3);
    }

    private void open(Path page, String firstScript) {
        opened = page;
        browser.open(page, firstScript);
    }

    private static double objectX(int side) {
        return browser.value("replay.worlds[" + side + "].scene.getObjectByName('object').position.x")
                .getAsDouble();
    }

    private static int picture(String selector) {
        return browser.value("document.querySelector('" + selector + "').toDataURL()")
                .getAsString()
                .hashCode();
    }
}
