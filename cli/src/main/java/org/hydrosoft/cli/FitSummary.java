package org.hydrosoft.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hydrosoft.Pose;
import org.hydrosoft.cli.view.FitPage;
import org.hydrosoft.host.identify.Fit;
import org.hydrosoft.host.identify.Identification;
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.identify.Parameter;
import org.hydrosoft.host.identify.WrenchLog;
import org.hydrosoft.host.io.Names;

/** What {@code identify} found, as JSON, as text and as a page. */
final class FitSummary {
    private static final int MOST_CHARTS = 48;
    private static final int MOST_NAMES = 6;

    /** A mean over logs, and the logs' standard deviation about it. */
    private record Spread(double mean, double deviation) {
        static Spread of(double[] values) {
            double mean = Arrays.stream(values).average().orElseThrow();
            double variance = Arrays.stream(values)
                    .map(x -> (x - mean) * (x - mean))
                    .average()
                    .orElseThrow();
            return new Spread(mean, Math.sqrt(variance));
        }

        String text(int decimals) {
            return Double.isNaN(mean)
                    ? "-"
                    : Console.format("%." + decimals + "f ± %." + decimals + "f", mean, deviation);
        }
    }

    private record Standing(Fit fit, Spread force, Spread torque) {
        String law() {
            return Names.of(fit.rig().law());
        }
    }

    private final Identification result;
    private final List<WrenchLog> fitted;
    private final List<WrenchLog> heldOut;
    private final boolean fitsObjectPose;
    private final List<Standing> standings = new ArrayList<>();

    FitSummary(
            Identification result,
            List<Fit> fits,
            List<WrenchLog> fitted,
            List<WrenchLog> heldOut,
            boolean fitsObjectPose) {
        this.fitsObjectPose = fitsObjectPose;
        this.result = result;
        this.fitted = fitted;
        this.heldOut = heldOut;
        for (Fit fit : fits) {
            List<Fit.Rmse> errors = (heldOut.isEmpty() ? fitted : heldOut)
                    .stream().map(fit::rmse).toList();
            standings.add(new Standing(
                    fit,
                    Spread.of(errors.stream().mapToDouble(Fit.Rmse::force).toArray()),
                    Spread.of(errors.stream()
                            .mapToDouble(error -> result.usesTorque() ? error.torque() : Double.NaN)
                            .toArray())));
        }
    }

    Report report() {
        Report errors = new Report();
        for (Parameter parameter : Parameter.values()) {
            errors.put(parameter.key(), result.errors().get(parameter));
        }
        Report laws = new Report();
        standings.forEach(standing -> laws.put(
                standing.law(),
                withMaterial(new Report(), standing.fit())
                        .put("force_rmse", standing.force().mean())
                        .put("force_rmse_deviation", standing.force().deviation())
                        .put("torque_rmse", standing.torque().mean())
                        .put("torque_rmse_deviation", standing.torque().deviation())));
        return withMaterial(new Report().put("body", result.fit().rig().sensor().name()), result.fit())
                .put("bias", Arrays.copyOf(result.fit().bias(), result.usesTorque() ? 6 : 3))
                .put(result.isTimed() ? "delay" : "delay_rows", result.delay())
                .put("object_pose", objectPose().toArray())
                .put("relative_errors", errors)
                .put(
                        "undetermined",
                        Arrays.stream(Parameter.values())
                                .filter(parameter -> !result.errors().containsKey(parameter))
                                .map(Parameter::key)
                                .toList())
                .put("laws", laws)
                .put("fitted_logs", names(fitted))
                .put("held_out_logs", names(heldOut))
                .put("warnings", result.warnings());
    }

    String text() {
        StringBuilder text = new StringBuilder();
        facts().forEach((name, value) -> text.append(Console.format("%-18s%s%n", name, value)));
        text.append(Console.format("%n%s%n%-6s%-20s%s%n", scoredOn(), "law", "force (N)", "torque (N m)"));
        standings.forEach(standing -> text.append(Console.format(
                "%-6s%-20s%s%n",
                standing.law(), standing.force().text(4), standing.torque().text(5))));
        return text.toString();
    }

    String page() {
        FitPage page = new FitPage(result.fit().rig().sensor().name());
        facts().forEach(page::fact);
        String scope = heldOut.isEmpty() ? ", fitted logs" : ", held out";
        standings.forEach(standing -> page.fact(
                standing.law() + " force RMSE" + scope, standing.force().text(4) + " N"));
        result.warnings().forEach(page::note);
        List<WrenchLog> all = new ArrayList<>(heldOut);
        all.addAll(fitted);
        if (all.size() > MOST_CHARTS) {
            page.note("The charts show " + MOST_CHARTS + " of the " + all.size() + " logs.");
        }
        for (int i = 0; i < Math.min(all.size(), MOST_CHARTS); i++) {
            WrenchLog log = all.get(i);
            String title = log.name() + (i < heldOut.size() ? " (held out)" : "");
            page.trace(title, log.seconds(), measured(log), result.fit().predict(log));
        }
        return page.html();
    }

    private double[] measured(WrenchLog log) {
        boolean torque = result.usesTorque() && log.hasTorque();
        double[] measured = new double[log.wrenches().length];
        Arrays.setAll(measured, i -> torque || i % WrenchLog.CHANNELS < 3 ? log.wrenches()[i] : Double.NaN);
        return measured;
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        for (Parameter parameter : Parameter.values()) {
            facts.put(parameter.key(), describe(parameter));
        }
        double[] bias = result.fit().bias();
        facts.put("force bias", Console.format("%.4f, %.4f, %.4f N", bias[0], bias[1], bias[2]));
        if (result.usesTorque()) {
            facts.put("torque bias", Console.format("%.5f, %.5f, %.5f N m", bias[3], bias[4], bias[5]));
        }
        facts.put("wrench delay", Console.format("%.4f %s", result.delay(), result.isTimed() ? "s" : "rows"));
        if (fitsObjectPose) {
            facts.put(
                    "object pose",
                    Arrays.stream(objectPose().toArray())
                            .mapToObj(number -> Console.format("%.5f", number))
                            .collect(Collectors.joining(", ")));
        }
        return facts;
    }

    private Pose objectPose() {
        return result.fit().rig().scene().objects().getFirst().pose();
    }

    private String describe(Parameter parameter) {
        double value = result.fit().material().get(parameter);
        String text =
                parameter == Parameter.FRICTION ? Console.format("%.4g", value) : Console.format("%.4e Pa/m", value);
        Double error = result.errors().get(parameter);
        if (error != null) {
            return text + Console.format(" ± %.2f%%", 100 * error);
        }
        boolean kept = value == Material.of(result.fit().rig().sensor()).get(parameter);
        return "not determined, since " + parameter.whyUndetermined() + ". "
                + (kept ? "Kept at the scene's " : "The scene's value does not fit; the nearest that does is ") + text;
    }

    private String scoredOn() {
        if (heldOut.isEmpty()) {
            return "Wrench RMSE on the fitted logs, as none was held out (give four or more, or --hold-out):";
        }
        return "Wrench RMSE on the held-out logs ("
                + names(heldOut).stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
                + (heldOut.size() > MOST_NAMES ? ", ..." : "") + "):";
    }

    private static Report withMaterial(Report report, Fit fit) {
        Parameter.of(fit.rig().law())
                .forEach(each -> report.put(each.key(), fit.material().get(each)));
        return report;
    }

    private static List<String> names(List<WrenchLog> logs) {
        return logs.stream().map(WrenchLog::name).toList();
    }
}
