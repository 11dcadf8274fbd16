package org.hydrosoft.cli.view;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hydrosoft.Pose;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.NumpyArray;
import org.hydrosoft.host.model.Dimensions;

/** Turns recordings into the data of the replay page, which {@code episode.js} reads. */
final class ReplayPage {
    private static final int MOST_CANDIDATE_POINTS = 40_000;

    /** How much a point's height and its distance from the centre count, beside its travel, in choosing the marker. */
    private static final double PROMINENCE = 0.3;

    private final Recording recording;

    /** The object's first position becomes the page's origin, since the page holds only float32. */
    private final Vector3 origin;

    /** The surface point whose paths are drawn. The origin's would show nothing of a turn. */
    private final Vector3 marker;

    private ReplayPage(Recording recording) {
        this.recording = recording;
        double[] poses = recording.objectPoses().doubles();
        int own = Recording.POSE * recording.goalObject();
        Pose start = Pose.of(poses, own);
        Pose end = recording
                .find(Recording.GOAL)
                .map(goal -> Pose.of(goal.doubles(), 0))
                .orElseGet(() -> Pose.of(
                        poses,
                        poses.length - Recording.POSE * recording.description().objectCount() + own));
        origin = start.position();
        marker = marker(recording, start, end);
    }

    /** The page of one recording, or of two side by side. */
    static String html(List<Recording> recordings) {
        return Page.html(
                "replay",
                recordings.stream().map(each -> new ReplayPage(each).data()).toList());
    }

    private static Vector3 marker(Recording recording, Pose start, Pose end) {
        double[] points = recording.get(Recording.POINTS).doubles();
        int[] objects = recording.pointObjects();
        int leader = recording.goalObject();
        return IntStream.range(0, objects.length)
                .filter(i -> objects[i] == leader)
                .mapToObj(i -> Vector3.of(points, Recording.POINT * i))
                .max(Comparator.comparingDouble(
                        point -> end.apply(point).minus(start.apply(point)).length()
                                + PROMINENCE * (start.apply(point).z() + point.length())))
                .orElse(Vector3.ZERO);
    }

    private Map<String, Object> data() {
        Map<String, Object> data = new LinkedHashMap<>();
        Description description = recording.description();
        data.put("title", description.title());
        data.put("label", description.label());
        data.put("details", description.details());
        data.put("timeStep", description.timeStep());
        data.put("marker", marker.toArray());
        data.put(
                "objects",
                IntStream.range(0, description.objectCount())
                        .mapToObj(object -> mesh(Recording.object(object)))
                        .toList());
        data.put("goalObject", recording.goalObject());
        data.put("objectPoses", recentred(recording.objectPoses()));
        recording.find(Recording.OBJECT_GOALS).ifPresent(goals -> data.put("objectGoals", recentred(goals)));
        data.put("bodyPoses", recentred(recording.get(Recording.BODY_POSE)));
        recording.find(Recording.GOAL).ifPresent(goal -> data.put("goal", recentred(goal)));
        recording.find(Recording.PATH).ifPresent(path -> data.put("path", recentred(path)));
        recording.find(Recording.ERROR).ifPresent(errors -> data.put("errors", errors));
        recording.find(Recording.PLAN_TIME).ifPresent(times -> data.put("planTimes", times));
        recording
                .find(Recording.PHASE)
                .ifPresent(phases -> data.put(
                        "phases",
                        Arrays.stream(phases.ints())
                                .mapToObj(Recording.PHASES::get)
                                .toList()));
        recording.find(Recording.TRIED).ifPresent(contacts -> data.put("tried", recentred(contacts)));
        recording.find(Recording.BELIEF).ifPresent(goals -> data.put("belief", recentred(goals)));
        recording.find(Recording.EFFORT_SHARE).ifPresent(shares -> data.put("effortShares", shares));
        recording.find(Recording.PART_POSE).ifPresent(poses -> {
            data.put("partPoses", recentred(poses));
            data.put(
                    "parts",
                    IntStream.range(0, poses.shape()[2])
                            .mapToObj(part -> mesh(Recording.part(part)))
                            .toList());
        });
        List<String> notes = new ArrayList<>(description.notes());
        recording
                .find(Recording.CANDIDATES)
                .filter(poses -> poses.size() > 0)
                .ifPresent(poses -> data.put("candidates", candidates(poses, notes)));
        data.put("bodies", bodies());
        data.put("notes", notes);
        return data;
    }

    private List<Map<String, Object>> bodies() {
        List<Map<String, Object>> bodies = new ArrayList<>();
        for (Patch patch : Patch.allOf(recording)) {
            int object = bodies.size() - recording.description().bodies().size();
            if (object >= 0) {
                bodies.add(Map.of(
                        "name",
                        requireNonNull(recording.description().objects()).get(object),
                        "movable",
                        true,
                        "patch",
                        patch,
                        "object",
                        object));
                continue;
            }
            Description.Part part = recording.description().bodies().get(bodies.size());
            Map<String, Object> body = new LinkedHashMap<>();
            body.put("name", part.name());
            body.put("movable", part.movable());
            body.put("patch", patch);
            int index = bodies.size();
            recording
                    .find(Recording.MAX_FORCE)
                    .map(limits -> limits.doubles()[index])
                    .filter(Double::isFinite)
                    .ifPresent(limit -> body.put("forceShares", forceShares(index, limit)));
            if (!part.plane()) {
                body.put("mesh", mesh(Recording.body(bodies.size())));
            }
            bodies.add(body);
        }
        return bodies;
    }

    /** In each frame, a body's largest force on any one object, as a share of a limit. */
    private NumpyArray forceShares(int body, double limit) {
        double[] wrenches = recording
                .find(Recording.OBJECT_WRENCHES)
                .orElseGet(() -> recording.get(Recording.WRENCH))
                .doubles();
        int bodies = recording.description().bodies().size();
        int objects = wrenches.length / Dimensions.TWIST / bodies / recording.frames();
        double[] shares = IntStream.range(0, recording.frames())
                .mapToDouble(frame -> IntStream.range(0, objects)
                        .mapToDouble(object ->
                                Vector3.of(wrenches, Dimensions.TWIST * ((frame * objects + object) * bodies + body))
                                                .length()
                                        / limit)
                        .reduce(0, Math::max))
                .toArray();
        return NumpyArray.of(shares, shares.length);
    }

    private List<NumpyArray> mesh(String owner) {
        return List.of(recording.get(owner + Recording.VERTICES), recording.get(owner + Recording.TRIANGLES));
    }

    private NumpyArray recentred(NumpyArray poses) {
        double[] values = poses.doubles().clone();
        for (int at = 0; at < values.length; at += Recording.POSE) {
            System.arraycopy(Vector3.of(values, at).minus(origin).toArray(), 0, values, at, 3);
        }
        return NumpyArray.of(values, poses.shape());
    }

    /** The marker's way under each step's best candidates; NaN where a step had fewer. */
    private record Candidates(int count, int length, NumpyArray points) {}

    private Candidates candidates(NumpyArray poses, List<String> notes) {
        int[] shape = poses.shape();
        int length = shape[2];
        int count = Math.min(shape[1], MOST_CANDIDATE_POINTS / (shape[0] * length));
        if (count < shape[1]) {
            notes.add(count + " of each step's " + shape[1] + " candidate paths are drawn, to keep the page small.");
        }
        double[] values = poses.doubles();
        double[] points = IntStream.range(0, shape[0] * shape[1] * length)
                .filter(pose -> pose / length % shape[1] < count)
                .mapToObj(pose -> Arrays.copyOfRange(values, Recording.POSE * pose, Recording.POSE * (pose + 1)))
                .flatMapToDouble(pose -> Arrays.stream(traced(pose)))
                .toArray();
        return new Candidates(count, length, NumpyArray.of(points, points.length));
    }

    private double[] traced(double[] pose) {
        return Recording.isPose(pose, 0)
                ? Pose.of(pose, 0).apply(marker).minus(origin).toArray()
                : new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
}
