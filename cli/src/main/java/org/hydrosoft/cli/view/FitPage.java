package org.hydrosoft.cli.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.host.io.NumpyArray;

/** Builds the page of measured against predicted wrenches. Not thread-safe. */
public final class FitPage {
    private static final int WRENCH = 6;
    private static final int MOST_BUCKETS = 1000;

    private record Fact(String name, String value) {}

    private record Channel(int component, double rms, NumpyArray time, NumpyArray measured, NumpyArray predicted) {}

    private record Trace(String name, List<Channel> channels) {}

    private record Data(String title, List<Fact> facts, List<String> notes, List<Trace> traces) {}

    private final Data data;

    public FitPage(String title) {
        data = new Data(title, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    /** Adds a figure, such as a fitted parameter, to the top of the page. */
    public FitPage fact(String name, String value) {
        data.facts().add(new Fact(name, value));
        return this;
    }

    /** Adds a warning. */
    public FitPage note(String text) {
        data.notes().add(text);
        return this;
    }

    /**
     * Adds one body's plots. Their clock starts at the first sample.
     *
     * @param seconds T times, in order
     * @param measured T × 6 forces and torques; NaN where nothing was measured
     * @param predicted the model's T × 6
     */
    public FitPage trace(String name, double[] seconds, double[] measured, double[] predicted) {
        if (measured.length != WRENCH * seconds.length || predicted.length != measured.length) {
            throw new IllegalArgumentException("a trace needs six measured and six predicted numbers for each time");
        }
        List<Channel> channels = new ArrayList<>();
        for (int component = 0; component < WRENCH; component++) {
            IntToDoubleFunction real = column(measured, component);
            IntToDoubleFunction model = column(predicted, component);
            int[] rows = IntStream.range(0, seconds.length)
                    .filter(row -> Double.isFinite(real.applyAsDouble(row) - model.applyAsDouble(row)))
                    .toArray();
            if (rows.length > 0) {
                int[] shown = extremes(rows, real);
                channels.add(new Channel(
                        component,
                        rms(rows, row -> real.applyAsDouble(row) - model.applyAsDouble(row)),
                        pick(shown, row -> seconds[row] - seconds[0]),
                        pick(shown, real),
                        pick(shown, model)));
            }
        }
        data.traces().add(new Trace(name, channels));
        return this;
    }

    public String html() {
        return Page.html("fit", data);
    }

    private static IntToDoubleFunction column(double[] wrenches, int component) {
        return row -> wrenches[WRENCH * row + component];
    }

    private static double rms(int[] rows, IntToDoubleFunction error) {
        return Math.sqrt(Arrays.stream(rows).mapToDouble(error).map(e -> e * e).sum() / rows.length);
    }

    /** Thins a long log to the lowest and highest sample of each stretch, so that no spike is lost. */
    private static int[] extremes(int[] rows, IntToDoubleFunction value) {
        int width = Math.ceilDiv(rows.length, MOST_BUCKETS);
        if (width <= 2) {
            return rows;
        }
        return IntStream.iterate(0, from -> from < rows.length, from -> from + width)
                .mapToObj(from -> Arrays.stream(rows, from, Math.min(from + width, rows.length))
                        .boxed()
                        .sorted(Comparator.comparingDouble(value::applyAsDouble))
                        .toList())
                .flatMap(sorted -> Stream.of(sorted.getFirst(), sorted.getLast()))
                .mapToInt(Integer::intValue)
                .sorted()
                .distinct()
                .toArray();
    }

    private static NumpyArray pick(int[] rows, IntToDoubleFunction value) {
        return NumpyArray.of(Arrays.stream(rows).mapToDouble(value).toArray(), rows.length);
    }
}
